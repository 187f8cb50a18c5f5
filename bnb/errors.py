"""The one error that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message is one line: the cause, the place, what to do."""


def quoted(text: object, width: int = 40) -> str:
    """A user's text, short enough to stand in a one-line message."""
    line = " ".join(str(text).split())
    line = "".join(char if char.isprintable() else "?" for char in line[: width + 1])
    return f"“{line[:width]}…”" if len(line) > width else f"“{line}”"
