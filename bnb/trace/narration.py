"""One sentence for each step: what just happened, and why, in the words of the method's book."""

from typing import assert_never

from bnb.costs import Cost, percent, show
from bnb.instances import words
from bnb.search.events import (
    Bounded,
    Branch,
    Finished,
    IncumbentUpdate,
    PrunedByBound,
    PrunedByDominance,
    PrunedByInfeasibility,
    PrunedBySymmetry,
    Select,
    TourRejected,
    gap,
)
from bnb.search.nodes import Node
from bnb.search.relaxation import OnlyTour, Relaxation
from bnb.search.tally import Tally
from bnb.trace.conclusion import conclusion, possible_tours
from bnb.trace.recording import Recording
from bnb.trace.working import only_tour


def narrate(trace: Recording, step: int) -> str:
    return words.tidy(_sentence(trace, step))


def _sentence(trace: Recording, step: int) -> str:
    match event := trace.events[step]:
        case Select(node):
            return _selected(trace, node)
        case Bounded(node, OnlyTour() as R):
            return only_tour(trace.instance, node, R).sentence
        case Bounded():
            return trace.bound.sentence(trace.bounding(event))
        case Branch():
            return _branched(trace, event, step)
        case PrunedByBound():
            return _pruned(trace, event)
        case PrunedByInfeasibility(node, obstacle):
            return f"Node {node.id} is pruned by infeasibility: {trace.bound.obstacle(obstacle)}."
        case PrunedBySymmetry():
            return _mirrored(trace, event)
        case PrunedByDominance():
            return _dominated(trace, event)
        case IncumbentUpdate():
            return _improved(trace, event, step)
        case TourRejected():
            return _rejected(trace, event, step)
        case Finished(result):
            return conclusion(trace, result)
    assert_never(event)


def running_figures(tally: Tally) -> str:
    """How far a search has come, in one line."""
    lower, best = max(0, tally.lower_bound), tally.incumbent.cost
    share, kind = gap(lower, best), "lower" if tally.valid_bound else "claimed"
    tour = "no tour yet" if share is None else f"best tour {show(best)}"
    tour += f", gap {percent(share)}" if share is not None and tally.valid_bound else ""
    return f"{words.count(tally.nodes, 'node')}, {kind} bound {show(lower)}, {tour}"


def _selected(trace: Recording, node: Node) -> str:
    method, branching = trace.method, trace.branching
    if node.parent is None:
        return (
            f"We start at the root, node 0: {branching.root_phrase(node)}, so it stands for the "
            f"whole search space of {possible_tours(trace)}."
        )
    if trace.settings.is_tree_search:
        return f"The call for node {node.id} begins: it {branching.phrase(node)}."
    bound = show(trace.waiting_bound(node)) + " (inherited from its parent)" * (not method.eager)
    reason = method.order.why.format(waiting=method.terms.waiting, bound=bound)
    return (
        f"Node {node.id}, which {branching.phrase(node)}, {method.terms.selected} because {reason}."
    )


def _branched(trace: Recording, event: Branch, step: int) -> str:
    at = trace.splitting(event)
    if at.R is None:
        reason = "Y is not yet a tour and φ finds no obstacle"
    else:
        reason = f"{trace.branching.flaw(at.R)} and {_why_not_pruned(trace, at.R, step)}"
    return f"At node {event.node.id}, {reason}, so we {trace.branching.sentence(at)}."


def _why_not_pruned(trace: Recording, R: Relaxation, step: int) -> str:
    terms, S = trace.method.terms, trace.incumbent(step)
    if not S.tour:
        return f"there is no {terms.incumbent} to prune with"
    if R.proves >= S.cost:
        return "its bound passed its one test when the node was made"
    best = f"{terms.best} =" if terms.best else f"the {terms.incumbent}’s"
    return f"{terms.bound} = {show(R.bound)} is below {best} {show(S.cost)}"


def _pruned(trace: Recording, event: PrunedByBound) -> str:
    terms, R, best = trace.method.terms, trace.relaxation(event.node), event.incumbent.cost
    if R is None:
        return (
            f"Node {event.node.id} {terms.pruned} as it is: its parent’s bound, "
            f"{show(event.bound)}, already shows that it cannot beat {show(best)}."
        )
    if R.margin:
        return (
            f"Node {event.node.id} is dropped although its bound falls short of the best tour’s "
            f"cost by {float(best - R.bound):.2g}: the costs have too many digits to close that "
            "gap."
        )
    rounded = f", which rounds up to {show(R.proves)}," * (R.bound < best)
    comparison = "ties with" if max(R.bound, R.proves * bool(rounded)) == best else "is above"
    upshot = (
        f"it is dropped, which is safe only if {_its_bound(trace)} really is a lower bound"
        if trace.bound.doubt
        else "no tour below it can be better"
    )
    return (
        f"Node {event.node.id} {terms.pruned}: its {terms.bound} = {show(R.bound)}{rounded} "
        f"{comparison} {_incumbents_cost(trace, best)}, so {upshot}."
    )


def _its_bound(trace: Recording) -> str:
    symbol = trace.method.terms.bound
    return "that" if "bound" in symbol else symbol


def _incumbents_cost(trace: Recording, cost: Cost) -> str:
    terms = trace.method.terms
    return f"the {terms.incumbent}’s cost {f'{terms.best} =' if terms.best else 'of'} {show(cost)}"


def _mirrored(trace: Recording, event: PrunedBySymmetry) -> str:
    early, first = (words.name(trace.instance, city) for city in event.cities)
    return (
        f"Node {event.node.id}, the {trace.branching.summary(event.node)}, is dropped as a mirror "
        f"image: it reaches {early} before {first}, and each such tour costs the same as its "
        f"reverse, which has {first} first."
    )


def _dominated(trace: Recording, event: PrunedByDominance) -> str:
    mine, other = (
        f"{trace.branching.summary(node)} at {show(trace.instance.cost(node.Y))}"
        for node in (event.node, event.by)
    )
    return (
        f"Node {event.node.id} ({mine}) gives way to node {event.by.id} ({other}): both pass "
        "through the same cities to the same end, so they can go on alike, and that one is no "
        "dearer."
    )


def _improved(trace: Recording, event: IncumbentUpdate, step: int) -> str:
    method = trace.method
    tour = f"the tour {words.route(trace.instance, event.tour)} of cost {show(event.cost)}"
    title = method.terms.incumbent + " S" * (method.terms.best == "d(S)")
    if event.guide:
        return (
            f"Node {event.guide.id}’s R guides a quick search to {tour}: it becomes the {title}, "
            "and more can be ruled out."
        )
    if event.node is None:
        first = f"{title} so far" if title.startswith("best") else f"first {title}"
        return (
            f"Before the search begins, {method.start.story} {tour}: it is the {first}, but "
            "nothing yet proves it optimal."
        )
    before = trace.incumbent(step - 1)
    role = (
        f"it beats {show(before.cost)} and becomes the new {title}"
        if before.tour
        else f"as the first tour found it becomes the {title}"
    )
    R = trace.relaxation(event.node)
    settles = R and not isinstance(R, OnlyTour) and not trace.bound.doubt
    closed = ", and nothing below this node can be cheaper" * bool(settles)
    return f"At node {event.node.id}, {_found(trace, R)} {tour}: {role}{closed}."


def _rejected(trace: Recording, event: TourRejected, step: int) -> str:
    found, best = _found(trace, trace.relaxation(event.node)), trace.incumbent(step).cost
    return (
        f"At node {event.node.id}, {found} the tour {words.route(trace.instance, event.tour)}, but "
        f"its cost {show(event.cost)} does not beat the {trace.method.terms.incumbent}’s "
        f"{show(best)}, so it is rejected."
    )


def _found(trace: Recording, R: Relaxation | None) -> str:
    if R is None:
        return "Y is"
    if not trace.branching.tour_in(R):
        return "the best that fits is"
    return "we have" if isinstance(R, OnlyTour) else f"{trace.bound.solution} is itself"
