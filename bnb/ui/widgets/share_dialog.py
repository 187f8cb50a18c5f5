"""The Share dialog: a link to this step, and files that are made only when asked for."""

import re

import streamlit as st

from bnb.errors import InputError
from bnb.exports.formats import PICTURES
from bnb.search.limits import Limits
from bnb.share.link import link
from bnb.share.scene import Scene
from bnb.ui.widgets.job_progress import result_of
from bnb.ui.widgets.safe_text import say
from bnb.ui.workers import one_run, scheduler

# Each file's formats, and what it shows.
FILES: dict[str, tuple[tuple[str, ...], str | None]] = {
    "The player, to use offline or embed (HTML)": (("html",), None),
    "The saved run, to open again (JSON)": (("json",), None),
    "The instance G at this step": (PICTURES, "instance"),
    "The search tree 𝒢 at this step": (PICTURES, "tree"),
    "Slides, a page for each node (PDF)": (("pdf",), "deck"),
    "An animation (GIF)": (("gif",), None),
    "The table of events (CSV)": (("csv",), None),
}


def file_name(title: str, *parts: str) -> str:
    return "-".join([re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "instance", *parts])


@st.dialog("Share", width="medium")
def share_dialog(scene: Scene, limits: Limits, step: int) -> None:
    try:
        address = link(scene, step, st.context.url or "")
        st.write(f"A link to step {step:,}. It holds the instance and the settings.")
        st.code(address, language=None, wrap_lines=len(address) < 200)
    except InputError as error:
        say(error, "note")
    formats, what = FILES[st.radio("A file", FILES, index=0)]
    format = formats[0]
    if len(formats) > 1:
        format = st.radio("Format", formats, format_func=str.upper, horizontal=True)
    if st.button("Make the file"):
        job = scheduler.in_worker(one_run.export, scene, limits, format, step, what)
        if data := result_of(job, on_stop=lambda: None):
            name = f"{file_name(scene.instance.title, *filter(None, [what]))}.{format}"
            st.download_button("Download", data, name, type="primary", on_click="ignore")
