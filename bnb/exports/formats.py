"""Every file that a run can become."""

import os
from pathlib import Path

from bnb.errors import InputError, quoted
from bnb.exports import slides
from bnb.exports.event_table import event_table
from bnb.player.page import page
from bnb.share.saved_run import write_run
from bnb.trace.recording import Recording

PICTURES = ("svg", "png", "pdf", "dot")
FORMATS = ("html", "json", "csv", "gif", *PICTURES)
SUBJECTS = ("tree", "instance", "deck")


def contents(
    trace: Recording,
    format: str,
    step: int | None = None,
    what: str | None = None,
    progress: slides.Progress = lambda share: None,
) -> bytes:
    """The player opens at the first step, and a picture shows the last, unless `step` is given."""
    check_format(format, what)
    if step is not None:
        trace.check_step(step)
    match format:
        case "html":
            return page(trace, step or 0, progress).encode()
        case "json":
            return write_run(trace).encode()
        case "csv":
            return event_table(trace)
        case "gif":
            return slides.animation(trace, progress)
        case "pdf" if what == "deck" or (what is None and step is None):
            return slides.deck(trace, progress)
    return slides.picture(trace, len(trace) - 1 if step is None else step, what or "tree", format)


def format_of(path: str | os.PathLike[str]) -> str:
    return Path(path).suffix.lower().removeprefix(".")


def check_format(format: str, what: str | None) -> None:
    if format not in FORMATS:
        suffixes = ", ".join(f".{each}" for each in FORMATS)
        raise InputError(f"Cannot export as {quoted('.' + format)}. Use one of {suffixes}.")
    subjects = SUBJECTS if format == "pdf" else SUBJECTS[:2] if format in PICTURES else ()
    if what is not None and what not in subjects:
        advice = f"Choose {' or '.join(subjects)}" if subjects else "Leave “what” out"
        raise InputError(f"A .{format} file cannot show {quoted(what)}. {advice}.")


def write(
    trace: Recording, path: str | os.PathLike[str], step: int | None, what: str | None
) -> None:
    data = contents(trace, format_of(path), step, what)
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(path, 200)}: {error.strerror}.") from None
