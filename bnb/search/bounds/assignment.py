"""The assignment bound: every city is left once and entered once, but subtours are allowed."""

import numpy as np
from scipy.optimize import linear_sum_assignment

from bnb.costs import INF, Cost
from bnb.instances.instance import Arc, Instance
from bnb.search.feasibility import Obstacle, Reason, dead_end, fork
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import arcs_of, subtours
from bnb.search.weights import Array, arcs_at, weights_of


class AssignmentBound:
    def __init__(self, G: Instance) -> None:
        self.G, self.weights = G, weights_of(G)

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        if obstacle := fork(node.Y):
            return obstacle
        allowed = self.weights.allowed(node)
        try:
            cities, successor = linear_sum_assignment(np.where(allowed, self.weights.floats, INF))
        except ValueError:
            return stranded_city(node, allowed) or crowded_cities(allowed)
        if not self.weights.fits_floats:
            successor = made_exact(self.weights.whole, allowed, successor)
        R = arcs_at(cities, successor)
        return Relaxation(self.G.cost(R), R)


def subtour(G: Instance, node: Node, R: Relaxation | None) -> Arc:
    """Break the subtour with the fewest undecided arcs, at its dearest one."""
    assert R
    Y = set(node.Y)
    undecided = [[arc for arc in arcs_of(circuit) if arc not in Y] for circuit in subtours(R.arcs)]
    fewest = min(undecided, key=len)
    return max(fewest, key=lambda arc: G.d(*arc))


def stranded_city(node: Node, allowed: Array) -> Obstacle | None:
    for axis, reason in (1, Reason.NO_WAY_OUT), (0, Reason.NO_WAY_IN):
        reachable = allowed.any(axis=axis)
        if not reachable.all():
            return dead_end(int(reachable.argmin()) + 1, node.N, reason)
    return None


def crowded_cities(allowed: Array) -> Obstacle:
    """Hall's witness: cities that share fewer possible successors than they number."""
    cities, successor = linear_sum_assignment(allowed, maximize=True)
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
