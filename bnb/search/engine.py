"""From settings by name to a running search."""

from collections.abc import Iterator
from importlib import import_module

from bnb.instances.instance import Instance
from bnb.search import custom, rules
from bnb.search.bounds.successor import PrintedBound, SuccessorBound
from bnb.search.branch_and_bound import Plugins, branch_and_bound
from bnb.search.events import Event, Finished, Result
from bnb.search.feasibility import TESTS, as_printed
from bnb.search.limits import Supervisor
from bnb.search.queue import ORDERS, OrderedQueue
from bnb.search.relaxation import Bound
from bnb.search.rules import Rule
from bnb.search.settings import Custom, Settings
from bnb.search.tours import Incumbent
from bnb.search.tree_search import tree_search


def run(G: Instance, settings: Settings, supervisor: Supervisor | None = None) -> Iterator[Event]:
    """The events of one run, ending in `Finished`. No work is done until one is asked for."""
    supervisor = supervisor or Supervisor()
    if settings.bound in ("assignment", "lp") or settings.start == "heuristic":
        import_module("bnb.search.bounds.lp")  # with SciPy and HiGHS, before the run's clock starts
    return supervisor.run(_search(G, settings, supervisor), settings.valid_bound)


def result_of(events: Iterator[Event]) -> Result:
    return next(event.result for event in events if isinstance(event, Finished))


def _search(G: Instance, settings: Settings, supervisor: Supervisor) -> Iterator[Event]:
    if settings.is_tree_search:
        yield from tree_search(G, TESTS[settings.feasibility], _rule(settings, None))
    else:
        yield from branch_and_bound(G, plugins(G, settings, supervisor))


def plugins(G: Instance, settings: Settings, supervisor: Supervisor) -> Plugins:
    bound, phi = _bound(G, settings, supervisor), TESTS[settings.feasibility]

    def first_tour() -> Incumbent:
        if settings.start == "none":
            return Incumbent()
        from bnb.search.heuristic import good_tour

        return good_tour(G, supervisor.should_stop)

    return Plugins(
        phi=as_printed(phi) if settings.bound == "printed" else phi,
        lower_bound=bound,
        choose=_rule(settings, bound),
        queue=OrderedQueue(ORDERS[settings.order]),
        eager=settings.evaluate == "eager",
        first_tour=first_tour,
    )


def _bound(G: Instance, settings: Settings, supervisor: Supervisor) -> Bound:
    # SciPy and HiGHS take a moment to import, so each is imported by the run that needs it.
    match settings.bound:
        case Custom() as function:
            return custom.CustomBound(G, function)
        case "reduction":
            from bnb.search.bounds.reduction import ReductionBound

            return ReductionBound(G)
        case "assignment":
            from bnb.search.bounds.assignment import AssignmentBound

            return AssignmentBound(G)
        case "lp":
            from bnb.search.bounds.lp import LinearBound

            return LinearBound(G, supervisor.should_stop)
        case "printed":
            return PrintedBound(G)
    return SuccessorBound(G)


def _rule(settings: Settings, bound: Bound | None) -> Rule:
    match settings.branch:
        case Custom() as function:
            return custom.CustomRule(function)
        case "regret":
            from bnb.search.bounds.reduction import regret

            return regret
        case "subtour":
            from bnb.search.bounds.assignment import subtour

            return subtour
        case "fractional" | "strong":
            from bnb.search.bounds.lp_rules import StrongBranching, fractional

            return fractional if settings.branch == "fractional" else StrongBranching(bound)
        case "relaxed":
            return rules.relaxed
    return rules.first
