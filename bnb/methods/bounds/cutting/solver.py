"""Bounding a node: solve, add edges, rule edges out, look for a tour, add cuts, and repeat."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import NamedTuple

import numpy as np

from bnb.costs import INF, Cost
from bnb.instances.instance import Arc, Instance
from bnb.methods.bounds.cutting.edges import Edges
from bnb.methods.bounds.cutting.inequalities import ZERO, Support
from bnb.methods.bounds.cutting.pool import Pool
from bnb.methods.bounds.cutting.prices import FINE, Duals, Prices
from bnb.methods.bounds.cutting.programme import Programme
from bnb.methods.bounds.cutting.refining import refined
from bnb.methods.bounds.cutting.scaled_costs import scaled_costs
from bnb.methods.bounds.cutting.separation import Separation
from bnb.methods.bounds.cutting.solution import CutSolution, Round
from bnb.methods.bounds.cutting.tours import FEW_CITIES, tours_of
from bnb.search.bound import ShouldStop
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.nodes import Node
from bnb.search.tours import Incumbent
from bnb.search.weights import Array, arcs_at, cells

SHOWN_CUTS, DRAWN_NODES = 3, 30
FEW_EDGES = 200  # With so few edges, it is faster to put them all in the programme at the start.
CLOSE = 1e-3  # A gap this small, in the programme's scale, could be a rounding error.
MOST_TINY_GAPS = 200  # We branch on about this many tiny gaps. Later ones are reported as a margin.


class Priced(NamedTuple):
    duals: Duals
    reduced: Array  # the reduced cost of each edge that is left
    bound: float


class Solver:
    """The state of branch-and-cut that is kept from one node to the next."""

    def __init__(self, G: Instance, should_stop: ShouldStop) -> None:
        self.G, self.should_stop, self.costs = G, should_stop, scaled_costs(G)
        self.pool, self.tours, self.rng = Pool(G.n), tours_of(self.costs), Random(0)
        self.programme = Programme(self.costs, self.pool)
        self.edges = Edges(self.programme)
        self.separation = Separation(self.costs, self.pool, should_stop)
        short = self.edges.between(*self.tours.short_edges)
        self.edges.work_with(short | (len(self.edges) <= FEW_EDGES))
        self.sieves: list[Duals] = []
        self.cutoff = INF  # A tour that uses a removed edge costs at least this many units.
        self.tiny_gaps = 0
        self.pseudocosts: dict[tuple[Arc, int], float] = {}  # of bringing an edge to 0 or to 1
        self.is_solved = False  # Is the programme still at the latest node's optimum?
        self._root: Priced | None = None

    def __call__(
        self, node: Node, parent: CutSolution | None, ceiling: Cost
    ) -> CutSolution | Obstacle:
        self.is_solved = False
        return Cutting(self, node, parent, ceiling).result()

    def sieve(self, root: Priced, ceiling: float, least_share: float) -> None:
        """Remove each edge whose reduced cost would raise the root's bound to `ceiling`.

        No cheaper tour can use such an edge. They are removed only if they are more than
        `least_share` of all edges.
        """
        self._root, (duals, reduced, bound) = root, root
        gap = self.costs.scaled(ceiling - 1) - bound
        gone = reduced > max(0, gap) * (1 + 1e-9) + CLOSE
        if np.count_nonzero(gone) > least_share * len(gone):
            self.edges.remove(gone)
            self._root = root._replace(reduced=reduced[~gone])
            self.cutoff = ceiling
            if duals not in self.sieves:
                self.sieves.append(duals)

    def sieve_again(self, ceiling: float) -> None:
        if self._root and ceiling < self.cutoff:
            self.sieve(self._root, ceiling, least_share=0.05)


class Cutting:
    """The work at one node. Its bound and its ceiling are counted in whole units of cost."""

    def __init__(self, solver: Solver, node: Node, parent: CutSolution | None, best: Cost) -> None:
        self.solver, self.costs, self.edges = solver, solver.costs, solver.edges
        self.lp, self.node, self.Y, self.N = solver.programme, node, node.Y, node.N
        self.bound = self.costs.units(parent.bound) if parent else self.costs.paid
        first_prices = partial(Prices, [offset * FINE for offset in self.costs.offsets], [])
        self.prices: Callable[[], Prices] = (parent and parent.prices) or first_prices
        self.ceiling, self.found = self.costs.units(best), Incumbent(None, best)
        self.rounds: list[Round] = []
        self.values: list[float] = []  # the optimum of each solve
        self.R: tuple[Array, Array, Array] = (*cells(self.Y), np.ones(len(self.Y)))
        self.tolerance = 0

    def result(self) -> CutSolution | Obstacle:
        if self.node.parent:
            self.solver.sieve_again(self.ceiling)
        is_empty = self.bound < self.ceiling and not self._cut()
        if is_empty and self.solver.cutoff == INF:
            return Obstacle(Reason.NO_FLOW, evidence=self.prices)
        if len(self.Y) == self.costs.n:
            self._count_the_taken_edges()
        bound = self.solver.cutoff if is_empty else min(self.bound, self.solver.cutoff)
        us, vs, x = self.R
        order = np.lexsort((vs, us))
        return CutSolution(
            self.costs.cost(bound),
            arcs_at(us[order], vs[order]),
            tuple(x[order].round(6).clip(0, 1).tolist()),
            tuple(self.rounds),
            len(self.edges),
            self.found if self.found.tour else None,
            self.costs.cost(self.tolerance),
            self.prices,
            tuple(duals.exact for duals in self.solver.sieves),
        )

    @property
    def is_whole(self) -> bool:
        """Is R free of fractions? The degree equations allow exactly n edges only in that case."""
        return len(self.R[2]) == self.costs.n

    def _cut(self) -> bool:
        """Solve and add cuts in rounds. Return False if no tour fits the edges that are left."""
        solver, edges, lp = self.solver, self.edges, self.lp
        if self.Y and edges.among(self.Y).sum() < len(self.Y):
            return False
        if self.node.parent is None:
            self._quick_bound()
        taken, allowed = self._restrict()
        while True:
            if len(taken) != len(edges):  # The root has ruled out some edges.
                taken, allowed = self._restrict()
            if not lp.solve(solver.should_stop):
                if self._is_empty(taken, allowed):
                    return False
                if self._add_helpful_edges(allowed):
                    continue
                return True  # HiGHS had numerical trouble. The bound so far is still valid.
            x, prices, slacks = lp.solution()
            priced = self._price(Duals(self.costs, solver.pool, lp.rows, prices), taken, allowed)
            used = (x > ZERO).nonzero()[0]
            self.R = lp.us[used], lp.vs[used], x[used]
            if self.bound >= self.ceiling:
                return True
            if solver.should_stop():
                self._offer(solver.tours.along(*self.R) if self.ceiling == INF else self.found)
                return True
            self.values.append(lp.value())
            has_edges = edges.work_with(allowed & (priced.reduced < -1e-5), priced.reduced)
            known = dict(zip(lp.rows, slacks.tolist(), strict=True))
            cuts, R = solver.separation.cuts(*self.R, known, edges.in_order(priced.reduced))
            is_done = not has_edges and (not cuts or self._tails_off())
            self._look_for_a_tour(is_done)
            if self.node.parent is None and self.bound < self.ceiling < INF:
                solver.sieve(priced, self.ceiling, least_share=0.02 if is_done else 0.3)
            if is_done or self.bound >= self.ceiling:
                solver.is_solved = True
                self._close_tiny_gap()
                return True
            self._record(cuts, R)
            lp.drop_idle_cuts(slacks)
            lp.add_cuts(cuts)

    def _count_the_taken_edges(self) -> None:
        """Prices of 0 prove that Y costs what it costs, however many digits that takes."""
        if (cost := self.costs.units(self.solver.G.cost(self.Y))) > self.bound:
            self.bound, self.tolerance = cost, 0
            self.prices = partial(Prices, [0] * len(self.costs.offsets), [])

    def _quick_bound(self) -> None:
        """In case the search is stopped early, price each city at half its second-cheapest edge."""
        costs = self.costs
        if costs.n > FEW_CITIES and not costs.directed:
            second = np.partition(costs.floats, 1, axis=1)[:, 1]
            duals = Duals(costs, self.solver.pool, [], np.where(second < INF, second / 2, 0))
            self._price(duals, *self._restrict())

    def _restrict(self) -> tuple[Array, Array]:
        taken, allowed = self.edges.among(self.Y), ~self.edges.among(self.N)
        if self.node.parent:
            self.edges.work_with(taken)
            columns = self.edges.columns()
            self.lp.restrict(taken[columns], allowed[columns])
        return taken, allowed

    def _price(self, duals: Duals, taken: Array, allowed: Array) -> Priced:
        reduced = self.edges.costs - duals.charges(self.edges.us, self.edges.vs)
        value = duals.bound(reduced, taken, allowed)
        if (bound := self.costs.rounded_up(value)) > self.bound:
            self.bound, self.prices = bound, duals.exact
        return Priced(duals, reduced, value)

    def _is_empty(self, taken: Array, allowed: Array) -> bool:
        """Does the dual ray prove that there is no solution?

        By Farkas' lemma it does if it gives a bound above 0 when all costs are 0.
        """
        self._ray = Duals(self.costs, self.solver.pool, self.lp.rows, self.lp.ray())
        self._against_ray = -self._ray.charges(self.edges.us, self.edges.vs)
        if not len(self.edges) or self._ray.bound(self._against_ray, taken, allowed) > 0:
            nothing = partial(Prices, [1] * len(self.costs.offsets), [], True)
            self.prices = partial(self._ray.exact, True) if len(self.edges) else nothing
            return True
        return False

    def _add_helpful_edges(self, allowed: Array) -> int:
        edges, helps = self.edges, self._against_ray < -ZERO
        return edges.work_with(allowed & helps, edges.costs) or edges.work_with(
            allowed, edges.costs
        )

    def _tails_off(self) -> bool:
        """Have the last rounds closed so little of the gap that it is better to branch?

        The root of a large instance gets more rounds, because its bound affects a large tree.
        """
        n = self.costs.n
        rounds, share = (1, 0.1) if self.node.parent else (2 + n // 100, 2000 / max(100, n) ** 2)
        if len(self.values) <= rounds or self.is_whole:
            return False
        gap = min(self.costs.scaled(self.ceiling) - self.values[-1], 0.02 * abs(self.values[-1]))
        return bool(self.values[-1] - self.values[-1 - rounds] <= share * gap)

    def _look_for_a_tour(self, is_done: bool) -> None:
        solver, is_root = self.solver, self.node.parent is None
        if not (is_done or (is_root and len(self.values) % 3 == 0)):
            return
        found = solver.tours.along(*self.R)
        if is_done and not self.is_whole and self.costs.units(found.cost) > self.bound:
            # A larger instance takes longer to prove, so a better tour is worth more effort.
            kicks = self.costs.n**2 // (500 if is_root else 8000)
            found = solver.tours.kicked(found, kicks, solver.rng, solver.should_stop)
        self._offer(found)

    def _offer(self, found: Incumbent) -> None:
        if found.cost < self.found.cost:
            self.found, self.ceiling = found, self.costs.units(found.cost)

    def _close_tiny_gap(self) -> None:
        """If only rounding errors may keep the bound below the ceiling, compute it exactly."""
        solver, gap = self.solver, self.costs.scaled(self.ceiling) - self.costs.scaled(self.bound)
        if self.bound >= self.ceiling or self.ceiling == INF or (gap > CLOSE and not self.is_whole):
            return
        solver.is_solved, (taken, allowed) = False, self._restrict()
        self.edges.work_with(allowed, self.edges.costs)
        goal, stop = int(self.ceiling), solver.should_stop
        bound, prices = refined(self.edges, self.prices(), taken, allowed, goal, stop)
        if bound > self.bound:
            self.bound, self.prices = bound, lambda: prices
        if self.bound < self.ceiling and (self.ceiling - self.bound) * 10**12 < self.ceiling:
            solver.tiny_gaps += 1
            if solver.tiny_gaps > MOST_TINY_GAPS + 2 * self.costs.n:
                self.tolerance = goal - int(self.bound)

    def _record(self, numbers: list[int], R: Support) -> None:
        if not numbers:
            return
        cuts = [self.solver.pool.cuts[number] for number in numbers]
        cuts.sort(key=lambda cut: sum(map(len, cut.sets)))
        first_comb = [cut for cut in cuts if cut.teeth][:1]
        chosen = [*dict.fromkeys([*cuts[: SHOWN_CUTS - len(first_comb)], *first_comb])]
        us, vs, x = self.R
        drawn = zip(arcs_at(us, vs), x.round(6).tolist(), strict=True)
        self.rounds.append(
            Round(
                self.costs.cost(min(self.bound, self.solver.cutoff)),
                len(self.edges),
                len(cuts),
                tuple((cut, tuple(round(x, 6) for x in cut.crossings(R))) for cut in chosen),
                tuple(drawn) if self.node.id < DRAWN_NODES else (),
            )
        )
