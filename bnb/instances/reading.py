"""One way in for every file and pasted text: the pages, the command line and `bnb.load`."""

import os
import re
import warnings
from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from bnb.costs import INF, Cost, show
from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.instances.readers import cells, decoding, json_data, literals, tsplib, workbook
from bnb.instances.readers.delimited import read_delimited
from bnb.instances.readers.layouts import LAYOUTS, likely_layouts
from bnb.instances.readers.table import Table, too_many_cities

SECOND_READING = 100  # a larger matrix is not read twice to see if it could be another
STAND_IN = re.compile(r"9{2,}|10{3,}|32767|65535|2147483647|9223372036854775807")


@dataclass(frozen=True)
class Doubt:
    """Something that could be read another way: `option` set to one of `values` would do so."""

    text: str
    option: str = ""
    values: tuple[str, ...] = ()


@dataclass
class Reading:
    instance: Instance
    remarks: list[str]
    layout: str | None = None
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def summary(self) -> str:
        return describe(self.instance, *self.remarks)


def describe(G: Instance, *remarks: str) -> str:
    """
    >>> describe(Instance([[0, 1], [None, 0]]))
    '2 cities, asymmetric, 1 missing arc'
    """
    missing = [f"{G.missing_arcs:,} missing arc{'s' * (G.missing_arcs > 1)}"] * bool(G.missing_arcs)
    symmetry = "symmetric" if G.is_symmetric else "asymmetric"
    return ", ".join([f"{G.n:,} cities", symmetry, *remarks, *missing])


def load(path: str | os.PathLike[str], **options: str | None) -> Instance:
    """Read a file in any supported format; docs/formats.md lists them.

    The options are `layout`, `missing`, `decimal` and `encoding`. Where a file could be read in
    another way, a warning says which option would do so.
    """
    reading = read(file_bytes(path), title=title_of(os.fspath(path)), **options)
    for doubt in reading.doubts:
        choices = " or ".join(f"{doubt.option}={value!r}" for value in doubt.values)
        warnings.warn(
            f"{doubt.text} Pass {choices} for that." if choices else doubt.text, stacklevel=2
        )
    return reading.instance


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(decoding.MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(f"Cannot read {quoted(os.fspath(path), 200)}: {cause}.") from None


def title_of(filename: str) -> str:
    return Path(filename.removesuffix(".gz")).stem


def read(
    data: bytes | str,
    *,
    title: str = "",
    layout: str | None = None,
    missing: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Reading:
    for option, value, allowed in ("layout", layout, LAYOUTS), ("decimal", decimal, (".", ",")):
        if value is not None and value not in allowed:
            raise InputError(f"{option} cannot be {quoted(value)}. Choose {' or '.join(allowed)}.")
    source, doubts = _source(data, encoding)
    if isinstance(source, Table):
        reading = _read_table(source, layout, decimal)
    else:
        reading = Reading(*tsplib.read_tsplib(source))
    reading.doubts += doubts
    reading.instance.title = reading.instance.title or title
    if missing is not None:
        _mark_missing(reading, str(missing))
    elif reading.layout in ("matrix", "labelled", "triangle"):
        reading.doubts += _stand_ins(reading.instance)
    return reading


def _source(data: bytes | str, encoding: str | None) -> tuple[Table | str, list[Doubt]]:
    """A Table, or the text of a TSPLIB file. The content decides which, not the file's name."""
    doubts = []
    if isinstance(data, bytes):
        data = decoding.unpacked(data)
        if workbook.is_workbook(data):
            table, notes = workbook.read_workbook(data)
            return table, [Doubt(note) for note in notes]
        data, guess = decoding.decoded(data, encoding)
        if guess:
            others = tuple(page for page in ("cp1252", "cp1250", "cp1251") if page != guess)
            doubt = f"The file was read as {guess}, but it could be in another code page."
            doubts.append(Doubt(doubt, "encoding", others))
    decoding.check_bytes(len(data))
    text = decoding.tidied(data)
    if json_data.is_json(text):
        return json_data.read_json(text), doubts
    if tsplib.is_tsplib(text):
        return text, doubts
    if literals.is_latex(text):
        return literals.read_latex(text), doubts
    return (literals.read_literal if literals.is_literal(text) else read_delimited)(text), doubts


def _read_table(raw: Table, layout: str | None, decimal: str | None) -> Reading:
    table = raw.trimmed()
    if table.rest is None and not table.is_square and raw.trimmed(keep_gaps=True).is_square:
        table = raw.trimmed(keep_gaps=True)
    mark, doubtful = cells.decimal_mark(islice(table.value_cells(), 100_000), raw.delimiter)
    table.decimal = decimal or mark
    taken, *others = [layout] if layout else likely_layouts(table)
    if table.rest is not None and taken not in ("arcs", "edges"):
        raise too_many_cities("this table has more rows")
    reading = Reading(*LAYOUTS[taken].read(table), taken)
    if others := [name for name in others if table.rest is None and _reads_as(table, name)]:
        choices = " or ".join(LAYOUTS[name].description for name in others)
        doubt = f"This was read as {LAYOUTS[taken].description}, but it could be {choices}."
        reading.doubts.append(Doubt(doubt, "layout", tuple(others)))
    if doubtful and not decimal:
        other = "," if mark == "." else "."
        this, that = (show(cells.number(doubtful, each) or 0) for each in (mark, other))
        doubt = f"{quoted(doubtful)} was read as {this}, but it could mean {that}."
        reading.doubts.append(Doubt(doubt, "decimal", (other,)))
    return reading


def _reads_as(table: Table, layout: str) -> bool:
    if layout == "matrix" and len(table.rows) > SECOND_READING:
        return False
    try:
        LAYOUTS[layout].read(table)
    except InputError:
        return False
    return True


def _stand_ins(G: Instance) -> list[Doubt]:
    """Zeros, or a value like 9999, that may have been meant as "no road"."""
    if G.missing_arcs:
        return []
    zeros = sum(row.count(0) for row in G.matrix)
    suspects: Counter[Cost] = Counter({0: zeros} if 2 <= zeros < G.arc_count else {})
    top = max(max(row[:u] + row[u + 1 :]) for u, row in enumerate(G.matrix))
    if STAND_IN.fullmatch(show(top)):
        rest = max((cost for row in G.matrix for cost in row if cost < top), default=top)
        if top > 3 * rest:
            suspects[top] = sum(row.count(top) for row in G.matrix)
    return [
        Doubt(
            f"The cost {show(cost)} is on {count:,} of the arcs. It was read as a real cost, but "
            "it could mean “no road”.",
            "missing",
            (show(cost),),
        )
        for cost, count in suspects.items()
    ]


def _mark_missing(reading: Reading, text: str) -> None:
    values = [cells.number(part) for part in text.split()]
    if not values or None in values:
        raise InputError(f"missing must be a number, such as 0 or 9999, not {quoted(text)}.")
    G = reading.instance
    matrix = [[INF if cost in values else cost for cost in row] for row in G.matrix]
    reading.instance = Instance(matrix, G.names, positions=G.positions, title=G.title)
    reading.remarks.append(f"{' and '.join(text.split())} read as no road")
