"""The reduced-matrix bound of Little, Murty, Sweeney and Karel (Operations Research 11, 1963).

A tour uses one cell of each row and of each column. So subtracting a constant from a row or a
column lowers every tour by that constant, and while no cell is negative the constants add up to
a lower bound.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from bnb.costs import INF, Cost, exact
from bnb.instances.instance import Arc, City, Instance
from bnb.search.feasibility import Obstacle, Reason, dead_end, fork
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation

Matrix = dict[City, dict[City, Cost]]  # the rows and columns that Y has not used up
Constants = tuple[Cost, ...]  # one for each city


@dataclass(frozen=True, slots=True)
class Reduction(Relaxation):
    """R is Y and the zeros. `rows` and `columns` are all that was subtracted since the root."""

    rows: Constants
    columns: Constants


class ReductionBound:
    def __init__(self, G: Instance) -> None:
        self.G = G

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Reduction | Obstacle:
        G, Y = self.G, node.Y
        if obstacle := fork(Y):
            return obstacle
        rows, columns = map(list, constants(G, parent))
        matrix = reduced_matrix(G, node, rows, columns)
        for u, row in matrix.items():
            if (least := min(row.values())) == INF:
                return dead_end(u, node.N, Reason.NO_WAY_OUT)
            rows[u - 1] += least
            matrix[u] = {v: cell - least for v, cell in row.items()}
        for v in free_columns(matrix):
            if (least := min(row[v] for row in matrix.values())) == INF:
                return dead_end(v, node.N, Reason.NO_WAY_IN)
            columns[v - 1] += least
            for row in matrix.values():
                row[v] -= least
        subtracted = [rows[u - 1] for u in matrix] + [columns[v - 1] for v in free_columns(matrix)]
        R = tuple(sorted([*Y, *zeros(matrix)]))
        return Reduction(exact(G.cost(Y) + sum(subtracted)), R, tuple(rows), tuple(columns))


def regret(G: Instance, node: Node, R: Relaxation | None) -> Arc:
    """Little's rule: branch on the zero that is dearest to avoid. Ties go to the first."""
    assert isinstance(R, Reduction)
    penalty = penalties(G, node, R)
    return max(penalty, key=penalty.__getitem__)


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
