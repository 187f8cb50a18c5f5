"""`st.components.v2`: elements that bring their own JavaScript."""

import json
from collections.abc import Callable
from types import SimpleNamespace

from bnb.browser.stand_ins.streamlit.session import Callback, Widget, session, session_state
from bnb.player.packing import Json

sources: dict[str, Json] = {}  # by the component's name


def component(name: str, *, js: str, css: str | None = None) -> Callable[..., None]:
    sources[name] = {"js": js, "css": css}

    def mount(*, key: str, data: Json, **callbacks: Callback) -> None:
        def hear(sent: Json) -> Callback | None:
            session_state[key] = {sent["name"]: sent["value"]}
            return callbacks.get(f"on_{sent['name']}_change")

        session.widgets[key] = Widget(hear, session.fragment)
        # As a text, the data is quick to compare with that of the last run.
        session.add("component", id=key, key=key, name=name, data=json.dumps(data))

    return mount


v2 = SimpleNamespace(component=component)
