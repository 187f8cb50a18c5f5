"""Half the two cheapest edges at each city.

A tour has two edges at each city, and each edge has two ends. So adding up the two edges at every
city gives twice the tour's cost.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice

from bnb.costs import INF, Cost, exact, show
from bnb.instances.instance import Arc, City
from bnb.methods.bounds import picks
from bnb.search.bound import Bound, Bounding
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import edge, neighbours
from bnb.search.working import Frame, Mark, Sum, terms


@dataclass(frozen=True, slots=True)
class Half(Relaxation):
    """It is shown as it is, but where every tour costs a whole number it proves the next one."""

    @property
    def proves(self) -> Cost:
        return math.ceil(self.bound)


class HalfSumBound(Bound[Relaxation]):
    reach = 16
    rounds_at_once = False

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        two = self.two_edges(node)
        for u, ends in two.items():
            if len(ends) < 2:
                return Obstacle(Reason.TOO_FEW_EDGES, tuple(edge(u, v) for v in ends), (u,))
        arcs = [(u, v) for u in two for v in two[u]]
        half, R = exact(Fraction(self.G.cost(arcs)) / 2), tuple(sorted({edge(*a) for a in arcs}))
        if not self.G.has_whole_costs:
            return Relaxation(half, R)
        return Relaxation(math.ceil(half), R) if self.rounds_at_once else Half(half, R)

    def two_edges(self, node: Node) -> dict[City, list[City]]:
        """The far ends of each city's taken edges, then of its cheapest others, two in all."""
        taken, left = neighbours(node.Y), set(node.N)
        two = {}
        for u in self.G.cities:
            own = taken.get(u, [])
            others = (v for v in self.nearest[u] if v not in own and edge(u, v) not in left)
            two[u] = [*own, *islice(others, 2 - len(own))]
        return two

    @cached_property
    def nearest(self) -> dict[City, list[City]]:
        """Each city's neighbours, by cost. Of equal ones the lower city has the earlier edge."""
        G = self.G
        ranked = {u: sorted((G.d(u, v), v) for v in G.cities) for u in G.cities}
        return {u: [v for cost, v in ranked[u] if cost < INF] for u in G.cities}

    def flaw(self, R: Relaxation) -> str:
        return "the taken edges are not yet a tour"

    def sentence(self, at: Bounding[Relaxation]) -> str:
        which = "its taken edges and its cheapest others" if at.node.Y else "its two cheapest"
        allowed = " that are not left out" * bool(at.node.N)
        return (
            f"A tour has two edges at each city, so at node {at.node.id} we count {which}"
            f"{allowed}. That counts each edge from both ends: {self._sum(at).within(72)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        G, node, R = self.G, at.node, {"R": at.R.arcs}
        marks = dict.fromkeys(both_ways(node.N), Mark.STRUCK)
        marks |= dict.fromkeys(both_ways(node.Y), Mark.TAKEN)
        if marks:
            rules = [
                "A taken edge counts at both of its cities, whatever it costs." * bool(node.Y),
                "An edge that is left out counts at neither." * bool(node.N),
            ]
            yield Frame(" ".join(rules).strip(), picks.decided_table(G, marks), interim=True)
        arcs = self._arcs(node)
        new = set(arcs).difference(self._arcs(node.parent) if node.parent else ())
        table = picks.picks_table(G, "both", arcs, marks, new)
        fill = "Fill each row up to two with its least" if node.Y else "Take each row’s two least"
        yield Frame(
            f"A tour has two edges at each city. {fill} entries, and add them.",
            table,
            R,
            interim=True,
        )
        total = self._sum(at)
        rounding = " All costs are whole numbers, so it may be rounded up."
        yield Frame(
            f"Each edge of a tour is counted from both of its ends, so no tour at node {node.id} "
            f"costs less than half the sum, {show(total.unrounded)}."
            + rounding
            * (at.R.proves != total.unrounded),
            table,
            R,
            sum=total,
        )

    def _arcs(self, node: Node) -> list[Arc]:
        return [(u, v) for u, ends in self.two_edges(node).items() for v in ends]

    def _sum(self, at: Bounding[Relaxation]) -> Sum:
        two, G = self.two_edges(at.node), self.G
        shares = terms(G.cost((u, v) for v in two[u]) for u in two)
        return Sum(
            at.symbol, shares, halved=True, rounded=self.rounds_at_once and G.has_whole_costs
        )


class RoundedHalfSumBound(HalfSumBound):
    rounds_at_once = True


def both_ways(edges: tuple[Arc, ...]) -> list[Arc]:
    return [arc for u, v in edges for arc in ((u, v), (v, u))]
