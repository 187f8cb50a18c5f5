"""Elements that only show something."""

from typing import Literal

from bnb.browser.stand_ins.streamlit.delta_generator import DeltaGenerator
from bnb.browser.stand_ins.streamlit.session import session
from bnb.browser.stand_ins.streamlit.tree import Width


def title(body: str, anchor: Literal[False], *, width: Width = "stretch") -> None:
    session.add("markdown", text=f"# {body}", width=width)


def header(body: str, anchor: Literal[False]) -> None:
    session.add("markdown", text=f"## {body}", width="stretch")


def markdown(body: str, *, width: Width | None = None, anchors: Literal[False] = False) -> None:
    session.add("markdown", text=body, width=width)


def write(body: str, /) -> None:
    markdown(body)


def caption(body: str, *, width: Width = "stretch") -> None:
    session.add("caption", text=body, width=width)


def html(body: str) -> None:
    session.add("style" if body.startswith("<style>") else "html", text=body)


def code(body: str, language: None, *, wrap_lines: bool = False) -> None:
    session.add("code", text=body, wraps=wrap_lines)


def toast(body: str) -> None:
    session.toasts.append(body)


def progress(value: float, text: str = "") -> DeltaGenerator:
    with DeltaGenerator(session.add("empty")) as place:
        session.add("progress", share=value, text=text)
    return place
