"""The visitor's own list of settings to compare."""

from functools import partial

import streamlit as st

from bnb.runs.settings import Settings
from bnb.ui.widgets import setting_labels
from bnb.ui.widgets.choosers import settings_chooser

state = st.session_state
MOST_CONTENDERS = 5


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
    return {
        f"{i}. {setting_labels.summary(settings)}": settings for i, settings in enumerate(chosen, 1)
    }
