"""Branching rules: which undecided arc to split a node on."""

from collections.abc import Callable

from bnb.instances.instance import Arc, Instance
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation

Rule = Callable[[Instance, Node, Relaxation | None], Arc]


def first(G: Instance, node: Node, R: Relaxation | None = None) -> Arc:
    """The first undecided arc in row-major order."""
    decided = {*node.Y, *node.N}
    return next(arc for arc in G.arcs() if arc not in decided)


def relaxed(G: Instance, node: Node, R: Relaxation | None) -> Arc:
    """The cheapest undecided arc of R, or the first undecided arc if R has none."""
    undecided = set(R.arcs if R else ()).difference(node.Y, node.N)
    return min(undecided, key=lambda arc: (G.d(*arc), arc)) if undecided else first(G, node)
