"""One sentence for each step: what just happened, and why."""

import math
from typing import assert_never

from bnb.costs import INF, percent, show
from bnb.instances.instance import Instance
from bnb.search.events import (
    Bounded,
    Branch,
    Finished,
    IncumbentUpdate,
    PrunedByBound,
    PrunedByInfeasibility,
    Result,
    Select,
    Status,
    TourRejected,
    gap,
)
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.nodes import Node
from bnb.search.tally import Tally
from bnb.search.tours import Tour, as_tour
from bnb.trace import explain, words
from bnb.trace.trace import Trace


def narrate(trace: Trace, step: int) -> str:
    return words.tidy(_sentence(trace, step))


def _sentence(trace: Trace, step: int) -> str:
    G, event = trace.instance, trace.events[step]
    match event:
        case Select(node):
            return _selected(trace, node)
        case Bounded(node, R):
            return explain.bound_sentence(trace, node, R)
        case Branch():
            return _branched(trace, event, step)
        case PrunedByBound():
            return _pruned(trace, event)
        case PrunedByInfeasibility(node, obstacle):
            return f"Node {node.id} is pruned by infeasibility: {obstacle_clause(G, obstacle)}."
        case IncumbentUpdate():
            return _improved(trace, event, step)
        case TourRejected(node, tour, cost):
            return (
                f"At node {node.id}, Y is the tour {words.route(G, tour)}, but its cost "
                f"{show(cost)} does not beat the incumbent’s "
                f"{show(trace.incumbent(step).cost)}, so it is rejected."
            )
        case Finished(result):
            return _finished(trace, result)
    assert_never(event)


def running_figures(tally: Tally) -> str:
    """How far a search has come, in one line."""
    lower, best = max(0, tally.lower_bound), tally.incumbent.cost
    share = gap(lower, best)
    tour = "no tour yet" if share is None else f"best tour {show(best)}, gap {percent(share)}"
    return f"{words.count(tally.nodes, 'node')}, lower bound {show(lower)}, {tour}"


def obstacle_clause(G: Instance, obstacle: Obstacle) -> str:
    arcs, cities = obstacle.arcs, obstacle.cities
    named = words.listing(words.arc(G, arc) for arc in arcs[:2]) if arcs else ""
    city = words.city(G, cities[0]) if cities else ""
    match obstacle.reason:
        case Reason.SHORT_CIRCUIT:
            return (
                f"Y closes the circuit {words.route(G, cities)} after only {len(cities)} of the "
                f"{G.n} cities, so it can never grow into a tour"
            )
        case Reason.TWO_WAYS_OUT:
            return f"Y holds both {named}, but a tour leaves {city} only once"
        case Reason.TWO_WAYS_IN:
            return f"Y holds both {named}, but a tour enters {city} only once"
        case Reason.NO_WAY_OUT:
            return f"{city} has no way out, since {_shut(G, obstacle, 0)}"
        case Reason.NO_WAY_IN:
            return f"{city} has no way in, since {_shut(G, obstacle, 1)}"
        case Reason.NO_ARC_LEFT if arcs:
            return (
                "the printed φ rejects any node that has decided every arc, which is a mistake, "
                "since here Y is a tour"
            )
        case Reason.NO_ARC_LEFT:
            return "every arc is decided and Y is still not a tour"
        case Reason.CONTRADICTION:
            return f"no tour can both take and leave {named}"
        case Reason.NO_ASSIGNMENT:
            heads = sorted({v for _, v in arcs})
            return (
                f"the {len(cities)} cities {words.cities(G, cities)} each need a successor of "
                f"their own, but their allowed arcs reach only {words.cities(G, heads)}"
            )
        case Reason.NO_FLOW:
            return (
                "even fractions of the allowed arcs cannot enter and leave every city once "
                "without a subtour, so whole arcs cannot either"
            )
        case Reason.INFINITE_BOUND:
            return "your bound returned ∞, which claims that no tour fits Y and N"
    assert_never(obstacle.reason)


def decision(G: Instance, node: Node) -> str:
    assert node.arc
    return f"{'takes' if node.taken else 'leaves out'} the arc {words.arc(G, node.arc)}"


def possible_tours(G: Instance) -> str:
    """(n − 1)!, which counts tours only if no arc is missing."""
    total = math.factorial(G.n - 1)
    noun = "round trip" if G.missing_arcs else "tour"
    return f"{words.big(total)} {'conceivable' if G.missing_arcs else 'possible'} {noun}" + (
        "s" if total > 1 else ""
    )


def _shut(G: Instance, obstacle: Obstacle, end: int) -> str:
    u = obstacle.cities[0]
    existing = sum((G.d(v, u) if end else G.d(u, v)) < INF for v in G.cities)
    arc = "arc into it" if end else "arc from it"
    if not existing:
        return f"G has no {arc}"
    if existing == len(obstacle.arcs):
        return f"every {arc} is in N"
    return f"every {arc} is in N or would clash with Y"


def _selected(trace: Trace, node: Node) -> str:
    G, settings = trace.instance, trace.settings
    if node.parent is None:
        return (
            "We start at the root, node 0: no arc is forced in (Y) or out (N) yet, so it stands "
            f"for the whole search space of {possible_tours(G)}."
        )
    if settings.is_tree_search:
        return f"The call for node {node.id} begins: it {decision(G, node)}."
    whose = "its own" if trace.is_eager(node) else "inherited from its parent"
    reason = {
        "best": f"no open node has a bound below its {show(trace.waiting_bound(node))} ({whose})",
        "depth": "no open node is deeper",
        "breadth": "it has waited longest",
    }[settings.order]
    return f"Node {node.id}, which {decision(G, node)}, leaves the queue Q next because {reason}."


def _branched(trace: Trace, event: Branch, step: int) -> str:
    G, S, node = trace.instance, trace.incumbent(step), event.node
    take, leave = event.children
    R = trace.relaxation(node)
    if R is None:
        reason = "Y is not yet a tour and φ finds no obstacle"
    elif S.tour:
        reason = f"{explain.flaw(G, R)} and d̄ = {show(R.bound)} is below d(S) = {show(S.cost)}"
    else:
        reason = f"{explain.flaw(G, R)} and there is no incumbent to prune with"
    return (
        f"At node {node.id}, {reason}, so we branch on {words.arc(G, event.arc)}, "
        f"{explain.choice(trace, node, R, event.arc)}: node {take.id} takes it and "
        f"node {leave.id} leaves it out."
    )


def _pruned(trace: Trace, event: PrunedByBound) -> str:
    comparison = "ties with" if event.bound == event.incumbent.cost else "is above"
    conclusion = (
        "so no tour below it can be better"
        if trace.settings.valid_bound
        else "so it is dropped, which is safe only if d̄ really is a lower bound"
    )
    return (
        f"Node {event.node.id} is pruned by bound: its d̄ = {show(event.bound)} {comparison} the "
        f"incumbent’s cost d(S) = {show(event.incumbent.cost)}, {conclusion}."
    )


def _improved(trace: Trace, event: IncumbentUpdate, step: int) -> str:
    tour = f"the tour {words.route(trace.instance, event.tour)} of cost {show(event.cost)}"
    if event.node is None:
        return (
            f"Before the search begins, a heuristic (quick construction, then local search) finds "
            f"{tour}: it is the first incumbent S, but nothing yet proves it optimal."
        )
    before = trace.incumbent(step - 1)
    role = (
        f"it beats {show(before.cost)} and becomes the new incumbent S"
        if before.tour
        else "as the first tour found it becomes the incumbent S"
    )
    if trace.settings.is_tree_search:
        return f"At node {event.node.id}, Y is {tour}: {role}."
    closed = ", and nothing below this node can be cheaper" if trace.settings.valid_bound else ""
    return f"At node {event.node.id}, R is itself {tour}: {role}{closed}."


def _finished(trace: Trace, result: Result) -> str:
    if result.status is Status.LIMIT:
        return _stopped(trace.instance, result)
    if result.status is Status.INFEASIBLE:
        return (
            f"No tour exists: the search is over after {words.count(result.nodes, 'node')}, and "
            "every branch of 𝒢 ended in an infeasible node."
        )
    if result.status is Status.UNPROVEN:
        found = _best(trace.instance, result) if result.tour else "no tour"
        bound = (
            "the printed bound is faulty"
            if trace.settings.bound == "printed"
            else "this bound is not known to be valid"
        )
        return (
            f"Q is empty and the search returns {found}, but this proves nothing: {bound}, so a "
            "better tour may have been thrown away."
        )
    best = _best(trace.instance, result).removeprefix("the")
    if trace.settings.is_tree_search:
        return (
            f"The{best} is optimal because every tour ({len(_tours_seen(trace)):,} in all) was "
            f"reached and compared: with no bound none was skipped, which took "
            f"{words.count(result.nodes, 'node')}."
        )
    return (
        f"The{best} is optimal, because Q is empty and every other branch was infeasible or could "
        f"not beat it; {_never_visited(trace)}."
    )


def _stopped(G: Instance, result: Result) -> str:
    stopped = f"The search was stopped at {words.count(result.nodes, 'node')}, before a proof"
    found = f"the best so far is {_best(G, result)}" if result.tour else "it found no tour yet"
    if result.lower_bound is None:
        return f"{stopped}: {found}."
    gap = "" if result.gap is None else f", a gap of {percent(result.gap)}"
    return f"{stopped}: {found}, and no tour can cost less than {show(result.lower_bound)}{gap}."


def _best(G: Instance, result: Result) -> str:
    assert result.tour and result.cost is not None
    return f"the tour {words.route(G, result.tour)} of cost {show(result.cost)}"


def _never_visited(trace: Trace) -> str:
    total, seen = math.factorial(trace.instance.n - 1), len(_tours_seen(trace))
    space = f"of the {possible_tours(trace.instance)}"
    if total >= 10**12:
        return f"{space}, all but {seen:,} were never visited"
    if total == seen:
        return f"{space}, none went unvisited"
    unseen = f"{total - seen:,} ({percent(1 - seen / total)})"
    return f"{space}, {unseen} {'was' if total - seen == 1 else 'were'} never visited"


def _tours_seen(trace: Trace) -> set[Tour]:
    tours = {e.tour for e in trace.events if isinstance(e, IncumbentUpdate | TourRejected)}
    relaxed = (e.relaxation.arcs for e in trace.events if isinstance(e, Bounded))
    return tours | {tour for arcs in relaxed if (tour := as_tour(trace.instance, arcs))}
