"""The last sentence of a run: what it found, and what that proves."""

import math

from bnb.costs import percent, show
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.search.events import Bounded, IncumbentUpdate, Result, Status, TourRejected
from bnb.search.tours import Tour
from bnb.trace.recording import Recording

FORGED = "the bounds in this saved run do not hold for its costs"


def conclusion(trace: Recording, result: Result) -> str:
    G, done, nodes = trace.instance, trace.method.terms.done, words.count(result.nodes, "node")
    if result.status is Status.LIMIT:
        return _stopped(G, result)
    if result.status is Status.INFEASIBLE:
        return f"No tour exists: the search is over after {nodes}, and no branch of 𝒢 led to one."
    if result.status is Status.UNPROVEN and result.lower_bound is not None:
        return (
            f"No tour is cheaper than the {_best(G, result)} by more than {margin(result)}. The "
            "costs have too many digits for an exact proof."
        )
    if result.status is Status.UNPROVEN:
        found = f"the {_best(G, result)}" if result.tour else "no tour"
        return (
            f"{done[0].upper()}{done[1:]} and the search returns {found}, but this proves nothing: "
            f"{trace.bound.doubt or FORGED}, so a better tour may have been thrown away."
        )
    if trace.settings.is_tree_search:
        return (
            f"The {_best(G, result)} is optimal because every tour ({_tours_seen(trace):,} in all) "
            f"was reached and compared: with no bound none was skipped, which took {nodes}."
        )
    return (
        f"The {_best(G, result)} is optimal, because {done} and every other branch was infeasible "
        f"or could not beat it; {_never_visited(trace)}."
    )


def margin(result: Result) -> str:
    """Rounded up, so that it stays true."""
    assert result.cost is not None and result.lower_bound is not None
    return f"{1.01 * float(result.cost - result.lower_bound):.3g}"


def possible_tours(trace: Recording) -> str:
    """The orders of the cities, which are all tours only if no arc is missing."""
    total = _orders(trace)
    kind = "conceivable round trip" if trace.instance.missing_arcs else "possible tour"
    return f"{words.big(total)} {kind}{'s' * (total > 1)}"


def _orders(trace: Recording) -> int:
    """A method that decides edges does not tell a tour from its reverse."""
    total = math.factorial(trace.instance.n - 1)
    return max(1, total // 2) if trace.branching.undirected else total


def _stopped(G: Instance, result: Result) -> str:
    stopped = f"The search was stopped at {words.count(result.nodes, 'node')}, before a proof"
    found = f"the best so far is the {_best(G, result)}" if result.tour else "it found no tour yet"
    if result.lower_bound is None:
        return f"{stopped}: {found}."
    gap = "" if result.gap is None else f", a gap of {percent(result.gap)}"
    return f"{stopped}: {found}, and no tour can cost less than {show(result.lower_bound)}{gap}."


def _best(G: Instance, result: Result) -> str:
    assert result.tour and result.cost is not None
    return f"tour {words.route(G, result.tour)} of cost {show(result.cost)}"


def _never_visited(trace: Recording) -> str:
    total, seen = _orders(trace), _tours_seen(trace)
    space = f"of the {possible_tours(trace)}"
    if total >= 10**12:
        return f"{space}, all but {seen:,} were never visited"
    if total == seen:
        return f"{space}, none went unvisited"
    unseen = f"{total - seen:,} ({percent(1 - seen / total)})"
    return f"{space}, {unseen} {'was' if total - seen == 1 else 'were'} never visited"


def _tours_seen(trace: Recording) -> int:
    events, branching = trace.events, trace.branching
    tours: set[Tour | None] = {
        e.tour for e in events if isinstance(e, IncumbentUpdate | TourRejected)
    }
    tours |= {branching.tour_in(e.relaxation) for e in events if isinstance(e, Bounded)}
    return len({frozenset(branching.used_by(tour)) for tour in tours if tour})
