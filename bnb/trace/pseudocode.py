"""A method's pseudocode on screen, and the line that each event lights.

A line may end in `#` and its cues. An event's kind is a cue, and so are `start` (a first tour),
`found` (a tour that R led to), `root` (the root's bound), `only_tour` (the cost of a leaf) and
`infeasible`. An event lights the line with the most particular of its cues. `$tour` and `$cost`
stand for the first incumbent, and `$next` for the order.
"""

from collections.abc import Iterator
from string import Template

from bnb.search.events import (
    Bounded,
    Event,
    IncumbentUpdate,
    PrunedByDominance,
    PrunedByInfeasibility,
)
from bnb.search.feasibility import Reason
from bnb.search.method import Method
from bnb.search.relaxation import OnlyTour

FOUND_BY_PHI = {
    Reason.CONTRADICTION,
    Reason.SHORT_CIRCUIT,
    Reason.NO_ARC_LEFT,
    Reason.TWO_WAYS_IN,
    Reason.TWO_WAYS_OUT,
}


class Pseudocode:
    def __init__(self, method: Method) -> None:
        start, self._name = method.start, method.name
        text = Template(method.code).substitute(
            tour=start.tour, cost=start.cost, next=method.order.next
        )
        listing = [line.partition("#") for line in text.strip("\n").splitlines()]
        self.title = method.code_title or method.book
        self.lines = [line.rstrip() for line, _, _ in listing]
        self._lit = {cue: i for i, (_, _, cues) in enumerate(listing) for cue in cues.split()}

    def line(self, event: Event) -> int:
        """The line, from 0, that an event lights."""
        for cue in _cues(event):
            if cue in self._lit:
                return self._lit[cue]
        raise LookupError(f"The pseudocode of {self._name} has no line with the cue {cue}.")


def _cues(event: Event) -> Iterator[str]:
    if isinstance(event, IncumbentUpdate) and event.guide:
        yield "found"
    elif event.node is None:
        yield "finished" if event.kind == "finished" else "start"
    elif isinstance(event, Bounded | PrunedByInfeasibility):
        if event.node.parent is None:
            yield "root"
        yield from _bounding_cues(event)
    elif isinstance(event, PrunedByDominance):
        yield "dominated" if event.bound is None else "overtaken"
    else:
        yield event.kind
        if event.kind == "tour_rejected":
            yield "incumbent_update"


def _bounding_cues(event: Bounded | PrunedByInfeasibility) -> list[str]:
    if isinstance(event, Bounded):
        return ["only_tour"] * isinstance(event.relaxation, OnlyTour) + ["bound"]
    reason = event.obstacle.reason
    particular = ["phi"] * (reason in FOUND_BY_PHI) + ["only_tour"] * (reason is Reason.MISSING_ARC)
    return [*particular, "infeasible", "bound"]
