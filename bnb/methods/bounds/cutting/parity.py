"""Which sets of edges add up to a border? Here an edge that is counted twice cancels out.

A set of edges is a border exactly when it meets every circuit of the graph an even number of times.
That is a system of linear equations modulo 2, with one equation for each circuit that an edge
closes in a spanning tree. Gaussian elimination solves it.
"""

from collections.abc import Collection, Sequence

import numpy as np

from bnb.methods.bounds.cutting.borders import Support
from bnb.methods.bounds.cutting.dominoes import EdgeNumbers
from bnb.search.weights import Array


class Parity:
    """Each matrix here has a column for each *piece*, which is a set of edges."""

    def __init__(self, R: Support, numbers: EdgeNumbers, pieces: Sequence[Collection[int]]) -> None:
        holds = np.zeros((len(numbers) // 2, len(pieces)), bool)  # a row for each edge
        columns = [column for column, piece in enumerate(pieces) for _ in piece]
        holds[[edge for piece in pieces for edge in piece], columns] = True
        # For each point: does the tree's path to it meet the piece an odd number of times?
        self._points, self._paths = np.array(list(R)), np.zeros((len(R), len(pieces)), bool)
        row = {point: number for number, point in enumerate(R)}
        for u, v in _spanning_forest(R):
            self._paths[row[v]] = self._paths[row[u]] ^ holds[numbers[u, v]]
        ends = [(row[u], row[v], edge) for (u, v), edge in numbers.items() if u < v]
        us, vs, edges = np.array(ends).T
        circuits = self._paths[us] ^ self._paths[vs] ^ holds[edges]
        self._circuits: Array = circuits[circuits.any(axis=1)]

    def eliminate(self, order: Array) -> tuple[Array, Array]:
        """Choose a basis from the pieces, and prefer those that come first in this order.

        Return the basis, and a matrix whose column j marks the members of the basis that add up to
        a border together with the piece `order[j]`.
        """
        matrix, pivots = self._circuits.take(order, axis=1), list[int]()
        for row in matrix:
            pivots.append(pivot := row.argmax())
            (rows,) = matrix[:, pivot].nonzero()
            if row[pivot] and len(rows) > 1:
                own = row.copy()
                matrix[rows] ^= own
                row[:] = own
        return order[pivots], matrix

    def inside(self, pieces: list[int]) -> list[int]:
        """Return the points on one side of the border that these pieces add up to."""
        return list(self._points[np.logical_xor.reduce(self._paths[:, pieces], axis=1)].tolist())


def _spanning_forest(R: Support) -> list[tuple[int, int]]:
    """Return the edges of a breadth-first search, in the order in which it takes them."""
    seen, edges = set[int](), []
    for start in R:
        reached = [] if start in seen else [start]
        seen.add(start)
        for u in reached:
            for v in R[u]:
                if v not in seen:
                    seen.add(v)
                    reached.append(v)
                    edges.append((u, v))
    return edges
