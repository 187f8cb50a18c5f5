"""The linear programme as HiGHS holds it: a working set of arcs, and the cuts found so far.

    minimise    Σ d(a) x(a)
    subject to  one unit leaves each city, and one unit enters it
                the arcs inside S carry at most |S| − 1 units, for each cut S
                0 ≤ x(a) ≤ 1, with x = 1 on Y and x = 0 on N

One model serves a whole search, so each solve starts from the basis of the last.
Cities count from 0 here, as arrays do.
"""

from collections.abc import Sequence

import highspy
import numpy as np

from bnb.methods.bounds.lp.cuts import Group
from bnb.search.weights import Array, Weights

OPTIONS = {
    "output_flag": False,
    "presolve": "off",
    "parallel": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,  # Devex, which is cheap to start again
}
COMFORTABLE_COST = 10**4  # the size of a typical cost that suits HiGHS's tolerances
LARGEST_COST = 10**9


class Programme:
    def __init__(self, weights: Weights) -> None:
        self.n = n = weights.n
        self.whole, self.offset = _reduced(weights)
        self.scale = max(1, _typical(self.whole, weights.exists) // COMFORTABLE_COST)
        # Lowering a cost can only lower the bound, so clipping the huge ones is safe.
        clipped = np.minimum(self.whole, min(weights.largest, LARGEST_COST * self.scale))
        self.costs: Array = (clipped / self.scale).astype(np.float64)
        self.tails: Array = np.empty(0, np.intp)
        self.heads: Array = np.empty(0, np.intp)
        self.column: Array = np.full((n, n), -1)
        self.cuts: Array = np.empty((0, n), bool)
        self._lower: Array = np.empty(0)
        self._upper: Array = np.empty(0)
        self.highs = highspy.Highs()
        for option, value in OPTIONS.items():
            self.highs.setOptionValue(option, value)
        ones = np.ones(2 * n)
        self.highs.addRows(2 * n, ones, ones, *compressed(np.zeros((2 * n, 0), bool)))

    def add_arcs(self, wanted: Array) -> int:
        """Bring arcs into the working set. Returns how many were new."""
        tails, heads = np.nonzero(wanted & (self.column < 0))
        if new := len(tails):
            cities = np.arange(self.n)
            inside = (self.cuts[:, tails] & self.cuts[:, heads]).T
            rows = np.hstack([tails[:, None] == cities, heads[:, None] == cities, inside])
            zeros, ones = np.zeros(new), np.ones(new)
            self.highs.addCols(new, self.costs[tails, heads], zeros, ones, *compressed(rows))
            self.column[tails, heads] = len(self.tails) + np.arange(new)
            self.tails, self.heads = np.append(self.tails, tails), np.append(self.heads, heads)
            self._lower, self._upper = np.append(self._lower, zeros), np.append(self._upper, ones)
        return new

    def add_cuts(self, groups: Sequence[Group]) -> None:
        members = np.zeros((len(groups), self.n), bool)
        for row, group in zip(members, groups, strict=True):
            row[list(group)] = True
        inside = members[:, self.tails] & members[:, self.heads]
        lower = np.full(len(groups), -highspy.kHighsInf)
        self.highs.addRows(len(groups), lower, members.sum(axis=1) - 1.0, *compressed(inside))
        self.cuts = np.vstack([self.cuts, members])

    def inside(self, group: Group, x: Array) -> float:
        members = np.isin(np.arange(self.n), list(group))
        return float(x[members[self.tails] & members[self.heads]].sum())

    def drop_slack_cuts(self) -> None:
        load = np.array(self.highs.getSolution().row_value[2 * self.n :])
        slack = load < self.cuts.sum(axis=1) - 1.01
        self.highs.deleteRows(int(slack.sum()), 2 * self.n + np.flatnonzero(slack))
        self.cuts = self.cuts[~slack]

    def restrict(self, forced: Array, allowed: Array) -> None:
        self.add_arcs(forced)
        lower = forced[self.tails, self.heads].astype(np.float64)
        upper = allowed[self.tails, self.heads].astype(np.float64)
        changed = np.flatnonzero((lower != self._lower) | (upper != self._upper))
        self.highs.changeColsBounds(len(changed), changed, lower[changed], upper[changed])
        self._lower, self._upper = lower, upper

    def solve(self) -> bool:
        """Did HiGHS find an optimum?"""
        self.highs.run()
        return bool(self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)

    def solution(self) -> tuple[Array, Array]:
        """Return the value of each working arc, and the dual price of each row."""
        solution = self.highs.getSolution()
        return np.array(solution.col_value), np.array(solution.row_dual)

    def ray(self) -> Array:
        """After a failed solve, return a dual ray, or zeros if there is none.

        A dual ray is a direction of prices in which the bound grows without limit.
        """
        _, exists, ray = self.highs.getDualRay()
        return np.array(ray) if exists else np.zeros(2 * self.n + len(self.cuts))

    def value(self) -> float:
        return float(self.highs.getObjectiveValue())

    def value_with(self, u: int, v: int, value: float, pivots: int) -> float:
        """Estimate the optimum with one arc fixed, using a few pivots and no new cuts."""
        column = int(self.column[u, v])
        self.highs.setOptionValue("simplex_iteration_limit", pivots)
        self.highs.changeColBounds(column, value, value)
        self.highs.run()
        failed = self.highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible
        estimate = self.value() + (self.costs.max() if failed else 0)
        self.highs.changeColBounds(column, self._lower[column], self._upper[column])
        self.highs.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
        return float(estimate)

    def price_correction(self, reduced: Array) -> Array:
        """Return the change of prices that brings the reduced costs of the basic arcs to 0."""
        _, basic = self.highs.getBasicVariables()
        columns = basic.clip(0)
        error = np.where(basic >= 0, reduced[self.tails[columns], self.heads[columns]], 0)
        error = error.astype(np.float64)
        size = np.abs(error).max() or 1.0
        return np.asarray(self.highs.getBasisTransposeSolve(error / size)[1] * size)


def _reduced(weights: Weights) -> tuple[Array, int]:
    """Reduce the rows and columns. Return the reduced costs, and the total that was subtracted.

    If the costs share a large common part, rounding errors could otherwise hide their differences.
    """
    whole, offset = weights.whole, 0
    for axis in 1, 0:
        least = np.where(weights.exists, whole, weights.largest).min(axis, keepdims=True)
        whole, offset = np.where(weights.exists, whole - least, 0), offset + int(least.sum())
    return whole, offset


def _typical(whole: Array, exists: Array) -> int:
    """Estimate a typical cost: the median of the cities' third-cheapest outgoing arcs."""
    ways_out = np.sort(np.where(exists, whole, whole.max()), axis=1)
    return int(np.sort(ways_out[:, :3][:, -1])[len(whole) // 2])


def compressed(matrix: Array) -> tuple[int, Array, Array, Array]:
    """Convert a matrix to the compressed sparse form that HiGHS takes."""
    cells, (lines, length) = matrix.ravel(), matrix.shape
    (places,) = (cells != 0).nonzero()
    starts = places.searchsorted(np.arange(lines) * length).astype(np.int32)
    return len(places), starts, (places % length).astype(np.int32), cells[places].astype(np.float64)
