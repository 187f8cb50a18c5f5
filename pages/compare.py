"""Compare: several settings on one instance, or on instances of growing size."""

from functools import partial

import streamlit as st

from bnb.instances.reading import describe
from bnb.search.settings import Settings
from bnb.study import comparison, growth
from bnb.study.comparison import QUESTIONS
from bnb.ui import experiments, jobs, labels, navigation, visitor
from bnb.ui.choosers import example_chooser, settings_chooser
from bnb.ui.findings import board, downloads
from bnb.ui.sources.generator import kind_chooser, seed_chooser
from bnb.ui.text import say
from bnb.ui.waiting import result_of

OWN = "My own settings"
MOST_CONTENDERS = 5
state = st.session_state


def own_contenders() -> dict[str, Settings]:
    chosen: list[Settings] = state.setdefault(
        "contenders", [Settings.of(), Settings.of(bound="reduction")]
    )
    with st.container(horizontal=True):
        for index, settings in enumerate(chosen):
            with st.popover(f"Run {index + 1}"):
                settings_chooser(f"run {index}", settings, partial(chosen.__setitem__, index))
        full = len(chosen) == MOST_CONTENDERS
        st.button("Add a run", on_click=chosen.append, args=(chosen[-1],), disabled=full)
        st.button(
            "Remove the last", on_click=chosen.__delitem__, args=(-1,), disabled=len(chosen) == 1
        )
    return {f"{i}. {labels.summary(settings)}": settings for i, settings in enumerate(chosen, 1)}


def on_one_instance(contenders: dict[str, Settings]) -> None:
    scene = visitor.scene()
    if (row := state.pop("opened row", None)) is not None:
        navigation.watch(scene.with_settings(list(contenders.values())[row]))
    with st.container(horizontal=True, vertical_alignment="center"):
        example_chooser()
        say(describe(scene.instance))
    asked = repr((scene, contenders))
    if state.get("stopped comparison") == asked:
        st.button(
            "Stopped. Run the comparison", on_click=state.pop, args=("stopped comparison", None)
        )
        return
    job = jobs.in_worker(experiments.compare, scene, contenders)
    if findings := result_of(job, partial(state.__setitem__, "stopped comparison", asked)):
        table = findings.table | {"action": "Open"}
        board("table", {"table": table}, partial(state.__setitem__, "opened row"))
        for title, charts in findings.boards.items():
            st.header(title, anchor=False)
            board(title, charts)
        st.caption(
            f"Each run stops at {comparison.MOST_NODES:,} nodes or {comparison.SECONDS} seconds."
        )
        downloads(findings, "comparison")


def as_cities_grow(contenders: dict[str, Settings]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        experiment = growth.Experiment(
            contenders,
            kind=kind_chooser("growth kind"),
            largest=st.number_input("Up to cities", growth.SMALLEST + 1, 20, 8),
            trials=st.number_input("Instances of each size", 1, 15, 5),
            seed=seed_chooser("growth seed"),
        )
        st.button(
            "Run the experiment",
            type="primary",
            on_click=state.__setitem__,
            args=("experiment", experiment),
        )
    if state.get("experiment") != experiment:
        say("Each setting above solves the same random instances, of more and more cities.")
        return
    job = jobs.in_worker(experiments.grow, experiment)
    if findings := result_of(job, partial(state.__setitem__, "experiment", None)):
        board("growth chart", findings.boards["Growth"])
        board("growth table", {"table": findings.table})
        limits = f"{growth.LIMITS.max_nodes:,} nodes or {growth.LIMITS.time_limit} seconds"
        st.caption(f"“≥” marks runs that were stopped, at {limits}.")
        downloads(findings, "growth")


VIEWS = {"On one instance": on_one_instance, "As n grows": as_cities_grow}

navigation.enter()
with st.container():
    visitor.keep_address()
with st.container(horizontal=True, vertical_alignment="center"):
    st.title("Compare", anchor=False, width="content")
    view = st.segmented_control(
        "View",
        VIEWS,
        default="On one instance",
        required=True,
        key="view",
        persist_state="session",
        label_visibility="collapsed",
    )
question = st.radio(
    "Question",
    [*QUESTIONS, OWN],
    horizontal=True,
    key="question",
    persist_state="session",
    label_visibility="collapsed",
)
with st.container():
    if question != OWN:
        say(QUESTIONS[question].look_for)
    contenders = own_contenders() if question == OWN else QUESTIONS[question].contenders
with st.container():
    VIEWS[view](contenders)
