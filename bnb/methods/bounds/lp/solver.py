"""Solving the linear programme at one node after another.

The programme has too many cuts to write down, and more arcs than it needs. So it starts with a few
of each, and adds those that turn out to matter.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

import numpy as np
from scipy.optimize import linear_sum_assignment

from bnb.costs import INF, Cost
from bnb.instances.instance import Instance
from bnb.methods.bounds.lp.cuts import TOLERANCE, Group, violated_sets
from bnb.methods.bounds.lp.duality import certify, exact_bound, round_off
from bnb.methods.bounds.lp.flow import Flow
from bnb.methods.bounds.lp.programme import Programme
from bnb.methods.bounds.matching import stranded_city
from bnb.search.feasibility import Obstacle, Reason, fork
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import as_tour, subtours
from bnb.search.weights import Array, arcs_at, cells, weights_of

NEIGHBOURS = 6  # each city's cheapest arcs out and in make the first working set


class Solver:
    def __init__(
        self, G: Instance, should_stop: Callable[[], bool] = lambda: False, cuts_ahead: bool = True
    ) -> None:
        self.G, self.weights, self.should_stop = G, weights_of(G), should_stop
        self.programme = Programme(self.weights)
        self._unreported: list[Group] = []  # cuts added in advance, which the root will report
        self._start(cuts_ahead)
        self._latest: Node | None = None

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        Y = node.Y
        if as_tour(self.G, Y):
            return Flow(
                self.G.cost(Y), tuple(sorted(Y)), (1.0,) * len(Y), float(self.G.cost(Y)), ()
            )
        if obstacle := fork(Y):
            return obstacle
        inherited = parent.bound if parent else 0
        if inherited >= ceiling and parent:
            return Relaxation(inherited, tuple(sorted(Y)))
        forced, allowed = self.restrict_to(node)
        return stranded_city(node, allowed) or self._relax(forced, allowed, inherited, ceiling)

    def solves(self, node: Node) -> bool:
        """Leave the programme at a node's optimum, for a branching rule to start from."""
        if node is self._latest:
            return True
        self.restrict_to(node)
        return self.programme.solve()

    def rounds(self, node: Node, preferred: Sequence[Sequence[int]]) -> Iterator[Flow]:
        """Yield each round's optimum over all arcs, with the sets whose cuts it violates.

        If it violates some of the `preferred` sets, only those are used.
        """
        lp, (forced, allowed) = self.programme, self.restrict_to(node)
        wanted = [Group(u - 1 for u in cut) for cut in preferred]
        while True:
            if not lp.solve():
                if self._add_helpful_arcs(forced, allowed):
                    continue
                return
            x, prices = lp.solution()
            reduced = certify(lp.costs, lp.cuts, prices, forced, allowed).reduced
            if lp.add_arcs(_cheapest(reduced, allowed & (reduced < -TOLERANCE), lp.column)):
                continue
            broken = [S for S in wanted if lp.inside(S, x) > len(S) - 1 + 10 * TOLERANCE]
            cuts = sorted(broken or self._violated_cuts(x), key=len)
            yield self._flow(0, x, cuts)
            if not cuts:
                return
            lp.add_cuts(cuts)

    def restrict_to(self, node: Node) -> tuple[Array, Array]:
        self._latest = node
        allowed = self.weights.allowed(node)
        forced = np.zeros_like(allowed)
        forced[cells(node.Y)] = True
        self.programme.restrict(forced, allowed)
        return forced, allowed

    def _relax(
        self, forced: Array, allowed: Array, bound: Cost, ceiling: Cost
    ) -> Relaxation | Obstacle:
        lp, cut_off, self._unreported = self.programme, self._unreported, []
        while True:
            if not lp.solve():
                if self._proves_infeasible(forced, allowed):
                    return Obstacle(Reason.NO_FLOW)
                if self._add_helpful_arcs(forced, allowed):
                    continue
                # HiGHS had numerical trouble. The parent's bound is still valid.
                return Relaxation(bound, arcs_at(*np.nonzero(forced)))
            x, prices = lp.solution()
            value, reduced = certify(lp.costs, lp.cuts, prices, forced, allowed)
            bound = max(bound, self._rounded_up(value - round_off(prices, lp.n)))
            if bound >= ceiling or self.should_stop():
                break
            new_cuts = self._violated_cuts(x)
            new_arcs = lp.add_arcs(_cheapest(reduced, allowed & (reduced < -TOLERANCE), lp.column))
            if not new_cuts and not new_arcs:
                break
            if new_cuts:
                lp.add_cuts(new_cuts)
                cut_off += new_cuts
        R = self._flow(bound, x, cut_off)
        if bound < ceiling and as_tour(self.G, R.arcs) and bound < self.G.cost(R.arcs):
            units = exact_bound(lp, prices, forced, allowed)
            R = self._flow(max(bound, self.weights.cost(units)), x, cut_off)
        if len(lp.cuts) > lp.n:
            lp.drop_slack_cuts()
        return R

    def _violated_cuts(self, x: Array) -> list[Group]:
        lp, used = self.programme, x > TOLERANCE / 100
        flows = zip(lp.tails[used].tolist(), lp.heads[used].tolist(), x[used].tolist(), strict=True)
        return violated_sets(lp.n, flows)

    def _rounded_up(self, value: float) -> Cost:
        """Every tour costs a whole number of units, so a bound may be rounded up to one."""
        lp = self.programme
        return self.weights.cost(lp.offset + math.ceil(Fraction(value) * lp.scale))

    def _proves_infeasible(self, forced: Array, allowed: Array) -> bool:
        """Does the dual ray prove that there is no solution?

        By Farkas' lemma it does if it gives a bound above 0 when all costs are 0.
        """
        lp, ray = self.programme, self.programme.ray()
        value = certify(0 * lp.costs, lp.cuts, ray, forced, allowed).value
        return bool(value > round_off(ray, lp.n))

    def _add_helpful_arcs(self, forced: Array, allowed: Array) -> int:
        lp = self.programme
        helps = certify(0 * lp.costs, lp.cuts, lp.ray(), forced, allowed).reduced < -TOLERANCE
        return lp.add_arcs(_cheapest(lp.costs, allowed & helps, lp.column)) or lp.add_arcs(allowed)

    def _flow(self, bound: Cost, x: Array, cut_off: list[Group]) -> Flow:
        lp, used = self.programme, np.flatnonzero(x > TOLERANCE)
        used = used[np.lexsort((lp.heads[used], lp.tails[used]))]
        tails, heads = lp.tails[used], lp.heads[used]
        cost = x[used] @ self.weights.floats[tails, heads]
        return Flow(
            bound,
            arcs=arcs_at(tails, heads),
            values=tuple(x[used].round(6).clip(0, 1).tolist()),
            value=float(cost) * float(self.weights.scale * self.weights.unit),
            cuts=tuple(tuple(sorted(u + 1 for u in group)) for group in cut_off),
        )

    def _start(self, cuts_ahead: bool) -> None:
        """Begin with each city's cheapest arcs, and with the best assignment's subtours cut off."""
        exists, n = self.weights.exists, self.G.n
        costs = np.where(exists, self.programme.costs, 2 * n * (1 + self.programme.costs.max()))
        promising = np.zeros_like(exists)
        cities, successor = linear_sum_assignment(costs)
        promising[cities, successor] = True
        for axis in 0, 1:
            nearest = np.argsort(costs, axis, kind="stable").take(range(min(NEIGHBOURS, n)), axis)
            np.put_along_axis(promising, nearest, True, axis)
        self.programme.add_arcs(promising & exists)
        circuits = subtours(enumerate(successor.tolist())) if cuts_ahead else []
        self._unreported = [Group(circuit) for circuit in circuits if 1 < len(circuit) <= n / 2]
        self.programme.add_cuts(self._unreported)


def _cheapest(costs: Array, candidates: Array, column: Array) -> Array:
    """Among the candidates outside the working set, mark the cheapest out of and into each city."""
    candidates = candidates & (column < 0)
    if not candidates.any():
        return candidates
    costs, best = np.where(candidates, costs, INF), np.zeros_like(candidates)
    for axis in 0, 1:
        np.put_along_axis(best, costs.argmin(axis, keepdims=True), True, axis)
    return np.asarray(best & candidates)
