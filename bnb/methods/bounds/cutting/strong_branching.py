"""Which edge to branch on: try a few both ways, and take the one that lifts both bounds most.

An edge is tried once in a search. After that, its gains are taken to be what they were then, in
proportion to how far its value must move (its *pseudocosts*).
"""

import math

import numpy as np

from bnb.instances.instance import Arc
from bnb.methods.bounds.cutting.inequalities import ZERO
from bnb.methods.bounds.cutting.solver import Solver

CANDIDATES, PIVOTS = 6, 40


def strongest(solver: Solver, fractions: dict[Arc, float], ceiling: float) -> Arc:
    def doubt(arc: Arc) -> float:
        """Dear edges near ½ tend to matter most."""
        x = fractions[arc]
        return x * (1 - x) * math.sqrt(1 + solver.costs.floats[arc[0] - 1, arc[1] - 1])

    candidates = sorted(fractions, key=doubt, reverse=True)[:CANDIDATES]
    if len(candidates) == 1 or not (
        solver.is_solved and solver.programme.solve(solver.should_stop)
    ):
        return candidates[0]
    trials, tried = Trials(solver, ceiling), solver.pseudocosts
    merits = {arc: trials.expected(arc, x) for arc, x in fractions.items() if arc in tried}
    for arc in candidates:
        if arc not in tried and not solver.should_stop():
            merits[arc] = trials.made(arc, fractions[arc], max(merits.values(), default=0))
    return max(merits, key=merits.__getitem__, default=candidates[0])


class Trials:
    """At one node. No gain counts for more than the room below the ceiling."""

    def __init__(self, solver: Solver, ceiling: float) -> None:
        self.lp, self.pseudocosts = solver.programme, solver.pseudocosts
        self.base, self.basis = self.lp.value(), self.lp.highs.getBasis()
        self.room = max(ZERO, min(solver.costs.scaled(ceiling) - self.base, abs(self.base)))

    def expected(self, arc: Arc, x: float) -> float:
        leaving, taking = self.pseudocosts[arc]
        return self._merit(leaving * x, taking * (1 - x))

    def made(self, arc: Arc, x: float, to_beat: float) -> float:
        leaving = self._gain(arc, 0)
        could_win = self._merit(leaving, self.room) >= to_beat
        taking = self._gain(arc, 1) if could_win else leaving
        self.pseudocosts[arc] = leaving / x, taking / (1 - x)
        return self._merit(leaving, taking)

    def _gain(self, arc: Arc, value: int) -> float:
        columns = np.flatnonzero((self.lp.us == arc[0] - 1) & (self.lp.vs == arc[1] - 1))
        if not len(columns):
            return 0
        estimate = self.lp.trial(int(columns[0]), value, PIVOTS)
        self.lp.highs.setBasis(self.basis)
        return min(self.room, estimate - self.base)

    def _merit(self, *gains: float) -> float:
        return math.prod(max(min(gain, self.room), 1e-4 * self.room) for gain in gains)
