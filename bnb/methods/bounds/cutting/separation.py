"""Finding cuts that R violates. The slow methods run only if the fast ones find few cuts."""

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

VIOLATED = -0.005  # A cut counts as violated if its slack is below this.
MOST_CUTS = 60  # the most cuts that are added in a round, besides subtour cuts
RECENT_CUTS = 1000  # how many of the newest cuts in the pool are tested again
TIGHTENED_COMBS = 15  # how many combs are tightened in a round


class Separation:
    def __init__(self, costs: ScaledCosts, pool: Pool, should_stop: ShouldStop) -> None:
        self.n, self.directed = costs.n, costs.directed
        self.pool, self.should_stop = pool, should_stop
        self.rng = Random(0)

    def cuts(
        self,
        us: Array,
        vs: Array,
        x: Array,
        known: dict[int, float],
        nearest: Iterable[tuple[int, int]],
    ) -> tuple[list[int], Support]:
        """Return the pool numbers of cuts that R violates, and R as a graph.

        `known` holds the slack of each cut in the programme. `nearest` yields edges, the most
        promising first.
        """
        R, pool = support(self.n, us.tolist(), vs.tolist(), x.tolist()), self.pool
        if len(x) == self.n:  # R has no fractions, so it is a set of circuits.
            return self._new(around_parts(R, nearest), known), R
        shrunk = shortened(R)
        tested = [k for k in range(len(pool.cuts))[-RECENT_CUTS:] if k not in known]
        found = subtour_cuts(self.n, shrunk)
        subtours = self._new(
            [*found, *around_parts(R, nearest)] if len(found) > 3 else found, known
        )
        if subtours and self.directed:
            return subtours, R
        slacks = zip(tested, pool.slacks(tested, us, vs, x).tolist(), strict=True)
        violated = {k: slack for k, slack in slacks if slack < VIOLATED}
        near = [(pool.cuts[k], slack) for k, slack in known.items() if slack < 0.2]
        for cuts in self._searches(R, shrunk, near, is_connected=not subtours):
            for cut in dict.fromkeys(cuts):
                if (value := sum(cut.crossings(R)) - cut.least) < VIOLATED:
                    violated[pool.number(cut)] = value
            if len(violated) > self.n // 50 or self.should_stop():
                break
        ranked = sorted(violated.keys() - known, key=lambda k: (round(violated[k], 3), k))[
            :MOST_CUTS
        ]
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
        some = self.rng.sample(near, min(len(near), TIGHTENED_COMBS))
        yield combs(self.n, shrunk, self.rng, tries=3)
        yield filter(None, (tightened(cut, R, slack) for cut, slack in some))
        yield all_blossoms(self.n, shrunk)
        yield combs(self.n, shrunk, self.rng, tries=self.n // 12)
