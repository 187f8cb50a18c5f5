"""The assignment bound: every city is left once and entered once, but subtours are allowed."""

from collections.abc import Iterator

import numpy as np

from bnb.costs import INF, Cost
from bnb.instances import words
from bnb.methods.bounds import hungarian, picks
from bnb.methods.bounds.hungarian import best_matching
from bnb.methods.bounds.successor import why_no_tour
from bnb.search.bound import Bound, Bounding, Json
from bnb.search.feasibility import Obstacle, Reason, dead_end, fork
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import subtours
from bnb.search.weights import Array, arcs_at, weights_of
from bnb.search.working import LARGEST_TABLE, Frame, Mark, Sum, costs_of


class AssignmentBound(Bound[Relaxation]):
    key = "R assignment"
    reach = 20
    stored = True
    libraries = ("scipy.optimize",)

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        from scipy.optimize import linear_sum_assignment

        if obstacle := fork(node.Y):
            return obstacle
        weights = weights_of(self.G)
        allowed = weights.allowed(node)
        try:
            cities, successor = linear_sum_assignment(np.where(allowed, weights.floats, INF))
        except ValueError:
            return stranded_city(node, allowed) or crowded_cities(allowed)
        if not weights.fits_floats:
            successor = made_exact(weights.whole, allowed, successor)
        R = arcs_at(cities, successor)
        return Relaxation(self.G.cost(R), R)

    def restored(
        self, node: Node, parent: Relaxation | None, R: Relaxation, saved: Json
    ) -> Relaxation:
        ends = [sorted(arc[end] for arc in R.arcs) for end in (0, 1)]
        fits = set(node.Y) <= set(R.arcs) and set(node.N).isdisjoint(R.arcs)
        if not (fits and ends == [list(self.G.cities)] * 2):
            raise ValueError(R)
        return R

    def flaw(self, R: Relaxation) -> str:
        return why_no_tour(self.G, R)

    def sentence(self, at: Bounding[Relaxation]) -> str:
        return (
            f"The cheapest way to leave and enter every city once is R, {self._circuits(at.R)}: "
            f"no tour at node {at.node.id} can cost less than {at.symbol} = "
            f"{words.addition(self.G, at.R.arcs)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        G, node, R = self.G, at.node, at.R.arcs
        marks = dict.fromkeys(node.N, Mark.STRUCK) | dict.fromkeys(node.Y, Mark.TAKEN)
        if G.n - len(node.Y) <= LARGEST_TABLE:
            yield from hungarian.frames(G, node, R)
        new = set(R).difference(at.parent.arcs if at.parent else ())
        yield Frame(
            f"In G the assignment is {self._circuits(at.R)}. Every tour is an assignment too, so "
            f"none at node {node.id} is cheaper.",
            picks.picks_table(G, "cost", R, marks, new),
            {"R": R},
            sum=Sum(at.symbol, costs_of(G, R)),
        )

    def _circuits(self, R: Relaxation) -> str:
        circuits = subtours(R.arcs)
        if len(circuits) == 1:
            return "a single circuit"
        routes = words.listing(words.route(self.G, circuit) for circuit in circuits)
        return (
            f"the subtours {routes}" if len(routes) <= 60 else f"a set of {len(circuits)} subtours"
        )


def stranded_city(node: Node, allowed: Array) -> Obstacle | None:
    for axis, reason in (1, Reason.NO_WAY_OUT), (0, Reason.NO_WAY_IN):
        reachable = allowed.any(axis=axis)
        if not reachable.all():
            return dead_end(int(reachable.argmin()) + 1, node.N, reason)
    return None


def crowded_cities(allowed: Array) -> Obstacle:
    """Hall's witness: cities that share fewer possible successors than they number."""
    cities, successor = best_matching(allowed)
    matched = allowed[cities, successor]
    crowd = cities == matched.argmin()
    while not (crowd == (grown := crowd | matched & allowed[crowd].any(axis=0)[successor])).all():
        crowd = grown
    arcs = arcs_at(*np.nonzero(allowed & crowd[:, None]))
    return Obstacle(Reason.NO_ASSIGNMENT, arcs, tuple((cities[crowd] + 1).tolist()))


def made_exact(whole: Array, allowed: Array, successor: Array) -> Array:
    """SciPy's answer may be off by a rounding error. Swap successors round while that gains."""
    dearer_than_any = len(whole) * whole.max() + 1
    costs = np.where(allowed, whole, dearer_than_any)
    while cycle := _gaining_cycle(costs[:, successor] - costs[range(len(costs)), successor]):
        successor[np.roll(cycle, -1)] = successor[cycle]
    return successor


def _gaining_cycle(change: Array) -> list[int]:
    """Bellman–Ford. `change[u, w]` is the extra cost of giving u the successor of w."""
    n = len(change)
    distance, previous = np.zeros(n, dtype=object), np.arange(n)
    for _ in range(n):
        offers = distance[:, None] + change
        improved = offers.min(axis=0) < distance
        if not improved.any():
            return []
        previous[improved] = offers.argmin(axis=0)[improved]
        distance = offers.min(axis=0)
    city = int(improved.argmax())
    for _ in range(n):
        city = int(previous[city])
    cycle = [city]
    while previous[cycle[-1]] != city:
        cycle.append(int(previous[cycle[-1]]))
    return cycle
