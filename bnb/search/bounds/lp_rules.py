"""Branching rules for a fractional R."""

from bnb.instances.instance import Arc, Instance
from bnb.search.bounds.lp import LinearBound
from bnb.search.nodes import Node
from bnb.search.relaxation import Bound, Flow, Relaxation
from bnb.search.rules import relaxed

CANDIDATES = 8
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
        lp = self.bound.programme
        candidates = _by_doubt(G, R)[:CANDIDATES]
        self.bound.restrict_to(node)
        if not candidates or not lp.solve():
            return fractional(G, node, R)
        base = lp.highs.getObjectiveValue()

        def score(arc: Arc) -> float:
            column = int(lp.column[arc[0] - 1, arc[1] - 1])
            take, leave = (lp.value_with(column, x, PIVOTS) - base for x in (1.0, 0.0))
            return float(max(take, TINY_GAIN) * max(leave, TINY_GAIN))

        return max(candidates, key=score)


def _by_doubt(G: Instance, R: Relaxation | None) -> list[Arc]:
    fractions = R.fractions() if isinstance(R, Flow) else {}
    return sorted(fractions, key=lambda arc: (round(abs(fractions[arc] - 0.5), 5), -G.d(*arc)))
