"""Where the nodes of 𝒢 stand, by Graphviz's `dot`."""

from collections.abc import Sequence

from bnb.draw.render import layout
from bnb.search.nodes import Node

LAID_OUT = 2501  # `dot` slows down past this many nodes; the player then shows what is near
STILL = 64  # a tree up to this size has one layout, so its nodes never move


def sizes(nodes: int) -> list[int]:
    """A growing tree is laid out afresh at doubling sizes, so that it stays close together."""
    final = min(nodes, LAID_OUT)
    doubling = (2**k - 1 for k in range(5, 12))
    return [size for size in doubling if final > STILL and 1.5 * size < final] + [final]


def across(nodes: Sequence[Node], width: float) -> list[int]:
    """The x of each node, in points from the root. `nodes` are the first ones that a run made."""
    edges = "".join(f"{node.parent.id}->{node.id};" for node in nodes if node.parent)
    source = (
        "digraph { ordering=out; splines=false; nodesep=0.09; "
        f'node [shape=box, fixedsize=true, label="", width={width / 72:.3f}]; 0; {edges} }}'
    )
    places = layout(source, "dot")
    return [round(places[str(node.id)][0] - places["0"][0]) for node in nodes]
