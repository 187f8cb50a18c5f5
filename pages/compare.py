"""Compare: several settings on one instance, or on instances of growing size."""

import streamlit as st

from bnb.study.comparison import QUESTIONS
from bnb.ui.compare.growing_instances import as_cities_grow
from bnb.ui.compare.one_instance import on_one_instance
from bnb.ui.compare.own_settings import own_contenders
from bnb.ui.shell import navigation, visitor
from bnb.ui.widgets.safe_text import say

OWN = "My own settings"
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
