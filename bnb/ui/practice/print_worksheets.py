"""Worksheets for a class."""

import streamlit as st

from bnb.exports.availability import can_make
from bnb.study.problems import OWN
from bnb.study.worksheets import worksheets
from bnb.ui.practice.setup import Setup
from bnb.ui.shell.stored_progress import Progress
from bnb.ui.widgets.job_progress import result_of
from bnb.ui.widgets.safe_text import say
from bnb.ui.widgets.share_dialog import HOW_TO_PRINT
from bnb.ui.workers import scheduler

MOST_EXERCISES, SECONDS = 300, 600


def show_page(setup: Setup, progress: Progress) -> None:
    st.header("Worksheets for a class", anchor=False)
    if setup.level == OWN:
        say("Worksheets are made of random instances. Choose Easy, Medium or Hard above.", "note")
        return
    format, files_are = ("pdf", "PDFs") if can_make("pdf") else ("html", "HTML files")
    say(
        f"You get two {files_are}. One has different exercises, each with the rules and empty "
        "tables. The other is the answer key, with their written solutions. The exercises are "
        f"made from the seed {setup.seed} and the numbers after it. The same seed always gives the "
        "same sheets."
    )
    if format == "html":
        say(f"This copy of the app cannot make PDF files. {HOW_TO_PRINT}", "note")
    how_many = st.number_input("Number of exercises", 1, MOST_EXERCISES, 10, width=230)
    order = (setup.level, setup.drill.name, setup.seed, how_many, format)
    wanted = st.button(f"Make the {files_are}", type="primary")
    if wanted and (
        files := result_of(
            scheduler.in_worker(worksheets, *order, seconds=SECONDS), on_stop=lambda: None
        )
    ):
        with st.container(horizontal=True):
            for name, data in zip(("exercises", "answer key"), files, strict=True):
                file = f"{name.replace(' ', '-')}-{setup.seed}.{format}"
                st.download_button(f"Download the {name}", data, file, on_click="ignore")
