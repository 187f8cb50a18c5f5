"""What a visitor has typed or drawn. It is kept even while it is not a valid instance."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from bnb.errors import InputError
from bnb.instances.instance import Instance
from bnb.ui.shell import visitor


@dataclass
class Draft:
    content: Any
    instance: Instance  # the last valid instance, or the one that the draft began from
    id: str  # The static site draws a visit's first draft ahead, so this is not random.
    problem: str = ""

    def revise(self, content: Any, make: Callable[[Any], Instance]) -> None:
        self.content, self.problem = content, ""
        try:
            if (G := make(content)) != self.instance:
                self.instance = G
                visitor.adopt_instance(G)
        except InputError as error:
            self.problem = str(error)


def draft_of(key: str, begin: Callable[[Instance], Any]) -> Draft:
    """Return the visitor's draft. Start a new one if the instance was changed somewhere else."""
    G, draft = visitor.scene().instance, st.session_state.get(key)
    if not isinstance(draft, Draft) or draft.instance != G:
        number = st.session_state["drafts"] = st.session_state.get("drafts", 0) + 1
        draft = st.session_state[key] = Draft(begin(G), G, f"{number} {G.fingerprint}")
    return draft
