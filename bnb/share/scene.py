"""A Scene: what a page, a link or a command is about."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from bnb.instances.instance import Instance
from bnb.runs import engine
from bnb.runs.examples import EXAMPLES, example
from bnb.runs.settings import Settings
from bnb.search.book import Book
from bnb.search.events import Event
from bnb.search.limits import Limits, Supervisor
from bnb.share.saved_run import SavedRun
from bnb.trace.recording import Recording

MOST_NODES = 150_000
MOST_ARCS = 1_500_000
MOST_SECONDS = 30


@dataclass(frozen=True, repr=False)
class Scene:
    """An instance with settings. It may be a built-in example, or a run that was saved."""

    instance: Instance
    settings: Settings = field(default_factory=Settings.of)
    example: str | None = None
    saved: SavedRun | None = None

    @classmethod
    def of_example(cls, name: str) -> Scene:
        return cls(example(name), Settings.of(**EXAMPLES[name].settings), example=name)

    @classmethod
    def of_book(cls, book: Book) -> Scene:
        """A book's own rules on its own example."""
        return cls.of_example(book.example.name).with_settings(Settings.of(method=book.name))

    @classmethod
    def of_saved(cls, saved: SavedRun) -> Scene:
        return cls(saved.instance, saved.settings, saved=saved)

    def with_settings(self, settings: Settings) -> Scene:
        return self if settings == self.settings else replace(self, settings=settings, saved=None)

    def events(self, supervisor: Supervisor) -> Iterator[Event]:
        if self.saved:
            return self.saved.events(supervisor)
        return engine.run(self.instance, self.settings, supervisor)

    def record(self, supervisor: Supervisor) -> Recording:
        return Recording(self.instance, self.settings, self.events(supervisor))

    @property
    def budget(self) -> Limits:
        """The limits of a run that is kept whole. A node with more to remember counts for more."""
        size = self.settings.configured.bound.size(self.instance.n)
        seconds = None if self.saved else MOST_SECONDS  # A busy server must not shorten a replay.
        return Limits(min(MOST_NODES, MOST_ARCS // size), seconds)

    @cached_property
    def _digest(self) -> str:
        G = self.instance
        whole = (
            G.matrix,
            G.names,
            G.positions,
            type(G.positions),
            G.title,
            self.settings,
            self.example,
        )
        return hashlib.sha256(repr((whole, self.saved and self.saved.text)).encode()).hexdigest()

    def __repr__(self) -> str:
        """Differs for any two scenes, so it can be the key of a cache."""
        return f"<Scene {self._digest}>"
