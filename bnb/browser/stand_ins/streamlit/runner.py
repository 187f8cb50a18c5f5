"""Running a page after something has happened: first the callbacks, and then the script."""

import logging
import traceback
from dataclasses import dataclass, field, replace
from typing import Any

from bnb.browser.bridge import Pause
from bnb.browser.stand_ins.streamlit import fragments
from bnb.browser.stand_ins.streamlit.pages import Rerun, Stop, run_script
from bnb.browser.stand_ins.streamlit.session import (
    Callback,
    Fragment,
    context,
    query_params,
    session,
    session_state,
)
from bnb.browser.stand_ins.streamlit.tree import Element, keep_the_rest


@dataclass
class Run:
    """One answer to the visitor. It may pause several times before it is complete."""

    fragment: Fragment | None = None  # None stands for the whole page.
    callbacks: list[Callback] = field(default_factory=list)
    pause: Pause | None = None

    def go_on(self) -> None:
        self.pause = None
        try:
            while self.callbacks:
                self.callbacks[0]()
                del self.callbacks[0]  # A callback that paused is called again.
            self._draw()
        except Pause as pause:
            self.pause = pause
        except Rerun as rerun:
            self._start_again(rerun)
        except Exception:
            logging.getLogger("bnb").exception("The page failed")
            session.root.children.append(Element("failure", {"text": traceback.format_exc()}))
        if not self.pause:
            session.pressed.clear()

    def _draw(self) -> None:
        place = self.fragment.place if self.fragment else session.root
        before, page = replace(place), session.frame.get("page")
        place.children, session.places, session.fragment = [], [session.root], None
        try:
            if self.fragment:
                fragments.run(self.fragment)
            else:
                run_script("app.py")
        except Stop:
            pass
        except Pause:
            self.fragment = session.fragment
            if page == session.frame.get("page"):
                keep_the_rest(place, before)
            raise
        _forget_widgets_that_are_gone()

    def _start_again(self, rerun: Rerun) -> None:
        if rerun.page is not None:
            context.page = rerun.page
            query_params.clear()
            query_params.update(rerun.query)
        self.fragment, self.callbacks = None, []
        session.pressed.clear()
        self.go_on()


def run_after(id: str, sent: Any, with_callback: bool) -> Run | None:
    """Give a widget what the browser sent. Return None if the page need not run again."""
    if not (widget := session.widgets.get(id)):
        return None  # The widget has gone since it was used.
    pressed_before = set(session.pressed)
    try:
        callback = widget.hear(sent)
    except ValueError:
        return None
    if widget.is_in_a_form:
        return None
    session.pressed -= pressed_before - {id}
    return Run(widget.fragment, [callback] if callback and with_callback else [])


def _forget_widgets_that_are_gone() -> None:
    shown = {element.facts.get("id") for element in session.root.walk()}
    for id in session.widgets.keys() - shown:
        if not session.widgets.pop(id).is_kept:
            session_state.pop(id, None)
