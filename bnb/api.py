"""The functions that programs call: solve, steps and record."""

from collections.abc import Iterator

from bnb.errors import InputError
from bnb.instances.instance import Instance
from bnb.search import engine
from bnb.search.events import Event, Result
from bnb.search.limits import Limits, Supervisor
from bnb.search.settings import FASTEST, Function, Settings
from bnb.trace.trace import Trace

Setting = str | Function | None


def solve(
    instance: Instance,
    *,
    max_nodes: int | None = None,
    time_limit: float | None = None,
    **settings: Setting,
) -> Result:
    """Find a cheapest tour. With no settings, use the fastest ones.

    >>> result = solve(Instance([[0, 4, 9], [3, 0, 6], [8, 2, 0]]))
    >>> result.status.value, result.cost, result.tour
    ('optimal', 14, (1, 3, 2))
    """
    chosen = settings if any(value is not None for value in settings.values()) else FASTEST
    return engine.result_of(steps(instance, max_nodes=max_nodes, time_limit=time_limit, **chosen))


def steps(
    instance: Instance,
    *,
    max_nodes: int | None = None,
    time_limit: float | None = None,
    **settings: Setting,
) -> Iterator[Event]:
    """The events of a search, each computed when it is asked for.

    >>> [event.kind for event in steps(Instance([[0, 1], [1, 0]]))]
    ['select', 'bound', 'incumbent_update', 'finished']
    """
    if not isinstance(instance, Instance):
        kind = type(instance).__name__
        raise InputError(f"Expected an Instance, not a {kind}. Use bnb.Instance or bnb.load.")
    supervisor = Supervisor(Limits(max_nodes, time_limit))
    return engine.run(instance, Settings.of(**settings), supervisor)


def record(
    instance: Instance,
    *,
    max_nodes: int | None = None,
    time_limit: float | None = None,
    **settings: Setting,
) -> Trace:
    """Run a search and keep it, so that any step can be looked at.

    >>> trace = record(Instance([[0, 4, 9], [3, 0, 6], [8, 2, 0]]))
    >>> trace.state(1).lower_bound, trace.state(-1).incumbent.cost
    (9, 14)
    """
    events = steps(instance, max_nodes=max_nodes, time_limit=time_limit, **settings)
    return Trace(instance, Settings.of(**settings), events)
