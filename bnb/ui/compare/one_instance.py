"""Several settings on the visitor's instance."""

from functools import partial

import streamlit as st

from bnb.instances.reading import describe
from bnb.runs.settings import Settings
from bnb.study import comparison
from bnb.ui.shell import navigation, visitor
from bnb.ui.widgets.boards import board, downloads
from bnb.ui.widgets.choosers import example_chooser
from bnb.ui.widgets.job_progress import result_of
from bnb.ui.widgets.question_panel import say_the_question
from bnb.ui.widgets.safe_text import say
from bnb.ui.workers import many_runs, scheduler

state = st.session_state


def on_one_instance(contenders: dict[str, Settings]) -> None:
    scene = visitor.scene()
    contenders, left_out = comparison.fitting(contenders, scene.instance)
    if (row := state.pop("opened row", None)) is not None:
        navigation.watch(scene.with_settings(list(contenders.values())[row]))
    with st.container(horizontal=True, vertical_alignment="center"):
        example_chooser()
        say(f"{describe(scene.instance)}. {left_out}")
    say_the_question(scene, "Each run solves the ordinary tour problem that is made from that.")
    if not contenders:
        return
    asked = repr((scene, contenders))
    if state.get("stopped comparison") == asked:
        st.button(
            "Stopped. Run the comparison", on_click=state.pop, args=("stopped comparison", None)
        )
        return
    job = scheduler.in_worker(many_runs.compare, scene, contenders)
    if findings := result_of(job, partial(state.__setitem__, "stopped comparison", asked)):
        say(findings.headline, "good")
        table = findings.table | {"action": "Open"}
        board("table", {"table": table}, partial(state.__setitem__, "opened row"))
        for title, charts in findings.boards.items():
            st.header(title, anchor=False)
            board(title, charts)
        st.caption(
            f"Each run stops at {comparison.MOST_NODES:,} nodes or {comparison.SECONDS} seconds."
        )
        downloads(findings, "comparison")
