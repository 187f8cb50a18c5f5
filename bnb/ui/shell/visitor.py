"""One visitor's scene. It lives in their session and in the address, so it survives a reload."""

import secrets
from collections.abc import Collection
from dataclasses import dataclass, field

import streamlit as st

from bnb.errors import InputError
from bnb.instances.instance import Instance
from bnb.runs.examples import FIRST
from bnb.runs.settings import FASTEST, Settings
from bnb.share import link
from bnb.share.scene import Scene
from bnb.ui.caches.bounded_cache import Cache
from bnb.ui.widgets import components
from bnb.ui.widgets.safe_text import say

Query = dict[str, str]
FIELDS = (*link.FIELDS, "held")
BYTES_A_COST = 32

_opening: list[tuple[Scene, bool]] = [(Scene.of_example(FIRST), True)]
# A scene that no address can carry is held here for a while, under a key that only its visitor has.
_held = Cache[Scene](capacity=80 * 2**20)


@dataclass
class Visit:
    scene: Scene
    step: int = 0
    address: Query = field(default_factory=dict)
    problem: str = ""
    set_aside: Settings | None = None  # the visitor's, while faster ones stand in for them


def open_with(scene: Scene, keep_settings: bool) -> None:
    """Make this what each new visitor sees first."""
    _opening[0] = scene, keep_settings


def arrive(page_fields: Collection[str]) -> None:
    """A visit begins at the scene that its address names. From then on the address follows it."""
    if "visit" in st.session_state:
        return
    _follow(st.query_params.to_dict(), page_fields)


def _follow(address: Query, page_fields: Collection[str]) -> None:
    """Go to the scene that an address names, or else to the opening one."""
    opening, keep_settings = _opening[0]
    st.session_state["visit"] = Visit(opening)
    try:
        if query := {
            name: address[name] for name in FIELDS if name in address.keys() - page_fields
        }:
            adopt(*_scene_at(query))
        elif not keep_settings:
            adopt_instance(opening.instance)
    except InputError as error:
        visit().problem = f"{error} Another instance is shown instead."


def note_page(path: str) -> None:
    st.session_state["pages"] = st.session_state.get("pages", (None, None))[1], path


def has_just_entered() -> bool:
    """Was the last run of another page?"""
    before, now = st.session_state.get("pages", (None, ""))
    return bool(before != now)


def visit() -> Visit:
    current: Visit = st.session_state["visit"]
    return current


def scene() -> Scene:
    return visit().scene


def adopt(scene: Scene, step: int = 0) -> None:
    here = visit()
    here.set_aside = here.set_aside if scene is here.scene else None
    here.scene, here.step, here.problem = scene, step, ""
    try:
        here.address = link.query_of(scene, step) if not scene.saved else _hold(scene)
    except InputError:
        here.address = _hold(scene)


def adopt_instance(G: Instance) -> None:
    """The method and the visitor's own settings stay. Those of an example or a saved run go."""
    old = scene()
    borrowed = old.saved or (old.example and old == Scene.of_example(old.example))
    own = Settings.of(method=old.settings.method) if borrowed else old.settings
    settings = visit().set_aside or own
    hopeless = G.n > settings.configured.bound.reach
    adopt(Scene(G, Settings.of(**FASTEST) if hopeless else settings))
    visit().set_aside = settings if hopeless else None


def why_set_aside() -> str:
    here = visit()
    if here.set_aside is None:
        return ""
    return (
        f"“{here.set_aside.configured.title}” is unlikely to finish on {here.scene.instance.n:,} "
        "cities, so the search uses the strongest bound."
    )


def adopt_settings(settings: Settings) -> None:
    adopt(scene().with_settings(settings))


def keep_address(undoable: bool = True, /, **more: str | None) -> None:
    """Each page calls this once. `more` are the page's own fields."""
    here = visit()

    def go_back(query: Query) -> None:
        st.session_state["went back"] = bool(more)  # The page then reads its own fields again.
        _follow(query, more)

    components.address({name: here.address.get(name) for name in FIELDS} | more, undoable, go_back)
    if here.problem:
        say(here.problem, "problem")


def _hold(scene: Scene) -> Query:
    key = secrets.token_urlsafe(12)
    size = BYTES_A_COST * scene.instance.n**2 + (len(scene.saved.text) if scene.saved else 0)
    _held.put(key, scene, size)
    return {"held": key}


def _scene_at(query: Query) -> tuple[Scene, int]:
    if "held" not in query:
        return link.scene_of(query)
    if held := _held.get(query["held"]):
        return held, 0
    raise InputError(
        "This address stood for an uploaded file that is no longer held. Upload it again."
    )
