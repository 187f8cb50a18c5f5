"""Branching rules for a fractional R."""

from bnb.instances.instance import Arc, City, Instance
from bnb.search.bounds.lp import LinearBound
from bnb.search.nodes import Node
from bnb.search.relaxation import Bound, Flow, Relaxation
from bnb.search.rules import relaxed

CANDIDATES = 4
PIVOTS = 20
TINY_GAIN = 1e-3


def fractional(G: Instance, node: Node, R: Relaxation | None) -> Arc:
    """The arc whose value is nearest to ½; of several, the dearest."""
    candidates = _by_doubt(G, R)
    return candidates[0] if candidates else relaxed(G, node, R)


class StrongBranching:
    """Try a few fractional arcs both ways, and choose the one that lifts both bounds most."""

    def __init__(self, bound: Bound | None) -> None:
        assert isinstance(bound, LinearBound)
        self.bound = bound

    def __call__(self, G: Instance, node: Node, R: Relaxation | None) -> Arc:
        candidates = _candidates(G, node, R)
        if len(candidates) < 2 or not self.bound.solves(node):
            return candidates[0] if candidates else relaxed(G, node, R)
        lp = self.bound.programme
        base = lp.value()

        def score(arc: Arc) -> float:
            u, v = arc[0] - 1, arc[1] - 1
            take, leave = (lp.value_with(u, v, x, PIVOTS) - base for x in (1, 0))
            return max(take, TINY_GAIN) * max(leave, TINY_GAIN)

        return max(candidates, key=score)


def _candidates(G: Instance, node: Node, R: Relaxation | None) -> list[Arc]:
    """An arc and its reverse are much the same road, so they are judged together."""
    x = R.fractions() if isinstance(R, Flow) else {}
    if G.is_symmetric and node.arc and not node.taken and _reverse(node.arc) in x:
        return [_reverse(node.arc)]  # Leaving an arc out gains nothing until its reverse goes too.
    roads: dict[frozenset[City], Arc] = {}
    for arc in _by_doubt(G, R):
        roads.setdefault(frozenset(arc), arc)
    arcs = sorted(roads.values(), key=lambda arc: _off_half(x[arc] + x.get(_reverse(arc), 0)))
    return arcs[:CANDIDATES]


def _by_doubt(G: Instance, R: Relaxation | None) -> list[Arc]:
    x = R.fractions() if isinstance(R, Flow) else {}
    return sorted(x, key=lambda arc: (_off_half(x[arc]), -G.d(*arc)))


def _off_half(value: float) -> float:
    return round(abs(value - 0.5), 5)


def _reverse(arc: Arc) -> Arc:
    return arc[1], arc[0]
