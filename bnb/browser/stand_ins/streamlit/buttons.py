"""Buttons. One that was pressed is true for one run of the page."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

from bnb.browser.stand_ins.streamlit.session import Callback, Widget, identity, session
from bnb.browser.stand_ins.streamlit.tree import Width
from bnb.player.packing import Json

Type = Literal["primary", "secondary", "tertiary"]
Content = bytes | str


def button(
    label: str,
    key: str | None = None,
    help: str | None = None,
    on_click: Callable[..., object] | None = None,
    args: Sequence[object] = (),
    *,
    type: Type = "secondary",
    disabled: bool = False,
    width: Width = "content",
) -> bool:
    id = identity(key, "button", label, help, type)
    looks = {"label": label, "help": help, "type": type, "disabled": disabled, "width": width}
    session.add("button", id=id, key=key, submits=bool(session.form), **looks)

    def hear(sent: object) -> Callback | None:
        if disabled:
            raise ValueError("The button was disabled before this click arrived.")
        session.pressed.add(id)
        return partial(on_click, *args) if on_click else None

    session.widgets[id] = Widget(hear, session.fragment)
    return id in session.pressed


def form_submit_button(
    label: str, *, on_click: Callable[..., object] | None = None, args: Sequence[object] = ()
) -> bool:
    return button(label, on_click=on_click, args=args)


def download_button(
    label: str,
    data: Content | Callable[[], Content],
    file_name: str,
    *,
    type: Type = "secondary",
    on_click: Literal["ignore"] = "ignore",
) -> None:
    """The file goes to the browser only when it is asked for. The page does not run again."""
    id = identity(None, "download", label, file_name)
    session.add("button", id=id, label=label, type=type, width="content")

    def file() -> Json:
        content = data() if callable(data) else data
        encoded = content.encode() if isinstance(content, str) else content
        return {"name": file_name, "base64": b64encode(encoded).decode()}

    session.widgets[id] = Widget(lambda sent: None, session.fragment, file=file)
