"""The Share dialog: a link to this step, and files that are made only when asked for."""

import re
from dataclasses import replace

import streamlit as st

from bnb.errors import InputError
from bnb.exports.fonts import note_on_fonts
from bnb.exports.formats import DOCUMENTS, PICTURES
from bnb.exports.solution.outline import MOST_NODES
from bnb.search.events import Result
from bnb.search.limits import Limits
from bnb.share import link
from bnb.share.scene import Scene
from bnb.ui.shell import navigation
from bnb.ui.widgets.job_progress import result_of
from bnb.ui.widgets.safe_text import say
from bnb.ui.workers import inputs, one_run, scheduler

# Each file's formats, and what it shows.
FILES: dict[str, tuple[tuple[str, ...], str | None]] = {
    "The player, to use offline or embed (HTML)": (("html",), None),
    "The saved run, to open again (JSON)": (("json",), None),
    "A written solution": (tuple(DOCUMENTS), "solution"),
    "The whole tree on one page, with each node’s matrix or sum": (PICTURES, "figure"),
    "A certificate that the tour is optimal, for “bnb verify” (JSON)": (("json",), "proof"),
    "The instance G at this step": (PICTURES, "instance"),
    "The search tree 𝒢 at this step": (PICTURES, "tree"),
    "Slides (PDF)": (("pdf",), "deck"),
    "An animation (GIF)": (("gif",), None),
    "The table of events (CSV)": (("csv",), None),
}
# The files that have a short form, with the names of the full form and the short one.
LENGTHS = {
    "solution": ("Full: every table and every reason", "Short: only what an exam needs"),
    "deck": ("Full: with all the working", "Short: a slide for each node"),
}


def file_name(title: str, *parts: str) -> str:
    return "-".join([re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "instance", *parts])


@st.dialog("Share", width="medium")
def share_dialog(scene: Scene, limits: Limits, result: Result, step: int) -> None:
    try:
        address = link.address(inputs.query_of(scene, step), navigation.home_url())
        st.write(f"A link to step {step:,}. It holds the instance and the settings.")
        st.code(address, language=None, wrap_lines=len(address) < 200)
    except InputError as error:
        say(error, "note")
    _offer_file(scene, limits, result, step, *FILES[st.radio("A file", FILES, index=0)])


@st.dialog("A written solution", width="medium")
def solution_dialog(scene: Scene, limits: Limits, result: Result) -> None:
    st.write("The problem, each node with its working, the tree, and why the tour is optimal.")
    _offer_file(scene, limits, result, 0, tuple(DOCUMENTS), "solution")


def _offer_file(
    scene: Scene,
    limits: Limits,
    result: Result,
    step: int,
    formats: tuple[str, ...],
    what: str | None,
) -> None:
    format, label = formats[0], "Make the file"
    if len(formats) > 1:
        format = st.radio("Format", formats, format_func=str.upper, horizontal=True)
    lengths = LENGTHS.get(what or "")
    short = lengths is not None and st.radio("Length", lengths, horizontal=True) == lengths[1]
    if what in ("solution", "figure") and result.nodes > MOST_NODES:
        say(
            f"This run has {result.nodes:,} nodes, too many to write out. The limit is "
            f"{MOST_NODES}.",
            "note",
        )
        limits, label = replace(limits, max_nodes=MOST_NODES), "Write out the first nodes"
    if st.button(label):
        if what == "proof":
            job = scheduler.in_worker(one_run.certificate, scene, replace(result, seconds=0))
        else:
            job = scheduler.in_worker(one_run.export, scene, limits, format, step, what, short)
        if data := result_of(job, on_stop=lambda: None):
            parts = filter(None, ["short" if short else "", what])
            name = f"{file_name(scene.instance.title, *parts)}.{format}"
            st.download_button("Download", data, name, type="primary", on_click="ignore")
            if note := note_on_fonts(scene.instance, format):
                say(note, "note")
