"""Removing what people write around a table: counts, totals, minima and row numbers.

Something is removed only if there is evidence: a count must agree, and a total must add up. The
table that is left is a Candidate. The layouts then decide whether it can be read.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from bnb.costs import Cost, exact, show
from bnb.errors import InputError, quoted
from bnb.instances.instance import MAX_CITIES, Instance
from bnb.instances.readers import cells
from bnb.instances.readers.headings import MARGIN_WORDS
from bnb.instances.readers.roles import Role
from bnb.instances.readers.table import Row, Table

Check = Callable[[Instance, Table], str]  # It returns a message if something disagrees.
SUMMARIES: dict[Role, Callable[[list[Cost]], Cost]] = {
    Role.TOTAL: sum,
    Role.MINIMUM: lambda costs: min(costs, default=0),
}


class Candidate(NamedTuple):
    table: Table
    check: Check = lambda G, table: ""
    # A label such as "Total" confirms this candidate, so no other reading is offered.
    is_sure: bool = False


def counted(raw: Table) -> Iterator[Candidate]:
    """Yield the table without a first line that gives the number of cities, and perhaps of arcs."""
    rows = [row for row in raw.rows if any(row.cells)]
    start = next((i for i, row in enumerate(rows) if any(map(cells.is_number, row.cells[:1]))), 0)
    for first in start, start + 1:
        numbers = [cell for row in rows[first : first + 1] for cell in row.cells if cell]
        cases = [cell for row in rows[start:first] for cell in row.cells if cell]
        if cases not in ([], ["1"]) or not numbers or not re.fullmatch(r"\d{1,7}", numbers[0]):
            return
        if stream := _as_a_stream(raw, rows, first):
            yield stream
        if (
            len(numbers) == 2
            and len(rows) > 200
            and raw.width == 2
            and not any(n == str(len(rows) - first - 1) for n in numbers)
        ):
            return  # It is the first point of a long list, which would be slow to read twice.
        if len(numbers) <= 2 and all(cell.isascii() and cell.isdigit() for cell in numbers):
            table = raw.without(rows[:start], Role.TITLE)
            table = table.without(rows[start : first + 1], Role.COUNT)
            check = _agrees(rows[first].line, *map(int, numbers))
            yield Candidate(table, check)
            yield from (Candidate(rest, check) for rest in without_an_answer(table))


def _as_a_stream(raw: Table, rows: list[Row], first: int) -> Candidate | None:
    """Read the number n followed by n² costs, where the line breaks have no meaning."""
    n, following = int(next(filter(None, rows[first].cells))), rows[first:]
    if raw.rest or not 2 < n <= MAX_CITIES or sum(len(row.cells) for row in following) != n * n + 1:
        return None
    if len(following[0].cells) == 1 and all(len(row.cells) == n for row in following[1:]):
        return None
    stream = [(row.line, cell) for row in following for cell in row.cells][1:]
    parts = (stream[u * n : (u + 1) * n] for u in range(n))
    table = raw.without(rows[:first], Role.TITLE)
    table = table.with_remarks(f"a count, {n}, and then the costs row by row")
    table.roles[rows[first].line, 0] = Role.COUNT
    matrix = [Row(part[0][0], [cell for _, cell in part]) for part in parts]
    return Candidate(replace(table, rows=matrix, layout="matrix"))


def _agrees(line: int, n: int, second: int | None = None) -> Check:
    def check(G: Instance, table: Table) -> str:
        listed = table.listed
        if second is None and n in (G.n, listed):
            return ""
        if n == G.n and second == (G.n if listed is None else listed):
            return ""
        found = f"{G.n:,} cities and {listed:,} arcs" if listed else f"{G.n:,} cities"
        said = f"{n:,}" if second is None else f"{n:,} and {second:,}"
        return f"Row {line} gives the count {said}, but the table has {found}. Make them agree."

    return check


def without_an_answer(table: Table) -> Iterator[Table]:
    """Yield the table without a single number after it.

    Files from programming contests often end with the expected answer, or with an end mark.
    """
    rows = [row for row in table.rows if any(row.cells)]
    last = [cell for row in rows[-1:] for cell in row.cells if cell]
    if table.rest is None and len(rows) > 2 and len(last) == 1 and cells.is_number(last[0]):
        yield table.without(rows[-1:], Role.SET_ASIDE)


def with_margins(table: Table) -> Iterator[Candidate]:
    """Yield a trimmed table without its row numbers, and without totals or minima at its edges."""
    if table.rest is not None or len(table.rows) < 2:
        return
    bare = _without_row_numbers(table)
    inner = bare or table
    for kind in SUMMARIES:
        found = _without_margins(inner, kind)
        if found and found.is_sure:
            for other in SUMMARIES.keys() - {kind}:
                found = _without_margins(found.table, other) or found
            yield found._replace(is_sure=True)
            return
        yield from filter(None, [found])
    if bare:
        yield Candidate(bare, is_sure=True)


def _without_row_numbers(table: Table) -> Table | None:
    numbers = [cell.rstrip(".)") for cell in table.column(0)]
    names = table.column(1)
    numbered = cells.are_running_numbers([cell for cell in numbers if cell])
    if not (numbered and table.width > 3 and sum(map(cells.is_word, names)) > len(names) / 2):
        return None
    return table.without_column(0, Role.ROW_NUMBER)


def _without_margins(table: Table, kind: Role) -> Candidate | None:
    """Remove a last column or a last row that holds the totals or the minima of the others."""
    header, rows, width = table.header, table.rows, max(len(row.cells) for row in table.rows)
    named = sum(map(cells.is_word, table.column(0))) > len(rows) / 2
    named = named or bool(header and (len(header.cells) == width - 1 or not header.cells[0]))
    right = bool(header and MARGIN_WORDS[kind].fullmatch(header.cells[-1]))
    below = bool(rows[-1].cells and MARGIN_WORDS[kind].fullmatch(rows[-1].cells[0]))
    named, is_sure = named or (below and width > len(rows) - 1 + right), right or below
    is_labelled_below = below
    if right and not named and len(rows) == width and any(_costs(table, rows[-1].cells[-1:])):
        below = True  # This row is no city's, since its last cell would be on the diagonal.
    if not is_sure:
        extra = width - named - len(rows)
        both = extra == 0 and kind is Role.TOTAL and len(rows) > 3 and not header and not named
        right, below = extra == 1 or both, extra == -1 or both
    n = len(rows) - below
    if not (right or below) or n < 2 or width - named - right < n:
        return None
    body = [row.cells[named : named + n] for row in rows[:n]]
    if any(len(row) != n for row in body):
        return None
    last = rows[-1].cells[is_labelled_below or named :]
    ends = [(row, row.cells[-1], len(row.cells) - 1) for row in rows[:n]]
    lines: list[tuple[list[str], tuple[Row, str, int]]] = []
    if right:
        lines += zip(body, ends, strict=True)
    if below:
        column_ends = [(rows[-1], cell, j + named) for j, cell in enumerate(last[:n])]
        lines += zip(map(list, zip(*body, strict=True)), column_ends, strict=False)
    if not all(_adds_up(table, kind, u % n, *line, is_sure) for u, line in enumerate(lines)):
        return None
    if not is_sure and right and below and not _is_grand_total(table, ends):
        return None
    table = table.without(rows[-1:], kind) if below else table
    return Candidate(table.without_column(width - 1, kind) if right else table, is_sure=is_sure)


def _adds_up(
    table: Table,
    kind: Role,
    diagonal: int,
    line: list[str],
    claim: tuple[Row, str, int],
    sure: bool,
) -> bool:
    """Is the cell in `claim` the total, or the minimum, of this row or column?"""
    (row, text, index), others = claim, line[:diagonal] + line[diagonal + 1 :]
    value, costs = cells.number(text, table.decimal), _costs(table, others)
    sums = [SUMMARIES[kind](each) for each in (costs, _costs(table, line))]
    # A spreadsheet rounds the numbers that it shows, so their total may be slightly wrong.
    places = len(text.partition(table.decimal)[2])
    slack = Fraction(len(line), 2 * 10**places) if sure and kind is Role.TOTAL else 0
    if any(
        abs(Fraction(own) - Fraction(each)) <= slack
        for own in _costs(table, [text])
        for each in sums
    ):
        return True
    # The column minima may have been taken after the rows were reduced.
    is_reduced = (
        kind is Role.MINIMUM and row is table.rows[-1] and value is not None and value <= sums[0]
    )
    if sure and not (cells.is_missing(text) or is_reduced):
        raise InputError(
            f"Row {row.line}, column {table.column_number(index)}: {quoted(text)} is headed as a "
            f"{kind}, but that is {show(sums[0])}. Correct it, or remove the {kind.plural}."
        )
    return sure


def _costs(table: Table, texts: Sequence[str]) -> list[Cost]:
    numbers = (cells.number(text, table.decimal) for text in texts)
    return [exact(number) for number in numbers if number is not None and 0 <= number <= 1e110]


def _is_grand_total(table: Table, ends: list[tuple[Row, str, int]]) -> bool:
    total = sum(_costs(table, [text for _, text, _ in ends]))
    return total > 0 and _costs(table, table.rows[-1].cells[-1:]) == [total]
