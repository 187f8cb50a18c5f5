"""The cheapest assignment, by shortest augmenting paths (Crouse, 2016).

Rows are assigned one at a time. For each new row, Dijkstra's algorithm finds the cheapest way to a
free column, moving other rows out of the way. Prices on the rows and columns keep every length at
0 or more.

Saved runs and exercises depend on which of several cheapest assignments is returned. So ties are
broken as SciPy breaks them, and floats are added in the same order. The columns that a search has
not reached wait in a line, from the last column to the first. When one leaves, the one at the end
takes its place. Of the nearest columns, the last free one in the line wins, or else the first one.
"""

from collections.abc import Iterator
from math import inf
from operator import sub
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]
Reached = tuple[int, float, int]  # a column, its distance, and the row that it was reached from

FREE = -1
FEW_COLUMNS = 64  # Up to this many, a loop over a list is faster than several calls of NumPy.


def linear_sum_assignment(cost_matrix: ArrayLike, maximize: bool = False) -> tuple[Array, Array]:
    """Return the rows, in order, and the column of each. A cost of ∞ forbids a cell.

    >>> linear_sum_assignment([[4, 1, 3], [2, 0, 5], [3, 2, 2]])[1].tolist()
    [1, 0, 2]
    """
    costs = np.asarray(cost_matrix, dtype=np.float64)
    if costs.ndim != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {costs.ndim} array")
    if maximize:
        costs = -costs
    if not costs.min(initial=0) > -inf:  # NaN fails this test too.
        raise ValueError("matrix contains invalid numeric entries")
    if len(costs) <= costs.shape[1]:
        return np.arange(len(costs)), _columns(costs)
    rows = _columns(costs.T)
    return np.sort(rows), rows.argsort()


def _columns(costs: Array) -> Array:
    assignment = (OnLists if costs.shape[1] <= FEW_COLUMNS else OnArrays)(costs)
    for row in range(len(costs)):
        assignment.add(row)
    return np.array(assignment.column_of, np.intp)


class Assignment:
    """The rows assigned so far, and the prices that prove that no cheaper way exists."""

    column_prices: list[float] | Array

    def __init__(self, rows: int, columns: int) -> None:
        self.column_of, self.row_of = [FREE] * rows, [FREE] * columns
        self.row_prices = [0.0] * rows

    def add(self, new_row: int) -> None:
        reached = self.search(new_row)
        column, length, row = reached.pop()
        self.row_prices[new_row] = length
        for passed, distance, _ in reached:
            self.row_prices[self.row_of[passed]] += length - distance
            self.column_prices[passed] -= length - distance
        for passed, _, earlier_row in reversed(reached):
            if passed == self.column_of[row]:
                self.row_of[column], self.column_of[row] = row, column
                column, row = passed, earlier_row
        self.row_of[column], self.column_of[row] = row, column

    def search(self, row: int) -> list[Reached]:
        """Return the columns in order of their distance from a row, up to the first free one."""
        raise NotImplementedError


class OnLists(Assignment):
    def __init__(self, costs: Array) -> None:
        super().__init__(*costs.shape)
        self.costs: list[list[float]] = costs.tolist()
        self.column_prices = [0.0] * costs.shape[1]

    def search(self, row: int) -> list[Reached]:
        prices, row_of = self.column_prices, self.row_of
        distances = list(map(sub, self.costs[row], prices))
        least = min(distances)
        column = distances.index(least)
        if row_of[column] == FREE and least < inf:  # Most searches end here.
            return [(column, least, row)]
        line, came_from = list(range(len(row_of) - 1, -1, -1)), [row] * len(row_of)
        reached: list[Reached] = []
        so_far = 0.0
        while True:
            costs, row_price, least = self.costs[row], self.row_prices[row], inf
            for other in line:
                distance = so_far + costs[other] - row_price - prices[other]
                if distance < distances[other]:
                    distances[other], came_from[other] = distance, row
                else:
                    distance = distances[other]
                if distance <= least and (distance < least or row_of[other] == FREE):
                    column, least = other, distance
            so_far = _finite(least)
            reached.append((column, so_far, came_from[column]))
            if (row := row_of[column]) == FREE:
                return reached
            line[line.index(column)] = line[-1]
            line.pop()


class OnArrays(Assignment):
    def __init__(self, costs: Array) -> None:
        super().__init__(*costs.shape)
        self.costs = list(np.ascontiguousarray(costs))
        self.column_prices = np.zeros(costs.shape[1])
        # Of the nearest columns, the one with the lowest rank wins. A free column's is negative.
        self.ranks = np.arange(-costs.shape[1], 0)

    def search(self, row: int) -> list[Reached]:
        distances = self.costs[row] - self.column_prices
        column = int(distances.argmin())
        if self.row_of[column] == FREE:  # Most searches end here.
            reached = [(column, _finite(distances.item(column)), row)]
        else:
            reached = list(self._dijkstra(row, distances))
        self.ranks[reached[-1][0]] = ~self.ranks[reached[-1][0]]
        return reached

    def _dijkstra(self, row: int, distances: Array) -> Iterator[Reached]:
        prices, ranks = np.array(self.column_prices), self.ranks.copy()
        line, came_from = list(range(len(prices) - 1, -1, -1)), np.full(len(prices), row)
        while True:
            so_far = _finite(distances.item(distances.argmin()))
            (nearest,) = (distances == so_far).nonzero()
            column = nearest.item(ranks[nearest].argmin() if len(nearest) > 1 else 0)
            yield column, so_far, came_from.item(column)
            if (row := self.row_of[column]) == FREE:
                return
            place, last = ranks.item(column), line.pop()
            if last != column:
                line[place], ranks[last] = last, ~place if self.row_of[last] == FREE else place
            distances[column], prices[column] = inf, -inf  # It is never reached again.
            offers = so_far + self.costs[row] - self.row_prices[row] - prices
            came_from[offers < distances] = row
            np.minimum(distances, offers, out=distances)


def _finite(distance: float) -> float:
    if distance == inf:
        raise ValueError("cost matrix is infeasible")
    return distance
