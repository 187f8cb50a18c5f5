"""A Table read as a cost matrix: full or triangular, with or without names."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from bnb.costs import INF, Cost
from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance, check_size
from bnb.instances.readers import cells
from bnb.instances.readers.roles import Role
from bnb.instances.readers.table import Doubt, Row, Table

POSITION_COLUMNS = ["display x", "display y"]
Read = tuple[Instance, list[str]]  # with remarks on how it was read


@dataclass
class Grid:
    """The costs of a Table, separated from its names."""

    table: Table
    rows: list[Row]
    row_names: list[str] = field(default_factory=list)
    column_names: list[str] = field(default_factory=list)

    @cached_property
    def no_arc(self) -> set[str]:
        return no_arc_marks(self.table, (row.cells for row in self.rows))

    def cost(self, row: Row, index: int) -> Cost:
        if row.cells[index] in self.no_arc:
            return INF
        column = self.table.column_number(index + bool(self.row_names))
        return cells.cost(row.cells[index], self.table.decimal, row.line, column)

    def remarks(self) -> list[str]:
        """Mark the cells that hold names, and say where the names were found."""
        if self.row_names:
            self.table.mark_column(0, Role.NAME)
        if self.column_names and (top := self.table.header or self.table.rows[0]):
            self.table.roles[top.line, None] = Role.NAME
        if self.row_names and self.column_names:
            return ["names from the first row and column"]
        if self.row_names:
            return ["names from the first column"]
        if self.column_names:
            return ["names from the first row"]
        return []


def no_arc_marks(table: Table, rows: Iterable[list[str]]) -> set[str]:
    """Find the marks that stand for "no arc" among these costs, and record them in the table."""
    watched, seen = cells.MISSING_AS_TYPED | cells.STAND_INS | table.no_arc, Counter[str]()
    for row in rows:
        seen.update({mark: row.count(mark) for mark in watched.intersection(row)})
    lone = {mark for mark in cells.STAND_INS - table.no_arc if seen[mark] < 2}
    table.no_arc = frozenset(marks := seen.keys() - lone)
    return marks


def read_matrix(table: Table) -> Read:
    return _full(_grid(table, numbered=False))


def read_labelled(table: Table) -> Read:
    """Read a matrix whose first row or column holds the cities' numbers."""
    grid = _grid(table, numbered=True)
    return _triangle(grid) if _triangle_side(grid) else _full(grid)


def read_triangle(table: Table) -> Read:
    return _triangle(_grid(table, numbered=False))


def is_triangle(table: Table) -> bool:
    if max(len(row.cells) for row in table.rows) < len(table.rows) - 1:
        return False
    try:
        return _triangle_side(_grid(table, numbered=False)) is not None
    except InputError:  # A name comes twice down the side, as in a list of arcs.
        return False


def is_labelled(table: Table) -> bool:
    top, side = table.rows[0].cells, table.column(0)
    if table.header:
        return (
            cells.are_running_numbers(side)
            and max(len(row.cells) for row in table.rows) == len(side) + 1
        )
    if len(top) == len(side) and (not top[0] or cells.is_word(top[0])) and len(top) > 2:
        diagonal = table.column(1)[1]
        titled = cells.is_word(top[0]) and top[0] != diagonal and not cells.is_word(diagonal)
        same = sorted(top[1:]) == sorted(side[1:]) and all(top[1:])
        counting = cells.are_running_numbers(side[1:])
        return same and (
            titled
            or (not top[0] and (counting or bool(diagonal) or _inside_differs_from_edge(table)))
        )
    if may_be_labelled(table) and not cells.is_missing(top[0]):
        # A table of cities 1, 2, 3 may have a 0 in its corner. Before other numbers it is a cost.
        is_filler = top[0] == "0" and cells.are_running_numbers(top[1:])
        is_diagonal = top[0] == table.column(1)[1] and not is_filler
        return not is_diagonal and _inside_differs_from_edge(table)
    return (cells.are_running_numbers(top) and len(side) == len(top) + 1) or (
        cells.are_running_numbers(side) and len(top) == len(side) + 1
    )


def may_be_labelled(table: Table) -> bool:
    """Could the first row and column be city numbers? They could also be symmetric costs."""
    top, side = table.rows[0].cells, table.column(0)
    distinct = (
        len(top) > 3
        and len(set(top[1:])) == len(top) - 1
        and all(c.isdecimal() and len(c) < 9 for c in top[1:])
    )
    steps = {int(b) - int(a) for a, b in pairwise(top[1:])} if distinct and top == side else set()
    return not table.header and len(steps) == 1


def _inside_differs_from_edge(table: Table) -> bool:
    """Do the inner cells look different from the first row and column?

    They do if they are not symmetric, or if they are all much larger than the city numbers.
    """
    inner = [row.cells[1:] for row in table.rows[1:]]
    costs = (cells.number(cell) for u, row in enumerate(inner[:20]) for cell in row[u + 1 : 20])
    are_large = min((cost for cost in costs if cost), default=0) > 2 * len(inner)
    counting = cells.are_running_numbers(table.column(0)[1:])
    return inner != list(map(list, zip(*inner, strict=False))) or (counting and are_large)


def names_both_ways(table: Table) -> bool:
    """Do the header's words come again down the first column?"""
    side = {name.casefold() for name in table.column(0)}
    return table.header is not None and side <= {name.casefold() for name in table.header.cells}


def _grid(table: Table, numbered: bool) -> Grid:
    header, rows = table.header, table.rows
    if numbered and not header and len(rows[0].cells) <= len(rows):
        header, rows = rows[0], rows[1:]
    check_size(max(2, len(rows)))
    side = [row.cells[0] if row.cells else "" for row in rows]
    widest = max((len(row.cells) for row in rows), default=0)
    heads = {cell.casefold() for cell in header.cells if cell} if header else set()
    named = (
        sum(map(cells.is_word, side[1:])) > (len(side) - 1) / 2
        or (widest > len(rows) and (numbered or cells.is_word(side[0])))
        or (len(side) > 1 and all(name.casefold() in heads for name in side))
    )
    column_names = [cells.name(cell) for cell in header.cells] if header else []
    if not named:
        return Grid(table, rows, [], [name for name in column_names if name])
    if column_names and _has_corner(column_names, side, widest):
        del column_names[0]
    body = [Row(row.line, row.cells[1:]) for row in rows]
    row_names = [cells.name(name.removesuffix(":") if not header else name) for name in side]
    cells.check_names(
        row_names, [f"Row {row.line}, column {table.column_number(0)}" for row in rows]
    )
    return Grid(table, body, row_names, column_names)


def _has_corner(header: list[str], side: list[str], widest: int) -> bool:
    return (
        not header[0]
        or len(header) > len(side)
        or (len(header) == widest and header[0] not in side)
    )


def _full(grid: Grid) -> Read:
    positions = _take_positions(grid)
    remarks = ["a cost matrix", *grid.remarks()]
    n = len(grid.rows)
    if grid.table.delimiter == " " and n > 2 and all(len(r.cells) == n - 1 for r in grid.rows):
        grid.rows = [Row(r.line, [*r.cells[:u], "", *r.cells[u:]]) for u, r in enumerate(grid.rows)]
        remarks.append("diagonal left blank")
    _check_square(grid)
    order = _column_order(grid, remarks)
    matrix = [_costs(grid, row, order[u]) for u, row in enumerate(grid.rows)]
    _mark_diagonal(grid, order)
    if order != sorted(order):
        matrix = [[row[j] for j in order] for row in matrix]
    names = grid.row_names or grid.column_names or None
    return Instance(matrix, names, positions=positions), remarks


def _mark_diagonal(grid: Grid, order: list[int]) -> None:
    """Mark the diagonal. Warn if it holds different numbers, as this may then be no matrix."""
    table, diagonal = grid.table, [row.cells[j] for row, j in zip(grid.rows, order, strict=True)]
    for row, j in zip(grid.rows, order, strict=True):
        table.roles[row.line, table.column_number(j + bool(grid.row_names)) - 1] = Role.DIAGONAL
    numbers = {cells.number(cell, table.decimal) for cell in diagonal} - {None, 0, -1}
    if len(numbers) > 1:
        listed = quoted(", ".join(diagonal[:12]), 30)
        table.doubts.append(
            Doubt(f"The diagonal holds {listed}. No tour uses it, so it was set aside.")
        )


def _costs(grid: Grid, row: Row, diagonal: int) -> list[Cost]:
    texts = [*row.cells[:diagonal], "0", *row.cells[diagonal + 1 :]]
    if not grid.no_arc.isdisjoint(texts):
        texts = ["inf" if text in grid.no_arc else text for text in texts]
    if quick := cells.simple_numbers(texts, grid.table.decimal):
        return quick
    return [INF if j == diagonal else grid.cost(row, j) for j in range(len(texts))]


def _take_positions(grid: Grid) -> list[list[float]] | None:
    n = len(grid.rows)
    if grid.column_names[n:] != POSITION_COLUMNS or any(len(r.cells) != n + 2 for r in grid.rows):
        return None
    rows, grid.rows = grid.rows, [Row(row.line, row.cells[:n]) for row in grid.rows]
    del grid.column_names[n:]
    mark = grid.table.decimal
    return [[cells.coordinate(r.cells[j], mark, r.line, j + 2) for j in (n, n + 1)] for r in rows]


def _check_square(grid: Grid) -> None:
    n, lengths = len(grid.rows), [len(row.cells) for row in grid.rows]
    if n == 0 or (n == 1 and lengths[0] <= 1):
        check_size(n)
    usual = max(set(lengths), key=lambda length: (lengths.count(length), length == n, length))
    check_size(max(2, usual))
    for row in grid.rows:
        if len(row.cells) != usual:
            column = grid.table.column_number(min(usual, len(row.cells)) + bool(grid.row_names))
            raise InputError(
                f"Row {row.line}, column {column}: this row has {len(row.cells)} costs where "
                f"others have {usual}. Give each row one cost for every city (inf if no arc)."
            )
    if usual != n:
        advice = "Is the file truncated? Add the missing rows" if n < usual else "Make it square"
        raise InputError(
            f"Row {grid.rows[-1].line}, column {usual + bool(grid.row_names)}: the matrix ends "
            f"here with {n} rows of {usual} costs, but it needs as many rows as columns. {advice}."
        )


def _column_order(grid: Grid, remarks: list[str]) -> list[int]:
    """For each row, return the column that has the same city's name."""
    rows, columns, n = grid.row_names, grid.column_names, len(grid.rows)
    line = grid.table.header.line if grid.table.header else grid.table.rows[0].line
    places = [f"Row {line}, column {grid.table.column_number(j + bool(rows))}" for j in range(n)]
    if columns and len(columns) != n:
        raise InputError(f"Row {line} has {len(columns)} names for {n} cities. Give one a column.")
    cells.check_names(columns, places[: len(columns)])
    if set(rows) != set(columns) and len({name.casefold() for name in rows}) == n:
        rows, columns = ([name.casefold() for name in names] for names in (rows, columns))
    if not set(rows) & set(columns):
        if rows and columns:
            remarks.append("columns taken in the order of the rows, as their names differ")
        return list(range(n))
    for name, written, place in zip(columns, grid.column_names, places, strict=True):
        if name not in rows or columns.count(name) > 1:
            raise InputError(f"{place}: no row is called {quoted(written)}. Use the rows’ names.")
    if rows != columns:
        remarks.append("columns matched to rows by name")
    return [columns.index(name) for name in rows]


def _triangle_side(grid: Grid) -> str | None:
    """Return "lower" or "upper" if only that side of the diagonal holds costs."""
    rows, blank = [row.cells for row in grid.rows], {"", *cells.DASHES}
    lengths = [len(row) for row in rows]
    if len(rows) < 2 or max(lengths) > len(rows) + 1:
        return None
    if lengths in ([*range(len(rows), 0, -1)], [*range(len(rows) - 1, -1, -1)]):
        return "upper" if len(rows) > 2 else None
    if len(rows) == 2 and lengths != [1, 2] and "" not in (*rows[0][1:], *rows[1][:1]):
        return None
    if all(blank.issuperset(row[u + 1 :]) for u, row in enumerate(rows)):
        return "lower"
    if min(lengths) >= len(rows) and all(blank.issuperset(row[:u]) for u, row in enumerate(rows)):
        return "upper"
    return None


def _triangle(grid: Grid) -> Read:
    side = _triangle_side(grid)
    if side is None:
        raise InputError("This is no triangle: there are costs on both sides of the diagonal.")
    m, lower = len(grid.rows), side == "lower"
    # An upper row may be written from its first cost on, so its cells are counted from its end.
    short = not lower and len(grid.rows[-1].cells) < m
    edge = [row.cells[0 if short else u :][:1] for u, row in enumerate(grid.rows)]
    if short and not grid.rows[-1].cells:
        extra, shift = 0, 1
    else:
        extra = shift = int(not _is_diagonal([cell for part in edge for cell in part], grid))
    n = m + extra
    check_size(n)
    matrix: list[list[Cost]] = [[INF] * n for _ in range(n)]
    for i, row in enumerate(grid.rows):
        u = i + extra if lower else i
        for v in range(u) if lower else range(u + 1, n):
            index = v if lower else v - shift - (u if short else 0)
            if index >= len(row.cells):
                raise InputError(
                    f"Row {row.line}, column {len(row.cells) + 1}: this row of the triangle is "
                    "too short. Give it a cost for every city (inf if no arc)."
                )
            matrix[u][v] = matrix[v][u] = grid.cost(row, index)
    triangle = "the lower triangle" if lower else "the upper triangle"
    remark = f"{triangle} without its diagonal, mirrored" if shift else f"{triangle}, mirrored"
    return Instance(matrix, _triangle_names(grid, n, lower)), [remark, *grid.remarks()]


def _is_diagonal(edge: list[str], grid: Grid) -> bool:
    """Is a triangle's long edge the diagonal, or are those costs too?"""
    if grid.row_names and grid.row_names == grid.column_names:
        return True
    if len({*grid.row_names, *grid.column_names}) == len(grid.rows) + 1:
        return False
    values = {cells.number(cell, grid.table.decimal) for cell in edge}
    return values <= {0, None} or (len(values) == 1 and (values.pop() or 0) >= 999)


def _triangle_names(grid: Grid, n: int, lower: bool) -> list[str] | None:
    rows, columns = grid.row_names, grid.column_names
    if not rows and not columns:
        return None
    names = list(dict.fromkeys(columns + rows if lower else rows + columns))
    if len(names) != n or (len(rows) == len(columns) == n and rows != columns):
        raise InputError(
            f"Row {grid.rows[0].line}: this triangle is for {n} cities. Name each of them, "
            "in the same order along the top and down the side."
        )
    return names
