"""Choosing the method by its book, and what is offered when it does not take the instance."""

import streamlit as st

from bnb.methods.catalogue import METHODS, fitting
from bnb.runs import engine
from bnb.runs.settings import Settings
from bnb.search.method import Method
from bnb.share.scene import Scene
from bnb.ui.shell import visitor
from bnb.ui.widgets.callbacks import with_values
from bnb.ui.widgets.safe_text import say


def method_chooser() -> None:
    st.session_state["book"] = visitor.scene().settings.method
    st.selectbox(
        "Method",
        METHODS,
        format_func=lambda name: METHODS[name].title,
        key="book",
        on_change=with_values(lambda name: _choose(METHODS[name]), "book"),
        label_visibility="collapsed",
        filter_mode=None,
        width=365,
    )


def which_one_is_mine() -> None:
    with (
        st.popover(
            "Which one is mine?", type="tertiary", key="which open", on_change="rerun"
        ) as box,
        st.container(key="which", gap="xxsmall"),
    ):
        if not box.open:
            return
        st.write("Find what you see in your notes, and press that book.")
        for method in METHODS.values():
            with st.container(horizontal=True, vertical_alignment="center"):
                st.button(method.book, on_click=_recognised, args=(method,), width=215)
                say(method.looks)


def offer_the_example(method: Method) -> None:
    st.button("Open the book’s example", on_click=visitor.adopt, args=(Scene.of_book(method),))


def refuse(scene: Scene) -> None:
    say(f"{engine.misfit(scene.settings.configured, scene.instance)} These methods fit:", "problem")
    with st.container(horizontal=True, gap="xsmall"):
        for method in fitting(scene.instance):
            st.button(method.title, on_click=_choose, args=(method,))


def _choose(method: Method) -> None:
    """The instance stays, unless it is only an example and the method does not take it."""
    scene = visitor.scene()
    if scene.example and not method.fits(scene.instance):
        visitor.adopt(Scene.of_book(method))
    else:
        visitor.adopt_settings(Settings.of(method=method.name))


def _recognised(method: Method) -> None:
    """A visitor with no instance of their own gets the book's."""
    st.session_state["which open"] = False
    if visitor.scene().example:
        visitor.adopt(Scene.of_book(method))
    else:
        _choose(method)
