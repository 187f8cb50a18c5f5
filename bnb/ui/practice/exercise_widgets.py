"""The drawings of an exercise, and the controls that its two kinds share."""

from collections.abc import Callable, Iterable, Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from bnb.costs import show
from bnb.instances import words
from bnb.instances.instance import Arc, Instance
from bnb.player.film import film
from bnb.search.nodes import Node
from bnb.search.working import Matrix, cost_matrix
from bnb.trace.recording import Recording
from bnb.ui.widgets import components
from bnb.ui.widgets.boards import board
from bnb.ui.widgets.safe_text import escaped


def columns() -> Sequence[DeltaGenerator]:
    """For the drawings and for the question, which comes first on a phone."""
    return st.container(key="exercise").columns([13, 7])


def drawings(trace: Recording, step: int, on_node: Callable[[int], None]) -> None:
    components.player(
        film(trace),
        "stage",
        lambda sent: on_node(sent["node"]),
        step,
        inline=True,
        still=True,
    )


def node_buttons(trace: Recording, nodes: Iterable[Node], on_node: Callable[[int], None]) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for node in sorted(nodes, key=lambda node: node.id):
            label = f"Node {node.id} (≥ {show(trace.waiting_bound(node))})"
            st.button(label, on_click=on_node, args=(node.id,))


def arc_buttons(G: Instance, arcs: Iterable[Arc], on_arc: Callable[[list[int]], None]) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for arc in arcs:
            st.button(escaped(words.arc(G, arc)), key=f"arc {arc}", on_click=on_arc, args=([*arc],))


def matrix_table(G: Instance, matrix: Matrix, corner: str) -> None:
    columns = next(iter(matrix.values()), {})
    rows = [[G.name(u), *map(show, row.values())] for u, row in matrix.items()]
    if rows:
        board("matrix", {"table": {"head": [corner, *map(G.name, columns)], "rows": rows}})


def cost_table(G: Instance) -> None:
    matrix_table(G, cost_matrix(G), "Costs")
