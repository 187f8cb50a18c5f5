"""Reduced matrices: what is left of the costs at a node, its zeros and their penalties."""

from collections.abc import Sequence
from dataclasses import dataclass

from bnb.costs import INF, Cost
from bnb.instances.instance import Arc, City, Instance
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.working import Matrix, Term

Constants = tuple[Cost, ...]  # one for each city


@dataclass(frozen=True, slots=True)
class Reduction(Relaxation):
    """R is Y and the zeros. `rows` and `columns` are all that was subtracted since the root."""

    rows: Constants
    columns: Constants


class Subtraction:
    """What one node subtracts from its parent's reduced matrix."""

    def __init__(self, G: Instance, node: Node, parent: Relaxation | None, R: Reduction) -> None:
        rows, columns = constants(G, parent)
        self.rows = {u: R.rows[u - 1] - rows[u - 1] for u in _without(G, node, 0)}
        self.columns = {v: R.columns[v - 1] - columns[v - 1] for v in _without(G, node, 1)}
        self.terms = [Term(parent.bound, "parent")] if parent else []
        for u, v in node.decision.take:
            self.terms.append(Term(G.d(u, v) - rows[u - 1] - columns[v - 1], "the cell taken"))
        self.terms += [
            Term(sum(self.rows.values()), "rows"),
            Term(sum(self.columns.values()), "columns"),
        ]


def _without(G: Instance, node: Node, end: int) -> list[City]:
    """The rows (end 0) or the columns (end 1) that Y has not used up."""
    used = {arc[end] for arc in node.Y}
    return [city for city in G.cities if city not in used]


def constants(G: Instance, R: Relaxation | None) -> tuple[Constants, Constants]:
    return (R.rows, R.columns) if isinstance(R, Reduction) else ((0,) * G.n, (0,) * G.n)


def reduced_matrix(
    G: Instance, node: Node, rows: Sequence[Cost], columns: Sequence[Cost]
) -> Matrix:
    Y = node.Y
    left, entered = {u for u, _ in Y}, {v for _, v in Y}
    free = [v for v in G.cities if v not in entered]
    matrix = {
        u: {v: G.d(u, v) - rows[u - 1] - columns[v - 1] for v in free}
        for u in G.cities
        if u not in left
    }
    for u, v in (*node.N, *closing_arcs(G, Y)):
        if v in matrix.get(u, ()):
            matrix[u][v] = INF
    return matrix


def closing_arcs(G: Instance, Y: Sequence[Arc]) -> list[Arc]:
    """For each path in Y, the arc from its end to its start, unless that completes a tour."""
    successor = dict(Y)
    closing = []
    for start in sorted(successor.keys() - successor.values()):
        end = start
        while end in successor:
            end = successor[end]
        closing.append((end, start))
    return closing if len(Y) < G.n - 1 else []


def less_rows(matrix: Matrix) -> tuple[dict[City, Cost], Matrix]:
    """Each row's least cell, and the matrix without it. A row that has only ∞ stays."""
    least = {u: min(row.values()) for u, row in matrix.items()}
    return least, {u: {v: _less(c, least[u]) for v, c in matrix[u].items()} for u in matrix}


def less_columns(matrix: Matrix) -> tuple[dict[City, Cost], Matrix]:
    least = {v: min(row[v] for row in matrix.values()) for v in free_columns(matrix)}
    return least, {u: {v: _less(c, least[v]) for v, c in matrix[u].items()} for u in matrix}


def _less(cell: Cost, least: Cost) -> Cost:
    return cell if cell == INF else cell - least


def free_columns(matrix: Matrix) -> list[City]:
    return list(next(iter(matrix.values()), ()))


def zeros(matrix: Matrix) -> list[Arc]:
    return [(u, v) for u, row in matrix.items() for v, cell in row.items() if cell == 0]


def penalties(G: Instance, node: Node, R: Reduction) -> dict[Arc, Cost]:
    """What it costs at least to avoid each zero: the next-best in its row plus in its column."""
    matrix = reduced_matrix(G, node, R.rows, R.columns)
    in_row = {u: _second_least(list(row.values())) for u, row in matrix.items()}
    in_column = {
        v: _second_least([row[v] for row in matrix.values()]) for v in free_columns(matrix)
    }
    return {(u, v): in_row[u] + in_column[v] for u, v in zeros(matrix)}


def _second_least(cells: list[Cost]) -> Cost:
    return sorted([*cells, INF])[1]
