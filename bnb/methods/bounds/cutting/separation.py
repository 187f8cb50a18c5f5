"""Finding cuts that R breaks: the cheap ways first, the dear ones only if those find few."""

from collections.abc import Iterable, Iterator
from random import Random

from bnb.methods.bounds.cutting.blossoms import all_blossoms, quick_blossoms
from bnb.methods.bounds.cutting.combs import combs
from bnb.methods.bounds.cutting.inequalities import Cut, Support, support
from bnb.methods.bounds.cutting.pool import Pool
from bnb.methods.bounds.cutting.scaled_costs import ScaledCosts
from bnb.methods.bounds.cutting.shrinking import Shrunk, shortened
from bnb.methods.bounds.cutting.subtours import around_parts, subtour_cuts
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

    def cuts(
        self,
        us: Array,
        vs: Array,
        x: Array,
        known: dict[int, float],
        nearest: Iterable[tuple[int, int]],
    ) -> tuple[list[int], Support]:
        """Their numbers in the pool, the most broken first, and R as a graph.

        `known` has the slack of each cut in the programme. `nearest` are edges, the best first.
        """
        R, pool = support(self.n, us.tolist(), vs.tolist(), x.tolist()), self.pool
        if len(x) == self.n:  # R is whole circuits.
            return self._new(around_parts(R, nearest), known), R
        shrunk = shortened(R)
        tested = [k for k in range(len(pool.cuts))[-RECENT:] if k not in known]
        found = subtour_cuts(self.n, shrunk)
        subtours = self._new(
            [*found, *around_parts(R, nearest)] if len(found) > 3 else found, known
        )
        if subtours and self.directed:
            return subtours, R
        slacks = zip(tested, pool.slacks(tested, us, vs, x).tolist(), strict=True)
        broken = {k: slack for k, slack in slacks if slack < BROKEN}
        near = [(pool.cuts[k], slack) for k, slack in known.items() if slack < 0.2]
        for cuts in self._searches(R, shrunk, near, is_connected=not subtours):
            for cut in dict.fromkeys(cuts):
                if (value := sum(cut.crossings(R)) - cut.least) < BROKEN:
                    broken[pool.number(cut)] = value
            if len(broken) > self.n // 50 or self.should_stop():
                break
        ranked = sorted(broken.keys() - known, key=lambda k: (round(broken[k], 3), k))[:MOST]
        return list(dict.fromkeys([*subtours, *ranked])), R

    def _new(self, cuts: Iterable[Cut], known: dict[int, float]) -> list[int]:
        return [k for k in dict.fromkeys(map(self.pool.number, cuts)) if k not in known]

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
