"""A tree of boxes as SVG in the page's colours, where there is no run to draw."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import graphviz

from bnb.draw.palette import LIGHT
from bnb.draw.render import FONT, label, render


class Box(NamedTuple):
    parent: int | None
    lines: Sequence[str]
    fill: str  # a role in the palette
    outline: str


def tree_svg(boxes: Sequence[Box], sideways: bool = False) -> str:
    ink = LIGHT["ink"]
    look = {"shape": "box", "style": "rounded,filled", "fontname": FONT, "fontcolor": ink}
    graph = graphviz.Digraph(
        graph_attr={"bgcolor": "transparent", "ranksep": "0.2", "ordering": "out"},
        node_attr=look | {"margin": "0.08,0.03"},
        edge_attr={"color": LIGHT["muted"], "arrowhead": "none"},
    )
    if sideways:
        graph.attr(rankdir="LR", nodesep="0.08", ranksep="0.35")
    for id, (parent, lines, fill, outline) in enumerate(boxes):
        text = "\\n".join(map(label, lines))
        graph.node(str(id), text, id=f"box-{id}", fillcolor=LIGHT[fill], color=LIGHT[outline])
        if parent is not None:
            graph.edge(str(parent), str(id))
    svg, roles = render(graph.source, "svg", "dot").decode(), {c: r for r, c in LIGHT.items()}
    return re.sub(
        r'(?<==")#[0-9a-f]{6}', lambda m: f"var(--{roles[m[0]]})", svg[svg.index("<svg") :]
    )
