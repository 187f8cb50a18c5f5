"""The editable cost matrix."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from bnb.costs import INF, Cost
from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.instances.readers import cells
from bnb.instances.readers.decoding import MAX_BYTES
from bnb.instances.writing import cost_text
from bnb.player.packing import Json
from bnb.ui.instance import importer
from bnb.ui.instance.draft import Draft, draft_of
from bnb.ui.instance.history import history
from bnb.ui.shell import visitor
from bnb.ui.widgets import components
from bnb.ui.widgets.safe_text import say

MOST_CITIES = 15
HINT = (
    "Change a cost, paste a whole table into any cell, or drop a file here. Each cell is an "
    "arc (a one-way road). Leave it empty if there is none."
)
TOO_MANY = (
    "The grid holds up to {most} cities, and this instance has {n:,}. You can paste another table "
    "or drop a file here."
)
DRAFT = "matrix draft"


def show() -> None:
    G = visitor.scene().instance
    history().follow(visitor.scene())
    draft = draft_of(DRAFT, lambda G: _as_typed(G) if G.n <= MOST_CITIES else None)
    data = {
        "id": draft.id,
        "draft": draft.content,
        "hint": HINT if draft.content else TOO_MANY.format(most=MOST_CITIES, n=G.n),
        "canUndo": bool(history().past or draft.problem or importer.has_failed()),
        "most": MOST_CITIES,
        "mostBytes": MAX_BYTES,
    }
    listeners: dict[str, Callable[[Any], object]] = {
        "draft": partial(_revise, draft),
        "table": importer.arrive,
        "undo": _undo,
    }
    components.mount("editor", "editor", data, **listeners)
    with st.container(gap="xsmall"):
        if draft.problem:
            say(f"{draft.problem} The last good matrix is kept.", "problem")
        if not draft.content:
            blank = Instance([[1] * 4] * 4)
            st.button("Start a new matrix", on_click=visitor.adopt_instance, args=(blank,))
        importer.report(briefly=True)


def _revise(draft: Draft, typed: Json) -> None:
    if typed["id"] == draft.id:  # A grid that was replaced may still send what it held.
        draft.revise(typed, partial(_instance, draft.instance))
        history().follow(visitor.scene(), (draft.id, typed["edit"]))


def _undo(_: object) -> None:
    """What could not be read is taken back first."""
    draft = st.session_state.pop(DRAFT, None)
    if not ((draft and draft.problem) or importer.has_failed()):
        history().undo()
    importer.forget()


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
    if (cells.number(text, mark) or 0) < 0:
        raise InputError(
            f"Row {row}, column {column}: {quoted(text)} is negative. Write 0 or more, or leave "
            "the cell empty if there is no road."
        )
    return cells.cost(text, mark, row, column)
