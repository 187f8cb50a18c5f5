"""Step-through: watch one search, a step at a time."""

from functools import partial

import streamlit as st

from bnb.instances import words
from bnb.instances.reading import describe
from bnb.methods.catalogue import DEFAULT
from bnb.runs.examples import EXAMPLES
from bnb.runs.setting_words import departures
from bnb.share.scene import Scene
from bnb.ui.shell import navigation, visitor
from bnb.ui.step_through import method_chooser
from bnb.ui.widgets.choosers import example_chooser
from bnb.ui.widgets.question_panel import question_panel
from bnb.ui.widgets.rule_questions import differently
from bnb.ui.widgets.safe_text import say
from bnb.ui.widgets.scene_player import screen


def caption(scene: Scene) -> str:
    """An example's line on what it shows holds only under its own settings."""
    if scene.example and scene == Scene.of_example(scene.example):
        return EXAMPLES[scene.example].shows
    if scene == Scene.of_book(scene.settings.book):
        return f"{scene.settings.book.looks}."
    if changes := len(departures(scene.settings)):
        return f"{words.count(changes, 'rule')} changed · {describe(scene.instance)}"
    return describe(scene.instance)


navigation.enter()
scene = visitor.scene()
book = scene.settings.book
with st.container():
    visitor.keep_address()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="top-bar"):
        method_chooser.method_chooser()
        method_chooser.which_one_is_mine()
        change_rules = partial(visitor.choose_course, keep_instance=True)
        differently("setting", scene.settings, change_rules, scene.instance, scene.question.is_open)
        example_chooser()
        question_panel()
        if book is not DEFAULT and scene.example != book.example.name:
            method_chooser.offer_the_example(scene)
        say(caption(scene))
        if book is DEFAULT:
            st.page_link(
                navigation.script("learn"),
                label="New to this? **Start with the idea**",
                query_params={"lesson": "idea"},
            )
if not method_chooser.refuses(scene):
    screen(scene, visitor.visit().step)
