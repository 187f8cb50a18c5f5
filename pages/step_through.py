"""Step-through: watch one search, a step at a time."""

import streamlit as st

from bnb.instances.reading import describe
from bnb.methods.catalogue import DEFAULT
from bnb.runs.examples import EXAMPLES
from bnb.share.scene import Scene
from bnb.ui.shell import navigation, visitor
from bnb.ui.step_through import method_chooser
from bnb.ui.widgets import setting_labels
from bnb.ui.widgets.choosers import example_chooser, settings_chooser
from bnb.ui.widgets.safe_text import say
from bnb.ui.widgets.scene_player import screen


def caption(scene: Scene) -> str:
    """An example's line on what it shows holds only under its own settings."""
    if scene.example and scene == Scene.of_example(scene.example):
        return EXAMPLES[scene.example].shows
    if scene == Scene.of_book(method := scene.settings.configured):
        return f"{method.looks}."
    return " · ".join([describe(scene.instance), *setting_labels.departures(scene.settings)])


navigation.enter()
scene = visitor.scene()
method = scene.settings.configured
with st.container():
    visitor.keep_address()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="top-bar"):
        method_chooser.method_chooser()
        method_chooser.which_one_is_mine()
        example_chooser()
        with st.popover("Settings"):
            settings_chooser("setting", scene.settings, visitor.adopt_settings, method=False)
        if method.name != DEFAULT.name and scene.example != method.example.name:
            method_chooser.offer_the_example(method)
        say(caption(scene))
        if method.name == DEFAULT.name:
            st.page_link(
                navigation.script("learn"),
                label="New to this? **Start with the idea**",
                query_params={"lesson": "idea"},
            )
if method.fits(scene.instance):
    screen(scene, visitor.visit().step)
else:
    method_chooser.refuse(scene)
