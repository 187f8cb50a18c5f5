"""Step-through: watch one search, a step at a time."""

import streamlit as st

from bnb.instances.examples import EXAMPLES
from bnb.instances.reading import describe
from bnb.share.scene import Scene
from bnb.ui import labels, navigation, visitor
from bnb.ui.choosers import example_chooser, settings_chooser
from bnb.ui.screening import screen
from bnb.ui.text import say


def caption(scene: Scene) -> str:
    """An example's line on what it shows holds only under its own settings."""
    if scene.example and scene == Scene.of_example(scene.example):
        return EXAMPLES[scene.example].shows
    return f"{describe(scene.instance)} · {labels.summary(scene.settings)}"


navigation.enter()
scene = visitor.scene()
with st.container():
    visitor.keep_address()
    with st.container(horizontal=True, vertical_alignment="center"):
        example_chooser()
        with st.popover("Settings"):
            settings_chooser("setting", scene.settings, visitor.adopt_settings)
        say(caption(scene))
        st.page_link(
            navigation.script("learn"),
            label="New to this? **Start with lesson 1**",
            query_params={"lesson": "1"},
        )
screen(scene, visitor.visit().step)
