"""Which edge to branch on: try a few both ways, and take the one that lifts both bounds most."""

import math

import numpy as np

from bnb.instances.instance import Arc
from bnb.methods.bounds.cutting.inequalities import ZERO
from bnb.methods.bounds.cutting.solver import Solver

CANDIDATES, PIVOTS = 6, 40


def strongest(solver: Solver, fractions: dict[Arc, float], ceiling: float) -> Arc:
    lp, costs = solver.programme, solver.costs

    def doubt(arc: Arc) -> float:
        """Dear edges near ½ tend to matter most."""
        x = fractions[arc]
        return x * (1 - x) * math.sqrt(1 + costs.floats[arc[0] - 1, arc[1] - 1])

    candidates = sorted(fractions, key=doubt, reverse=True)[:CANDIDATES]
    if len(candidates) == 1 or not solver.is_solved or not lp.solve(solver.should_stop):
        return candidates[0]
    base, basis = lp.value(), lp.highs.getBasis()
    room = max(ZERO, min(costs.scaled(ceiling) - base, abs(base)))

    def gain(arc: Arc) -> float:
        columns = np.flatnonzero((lp.us == arc[0] - 1) & (lp.vs == arc[1] - 1))
        if not len(columns) or solver.should_stop():
            return 0
        gains = []
        for value in 0, 1:
            gains.append(min(room, lp.trial(int(columns[0]), value, PIVOTS) - base))
            lp.highs.setBasis(basis)
        return max(gains[0], 1e-4 * room) * max(gains[1], 1e-4 * room)

    return max(candidates, key=gain)
