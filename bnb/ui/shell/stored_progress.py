"""What a student has done. The browser keeps it (js/storage.js), so it needs no account."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from bnb.player.packing import Json
from bnb.ui.widgets import components


@dataclass
class Progress:
    loaded: bool = False
    stored: Json = field(default_factory=dict)
    changes: Json = field(default_factory=dict)

    @property
    def entries(self) -> Json:
        return self.stored | self.changes

    def get(self, name: str) -> Any:
        return self.changes.get(name, self.stored.get(name))

    def set(self, name: str, value: object) -> None:
        self.changes[name] = value

    def hear(self, found: Json) -> None:
        self.loaded, self.stored = True, dict(found["entries"])
        for name in found["overruled"]:
            self.changes.pop(name, None)
        if found["overruled"]:
            st.toast(
                "You went on with this assignment in another tab. This tab now shows that work."
            )


def current() -> Progress:
    progress: Progress = st.session_state.setdefault("progress", Progress())
    return progress


def synced() -> Progress:
    """Changes made in callbacks, which run before the page, are stored by this call."""
    progress = current()
    with st.container(key="unseen-storage"):
        data = {"loaded": progress.loaded, "changes": progress.changes}
        components.mount("storage", "storage", data, found=progress.hear)
    return progress
