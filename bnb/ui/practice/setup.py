"""Which exercise is on the page. The address names it, so it can be shared and reloaded."""

import hashlib
import secrets
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.runs.settings import CHOICES
from bnb.share.link import query_of
from bnb.study import progress
from bnb.study.drills import DRILLS, Drill, drill
from bnb.study.problems import LEVELS, OWN, check_workable
from bnb.ui.instance.generator import LARGEST_SEED
from bnb.ui.shell import visitor
from bnb.ui.widgets.safe_text import say

MODES = {
    "algorithm": "Be the algorithm",
    "exam": "Exam",
    "homework": "Check my homework",
    "contest": "Beat the solver",
    "worksheets": "Worksheets",
    "progress": "My progress",
}
UNSEEDED = ("homework", "progress")
LEVEL_TITLES = {level: level.capitalize() for level in LEVELS} | {OWN: "My own instance"}
FIELDS = {"mode": MODES, "level": LEVEL_TITLES}
state = st.session_state


@dataclass(frozen=True)
class Setup:
    mode: str
    level: str
    drill: Drill
    seed: int

    @property
    def query(self) -> dict[str, str]:
        return {
            "mode": self.mode,
            "level": self.level,
            "method": self.drill.name,
            "seed": str(self.seed),
        }

    @property
    def entry(self) -> str:
        which = self.seed if self.level != OWN else _fingerprint(visitor.scene().instance)
        return progress.entry(self.mode, self.level, self.drill, which)

    def own_instance(self) -> Instance | None:
        if self.level != OWN:
            return None
        check_workable(visitor.scene().instance, self.drill)
        return visitor.scene().instance

    def link(self) -> str:
        own = query_of(visitor.scene()) if self.level == OWN else {}
        instance = {name: value for name, value in own.items() if name not in CHOICES}
        return f"{st.context.url}?{urlencode(instance | self.query)}"


def choose() -> Setup | None:
    """None while the address names a method that has no exercises."""
    if state.pop("went back", False) or "seed" not in state or visitor.has_just_entered():
        _read_address()
    kept: dict[str, Any] = {"persist_state": "session", "label_visibility": "collapsed"}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        mode = _select("Activity", "mode", MODES, 190, kept)
        titles = {name: each.title for name, each in DRILLS.items()}
        unchosen = {} if state["method"] else {"index": None}
        method = _select("Method", "method", titles, 430, kept | unchosen)
        setup = method and Setup(mode, state["level"], DRILLS[method], state["seed"])
        if setup and mode not in UNSEEDED:
            _choose_instance(setup, kept)
    if not setup:
        say(state.get("refusal", "Choose a method."), "problem")
    else:
        state.pop("refusal", None)
    return setup or None


def begin_fresh(mode: str, level: str) -> None:
    state["mode"], state["level"] = mode, level
    _fresh_seed()


def _choose_instance(setup: Setup, kept: dict[str, Any]) -> None:
    _select("Difficulty", "level", LEVEL_TITLES, 170, kept)
    with st.popover("Seed and link"):
        st.number_input("Seed", 0, LARGEST_SEED, key="seed", persist_state="session")
        try:
            st.code(setup.link(), language=None, wrap_lines=True)
        except InputError as error:
            say(error, "note")
    st.button("New exercise", on_click=_fresh_seed, disabled=setup.level == OWN)


def _select(label: str, key: str, titles: dict[str, str], width: int, more: dict[str, Any]) -> Any:
    return st.selectbox(
        label,
        titles,
        format_func=titles.__getitem__,
        key=key,
        filter_mode=None,
        width=width,
        **more,
    )


def _fresh_seed() -> None:
    state["seed"] = secrets.randbelow(100_000)


def _read_address() -> None:
    """What it leaves unsaid stays as it was, or else makes a fresh easy exercise."""
    asked = st.query_params.to_dict()
    if "seed" not in state or asked.keys() & {"method", "level"}:
        _fresh_seed()
    for name, values in FIELDS.items():
        state.setdefault(name, next(iter(values)))
    for name in asked.keys() & {*FIELDS, "seed"}:
        if name == "seed" and _is_seed(asked[name]):
            state[name] = int(asked[name])
        elif asked[name] in FIELDS.get(name, ()):
            state[name] = asked[name]
        else:
            damaged = f"This link’s {name}, {quoted(asked[name])}, is damaged."
            say(f"{damaged} Another exercise is shown.", "problem")
    _read_method(asked.get("method"))


def _read_method(name: str | None) -> None:
    usual = state.get("method") or state.get("course book") or visitor.scene().settings.method
    try:
        state["method"] = drill(name or (usual if usual in DRILLS else next(iter(DRILLS)))).name
    except InputError as error:
        state["method"], state["refusal"] = None, str(error)


def _is_seed(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 11 and int(text) <= LARGEST_SEED


def _fingerprint(G: Instance) -> str:
    return hashlib.sha256(repr(G.matrix).encode()).hexdigest()[:16]
