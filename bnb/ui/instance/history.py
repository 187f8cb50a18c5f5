"""The instances that a visitor had before this one, for Undo and for showing what an edit did."""

from dataclasses import dataclass, field

import streamlit as st

from bnb.share.scene import Scene
from bnb.ui.shell import visitor

MOST_KEPT = 50
MOST_COSTS = 2_000_000  # in all the instances that are kept
ONE_EDIT = 2  # costs; a symmetric matrix changes in two cells


@dataclass
class History:
    now: Scene
    past: list[Scene] = field(default_factory=list)
    before: Scene | None = None  # what the visitor saw last, be it before an edit or an Undo
    edit: object = None  # The digits of one number, typed one after another, are one edit.

    def follow(self, scene: Scene, edit: object = None) -> None:
        if scene.instance != self.now.instance:
            if edit is None or edit != self.edit:
                self.past.append(self.now)
                self.before = self.now
            self.edit = edit
        elif scene != self.now:
            self.before = self.edit = None
        self.now = scene
        while self.past[MOST_KEPT:] or sum(s.instance.n**2 for s in self.past) > MOST_COSTS:
            del self.past[0]

    def undo(self) -> None:
        if self.past:
            self.before, self.now, self.edit = self.now, self.past.pop(), None
            visitor.adopt(self.now)

    def before_one_edit(self) -> Scene | None:
        """Return the scene before the last change, if that changed just one cost."""
        old, new = self.before, self.now
        if old is None or (old.settings, old.question) != (new.settings, new.question):
            return None
        if old.instance.names != new.instance.names:
            return None
        rows = zip(old.instance.matrix, new.instance.matrix, strict=True)
        differing = sum(a != b for pair in rows for a, b in zip(*pair, strict=True))
        return old if 0 < differing <= ONE_EDIT else None


def history() -> History:
    kept: History = st.session_state.setdefault("history", History(visitor.scene()))
    return kept
