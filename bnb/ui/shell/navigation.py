"""The pages, their addresses, and the frame around them."""

from importlib.resources import files
from typing import NoReturn

import streamlit as st
from streamlit import config

from bnb.runs.settings import NAMES
from bnb.share.scene import Scene
from bnb.ui.shell import host_names, visitor
from bnb.ui.widgets.safe_text import say
from bnb.ui.workers import scheduler

PAGES = {
    "step_through": "Step-through",
    "instance": "Instance",
    "compare": "Compare",
    "learn": "Learn",
    "practice": "Practice",
}
HOME = next(iter(PAGES))
OWN_FIELDS = {"practice": NAMES}  # There they name the exercise's rules, which the page reads.


def run() -> None:
    # A host may turn this on. A click would then start a second run, to race with the first.
    config.set_option("runner.fastReruns", False)
    assets = files(__package__)
    page = _menu()
    icon = (assets / "icon.svg").read_text(encoding="utf-8")
    st.set_page_config(f"{page.title} · Branch-and-Bound", page_icon=icon, layout="wide")
    st.html(f"<style>{(assets / 'page.css').read_text(encoding='utf-8')}</style>")
    # Under `streamlit run` no middleware of ours has seen the request.
    if host_names.is_refused(st.context.headers.get("host")):
        say(host_names.REFUSAL, "problem")
        st.stop()
    visitor.arrive(OWN_FIELDS.get(page.url_path, ()))
    visitor.note_page(page.url_path)
    page.run()
    scheduler.prepare()


def enter() -> None:
    """A freshly started Streamlit runs a linked page without app.py. This sends it back there."""
    if not st.session_state.get("has_menu"):
        _menu()
        st.rerun()


def name_tab(title: str) -> None:
    st.set_page_config(f"{title} · Branch-and-Bound")


def script(page: str) -> str:
    return f"pages/{page}.py"


def watch(scene: Scene, step: int = 0) -> NoReturn:
    visitor.adopt(scene, step)
    st.switch_page(script(HOME))


def _menu() -> st.Page:
    st.session_state["has_menu"] = True
    pages = [
        st.Page(script(name), title=title, default=name == HOME) for name, title in PAGES.items()
    ]
    return st.navigation(pages, position="top")
