"""A place on the page that holds other elements. Streamlit calls it a DeltaGenerator."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, Self

from bnb.browser.stand_ins.streamlit.session import session
from bnb.browser.stand_ins.streamlit.tree import Element


class DeltaGenerator:
    def __init__(self, element: Element) -> None:
        self.element = element

    def __enter__(self) -> Self:
        session.places.append(self.element)
        return self

    def __exit__(self, *error: object) -> None:
        session.places.pop()

    def __getattr__(self, name: str) -> Callable[..., Any]:
        """`place.button(...)` is `st.button(...)`, drawn in that place."""
        draw = getattr(import_module(str(__package__)), name)

        def draw_here(*arguments: object, **keywords: object) -> Any:
            with self:
                return draw(*arguments, **keywords)

        return draw_here
