"""Notes on standard error, and flags that a user can paste into their own shell."""

import re
import shlex
import sys
from collections.abc import Iterable


def note(text: str) -> None:
    print(f"Note: {text}", file=sys.stderr)


def as_typed(arguments: Iterable[str]) -> str:
    """Join arguments. Double quotes are used where they can be, as every shell reads those.

    >>> print(as_typed(["--cost", "road km", "--decimal", ","]))
    --cost "road km" --decimal ","
    """
    return " ".join(map(_quoted, arguments))


def _quoted(argument: str) -> str:
    if re.fullmatch(r"[\w./:+-]+", argument):
        return argument
    if sys.platform == "win32":  # cmd.exe takes a single quote as part of the text.
        return '"' + argument.replace('"', '""') + '"'
    return shlex.quote(argument) if re.search(r'["$`\\!]', argument) else f'"{argument}"'
