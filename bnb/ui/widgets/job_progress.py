"""A job on a page: its progress, a way to stop it, and what went wrong if anything did."""

from collections.abc import Callable

import streamlit as st

from bnb.errors import InputError
from bnb.ui.widgets.safe_text import say
from bnb.ui.workers.scheduler import Job, Value

PATIENCE = 0.3  # seconds before progress is worth showing


def result_of(
    job: Job[Value], on_stop: Callable[[], None], extra: Callable[[], object] = lambda: None
) -> Value | None:
    """Any click ends this wait, and a job that nobody waits for is stopped."""
    place = st.empty()
    if not job.wait(PATIENCE):
        with place.container(horizontal=True, vertical_alignment="center"):
            bar = st.progress(*job.progress)
            st.button("Stop", on_click=on_stop, key=f"stop {id(job)}")
            extra()
        while not job.wait(0.15):
            bar.progress(*job.progress)
        place.empty()
    try:
        return job.result()
    except InputError as error:
        with place:
            say(error, "problem")
        return None
