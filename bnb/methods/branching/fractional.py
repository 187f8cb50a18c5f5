"""Rules for the arc to branch on, when R is fractional."""

from collections.abc import Iterator

from bnb.costs import share
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds.lp.bound import LinearBound
from bnb.methods.branching.arcs import CheapestArc, OnAnArc
from bnb.search.branching import Splitting
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.working import Frame, Mark, list_table

CANDIDATES = 4
PIVOTS = 20
TINY_GAIN = 1e-3


class NearestToHalf(CheapestArc):
    """The arc whose value is nearest to ½; of several, the dearest."""

    merit = "is nearest to ½"

    def arc(self, node: Node, R: Relaxation) -> Arc:
        candidates = _by_doubt(self.G, R)
        return candidates[0] if candidates else super().arc(node, R)

    def why(self, node: Node, R: Relaxation, arc: Arc) -> str:
        x = R.fractions()
        return (
            f"whose value {share(x[arc])} {self.merit}" if arc in x else super().why(node, R, arc)
        )

    def working(self, at: Splitting) -> Iterator[Frame]:
        x = at.R.fractions()
        if at.arcs[0] in x:
            ranked = list(dict.fromkeys([*at.arcs, *_by_doubt(self.G, at.R)]))
            rows = [[self.name(arc), share(x[arc]), self.G.d(*arc)] for arc in ranked]
            yield Frame(
                "A tour uses an arc wholly or not at all, so deciding a fractional arc rules this "
                f"R out on both sides. We take the one that {self.merit}.",
                list_table("The fractional arcs", ["value", "cost"], rows, {0: Mark.CHOSEN}),
                {"R": at.R.arcs, "branch": at.arcs},
                values=x,
            )
        yield from OnAnArc.working(self, at)


class StrongBranching(NearestToHalf):
    """Try a few fractional arcs both ways, and choose the one that lifts both bounds most."""

    merit = "is the most promising to settle"
    bound: LinearBound

    def arc(self, node: Node, R: Relaxation) -> Arc:
        candidates = _candidates(self.G, node, R)
        if len(candidates) < 2 or not self.bound.solver.solves(node):
            return candidates[0] if candidates else super().arc(node, R)
        lp = self.bound.solver.programme
        base = lp.value()

        def score(arc: Arc) -> float:
            u, v = arc[0] - 1, arc[1] - 1
            take, leave = (lp.value_with(u, v, x, PIVOTS) - base for x in (1, 0))
            return max(take, TINY_GAIN) * max(leave, TINY_GAIN)

        return max(candidates, key=score)


def _candidates(G: Instance, node: Node, R: Relaxation) -> list[Arc]:
    """An arc and its reverse are much the same road, so they are judged together."""
    x = R.fractions()
    if G.is_symmetric and (back := [_reverse(a) for a in node.decision.leave if _reverse(a) in x]):
        return back  # Leaving an arc out gains nothing until its reverse goes too.
    roads: dict[frozenset[City], Arc] = {}
    for arc in _by_doubt(G, R):
        roads.setdefault(frozenset(arc), arc)
    arcs = sorted(roads.values(), key=lambda arc: _off_half(x[arc] + x.get(_reverse(arc), 0)))
    return arcs[:CANDIDATES]


def _by_doubt(G: Instance, R: Relaxation) -> list[Arc]:
    x = R.fractions()
    return sorted(x, key=lambda arc: (_off_half(x[arc]), -G.d(*arc)))


def _off_half(value: float) -> float:
    return round(abs(value - 0.5), 5)


def _reverse(arc: Arc) -> Arc:
    return arc[1], arc[0]
