"""Finding the instance among other things: among sheets, or among the tables of one sheet."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, islice
from typing import NamedTuple

from bnb.errors import InputError, quoted
from bnb.instances import words
from bnb.instances.readers import cells, lists, shapes
from bnb.instances.readers.headings import MARGIN_WORDS
from bnb.instances.readers.roles import Role
from bnb.instances.readers.shapes import Shape
from bnb.instances.readers.table import Disagreement, Doubt, Region, Row, Table

MOST_PIECES = 60  # A sheet with more is not searched.
KEYWORD = re.compile(r"[A-Z_ ]{3,}|\W+|end\b.*|.*[:=].*")


class Piece(NamedTuple):
    """A rectangle of a sheet. All the cells outside it are blank in `table`."""

    table: Table
    trimmed: Table
    shape: Shape

    @classmethod
    def of(cls, table: Table) -> "Piece":
        try:
            trimmed = table.trimmed()
        except InputError:
            return cls(table, table, Shape.UNKNOWN)
        return cls(table, trimmed, shapes.shape_of(trimmed))

    @property
    def size(self) -> int:
        """The number of costs that it gives. A matrix of zeros and ones is usually an answer."""
        rows = self.trimmed.rows
        if self.shape is Shape.ARCS:
            return len(rows)
        sample = {cell for row in rows[1:20] for cell in row.cells[1:20] if cells.is_number(cell)}
        return 1 if self.shape is Shape.MATRIX and sample <= {"0", "1"} else len(rows) ** 2 // 2


def one_of(tables: list[Table], cost: str | None, noun: str) -> Table:
    """Choose among the sheets of a workbook, or the tables of a page or a program."""
    named: dict[str, Table] = {}
    for number, table in enumerate(tables, 1):
        named[table.name if table.name not in ("", *named) else f"{noun} {number}"] = table
    if asked := _asked_for(named, cost):
        return asked
    if len(tables) == 1:
        return replace(tables[0], cost=cost)
    best = {name: _likeliest([Piece.of(t), *_pieces(t)], Shape.ARCS) for name, t in named.items()}
    likeliest = _likeliest([*best.values()], Shape.PLACES if noun == "sheet" else Shape.ARCS)
    name = next(name for name, piece in best.items() if piece is likeliest)
    table = replace(named[name], cost=cost)
    others = [other for other, piece in best.items() if piece.shape and other != name]
    could_be = f", but the costs could be in {words.some(map(quoted, others))}" if others else ""
    table.offer(
        f"Of {len(tables)} {noun}s with numbers, {quoted(name)} was read{could_be}.", others
    )
    return table


def _asked_for(named: dict[str, Table], cost: str | None) -> Table | None:
    """The user names a table, and after a slash perhaps a choice within it, as in `Roads/km`."""
    for name, table in named.items():
        if cost and f"{cost}/".casefold().startswith(f"{name}/".casefold()):
            within, path = cost[len(name) + 1 :] or None, f"{table.chosen_as}{name}/"
            return replace(table, cost=within, chosen_as=path).with_remarks(f"from {quoted(name)}")
    return None


def _likeliest(pieces: list[Piece], enough: Shape) -> Piece:
    """Take the first piece with a good shape, unless another is much larger."""
    needed = min(enough, max(piece.shape for piece in pieces))
    good = [piece for piece in pieces if piece.shape >= needed]
    largest = max(piece.size for piece in good)
    return next(piece for piece in good if needed < Shape.PLACES or 2 * piece.size >= largest)


def table_within(raw: Table) -> Table | None:
    """Find the one table of a sheet that is the instance, and set all else aside.

    Return None if there is none, or if some of what would be set aside seems to belong to it.
    """
    pieces = _pieces(raw)
    is_everything = len(pieces) == 1 and pieces[0].table.rows == raw.rows
    if is_everything or not any(piece.shape for piece in pieces):
        return None
    found = _likeliest(pieces, Shape.ARCS)
    if asked := _asked_for({_corner(piece): piece.table for piece in pieces}, raw.cost):
        return _with_the_rest_set_aside(raw, Piece.of(asked))
    others = [piece for piece in pieces if piece is not found and len(piece.trimmed.rows) > 1]
    if not _is_counted(raw, found):
        if not _stands_alone(raw, found, others):
            return None
        if raw.rest is None:
            _check_the_count(raw, found)
    table = _with_the_rest_set_aside(raw, found)
    if table and (rivals := [_corner(p) for p in others if p.shape > Shape.PAIRS]):
        table.offer(f"Another table begins at {words.some(rivals)}.", rivals)
    return table


def _corner(piece: Piece) -> str:
    assert piece.table.region
    line, _, columns = piece.table.region
    return f"row {line}" + (f" column {columns.start + 1}" if columns.start else "")


def _pieces(raw: Table) -> list[Piece]:
    """Cut a sheet at its empty columns, and wherever its rows change their form."""
    rows = [row for row in raw.rows if any(row.cells)]
    regions = (
        (run, inner)
        for outer in _strips(rows, range(max(len(row.cells) for row in rows)))
        for run in _runs(_within(rows, outer))
        for inner in _strips(run[-1], outer)
    )
    found = list(islice(regions, MOST_PIECES + 1))
    return [] if len(found) > MOST_PIECES else [_piece(raw, *region) for region in found]


def _piece(raw: Table, run: tuple[list[Row], list[Row]], columns: range) -> Piece:
    """Take the row above the run as its header if that gives a shape which is at least as good."""
    above, body = (_within(rows, columns) for rows in run)
    choices = []
    for rows in ([*above, *body], body) if above else (body,):
        is_last = raw.rest is not None and rows[-1].line == raw.rows[-1].line
        region = Region(rows[0].line, None if is_last else rows[-1].line, columns)
        rest = raw.rest if is_last else None
        piece = Piece.of(replace(raw.with_remarks(), rows=rows, rest=rest, region=region))
        if rows is body or piece.trimmed.header or piece.shape is Shape.MATRIX:
            choices.append(piece)
    best = max(piece.shape for piece in choices)
    is_a_list = best is not Shape.MATRIX and choices[0].trimmed.header is not None
    return next(piece for piece in choices if piece.shape is best or is_a_list)


def _within(rows: list[Row], columns: range) -> list[Row]:
    """Blank the cells outside some columns, so that the others keep their places."""
    kept = ((line, texts[columns.start : columns.stop]) for line, texts in rows)
    return [Row(line, [""] * columns.start + texts) for line, texts in kept if any(texts)]


def _strips(rows: list[Row], columns: range) -> Iterator[range]:
    """Split at empty columns. One column alone, perhaps of names, stays with what follows it."""
    used = {j for row in rows for j, cell in enumerate(row.cells) if cell}
    start = columns.start
    for is_used, group in groupby(columns, used.__contains__):
        if is_used and len(strip := list(group)) > 1:
            yield range(start, strip[-1] + 1)
            start = strip[-1] + 1


def _runs(rows: list[Row]) -> Iterator[tuple[list[Row], list[Row]]]:
    """Yield each run of rows of one form, after the row above it if that may be its header."""
    start = 0
    while start < len(rows):
        end = _end_of_a_triangle(rows, start) or _end_of_a_run(rows, start)
        if end > start + 1:
            end += _is_a_total_under_a_list(rows[start:end], rows[end : end + 1])
            above = rows[max(0, start - 1) : start]
            yield [row for row in above if len(_filled(row)) > 1], rows[start:end]
        start = end


def _is_a_total_under_a_list(run: list[Row], below: list[Row]) -> bool:
    labels = (_filled(row)[0] for row in below if row.line == run[-1].line + 1)
    return any(map(MARGIN_WORDS[Role.TOTAL].fullmatch, labels)) and not _has_a_diagonal(run)


def _filled(row: Row) -> list[str]:
    return list(filter(None, row.cells))


def _values(row: Row) -> int:
    """Count the cells that are not words. In a long row, words stand only near its ends."""
    filled = _filled(row)
    ends = filled if len(filled) <= 12 else filled[:6] + filled[-6:]
    return len(filled) - sum(map(cells.is_word, ends))


def _end_of_a_triangle(rows: list[Row], start: int) -> int | None:
    lengths = (_values(row) for row in rows[start:])
    first, end = next(lengths), start + 1
    step = 1 if first == 1 else -1
    while (length := next(lengths, 0)) == first + step * (end - start) > 0:
        end += 1
    is_whole = length != end - start if step > 0 else end - start == first
    return end if end - start > 2 and is_whole else None


def _end_of_a_run(rows: list[Row], start: int) -> int:
    """A run ends where the form changes, or where it has made a square and the next row differs."""
    width, end = _values(rows[start]), start + 1
    first, *next_two = (len(row.cells) for row in rows[start : start + 3])
    if len(next_two) == 2 and first < next_two[0] == next_two[1]:
        return end
    while end < len(rows) and _are_alike(rows[end - 1], rows[end]):
        is_square = end - start in (width, width + 1) and _values(rows[end - 1]) - width in (0, 1)
        is_apart = rows[end].line - rows[end - 1].line > rows[start + 1].line - rows[start].line
        differs = len(_filled(rows[end])) != len(_filled(rows[end - 1]))
        if is_square and (is_apart or differs) and _has_a_diagonal(rows[start:end]):
            break
        end += 1
    return end


def _has_a_diagonal(rows: list[Row]) -> bool:
    trimmed = Piece.of(Table(rows)).trimmed
    return shapes.shape_of(trimmed) is Shape.MATRIX and len(trimmed.rows) >= trimmed.width - 1


def _are_alike(row: Row, below: Row) -> bool:
    """Do both rows hold data, with words and numbers in the same first places?"""
    first, second = _filled(row), _filled(below)
    if min(len(first), 3) != min(len(second), 3) or len(first) < 2:
        return False
    if not all(any(not cells.is_word(cell) for cell in texts) for texts in (first, second)):
        return False
    if len(first) == len(second) > 4 and min(_values(row), _values(below)) >= len(first) - 2:
        return True  # One of them may have a typing mistake.
    return not any(
        (cells.is_word(a) and cells.is_number(b)) or (cells.is_number(a) and cells.is_word(b))
        for a, b in zip(first[:2], second[:2], strict=True)
    )


def _outside(raw: Table, found: Piece) -> list[Row]:
    assert found.table.region
    holds = found.table.region.holds
    rows = (
        Row(line, ["" if holds(line, j) else cell for j, cell in enumerate(texts)])
        for line, texts in raw.rows
    )
    return [row for row in rows if any(row.cells)]


def _counts_in(row: Row) -> list[int]:
    texts = " ".join(_filled(row)[:7]).replace("=", " ").replace(":", " ").split()
    is_short = len(texts) < 7 and sum(map(cells.is_number, texts)) < 4
    return [int(text) for text in texts if is_short and re.fullmatch(r"[0-9]{1,7}", text)]


def _just_above(raw: Table, found: Piece) -> list[Row]:
    return [row for row in raw.rows if any(row.cells) and row.line < found.table.rows[0].line][-4:]


def _is_counted(raw: Table, found: Piece) -> bool:
    """Does one of the lines just above a list give the number of its rows?"""
    counts = [count for row in _just_above(raw, found) for count in _counts_in(row)]
    return found.shape is not Shape.MATRIX and len(found.trimmed.rows) in counts


def _stands_alone(raw: Table, found: Piece, others: list[Piece]) -> bool:
    """Is this a whole table, and not a part that a faulty row has cut off from the rest?"""
    if found.shape is Shape.MATRIX:
        return True
    own = found.trimmed
    for other in (piece.trimmed for piece in others):
        is_unheaded = other.header is None or (
            own.header and other.header.cells == own.header.cells
        )
        if found.shape is Shape.PAIRS or (is_unheaded and _are_alike(own.rows[0], other.rows[0])):
            return False
    first, last = found.table.rows[0].line, found.table.rows[-1].line
    outside = _outside(raw, found)
    for row in (row for row in outside if row.line in (first - 1, last + 1)):
        texts = _filled(row)
        is_cut_short = row is outside[-1] and row.line > last and not KEYWORD.fullmatch(texts[0])
        if is_cut_short or (len(texts) > 1 and _could_be_a_row(texts, own)):
            return False
    return True


def _cities(table: Table) -> set[str]:
    return {cell for j in lists.end_columns(table) or () for cell in table.column(j)}


def _could_be_a_row(texts: list[str], table: Table) -> bool:
    """Could these cells be a damaged row of this list?"""
    if cities := _cities(table):
        return cities.issuperset(texts[:2]) or (texts[0] in cities and len(texts) == table.width)
    return any(map(cells.is_number, texts)) and not KEYWORD.fullmatch(texts[0])


def _check_the_count(raw: Table, found: Piece) -> None:
    """After the number of cities, a number that could count the arcs must do so."""
    n, listed = len(_cities(found.trimmed)), len(found.trimmed.rows)
    counts = [(row, count) for row in _just_above(raw, found) for count in _counts_in(row)]
    if n and n in (count for _, count in counts) and listed < counts[-1][1] <= n * (n - 1):
        row, count = counts[-1]
        if count != n:
            raise Disagreement(
                f"Row {row.line} gives the count {count:,}, but the list has {listed:,} arcs. "
                "Make them agree."
            )


def _with_the_rest_set_aside(raw: Table, found: Piece) -> Table | None:
    table, outside, own = found.table, _outside(raw, found), found.trimmed
    sizes = {len(own.rows), len(_cities(own))} - {0}
    counts = [row for row in outside if row.line < own.rows[0].line and sizes & {*_counts_in(row)}]
    counts = [row for row in counts if len(_filled(row)) != own.width or _is_counted(raw, found)][
        -2:
    ]
    table.mark_rows(counts, Role.COUNT)
    if rest := [row for row in outside if row not in counts]:
        start = quoted(" ".join(_filled(rest[0])[:12]), 30)
        here = words.numbered("row", [row.line for row in table.rows])
        table.remarks.append(f"the table in {here}")
        table.doubts.append(
            Doubt(
                f"The table was found in {here}. The cells outside it were set aside. They begin "
                f"in row {rest[0].line}, with {start}."
            )
        )
    return table if outside else None
