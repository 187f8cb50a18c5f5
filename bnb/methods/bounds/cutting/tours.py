"""Good tours: built greedily from short edges or from R, then improved by local search."""

from collections.abc import Iterable
from copy import copy
from functools import lru_cache
from random import Random

import numpy as np

from bnb.costs import INF
from bnb.instances.instance import Instance
from bnb.methods.bounds.cutting.scaled_costs import ScaledCosts, scaled_costs
from bnb.search.bound import ShouldStop
from bnb.search.heuristic import LocalSearch
from bnb.search.tours import Incumbent, arcs_of
from bnb.search.weights import Array

# Up to this many cities, R soon leads to a good tour, so the first tour is not improved.
FEW_CITIES = 100
PRICE_ROUNDS = 30


class Tours:
    def __init__(self, costs: ScaledCosts) -> None:
        self.G, self.n, self.directed = costs.G, costs.n, costs.directed
        # The costs are whole numbers, so that a gain is never a rounding error.
        self.costs: Array = np.rint(256 * np.where(costs.floats < INF, costs.floats, 2e9))
        if self.directed and self.n > FEW_CITIES:
            self.costs = _minus_assignment_prices(self.costs)
        self.search = LocalSearch(self.costs, list(range(self.n)), not self.directed)
        self.short_edges = self._short_edges()

    def _short_edges(self) -> tuple[Array, Array]:
        """Return the few cheapest edges that leave each city, and those that enter it."""
        near = np.array(self.search.near)[:, : self.n - 1]
        us, vs = np.repeat(np.arange(self.n), near.shape[1]), near.ravel()
        if not self.directed:
            return np.minimum(us, vs), np.maximum(us, vs)
        into = np.argsort(self.costs.T, kind="stable")[:, : near.shape[1]].ravel()
        return np.append(us, into), np.append(vs, us)

    def greedy(self) -> Incumbent:
        us, vs = self.short_edges
        self._build(us, vs, np.zeros(len(us)))
        self.search.descend(range(self.n) if self.n > FEW_CITIES else ())
        return self._found()

    def along(self, us: Array, vs: Array, values: Array) -> Incumbent:
        """Build a tour from R's edges, and improve it only where it does not use a whole edge."""
        self._build(us, vs, values)
        if len(us) == self.n and self.search.length == self.costs[us, vs].sum():
            return self._found()
        whole = set(zip(us[values > 0.99].tolist(), vs[values > 0.99].tolist(), strict=True))
        others = (a for a in arcs_of(self.search.tour) if a not in whole and a[::-1] not in whole)
        self.search.descend(dict.fromkeys(city for arc in others for city in arc))
        return self._found()

    def _build(self, us: Array, vs: Array, values: Array) -> None:
        """Take these edges, the highest values first and then the cheapest, while they fit."""
        order = np.lexsort((self.costs[us, vs], -values.round(2)))
        edges = zip(us[order].tolist(), vs[order].tolist(), strict=True)
        self.search.begin_with(self._joined(self._paths(edges)))

    def kicked(self, tour: Incumbent, kicks: int, rng: Random, stop: ShouldStop) -> Incumbent:
        if not tour.tour or self.n < 8:
            return tour
        self.search.begin_with([city - 1 for city in tour.tour])
        for _ in range(kicks):
            if stop():
                break
            self.search.kick(rng)
        return min(tour, self._found(), key=lambda each: each.cost)

    def _paths(self, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
        path_at = {u: [u] for u in range(self.n)}  # the path that ends at each city
        for u, v in edges:
            first, second = path_at.get(u), path_at.get(v)
            if not first or not second or first is second:
                continue
            if self.directed and (first[-1], second[0]) != (u, v):
                continue
            up_to_u = first if first[-1] == u else first[::-1]
            from_v = second if second[0] == v else second[::-1]
            path = up_to_u + from_v
            del path_at[u], path_at[v]
            path_at[path[0]] = path_at[path[-1]] = path
        return [path for u, path in path_at.items() if path[0] == u]

    def _joined(self, paths: list[list[int]]) -> list[int]:
        """Join the paths into a tour. Go from the end of each to the nearest start of another."""
        tour = paths.pop()
        starts = {path[0]: path for path in paths}
        starts |= {} if self.directed else {path[-1]: path[::-1] for path in paths}
        while starts:
            path = starts.pop(min(starts, key=self.search.d[tour[-1]].__getitem__))
            starts.pop(path[-1], None)
            tour += path
        return tour

    def _found(self) -> Incumbent:
        self.search.start_at(0)
        tour = tuple(city + 1 for city in self.search.tour)
        cost = self.G.cost(arcs_of(tour))
        return Incumbent(tour, cost) if cost < INF else Incumbent()


def _minus_assignment_prices(costs: Array) -> Array:
    """Subtract the dual prices of the cheapest assignment from the costs.

    Every tour gets cheaper by the same amount, and the arcs that are then cheap are more likely to
    be in the best tour. The prices come from rounds of the Bellman–Ford algorithm. The assignment's
    own arcs win a tie.
    """
    from scipy.optimize import linear_sum_assignment

    cities, successor = linear_sum_assignment(costs)
    own, enter = costs[cities, successor], np.zeros(len(costs))
    for _ in range(PRICE_ROUNDS):
        before, enter = enter, (costs + (enter[successor] - own)[:, None]).min(axis=0)
        if (enter == before).all():
            break
    reduced = costs + (enter[successor] - own)[:, None] - enter
    reduced[cities, successor] -= 1
    return np.asarray(reduced)


def tours_of(costs: ScaledCosts) -> Tours:
    """Searches of one instance share the tables, but each works on a tour of its own."""
    tours = copy(_shared(costs))
    tours.search = copy(tours.search)
    return tours


_shared = lru_cache(maxsize=1)(Tours)


def first_tour(G: Instance, should_stop: ShouldStop) -> Incumbent:
    """Build a first tour quickly. The tours that are later built from R will be better."""
    return tours_of(scaled_costs(G)).greedy()
