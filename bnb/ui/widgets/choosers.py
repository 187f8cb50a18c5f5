"""Controls for choosing an example."""

import streamlit as st

from bnb.runs.examples import EXAMPLES
from bnb.share.scene import Scene
from bnb.ui.shell import visitor
from bnb.ui.widgets.callbacks import with_values

OWN = "own"


def example_chooser() -> None:
    """The visitor's own instance stays on the list, so trying an example does not lose it."""
    scene = visitor.scene()
    if scene.example is None:
        st.session_state["own scene"] = scene
    own: Scene | None = st.session_state.get("own scene")
    titles = {OWN: "Your own matrix"} if own else {}
    titles |= {name: example.title for name, example in EXAMPLES.items()}

    def choose(name: str) -> None:
        if own and name == OWN:
            visitor.adopt(own)
        else:
            visitor.open_example(name)

    st.session_state["example"] = scene.example or OWN
    st.selectbox(
        "Example",
        titles,
        format_func=titles.__getitem__,
        key="example",
        on_change=with_values(choose, "example"),
        filter_mode=None,
        width=215,
    )
