"""A line for each arc: `A -> B: 11`, `A – B 11`, or NetworkX's `A B {'weight': 11}`."""

import re
from collections.abc import Iterator
from itertools import islice

from bnb.errors import InputError, quoted
from bnb.instances.readers.python_data import literal
from bnb.instances.readers.table import Row, Table, filled_lines

ONE_WAY, TWO_WAYS = r"-+>|=>|→|⟶|\bto\b", r"<-+>|↔|--|[-–—]"
ARROW = re.compile(
    rf"(?:[-*•] )?(?P<u>[^,;:|\t]{{1,200}}?) *(?:(?P<two>{TWO_WAYS})(?!-*>)|{ONE_WAY}) *"
    r"(?P<v>[^,;:|\t]{1,200}?)(?: *[:=,\t] *| +\(?)"
    r"(?P<cost>[-$€£]?\d[\w./,]{0,60}(?: \w+)?|inf|∞)\)?[,;]?"
)
ATTRIBUTES = re.compile(r"(\S+)[ ,\t]+(\S+?)[ ,\t]+(\{.{0,2000}\})")


def _sample_matches(pattern: re.Pattern[str], text: str) -> list[re.Match[str]]:
    """Return the matches among the first few lines, or none if too many lines do not match."""
    sample = [line for _, line in islice(filled_lines(text[:20_000]), 12)]
    found = [match for line in sample if len(line) < 500 and (match := pattern.fullmatch(line))]
    return found if len(found) >= max(2, len(sample) - 2) else []


def is_arrows(text: str) -> bool:
    """Is this a list of arcs? A matrix row can also hold a dash, but it has more numbers."""
    found = _sample_matches(ARROW, text)
    ends = [end for match in found for end in (match["u"], match["v"])]
    plain = not any(re.search(r"(^| )[-–—∞]( |$)|\d +\d|  ", end) for end in ends)
    starts, finishes = ({match[end] for match in found} for end in "uv")
    return bool(found) and plain and (not found[0]["two"] or bool(starts & finishes))


def read_arrows(text: str) -> Table:
    two_ways = {bool(match["two"]) for match in _sample_matches(ARROW, text)} == {True}

    def rows() -> Iterator[Row]:
        started = False
        for number, line in filled_lines(text):
            match = ARROW.fullmatch(line) if len(line) < 500 else None
            if not match and started:
                raise InputError(
                    f"Row {number}: {quoted(line)} is not like “A -> B: 5”. Correct it."
                )
            started = started or bool(match)
            yield Row(number, list(match.group("u", "v", "cost")) if match else [line])
            if match and match["two"] and not two_ways:
                yield Row(number, list(match.group("v", "u", "cost")))
            elif match and two_ways and not match["two"]:
                raise InputError(
                    f"Row {number} is one-way, and those before it are not. Use “->” in all."
                )

    return Table.of(rows(), layout="edges" if two_ways else "arcs")


def has_attributes(text: str) -> bool:
    return bool(_sample_matches(ATTRIBUTES, text))


def read_attributes(text: str) -> Table:
    def rows() -> Iterator[Row]:
        keys: list[str] = []
        for number, line in filled_lines(text):
            try:
                u, v, written = ATTRIBUTES.fullmatch(line).groups()  # type: ignore[union-attr]
                values = {str(key): str(value) for key, value in literal(written).items()}
            except (AttributeError, RecursionError, SyntaxError, TypeError, ValueError):
                raise InputError(
                    f"Row {number} is not like “A B {{'weight': 5}}”. Correct it."
                ) from None
            if not keys:
                yield Row(0, ["from", "to", *(keys := list(values) or ["weight"])])
            if absent := [key for key in keys if key not in values]:
                raise InputError(f"Row {number} has no {quoted(absent[0])}. Give every edge one.")
            yield Row(number, [u, v, *map(values.__getitem__, keys)])

    return Table.of(rows())
