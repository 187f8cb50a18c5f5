"""A Table read as a list of arcs (from, to, cost) or of points (x, y or latitude, longitude)."""

import math
import unicodedata
from collections.abc import Iterable

from bnb.costs import INF, Cost, exact, show
from bnb.errors import InputError, quoted
from bnb.instances.instance import MAX_CITIES, Instance, check_size
from bnb.instances.readers import cells, headings
from bnb.instances.readers.matrices import Read, no_arc_marks
from bnb.instances.readers.roles import Role
from bnb.instances.readers.table import Doubt, Row, Table, too_many_cities


def headed(table: Table, *wanted: str) -> list[int] | None:
    return headings.columns_of(table.header.cells, *wanted) if table.header else None


def looks_like_arcs(table: Table) -> bool:
    """Are there three columns, of which the first two name mostly the same cities?"""
    tails, heads = table.column(0), table.column(1)
    if table.width != 3 or len(tails) < 2:
        return False
    if sum(map(cells.is_word, heads)) > len(heads) / 2:
        return True
    whole = all(cell.isdigit() for cell in tails + heads)
    unmatched = len(set(tails) ^ set(heads))
    return whole and (table.rest is not None or unmatched <= (2 if len(tails) > 3 else 0))


def looks_like_points(table: Table) -> bool:
    """Are there two columns of numbers, perhaps after a column of names or of row numbers?"""
    first = table.column(0)
    if table.width != 3:
        return table.width == 2 and not all(map(cells.is_word, first))
    return cells.are_running_numbers(first) or sum(map(cells.is_word, first)) > len(first) / 2


def read_arcs(table: Table) -> Read:
    return _from_arcs(table, both_ways=False), ["a list of one-way arcs"]


def read_edges(table: Table) -> Read:
    return _from_arcs(table, both_ways=True), ["a list of two-way roads"]


def read_points(table: Table) -> Read:
    points, names = _points(table, headed(table, "x", "y"))
    return Instance.from_points(points, names), ["points (x, y) with straight-line distances"]


def read_places(table: Table) -> Read:
    points, names = _points(table, headed(table, "latitude", "longitude"))
    instance = Instance.from_points(points, names, geographic=True)
    return instance, ["latitude and longitude with great-circle distances in km"]


def _from_arcs(table: Table, both_ways: bool) -> Instance:
    columns = _arc_columns(table)
    index: dict[str, int] = {}
    costs: list[dict[int, Cost]] = []
    no_arc, table.listed = no_arc_marks(table, [table.column(columns[2])]), 0
    for row in _without_total(table, columns):
        table.listed += 1
        *ends, text = _needed(table, row, columns, "a from, a to and a cost")
        for end, column in zip(ends, columns, strict=False):
            if not end:
                raise InputError(f"{_place(table, row, column)}: a city is missing. Name it.")
            if index.setdefault(end, len(index)) == len(costs):
                costs.append({})
        if len(index) > MAX_CITIES:
            raise too_many_cities(f"row {row.line} names one more")
        u, v = index[ends[0]], index[ends[1]]
        if u == v:
            continue
        text = "inf" if text in no_arc else text
        cost = cells.cost(text, table.decimal, row.line, table.column_number(columns[2]))
        if costs[u].setdefault(v, cost) != cost or (
            both_ways and costs[v].setdefault(u, cost) != cost
        ):
            raise InputError(
                f"{_place(table, row, columns[2])}: the arc from {quoted(ends[0])} to "
                f"{quoted(ends[1])} already has another cost. Keep one of them."
            )
    _check_spelling(list(index))
    numbered = all(name.isdecimal() and len(name) < 20 for name in index)
    names = sorted(index, key=int) if numbered else list(index)
    matrix = [[costs[index[u]].get(index[v], INF) for v in names] for u in names]
    return Instance(matrix, map(cells.name, names))


def _without_total(table: Table, columns: list[int]) -> Iterable[Row]:
    """Return the rows without a last row such as “Total, , 32”. That total must be right."""
    last, is_total = table.rows[-1], headings.MARGIN_WORDS[Role.TOTAL].fullmatch
    texts = [cell for j, cell in enumerate(last.cells) if j in columns and cell]
    if table.rest is not None or len(texts) != 2 or not is_total(texts[0]):
        return table.every_row()
    *costs, claim = (cells.number(text, table.decimal) for text in table.column(columns[2]))
    total = sum(exact(cost) for cost in costs if cost is not None and 0 <= cost <= 1e110)
    if claim is None or not (0 <= claim <= 1e120 and math.isclose(claim, total, rel_tol=1e-3)):
        raise InputError(
            f"{_place(table, last, columns[2])}: {quoted(texts[1])} is headed as a total, but "
            f"that is {show(total)}. Correct it, or remove the row."
        )
    table.mark_rows([last], Role.TOTAL)
    return table.rows[:-1]


def _check_spelling(names: list[str]) -> None:
    spellings: dict[str, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        if len(name) > 1 and (other := spellings.setdefault(plain, name)) != name:
            raise InputError(f"Are {quoted(other)} and {quoted(name)} one city? Spell it one way.")


def _arc_columns(table: Table) -> list[int]:
    ends = headed(table, "from", "to") or [0, 1]
    others = [j for j in range(max(3, table.width)) if j not in ends]
    columns = [*ends, _cost_column(table, others)]
    _mark_columns(table, dict(zip(columns, (Role.NAME, Role.NAME, Role.COST), strict=True)))
    return columns


def _cost_column(table: Table, others: list[int]) -> int:
    """Choose the column of costs.

    The one that the user named comes first, then a total, then the first with a heading like
    "cost".
    """
    heads = dict(enumerate(table.header.cells if table.header else ()))
    if table.cost is not None:
        named = [j for j in others if heads.get(j, "").casefold() == table.cost.casefold()]
        if not named:
            listed = ", ".join(quoted(heads[j]) for j in others if j in heads) or "no headings"
            raise InputError(f"No column is headed {quoted(table.cost)}. There are: {listed}.")
        table.cost = None
        return named[0]
    numeric = [j for j in others if any(map(cells.is_number, table.column(j)))]
    numeric = [j for j in numeric if not headings.is_an_id(heads.get(j, ""))]
    costs = [j for j in numeric if headings.speaks_of_cost(heads.get(j, ""))] or numeric
    if table.header and not costs and len(heads) != 3:
        raise InputError(f"Row {table.header.line}: no column holds costs. Add one.")
    totals = [j for j in costs if "total" in heads.get(j, "").lower()]
    first = (totals or headed(table, "cost") or costs or others)[0]
    for j in others:
        if j not in numeric and "total" in heads.get(j, "").lower():
            empty = f"{quoted(heads[j])} holds no numbers, so {quoted(heads.get(first))} was read."
            table.doubts.append(Doubt(empty))
    rest = [heads[j] for j in costs if j != first and j in heads]
    if rest and not _is_sum_of_others(table, first, costs):
        doubt = (
            f"{quoted(heads.get(first))} was read, but the costs could be "
            f"{' or '.join(map(quoted, rest))}."
        )
        table.doubts.append(Doubt(doubt, "cost", tuple(rest)))
    return first


def _is_sum_of_others(table: Table, total: int, columns: list[int]) -> bool:
    rows = zip(*(table.column(j) for j in [total, *columns]), strict=True)
    numbers = (
        [float(max(-1e99, min(1e99, cells.number(cell, table.decimal) or 0))) for cell in row]
        for row in rows
    )
    return all(math.isclose(2 * first, sum(parts), rel_tol=1e-4) for first, *parts in numbers)


def _mark_columns(table: Table, roles: dict[int, Role]) -> None:
    """Record the role of each column. A column that has none is set aside."""
    heads = table.header.cells if table.header else []
    for index in range(max(len(heads), *(j + 1 for j in roles))):
        table.mark_column(index, roles.get(index, Role.SET_ASIDE))
    if unused := [quoted(head) for j, head in enumerate(heads) if j not in roles and head]:
        table.remarks.append(f"{', '.join(unused[:6])} set aside")


def _points(table: Table, columns: list[int] | None) -> tuple[list[list[float]], list[str] | None]:
    if table.rest is not None:
        raise too_many_cities("this list has more")
    check_size(len(table.rows))
    width = len(table.header.cells) if columns and table.header else table.width
    if columns is None and width not in (2, 3):
        raise InputError("A list of points has two columns of numbers, and perhaps one of names.")
    columns = columns or [width - 2, width - 1]
    points = []
    for row in table.rows:
        texts = _needed(table, row, columns, "two coordinates", width)
        places = zip(texts, map(table.column_number, columns), strict=True)
        points.append([cells.coordinate(text, table.decimal, row.line, j) for text, j in places])
    if table.header and "z" in map(str.lower, table.header.cells):
        raise InputError("A point list has only x and y. For 3D, use a TSPLIB file with EUC_3D.")
    spare = headed(table, "name") or [j for j in range(width) if j not in columns]
    roles = dict.fromkeys(columns, Role.COORDINATE) | dict.fromkeys(spare[:1], Role.NAME)
    _mark_columns(table, roles)
    if not spare:
        return points, None
    names = [cells.name(name) for name in table.column(spare[0])]
    cells.check_names(names, [_place(table, row, spare[0]) for row in table.rows])
    return points, names


def _needed(table: Table, row: Row, columns: list[int], what: str, width: int = 0) -> list[str]:
    width = width or (len(table.header.cells) if table.header else 3)
    if max(columns) >= len(row.cells) or any(row.cells[width:]):
        place = _place(table, row, min(len(row.cells), width))
        raise InputError(f"{place}: this row has {len(row.cells)} cells. Give it {what}.")
    return [row.cells[j] for j in columns]


def _place(table: Table, row: Row, index: int) -> str:
    return f"Row {row.line}, column {table.column_number(index)}"
