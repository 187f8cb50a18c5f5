"""Choosing a reading: each framing of a table goes to the layouts, and one that holds wins."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice

from bnb.costs import show
from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.instances.readers import cells, framings
from bnb.instances.readers.framings import Framing
from bnb.instances.readers.layouts import LAYOUTS, likely_layouts
from bnb.instances.readers.table import Doubt, Row, Table, too_many_cities

SECOND_READING = 100  # a larger matrix is not read twice to see if it could be another


@dataclass
class Reading:
    instance: Instance
    remarks: list[str]
    layout: str | None = None
    doubts: list[Doubt] = field(default_factory=list)
    table: Table | None = None  # with the part that each cell was given
    written: list[Row] = field(default_factory=list)  # as the user wrote them

    def part_of(self, line: int, column: int, text: str) -> str:
        assert self.table
        parts = self.table.parts
        part = (
            parts.get((line, column))
            or parts.get((line, None))
            or parts.get((None, column), "cost")
        )
        is_no_arc = text in self.table.no_arc or text in cells.MISSING_AS_TYPED
        return (
            ("no arc" if text or text in self.table.no_arc else "")
            if part == "cost" and is_no_arc
            else part
        )


def best_reading(raw: Table, layout: str | None, decimal: str | None) -> Reading:
    """One that explains a count or a total comes before the table as it stands.

    With a layout named it is the other way round, so that every reading can be had.
    """
    if layout and (plain := _if_any(raw, layout, decimal)):
        return plain
    complaints: list[InputError] = []
    for framing in _framings(raw, decimal):
        try:
            reading = _read(framing.table, layout)
        except InputError as error:
            complaints.append(error)
            continue
        if disagreement := framing.check(reading.instance, framing.table):
            complaints.insert(0, InputError(disagreement))
            continue
        reading.doubts += [] if framing.is_sure else _as_it_stands(raw, decimal, reading)
        return reading
    try:
        return _read(_trimmed(raw, decimal), layout)
    except InputError as error:
        raise (complaints[0] if complaints and _is_ragged(raw) else error) from None


def _is_ragged(raw: Table) -> bool:
    """Is its first row so short that only a count could explain it?"""
    lengths = [sum(map(bool, row.cells)) for row in raw.rows if any(row.cells)]
    return (
        len(lengths) > 2
        and min(lengths[:2]) <= 2
        and lengths[0] + 1 < lengths[2] + (lengths[1] == lengths[2])
    )


def _framings(raw: Table, decimal: str | None) -> Iterator[Framing]:
    for outer in [*framings.counted(raw), None]:
        try:
            table = _trimmed(outer.table if outer else raw, decimal)
        except InputError:
            continue
        check = outer.check if outer else Framing(table).check
        yield from (inner._replace(check=check) for inner in framings.with_margins(table))
        if outer:
            yield outer._replace(table=table)
    for rest in framings.without_an_answer(raw):
        with suppress(InputError):
            if (table := _trimmed(rest, decimal)).is_square and len(table.rows) > 2:
                yield Framing(table)


def _trimmed(raw: Table, decimal: str | None) -> Table:
    table = raw.trimmed()
    if table.rest is None and not table.is_square and raw.trimmed(keep_gaps=True).is_square:
        table = raw.trimmed(keep_gaps=True)
    mark, doubtful = cells.decimal_mark(islice(table.value_cells(), 100_000), raw.delimiter)
    table.decimal = decimal or mark
    if doubtful and not decimal:
        other = "," if mark == "." else "."
        this, that = (show(cells.number(doubtful, each) or 0) for each in (mark, other))
        doubt = f"{quoted(doubtful)} was read as {this}, but it could mean {that}."
        table.doubts.append(Doubt(doubt, "decimal", (other,)))
    return table


def _read(table: Table, layout: str | None) -> Reading:
    taken, *others = [named] if (named := layout or table.layout) else likely_layouts(table)
    if table.rest is not None and taken not in ("arcs", "edges"):
        raise too_many_cities("this table has more rows")
    untouched, doubts = table.noting(), list[Doubt]()
    G, remarks = LAYOUTS[taken].read(table)
    if others := [name for name in others if _reads_otherwise(untouched, name, G)]:
        choices = " or ".join(LAYOUTS[name].description for name in others)
        doubt = f"This was read as {LAYOUTS[taken].description}, but it could be {choices}."
        doubts.append(Doubt(doubt, "layout", tuple(others)))
    account = replace(
        table, rows=[], rest=None
    )  # A page keeps its reading, but not a million cells.
    return Reading(G, [*remarks, *table.remarks], taken, [*doubts, *table.doubts], account)


def _reads_otherwise(table: Table, layout: str, G: Instance) -> bool:
    if table.rest is not None:
        return True
    if layout == "matrix" and len(table.rows) > SECOND_READING:
        return False
    try:
        return LAYOUTS[layout].read(table.noting())[0].matrix != G.matrix
    except InputError:
        return False


def _if_any(raw: Table, layout: str | None, decimal: str | None) -> Reading | None:
    """A long list can be gone through only once, so it is not tried."""
    with suppress(InputError):
        return _read(_trimmed(raw, decimal), layout) if raw.rest is None else None
    return None


def _as_it_stands(raw: Table, decimal: str | None, reading: Reading) -> list[Doubt]:
    plain = _if_any(raw, None, decimal) if len(raw.rows) <= SECOND_READING else None
    if not plain or not plain.layout or plain.instance.matrix == reading.instance.matrix:
        return []
    other = f"{LAYOUTS[plain.layout].description} of {plain.instance.n} cities"
    return [Doubt(f"With nothing set aside, this could be {other}.", "layout", (plain.layout,))]
