"""Controls for choosing an example and the settings."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from bnb.instances.reading import describe
from bnb.runs.examples import EXAMPLES
from bnb.runs.settings import Settings, options
from bnb.share.scene import Scene
from bnb.ui.shell import visitor
from bnb.ui.widgets.callbacks import with_values
from bnb.ui.widgets.setting_labels import LABELS

OWN = "own"


def example_chooser() -> None:
    """The visitor's own instance stays on the list, so trying an example does not lose it."""
    scene = visitor.scene()
    if scene.example is None:
        st.session_state["own scene"] = scene
    own: Scene | None = st.session_state.get("own scene")
    titles = {OWN: f"Yours: {own.instance.title or describe(own.instance)}"} if own else {}
    titles |= {name: example.title for name, example in EXAMPLES.items()}

    def choose(name: str) -> None:
        if own and name == OWN:
            visitor.adopt(own)
        elif name == (method := scene.settings.configured).example.name:
            visitor.adopt(Scene.of_book(method))
        else:
            visitor.adopt(Scene.of_example(name))

    st.session_state["example"] = scene.example or OWN
    st.selectbox(
        "Example",
        titles,
        format_func=titles.__getitem__,
        key="example",
        on_change=with_values(choose, "example"),
        label_visibility="collapsed",
        filter_mode=None,
        width=215,
    )


def settings_chooser(
    key: str, settings: Settings, on_change: Callable[[Settings], None], method: bool = True
) -> None:
    """Only values that go with the other settings are offered."""

    def change(name: str, value: str) -> None:
        on_change(settings.but(**{name: value}))

    if settings.is_custom:
        st.write("This saved run used a function of its author’s, so its settings are fixed.")
        st.button("Use the default settings", on_click=on_change, args=(Settings.of(),))
        return
    columns, chosen = st.columns(2), settings.chosen()
    names = [name for name in LABELS if method or name != "method"]
    offered = {name: values for name in names if len(values := options(name, chosen)) > 1}
    for index, (name, values) in enumerate(offered.items()):
        st.session_state[f"{key} {name}"] = chosen[name]
        columns[2 * index // len(offered)].selectbox(
            LABELS[name].title,
            values,
            format_func=LABELS[name].values.__getitem__,
            help=LABELS[name].help,
            key=f"{key} {name}",
            on_change=with_values(partial(change, name), f"{key} {name}"),
            filter_mode=None,
        )
