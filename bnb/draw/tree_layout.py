"""Where the nodes of 𝒢 stand, by Graphviz's `dot`."""

from collections.abc import Sequence

from bnb.draw.render import layout
from bnb.search.nodes import Node

LAID_OUT = 2501  # `dot` slows down past this many nodes; the player then shows what is near
STILL, STILL_WIDTH = 64, 800  # nodes, points


def layouts(nodes: Sequence[Node], widths: Sequence[float]) -> list[list[int]]:
    """A small tree has one layout, so its nodes never move.

    In a larger one that would leave the first nodes far apart, so it is laid out afresh at
    doubling sizes.
    """
    final = across(nodes[:LAID_OUT], widths)
    if len(final) <= STILL and max(final) - min(final) <= STILL_WIDTH:
        return [final]
    doubling = (2**k - 1 for k in range(3, 12))
    return [across(nodes[:size], widths) for size in doubling if 1.5 * size < len(final)] + [final]


def across(nodes: Sequence[Node], widths: Sequence[float]) -> list[int]:
    """The x of each node, in points from the root. `nodes` are the first ones that a run made."""
    boxes = "".join(f"{node.id}[width={widths[node.id] / 72:.3f}];" for node in nodes)
    edges = "".join(f"{node.parent.id}->{node.id};" for node in nodes if node.parent)
    source = (
        "digraph { ordering=out; splines=none; mclimit=0.01; nodesep=0.09; "
        f'node [shape=box, fixedsize=true, label=""]; {boxes} {edges} }}'
    )
    places = layout(source, "dot")
    return [round(places[str(node.id)][0] - places["0"][0]) for node in nodes]
