"""Alg. 2: every city must be left, so charge each its cheapest way out."""

from collections.abc import Sequence

from bnb.costs import INF, Cost
from bnb.instances.instance import Arc, City, Instance
from bnb.search.feasibility import Obstacle, dead_end
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation


class SuccessorBound:
    def __init__(self, G: Instance) -> None:
        self.G = G
        self._ways_out: dict[City, list[Arc]] = {}

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        Y, N = node.Y, set(node.N)
        R = set(Y)
        for u in self.cities_to_leave(Y):
            arc = next((arc for arc in self.ways_out(u) if arc not in N), None)
            if arc is None:
                return dead_end(u, node.N)
            R.add(arc)
        return Relaxation(self.G.cost(R), tuple(sorted(R)))

    def cities_to_leave(self, Y: Sequence[Arc]) -> list[City]:
        """V ∖ Λ⁺(Y): the cities that no arc of Y leaves."""
        left = {u for u, _ in Y}
        return [u for u in self.G.cities if u not in left]

    def ways_out(self, u: City) -> list[Arc]:
        """The arcs that leave u, cheapest first; ties go to the lowest city number."""
        if u not in self._ways_out:
            arcs = [(u, v) for v in self.G.cities if self.G.d(u, v) < INF]
            self._ways_out[u] = sorted(arcs, key=lambda arc: self.G.d(*arc))
        return self._ways_out[u]


class PrintedBound(SuccessorBound):
    """Alg. 2 as the notes print it. FAULTY: it can charge a city for leaving twice."""

    def cities_to_leave(self, Y: Sequence[Arc]) -> list[City]:
        """V ∖ Λ⁻(Y): the cities that no arc of Y *enters*. This is the mistake."""
        entered = {v for _, v in Y}
        return [u for u in self.G.cities if u not in entered]
