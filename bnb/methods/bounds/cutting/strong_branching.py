"""Which edge to branch on: try a few both ways, and take the one that lifts both bounds most.

Trials are dear, so each is made to tell as much as it can.

- An edge is tried once each way in a search. After that, its gain is taken to be what it was then,
  in proportion to how far its value must move (its *pseudocost*).
- If a trial happens to settle other edges too, deciding those cannot gain more than it did.
"""

import numpy as np

from bnb.instances.instance import Arc
from bnb.methods.bounds.cutting.inequalities import ZERO
from bnb.methods.bounds.cutting.solver import Solver
from bnb.search.weights import Array, cells

TOP = 2  # Down to this depth a choice shapes most of the tree, and is worth more trials.
TRIALS_AT_TOP, TRIALS, PIVOTS = 16, 4, 80
LEAST_GAIN = 0.02  # of the room: a side that gains nothing should not hide what the other gains


def strongest(solver: Solver, fractions: dict[Arc, float], ceiling: float, depth: int) -> Arc:
    arcs, x = list(fractions), np.array(list(fractions.values()))
    # Dear edges near ½ tend to matter most.
    doubt = x * (1 - x) * np.sqrt(1 + solver.costs.floats[cells(tuple(arcs))])
    if len(arcs) == 1 or not (solver.is_solved and solver.programme.solve(solver.should_stop)):
        return arcs[int(doubt.argmax())]
    trials = Trials(solver, arcs, x, doubt, ceiling)
    for _ in range(TRIALS_AT_TOP if depth <= TOP else TRIALS):
        if solver.should_stop() or not trials.try_the_most_hopeful():
            break
    return trials.best()


class Trials:
    """At one node. Its arrays have a column an edge, and a row for leaving and one for taking."""

    def __init__(
        self, solver: Solver, arcs: list[Arc], x: Array, doubt: Array, ceiling: float
    ) -> None:
        self.lp, self.pseudocosts, self.arcs = solver.programme, solver.pseudocosts, arcs
        self.base, self.basis = self.lp.value(), self.lp.highs.getBasis()
        self.room = max(ZERO, min(solver.costs.scaled(ceiling) - self.base, abs(self.base)))
        self.columns, self.moves = self.lp.columns_of(*cells(tuple(arcs))), np.array([x, 1 - x])
        known = [[self.pseudocosts.get((arc, value), np.nan) for arc in arcs] for value in (0, 1)]
        self.gains = np.array(known) * self.moves  # NaN where there has been no trial
        self.hopes = self.room * np.sqrt(doubt / max(ZERO, doubt.max()))
        self.most = np.where(self.columns < 0, 0, np.full((2, len(arcs)), self.room))

    def try_the_most_hopeful(self) -> bool:
        """False if no edge could hope to beat one that is known both ways."""
        unknown = np.isnan(self.gains)
        edge = int(self._merits(np.where(unknown, self.hopes, self.gains)).argmax())
        if not unknown[:, edge].any() or self.columns[edge] < 0:
            return False
        value = int(unknown[:, edge].argmax())
        estimate, x = self.lp.trial(int(self.columns[edge]), value, PIVOTS)
        self.lp.highs.setBasis(self.basis)
        gain = self.gains[value, edge] = min(self.room, estimate - self.base)
        self.pseudocosts[self.arcs[edge], value] = gain / max(ZERO, self.moves[value, edge])
        if x is not None:
            settled = np.array([x[self.columns] < ZERO, x[self.columns] > 1 - ZERO])
            self.most[settled & (self.most > gain)] = gain
        return True

    def best(self) -> Arc:
        merits = self._merits(np.where(np.isnan(self.gains), 0, self.gains))
        return self.arcs[int(np.lexsort((-self.hopes, -merits))[0])]

    def _merits(self, gains: Array) -> Array:
        leaving, taking = np.maximum(np.minimum(gains, self.most), LEAST_GAIN * self.room)
        return np.asarray(leaving * taking)
