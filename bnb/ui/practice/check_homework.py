"""Check my homework: a matrix, and the nodes that the student got for it."""

from typing import Any

import streamlit as st

from bnb.errors import InputError
from bnb.instances.instance import Instance
from bnb.instances.reading import read, summary
from bnb.instances.writing import to_csv
from bnb.runs.examples import example
from bnb.study.drills import Drill
from bnb.study.homework.lines import MOST_CHARACTERS
from bnb.study.homework.report import as_lines, check
from bnb.study.problems import OWN_CITIES
from bnb.ui.practice.setup import Setup
from bnb.ui.shell import visitor
from bnb.ui.shell.stored_progress import Progress
from bnb.ui.widgets.frames import show_frames
from bnb.ui.widgets.safe_text import say

SAMPLE_LINES = 4


def show_page(setup: Setup, progress: Progress) -> None:
    book = example(setup.drill.settings.book.example.name)
    own = visitor.scene().instance
    is_own = not visitor.scene().example and own.n <= OWN_CITIES
    with st.form("homework", border=False):
        left, right = st.columns(2)
        kept: dict[str, Any] = {
            "height": 250,
            "max_chars": MOST_CHARACTERS,
            "persist_state": "session",
        }
        if is_own:
            st.session_state.setdefault("homework matrix", _as_text(own))
        matrix = left.text_area(
            "Your cost matrix, from row to column",
            key="homework matrix",
            placeholder=_as_text(book),
            **kept,
        )
        nodes = right.text_area(
            "Your nodes: a line each, with its label and its bound, and each below its parent",
            key="homework nodes",
            placeholder=_sample(book, setup.drill),
            **kept,
        )
        st.caption(
            "A leaf has its tour’s cost, and a node with no bound has x. Write a path as 1-4-2 or "
            "abd, an arc or edge that is taken as 1-4, and one that is left out as not 1-4. Labels "
            "may be left out if your nodes are in the order made. With no matrix, the book’s own "
            "example is used, as shown in grey."
        )
        is_asked = st.form_submit_button("Check my homework", type="primary")
    if is_asked:
        _report(matrix or _as_text(book), nodes, setup.drill)


def _report(matrix: str, nodes: str, chosen: Drill) -> None:
    try:
        reading = read(matrix)
        say(f"The matrix was read as {summary(reading)}.")
        for doubt in reading.doubts:
            say(doubt.text, "note")
        report = check(reading.instance, chosen, nodes)
    except InputError as error:
        say(error, "problem")
        return
    say(report.text, "good" if report.is_right else "problem")
    show_frames("homework working", report.frames)


def _sample(G: Instance, chosen: Drill) -> str:
    return "\n".join([*as_lines(chosen.record(G)).splitlines()[:SAMPLE_LINES], "…"])


def _as_text(G: Instance) -> str:
    return to_csv(G)
