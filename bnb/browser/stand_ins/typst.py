"""Typst, from its WebAssembly build. It makes only plain PDF, and has only the site's fonts."""

import json
import unicodedata
from functools import cache
from itertools import accumulate

from bnb.browser import bridge


class TypstError(RuntimeError):
    pass


def compile(
    input: bytes,
    *,
    sys_inputs: dict[str, str],
    pdf_standards: str = "1.7",
    pdf_tags: bool = True,
    ignore_system_fonts: bool = True,
) -> bytes:
    """Of the rules of PDF/A, only one is kept: a character that no font has is an error."""
    if pdf_standards.startswith("a-") and not all(
        map(_can_be_set, {*"".join(sys_inputs.values())})
    ):
        raise TypstError("Some text could not be displayed with any font.")
    pdf = bridge.library("typst").compile(input.decode(), json.dumps(sys_inputs))
    if isinstance(pdf, str):
        raise TypstError(pdf)
    return bytes(pdf.to_bytes())


def _can_be_set(character: str) -> bool:
    is_invisible = unicodedata.category(character) in ("Cc", "Cf", "Zs")
    return is_invisible or ord(character) in _code_points()


@cache
def _code_points() -> set[int]:
    """Typst gives the lengths of runs: first of characters that a font lacks, then that it has."""
    covered = set[int]()
    for lengths in json.loads(bridge.library("typst").coverage()):
        ends = list(accumulate(lengths))
        for start, end in zip(ends[::2], ends[1::2], strict=False):
            covered.update(range(start, end))
    return covered
