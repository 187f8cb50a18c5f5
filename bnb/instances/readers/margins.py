"""Removing what people write at a table's edges: totals, minima, row numbers and remarks.

Something is removed only if there is evidence. A total must add up, whatever its label says.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from bnb.costs import Cost, exact, show
from bnb.errors import InputError, quoted
from bnb.instances import words
from bnb.instances.readers import cells, lists, matrices, shapes
from bnb.instances.readers.candidates import Candidate
from bnb.instances.readers.headings import AVERAGE, MARGIN_WORDS
from bnb.instances.readers.roles import Role
from bnb.instances.readers.table import WIDEST_LIST, Row, Table

SUMMARIES: dict[Role, Callable[[list[Cost]], Cost]] = {
    Role.TOTAL: sum,
    Role.MINIMUM: lambda costs: min(costs, default=0),
}


def with_margins(table: Table) -> Iterator[Candidate]:
    """Yield a trimmed table without its row numbers, and without totals or minima at its edges."""
    if table.rest is not None or len(table.rows) < 2:
        return
    bare = _without_remarks(table) or _without_row_numbers(table)
    inner = _with_a_total_moved_down(bare or table)
    if rest := _without_unmatched_margins(inner):
        bare = rest
    if shorter := _without_total_of_a_list(inner):
        yield shorter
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


def _with_a_total_moved_down(table: Table) -> Table:
    """Some programs put the row of totals at the top."""
    label = table.column(0)[0]
    if (
        MARGIN_WORDS[Role.TOTAL].fullmatch(label)
        and table.header
        and label not in table.header.cells
    ):
        return replace(table, rows=[*table.rows[1:], table.rows[0]])
    return table


def _without_unmatched_margins(table: Table) -> Table | None:
    """Remove a last row and column such as Demand and Supply, whose names are not a city's.

    A misspelt name would look the same, so their corner must differ from the diagonal.
    """
    heads, side, last = _headings(table)[1:], table.column(0), table.rows[-1]
    if len(side) < 4 or heads[:-1] != side[:-1] or heads[-1:] == side[-1:]:
        return None
    if last.cells[len(side) :] in (table.rows[0].cells[1:2], table.rows[1].cells[2:3]):
        return None
    return table.without([last], Role.SET_ASIDE).without_column(len(side), Role.REMARK)


def _without_remarks(table: Table) -> Table | None:
    """Remove the columns of text beside a matrix. The one that holds the names goes first."""
    heads = _headings(table)
    texts = [j for j in range(len(heads)) if _holds_text(table, j)]
    distinct = [j for j in texts if len({*table.column(j)} - {""}) == len(table.rows)]
    names = sorted(distinct, key=lambda j: -len({*table.column(j)} & {*heads}))[:1]
    cities = {*table.column((names or [0])[0])} - {""}
    is_a_triangle = shapes.is_a_triangle(table) or matrices.is_triangle(table)
    if is_a_triangle and names != [0]:
        return None
    if not is_a_triangle:  # A triangle's last column may be empty.
        texts += [j for j in range(len(heads)) if not any(table.cells_of(j))]
    gone = sorted(j for j in texts if j not in names and heads[j] not in cities)
    kept = [*names, *(j for j in range(len(heads)) if j not in {*names, *gone})]
    if len(kept) > 3 and kept[1] < kept[0] and cells.are_running_numbers(table.column(kept[1])):
        if not gone:
            return None  # These are only row numbers.
        gone.insert(0, kept.pop(1))
    if kept == [*range(len(heads))] or len(kept) < 3 or lists.end_columns(table):
        return None
    inner = _with_columns(table, heads, kept)
    if shapes.shape_of(inner) is not shapes.Shape.MATRIX:
        return None
    inner.roles |= {(None, table.column_number(j) - 1): Role.REMARK for j in gone}
    titles = (quoted(heads[j]) if heads[j] else table.column_title(j) for j in gone)
    return inner.with_remarks(f"{words.some(titles)} set aside") if gone else inner


def _headings(table: Table) -> list[str]:
    """Return a heading for each column. A header may be absent, short, or without its corner."""
    heads = table.header.cells if table.header else []
    width = max(len(heads), *(len(row.cells) for row in table.rows))
    if heads and heads[0] in table.column(0) and len(heads) < width:
        heads = ["", *heads]
    return heads + [""] * (width - len(heads))


def _with_columns(table: Table, heads: list[str], kept: list[int]) -> Table:
    return replace(
        table.with_remarks(),
        header=table.header and Row(table.header.line, [heads[j] for j in kept]),
        rows=[Row(line, [row[j] for j in kept if j < len(row)]) for line, row in table.rows],
        columns=[table.column_number(j) - 1 for j in kept],
    )


def _holds_text(table: Table, column: int) -> bool:
    sample = list(islice(table.cells_of(column), 20))
    return sum(map(cells.is_word, sample)) > sum(map(cells.is_number, sample))


def _without_total_of_a_list(table: Table) -> Candidate | None:
    """Remove a last row whose numbers are the sums of their columns.

    Small numbers can add up by chance: (1, 1) is the sum of the other corners of its square. So a
    row that is not labelled as a total needs sums of at least three terms.
    """
    *body, last = table.rows
    if table.width > WIDEST_LIST or len(body) < 2 or shapes.shape_of(table) is shapes.Shape.MATRIX:
        return None
    above = replace(table, rows=body)
    labels = [cell for cell in last.cells if cells.is_word(cell)]
    ends = lists.end_columns(above) or (
        [0, 1] if above.mostly(cells.is_word, 1) and len(body) < 3 else []
    )
    if any(cell in above.column(k) for j in ends for k in ends for cell in last.cells[j : j + 1]):
        return None  # It names a city, so it is an arc.
    if any(map(AVERAGE.fullmatch, labels)) and not ends:
        return Candidate(table.without([last], Role.SET_ASIDE), is_sure=True)
    claims = [
        j for j, cell in enumerate(last.cells) if cells.is_number(cell) and _is_measured(above, j)
    ]
    is_sure = any(MARGIN_WORDS[Role.TOTAL].fullmatch(cell) for cell in labels)
    terms = {j: _numbers(table, above.column(j)) for j in claims}
    wrong = [j for j in claims if not _is_sum(table, last.cells[j], terms[j], is_sure=False)]
    if is_sure and wrong:
        fault = _disagreement(table, Role.TOTAL, last, wrong[0], sum(terms[wrong[0]]))
        return Candidate(table.without([last], Role.TOTAL), wrong_total=fault)
    has_gaps = sum(map(bool, last.cells)) < sum(map(bool, body[-1].cells))
    is_no_chance = all(sum(map(bool, each)) > 2 and sum(each) for each in terms.values())
    if (
        (wrong and len(claims) - len(wrong) < 2)
        or not claims
        or not (is_sure or has_gaps or is_no_chance)
    ):
        return None
    shorter = table.without([last], Role.TOTAL)
    return _without_total_of_a_list(shorter) or Candidate(shorter, is_sure=is_sure or has_gaps)


def _is_measured(table: Table, column: int) -> bool:
    is_numbering = column == 0 and table.width > 2 and cells.are_running_numbers(table.column(0))
    return table.mostly(cells.is_number, column) and not is_numbering


def _is_sum(table: Table, text: str, terms: list[Cost], is_sure: bool) -> bool:
    """A spreadsheet rounds the numbers that it shows, so their total may be slightly wrong."""
    places = len(text.partition(table.decimal)[2])
    slack = Fraction(len(terms) + 1, 2 * 10**places)
    if not is_sure:
        slack = min(slack, abs(Fraction(sum(terms))) / 100)
    return any(-slack <= claim - sum(terms) <= slack for claim in _numbers(table, [text]))


def _disagreement(table: Table, kind: Role, row: Row, index: int, right: Cost) -> str:
    return (
        f"{table.place(row, index)}: {quoted(row.cells[index])} is headed as a {kind}, but that "
        f"is {show(right)}. Correct it or the costs, or remove the {kind.plural}."
    )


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
    named = named or bool(header and header.cells[1:3] == table.column(0)[:2])
    right = bool(header and MARGIN_WORDS[kind].fullmatch(header.cells[-1]))
    below = bool(rows[-1].cells and MARGIN_WORDS[kind].fullmatch(rows[-1].cells[0]))
    named, is_sure = named or (below and width > len(rows) - 1 + right), right or below
    is_labelled_below = below
    if right and not named and len(rows) == width and any(_costs(table, rows[-1].cells[-1:])):
        below = True  # This row is no city's, since its last cell would be on the diagonal.
    if not is_sure:
        extra = width - named - len(rows)
        both = extra == 0 and kind is Role.TOTAL and len(rows) > 3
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
    if not is_sure and right and below:
        if not _are_totals(table, [(u % n, *line) for u, line in enumerate(lines)]):
            return None
        may_be_cities, is_sure = True, True
    else:
        may_be_cities = not is_sure
    if not all(_adds_up(table, kind, u % n, *line, is_sure) for u, line in enumerate(lines)):
        return None
    table = table.without(rows[-1:], kind) if below else table
    return Candidate(
        table.without_column(width - 1, kind) if right else table, is_sure=not may_be_cities
    )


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
    value, terms = cells.number(text, table.decimal), [_costs(table, others), _costs(table, line)]
    sums = [SUMMARIES[kind](each) for each in terms]
    if kind is Role.TOTAL and any(_is_sum(table, text, each, sure) for each in terms):
        return True
    if not {*_costs(table, [text])}.isdisjoint(sums):
        return True
    # The column minima may have been taken after the rows were reduced.
    is_reduced = (
        kind is Role.MINIMUM and row is table.rows[-1] and value is not None and value <= sums[0]
    )
    has_a_typo = any(map(cells.is_word, others))  # The matrix's own reading will point to it.
    if sure and not (cells.is_missing(text) or is_reduced or has_a_typo):
        raise InputError(_disagreement(table, kind, row, index, sums[0]))
    return sure


def _are_totals(table: Table, lines: list[tuple[int, list[str], tuple[Row, str, int]]]) -> bool:
    """Are the last row and column of a square table its totals, whatever their label?

    Among four cities the sums may agree by chance, so there the corner must not look like a cell of
    the diagonal. In a larger table, even sums with a slip or two in them are no chance.
    """
    wrong = 0
    for line in lines:
        wrong += not _adds_up(table, Role.TOTAL, *line, sure=False)
        if wrong > (2 if len(lines) > 6 else 0):
            return False
    diagonal, corner = lines[0][1][0], "".join(table.rows[-1].cells[lines[0][2][2] :])
    sums = {text for _, _, (_, text, _) in lines}
    return sums != {"0"} and (corner != diagonal or (len(lines) > 6 and len(sums) > 2))


def _numbers(table: Table, texts: Sequence[str]) -> list[Cost]:
    numbers = (cells.number(text, table.decimal) for text in texts)
    return [exact(number) for number in numbers if number is not None and -1e110 <= number <= 1e110]


def _costs(table: Table, texts: Sequence[str]) -> list[Cost]:
    return [number for number in _numbers(table, texts) if number >= 0]
