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
from bnb.study.problems import BOUNDS, LEVELS, check_workable
from bnb.ui.instance.generator import LARGEST_SEED
from bnb.ui.shell import visitor
from bnb.ui.widgets.safe_text import say
from bnb.ui.widgets.setting_labels import LABELS

OWN = "own"
MODES = {"algorithm": "Be the algorithm", "contest": "Beat the solver", "worksheets": "Worksheets"}
LEVEL_TITLES = {level: level.capitalize() for level in LEVELS} | {OWN: "My own instance"}
FIELDS = {"mode": MODES, "level": LEVEL_TITLES, "method": BOUNDS}


@dataclass(frozen=True)
class Setup:
    mode: str
    level: str
    bound: str
    seed: int

    @property
    def query(self) -> dict[str, str]:
        return {
            "mode": self.mode,
            "level": self.level,
            "method": self.bound,
            "seed": str(self.seed),
        }

    @property
    def entry(self) -> str:
        """The name under which progress on it is stored."""
        which = self.seed if self.level != OWN else _fingerprint(visitor.scene().instance)
        return f"{self.mode} {self.level} {self.bound} {which}"

    def own_instance(self) -> Instance | None:
        if self.level != OWN:
            return None
        check_workable(visitor.scene().instance, self.bound)
        return visitor.scene().instance

    def link(self) -> str:
        own = query_of(visitor.scene()) if self.level == OWN else {}
        instance = {name: value for name, value in own.items() if name not in CHOICES}
        return f"{st.context.url}?{urlencode(instance | self.query)}"


def choose() -> Setup:
    if st.session_state.pop("went back", False) or "seed" not in st.session_state:
        _begin()
    with st.container(horizontal=True, vertical_alignment="center"):
        kept: dict[str, Any] = {"persist_state": "session", "label_visibility": "collapsed"}
        mode = st.segmented_control(
            "Activity", MODES, format_func=MODES.__getitem__, required=True, key="mode", **kept
        )
        level = st.selectbox(
            "Difficulty",
            LEVEL_TITLES,
            format_func=LEVEL_TITLES.__getitem__,
            key="level",
            filter_mode=None,
            width=170,
            **kept,
        )
        bound = st.selectbox(
            "Bound",
            BOUNDS,
            format_func=LABELS["bound"].values.__getitem__,
            key="method",
            filter_mode=None,
            width=230,
            **kept,
        )
        with st.popover("Seed and link"):
            seed = st.number_input("Seed", 0, LARGEST_SEED, key="seed", persist_state="session")
            setup = Setup(mode or "algorithm", level, bound, seed)
            _show_link(setup)
        st.button("New exercise", on_click=fresh_seed, disabled=level == OWN)
    return setup


def fresh_seed() -> None:
    st.session_state["seed"] = secrets.randbelow(100_000)


def _begin() -> None:
    """From the address, or else a fresh easy exercise."""
    fresh_seed()
    for name, values in FIELDS.items():
        st.session_state[name] = next(iter(values))
    for name in (*FIELDS, "seed"):
        if (text := st.query_params.get(name)) is None:
            continue
        if (
            name == "seed"
            and text.isascii()
            and text.isdigit()
            and len(text) < 11
            and int(text) <= LARGEST_SEED
        ):
            st.session_state[name] = int(text)
        elif text in FIELDS.get(name, ()):
            st.session_state[name] = text
        else:
            say(
                f"This link’s {name}, {quoted(text)}, is damaged. Another exercise is shown.",
                "problem",
            )


def _show_link(setup: Setup) -> None:
    try:
        st.code(setup.link(), language=None, wrap_lines=True)
    except InputError as error:
        say(error, "note")


def _fingerprint(G: Instance) -> str:
    return hashlib.sha256(repr(G.matrix).encode()).hexdigest()[:16]
