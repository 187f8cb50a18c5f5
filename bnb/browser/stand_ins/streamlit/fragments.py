"""Parts of a page that run again alone, when one of their own widgets changes."""

import secrets
from collections.abc import Callable
from functools import partial, wraps
from typing import Literal, ParamSpec

from bnb.browser.stand_ins.streamlit.delta_generator import DeltaGenerator
from bnb.browser.stand_ins.streamlit.session import Fragment, session

Arguments = ParamSpec("Arguments")


def fragment(draw: Callable[Arguments, None]) -> Callable[Arguments, None]:
    @wraps(draw)
    def start(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> None:
        place = session.add("container", width="stretch", gap="small")
        run(Fragment(place, partial(draw, *arguments, **keywords)))

    return start


def dialog(
    title: str, *, width: Literal["medium"]
) -> Callable[[Callable[Arguments, None]], Callable[Arguments, None]]:
    def decorate(draw: Callable[Arguments, None]) -> Callable[Arguments, None]:
        @wraps(draw)
        def open(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> None:
            with DeltaGenerator(session.root):
                place = session.add("dialog", id=secrets.token_hex(4), label=title)
            run(Fragment(place, partial(draw, *arguments, **keywords)))

        return open

    return decorate


def run(fragment: Fragment) -> None:
    """If the fragment pauses, `session.fragment` still names it, so that it can go on later."""
    outer, session.fragment = session.fragment, fragment
    with DeltaGenerator(fragment.place):
        fragment.draw()
    session.fragment = outer
