"""Practice: the student is the algorithm."""

import streamlit as st

from bnb.errors import InputError
from bnb.ui import navigation, progress, visitor
from bnb.ui.practice import be_the_algorithm, beat_the_solver, printing
from bnb.ui.practice.setup import choose
from bnb.ui.text import say

ACTIVITIES = {"algorithm": be_the_algorithm, "contest": beat_the_solver, "worksheets": printing}

navigation.enter()
with st.container():
    setup = choose()
    visitor.keep_address(**setup.query)
    done = progress.synced()
try:
    if done.loaded:
        ACTIVITIES[setup.mode].show_page(setup, done)
except InputError as error:
    say(error, "note")
    st.page_link(navigation.script("instance"), label="Change your instance")
