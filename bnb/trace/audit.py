"""The audit: was every bound of a run really a lower bound, and every prune safe?"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from bnb.costs import INF, Cost, show
from bnb.errors import InputError
from bnb.instances.instance import Instance
from bnb.search.events import Bounded, Event, PrunedByInfeasibility, Status
from bnb.search.nodes import Node
from bnb.search.tours import Incumbent, Tour, arcs_of
from bnb.trace import words
from bnb.trace.exact import best_tour_below
from bnb.trace.trace import NEVER, Trace

AUDITED_CITIES = 14


@dataclass(frozen=True)
class Fault:
    """A node that claimed more than is true of `tour`, which lies below it."""

    node: int
    step: int
    bound: Cost  # ∞ if the node was called infeasible
    tour: Tour
    cost: Cost


@dataclass(frozen=True)
class Audit:
    fault: Fault | None
    report: str

    @property
    def passed(self) -> bool:
        return self.fault is None

    def __str__(self) -> str:
        return self.report


def check_auditable(G: Instance) -> None:
    if G.n > AUDITED_CITIES:
        raise InputError(
            f"The audit solves every node exactly, so its limit is {AUDITED_CITIES} cities, and "
            f"this instance has {G.n}. Try the same settings on a smaller one."
        )


def audit_run(trace: Trace, progress: Callable[[float], None] = lambda share: None) -> Audit:
    """A prune by bound is wrong only if its bound is, so bounds and infeasibility cover all."""
    check_auditable(trace.instance)
    fault = next(_faults(trace, progress), None)
    return Audit(fault, words.tidy(_report(trace, fault) if fault else _all_clear(trace)))


def _faults(trace: Trace, progress: Callable[[float], None]) -> Iterator[Fault]:
    # For each node, the best tour of the nearest node, itself or above, that was solved exactly.
    # A child holds only some of its parent's tours, so a claim up to that cost needs no check.
    known: dict[int, Incumbent] = {}
    for step, event in enumerate(trace.events):
        progress(step / len(trace))
        if (claim := _claim(event)) is None or event.node is None:
            continue
        node = event.node
        best = known.get(node.parent.id) if node.parent else None
        if best is None or claim > best.cost:
            best = best_tour_below(trace.instance, node)
        known[node.id] = best
        if best.tour and claim > best.cost:
            yield Fault(node.id, step, claim, best.tour, best.cost)


def _claim(event: Event) -> Cost | None:
    if isinstance(event, Bounded):
        return event.bound
    return INF if isinstance(event, PrunedByInfeasibility) else None


def _report(trace: Trace, fault: Fault) -> str:
    tour = f"the tour {words.route(trace.instance, fault.tour, whole=True)}"
    claim = (
        "was pruned as infeasible"
        if fault.bound == INF
        else f"has a bound that is too high: it claims d̄ = {show(fault.bound)}"
    )
    return (
        f"Node {fault.node} (step {fault.step}) {claim}, but {tour} fits its Y and N and costs "
        f"only {show(fault.cost)}. {_harm(trace)}"
    )


def _harm(trace: Trace) -> str:
    optimum, result = best_tour_below(trace.instance, Node()), trace.result
    assert optimum.tour
    if result.cost == optimum.cost:
        return f"The run still found the optimum, {show(optimum.cost)}, but has not proven it."
    leaf = trace.histories[leaf_of(trace, optimum.tour).id]
    if leaf.settled == NEVER:
        return f"The run stopped before it reached the optimum, {show(optimum.cost)}."
    returned = "no tour" if result.cost is None else show(result.cost)
    return (
        f"The optimum, {show(optimum.cost)}, was thrown away with node {leaf.node.id} "
        f"(step {leaf.settled}), and the run returns {returned}."
    )


def leaf_of(trace: Trace, tour: Tour) -> Node:
    """The deepest node of 𝒢 that a tour fits."""
    arcs, leaf = set(arcs_of(tour)), trace.histories[0].node
    for history in trace.histories:
        node = history.node
        if node.parent == leaf and node.taken == (node.arc in arcs):
            leaf = node
    return leaf


def _all_clear(trace: Trace) -> str:
    nodes = words.count(trace.result.nodes, "node")
    stopped = " before the run was stopped" if trace.result.status is Status.LIMIT else ""
    caveat = "" if trace.settings.valid_bound else " That says nothing of other instances."
    return f"No fault in the {nodes} made{stopped}: each bound and each prune was right.{caveat}"
