"""Several settings on one instance, side by side."""

from typing import NamedTuple

from bnb.costs import Cost, percent, show
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.methods.catalogue import BOOKS
from bnb.runs import engine
from bnb.runs.settings import Settings
from bnb.search.events import Status, gap
from bnb.search.limits import Limits, Supervisor
from bnb.share.scene import Scene
from bnb.trace.recording import Fate, Recording

MOST_NODES, SECONDS = 20_000, 4
Row = dict[str, str]


class Question(NamedTuple):
    look_for: str
    contenders: dict[str, Settings]


OWN_RULES = [Settings.of(method=name) for name in BOOKS]
QUESTIONS = {
    "What does the bound buy?": Question(
        "The first two branch alike, but only Alg. 3 can skip a subtree for its cost.",
        {
            "Alg. 1: no bound": Settings.of(algorithm="tree-search"),
            "Alg. 3: the same, with a bound": Settings.of(branch="first", order="depth"),
            "Alg. 3: guided by the bound": Settings.of(),
        },
    ),
    "Does order matter?": Question(
        "Each run uses Liberti’s method. "
        "Compare how soon each finds a tour, how long its queue gets, and its final size.",
        {
            "Lowest bound first": Settings.of(order="best"),
            "Deepest first": Settings.of(order="depth"),
            "Newest first": Settings.of(order="stack"),
            "Oldest first": Settings.of(order="breadth"),
        },
    ),
    "How tight is each bound?": Question(
        "The root gap is how far the root’s bound is below the optimum. Set it against the nodes.",
        {
            "Cheapest way out": Settings.of(bound="successor"),
            "Reduced matrix": Settings.of(bound="reduction"),
            "Assignment": Settings.of(bound="assignment"),
            "Linear programme": Settings.of(bound="lp"),
        },
    ),
    "What is a good first tour worth?": Question(
        "An early incumbent can only help by pruning. See which order has more to gain from it.",
        {
            "Deepest first": Settings.of(order="depth"),
            "Deepest first, heuristic": Settings.of(order="depth", start="heuristic"),
            "Lowest bound first": Settings.of(),
            "Lowest bound first, heuristic": Settings.of(start="heuristic"),
        },
    ),
    "Which book’s method is best on my matrix?": Question(
        "Fewer nodes are less to draw, but a stronger bound takes more work at each of them.",
        {own.book.authors: own for own in OWN_RULES if own.valid_bound},
    ),
}
COUNTED = {
    Fate.BRANCHED: "Branched",
    Fate.PRUNED: "Pruned by bound",
    Fate.INFEASIBLE: "Infeasible",
    Fate.INCUMBENT: "Incumbent",
    Fate.REJECTED: "Tour rejected",
    Fate.MIRROR: "Mirror image",
    Fate.DOMINATED: "Dominated",
}
ONLY_IF_ANY = {COUNTED[fate]: {fate} for fate in (Fate.REJECTED, Fate.MIRROR, Fate.DOMINATED)} | {
    "Still open": {Fate.OPEN, Fate.CURRENT}
}


def fitting(contenders: dict[str, Settings], G: Instance) -> tuple[dict[str, Settings], str]:
    """Those that take this instance, and a few sentences on what was left out."""
    fit, notes, others = {}, [], []
    for name, each in contenders.items():
        if each.configured.fits(G):
            fit[name], note = engine.without_strangers(each, G)
            notes.append(note)
        else:
            others.append(name)
    if others:
        notes.append(f"Left out, as the costs are not symmetric: {'; '.join(others)}.")
    return fit, " ".join(filter(None, dict.fromkeys(notes)))


def winners(traces: dict[str, Recording]) -> str:
    """Who finished a proof in the fewest nodes."""
    proving = (Status.OPTIMAL, Status.INFEASIBLE)
    nodes = {name: t.result.nodes for name, t in traces.items() if t.result.status in proving}
    if not nodes:
        return "No run finished a proof."
    fewest = min(nodes.values())
    best = "; ".join(name for name in nodes if nodes[name] == fewest)
    return f"The shortest proof, of {words.count(fewest, 'node')}, is by: {best}"


def run(G: Instance, settings: Settings) -> Recording:
    scene = Scene(G, settings)
    nodes = min(MOST_NODES, scene.budget.max_nodes or MOST_NODES)
    return scene.record(Supervisor(Limits(nodes, SECONDS)))


def rows(traces: dict[str, Recording]) -> list[Row]:
    proven = (t.result.cost for t in traces.values() if t.result.status is Status.OPTIMAL)
    optimum = next(proven, None)
    table = [{"Settings": name} | _row(trace, optimum) for name, trace in traces.items()]
    met = {fate for trace in traces.values() for fate in trace.state(-1).counts}
    empty = [title for title, fates in ONLY_IF_ANY.items() if met.isdisjoint(fates)]
    return [{key: cell for key, cell in row.items() if key not in empty} for row in table]


def _size(trace: Recording) -> str:
    """A run that was stopped would have needed more nodes, and nobody knows how many."""
    nodes = f"{trace.result.nodes:,}"
    return f"≥ {nodes}" if trace.result.status is Status.LIMIT else nodes


def _row(trace: Recording, optimum: Cost | None) -> Row:
    result, counts = trace.result, trace.state(-1).counts
    root = trace.relaxation(trace.histories[0].node)
    root_gap = gap(root.bound, optimum) if root and not trace.bound.why_invalid else None
    steps = [f"{step:,}" for step in trace.updates] or ["–"]
    return {
        "Result": _verdict(trace),
        "Nodes": _size(trace),
        **{title: f"{counts[fate]:,}" for fate, title in COUNTED.items()},
        "Still open": f"{counts[Fate.OPEN] + counts[Fate.CURRENT]:,}",
        "Peak queue": f"{trace.peak_queue:,}",
        "Root gap": "–" if root_gap is None else percent(root_gap),
        "First tour at step": steps[0],
        "Best tour at step": steps[-1],
        "Time, ms": f"{1000 * result.seconds:,.1f}",
    }


def _verdict(trace: Recording) -> str:
    result = trace.result
    cost = "no tour" if result.cost is None else show(result.cost)
    return {
        Status.OPTIMAL: f"optimal: {cost}",
        Status.INFEASIBLE: "no tour exists",
        Status.LIMIT: f"⚠ hit its limit: {cost} so far",
        Status.UNPROVEN: f"⚠ unproven: {cost}",
    }[result.status]
