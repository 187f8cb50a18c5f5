"""The pseudocode on screen, and the line that each event lights."""

from bnb.search.events import Event, PrunedByInfeasibility
from bnb.search.feasibility import Reason
from bnb.search.settings import Settings

# Each line names the events that light it. "root" marks the root's events in an eager run.
Listing = list[tuple[str, tuple[str, ...]]]

FOUND_BY_PHI = {
    Reason.CONTRADICTION,
    Reason.SHORT_CIRCUIT,
    Reason.NO_ARC_LEFT,
    Reason.TWO_WAYS_IN,
    Reason.TWO_WAYS_OUT,
}
TREE_SEARCH: Listing = [
    ("treeSearch(Y, N):", ("select",)),
    ("  if τ(Y) = 1, a tour:", ()),
    ("    if d(Y) < d(S): S ← Y", ("incumbent_update",)),
    ("    else: reject it", ("tour_rejected",)),
    ("  else if φ(Y, N) = 0: prune", ("phi",)),
    ("  else: choose an arc a", ("branch",)),
    ("    treeSearch(Y ∪ {a}, N)", ()),
    ("    treeSearch(Y, N ∪ {a})", ()),
    ("at the end, return S", ("finished",)),
]
DECIDE: Listing = [
    ("  if d̄ ≥ d(S): prune by bound", ("pruned_by_bound",)),
    ("  else if R is a tour: S ← R", ("incumbent_update",)),
    ("  else: branch on an arc a", ("branch",)),
]
LAZY: Listing = [
    ("  if φ(Y, N) = 0: prune, infeasible", ("phi",)),
    ("  R, d̄ ← lowerBound(Y, N)", ("bound",)),
    ("  if no R exists: prune, infeasible", ("no_relaxation",)),
    *DECIDE,
    ("    add (Y ∪ {a}, N) to Q", ()),
    ("    add (Y, N ∪ {a}) to Q", ()),
]
EAGER: Listing = [
    ("  if it is the root: bound it", ("root",)),
    *DECIDE,
    ("    for (Y ∪ {a}, N), (Y, N ∪ {a}):", ()),
    ("      if infeasible: prune it", ("phi", "no_relaxation")),
    ("      else: bound it, add it to Q", ("bound",)),
]


class Pseudocode:
    def __init__(self, settings: Settings) -> None:
        self._eager = settings.evaluate == "eager"
        listing = TREE_SEARCH if settings.is_tree_search else _branch_and_bound(settings)
        self.title = "Alg. 1, pure branching" if settings.is_tree_search else "Alg. 3"
        self.lines = [text for text, _ in listing]
        self._lit = {cue: line for line, (_, cues) in enumerate(listing) for cue in cues}

    def line(self, event: Event) -> int:
        """The line, from 0, that an event lights."""
        if event.node is None:
            return self._lit["finished" if event.kind == "finished" else "start"]
        cue = event.kind
        if isinstance(event, PrunedByInfeasibility):
            cue = "phi" if event.obstacle.reason in FOUND_BY_PHI else "no_relaxation"
        if self._eager and event.node.id == 0 and cue in ("bound", "phi", "no_relaxation"):
            cue = "root"
        return self._lit[cue]


def _branch_and_bound(settings: Settings) -> Listing:
    first = "a heuristic tour" if settings.start == "heuristic" else "no tour yet"
    which = {"best": "lowest-bound", "depth": "deepest", "breadth": "oldest"}[settings.order]
    return [
        (f"S ← {first}; Q ← {{(∅, ∅)}}", ("start",)),
        ("while Q is not empty:", ()),
        (f"  take the {which} (Y, N)", ("select",)),
        *(EAGER if settings.evaluate == "eager" else LAZY),
        ("return S", ("finished",)),
    ]
