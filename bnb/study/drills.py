"""The methods that Practice sets exercises on, by the names that its address uses."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from bnb.errors import InputError, quoted
from bnb.instances.instance import Instance
from bnb.methods.catalogue import DEFAULT, METHODS
from bnb.runs.settings import Settings
from bnb.search.events import Event
from bnb.search.limits import Limits, Supervisor
from bnb.search.method import Method
from bnb.study.tasks.catalogue import kinds
from bnb.trace.recording import Recording


@dataclass(frozen=True)
class Drill:
    name: str
    title: str
    settings: Settings

    @cached_property
    def method(self) -> Method:
        method = self.settings.configured
        return replace(method, bound=method.hand_bound or method.bound)

    @property
    def notes_bound(self) -> str:
        """For Alg. 3 itself, its bound. Stored progress and older links go by that name."""
        return str(self.settings.bound) if self.settings.method == DEFAULT.name else ""

    def record(self, G: Instance, most_nodes: int | None = None) -> Recording:
        return Recording(G, self.settings, self._events(G, most_nodes), self.method)

    def rules(self) -> list[str]:
        """All that a student needs to know to work an exercise."""
        method, (bounding, splitting) = self.method, kinds(self.method)
        when = (
            "Bound each child when it is made."
            if method.eager
            else "A child waits under its parent’s bound, and is bounded when its turn comes."
        )
        start = f"Begin with {method.start.tour}. " * (method.start.name != "none")
        order = f"{start}Take the open nodes {method.order.title}. {when} Any tie is your choice."
        return [bounding.rule, *filter(None, [splitting.rule]), order]

    def _events(self, G: Instance, most_nodes: int | None) -> Iterator[Event]:
        supervisor = Supervisor(Limits(most_nodes))
        search = self.method.loop(self.method.plugins(G, supervisor.should_stop))
        return supervisor.run(iter(search), valid_bound=True)


_books = [
    Drill(name, method.title, Settings.of(method=name))
    for name, method in METHODS.items()
    if method.by_hand and not method.bound.doubt
]
_reduction = Drill("reduction", "Liberti: with reduced matrices", Settings.of(bound="reduction"))
DRILLS = {each.name: each for each in (*_books, _reduction)}


def drill(name: str) -> Drill:
    for each in DRILLS.values():
        if name and name in (each.name, each.notes_bound):
            return each
    if name not in METHODS:
        fault = f"There is no method {quoted(name)}"
    else:
        why = METHODS[name].bound.doubt or "it is not done by hand"
        fault = f"There are no exercises on {name}: {why}"
    raise InputError(f"{fault}. These have exercises: {', '.join(DRILLS)}.")
