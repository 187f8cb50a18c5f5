"""Finding cuts that R breaks: the cheap ways first, the dear ones only if those find few."""

from collections.abc import Iterator
from random import Random

from bnb.methods.bounds.cutting.blossoms import all_blossoms, quick_blossoms
from bnb.methods.bounds.cutting.combs import combs
from bnb.methods.bounds.cutting.inequalities import ZERO, Cut, Support, support
from bnb.methods.bounds.cutting.pool import Pool
from bnb.methods.bounds.cutting.scaled_costs import ScaledCosts
from bnb.methods.bounds.cutting.shrinking import Shrunk, shortened
from bnb.methods.bounds.cutting.subtours import subtour_cuts
from bnb.methods.bounds.cutting.tightening import tightened
from bnb.search.bound import ShouldStop
from bnb.search.weights import Array

BROKEN = -0.005
MOST = 60  # cuts a round
RECENT = 1000  # cuts of the pool that are tested again
TIGHTENED = 15  # combs a round


class Separation:
    def __init__(self, costs: ScaledCosts, pool: Pool, should_stop: ShouldStop) -> None:
        self.n, self.directed, self.pool, self.should_stop = (
            costs.n,
            costs.directed,
            pool,
            should_stop,
        )
        self.dice = Random(0)

    def cuts(self, us: Array, vs: Array, x: Array, rows: list[int]) -> tuple[list[int], Support]:
        """Their numbers in the pool, the most broken first, and R as a graph."""
        R, pool, known = support(self.n, us.tolist(), vs.tolist(), x.tolist()), self.pool, set(rows)
        shrunk = shortened(R)
        tested = range(max(0, len(pool.cuts) - RECENT), len(pool.cuts))
        subtours = [
            number
            for cut in subtour_cuts(self.n, shrunk)
            if (number := pool.number(cut)) not in known
        ]
        if x.min() > 1 - ZERO or (subtours and self.directed):
            return subtours, R
        slack = dict(zip(tested, pool.slacks(tested, us, vs, x).tolist(), strict=True))
        broken = {k: value for k, value in slack.items() if value < BROKEN and k not in known}
        near = [(pool.cuts[k], slack[k]) for k in rows if k in slack and slack[k] < 0.2]
        for cuts in self._searches(R, shrunk, near, is_connected=not subtours):
            for cut in dict.fromkeys(cuts):
                if (value := sum(cut.crossings(R)) - cut.least) < BROKEN:
                    broken[pool.number(cut)] = value
            if len(broken) > self.n // 50 or self.should_stop():
                break
        ranked = sorted(broken.keys() - known, key=lambda k: (round(broken[k], 3), k))[:MOST]
        return list(dict.fromkeys([*subtours, *ranked])), R

    def _searches(
        self, R: Support, shrunk: Shrunk, near: list[tuple[Cut, float]], is_connected: bool
    ) -> Iterator[Iterator[Cut]]:
        yield quick_blossoms(self.n, shrunk)
        if not is_connected or self.directed:
            return
        near = [(cut, slack) for cut, slack in near if cut.teeth]
        some = self.dice.sample(near, min(len(near), TIGHTENED))
        yield combs(self.n, shrunk, self.dice, tries=3)
        yield filter(None, (tightened(cut, R, slack) for cut, slack in some))
        yield all_blossoms(self.n, shrunk)
        yield combs(self.n, shrunk, self.dice, tries=self.n // 12)
