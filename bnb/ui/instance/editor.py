"""The editable cost matrix."""

from functools import partial

import streamlit as st

from bnb.costs import INF, Cost
from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.instances.readers import cells
from bnb.instances.writing import cost_text
from bnb.player.packing import Json
from bnb.ui.instance.draft import draft_of
from bnb.ui.shell import visitor
from bnb.ui.widgets import components
from bnb.ui.widgets.safe_text import say

MOST_CITIES = 15


def show() -> None:
    G = visitor.scene().instance
    if G.n > MOST_CITIES:
        say(
            f"The editor holds up to {MOST_CITIES} cities, and this instance has {G.n:,}. To "
            "change it, download it as CSV, edit that, and upload it.",
            "note",
        )
        blank = Instance([[1] * 4] * 4)
        st.button("Start a new matrix", on_click=visitor.adopt_instance, args=(blank,))
        return
    draft = draft_of("matrix draft", _as_typed)
    data = {"id": draft.id, "draft": draft.content, "most": MOST_CITIES}
    revise = partial(draft.revise, make=partial(_instance, G))
    components.mount("editor", f"editor {draft.id}", data, draft=revise)
    if draft.problem:
        say(f"{draft.problem} The last good instance is kept.", "problem")
    st.caption(
        f"An empty cell, x or inf is a missing arc. 0 is a real cost. Up to {MOST_CITIES} cities."
    )


def _as_typed(G: Instance) -> Json:
    costs = [["" if cost == INF else cost_text(cost) for cost in row] for row in G.matrix]
    return {"names": G.names, "costs": costs, "symmetric": G.is_symmetric}


def _instance(before: Instance, typed: Json) -> Instance:
    matrix = [
        [_cost(text.strip(), u, v) for v, text in enumerate(row, 1)]
        for u, row in enumerate(typed["costs"], 1)
    ]
    positions = before.positions if len(matrix) == before.n else None
    return Instance(matrix, typed["names"], positions=positions)


def _cost(text: str, row: int, column: int) -> Cost:
    mark, doubtful = cells.decimal_mark([text], ",")
    if doubtful:
        raise InputError(
            f"Row {row}, column {column}: {quoted(text)} could be a decimal or a whole number. "
            "Write it with a decimal point, or with no comma."
        )
    return cells.cost(text, mark, row, column)
