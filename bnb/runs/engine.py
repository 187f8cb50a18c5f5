"""From settings by name to a running search."""

from collections.abc import Iterator
from importlib import import_module

from bnb.costs import show
from bnb.errors import InputError
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.methods.catalogue import fitting
from bnb.runs.settings import Settings
from bnb.search.events import Event, Finished, Result
from bnb.search.limits import Supervisor
from bnb.search.method import Method


def run(G: Instance, settings: Settings, supervisor: Supervisor | None = None) -> Iterator[Event]:
    """The events of one run, ending in `Finished`. No work is done until one is asked for."""
    supervisor, method = supervisor or Supervisor(), settings.configured.on(G)
    check_fits(method, G)
    for library in (*method.bound.libraries, *method.start.libraries):
        import_module(library)
    search = method.loop(method.plugins(G, supervisor.should_stop))
    return supervisor.run(iter(search), settings.valid_bound)


def result_of(events: Iterator[Event]) -> Result:
    return next(event.result for event in events if isinstance(event, Finished))


def check_fits(method: Method, G: Instance) -> None:
    if not method.fits(G):
        names = ", ".join(other.name for other in fitting(G))
        raise InputError(f"{misfit(method, G)} These methods fit: {names}.")


def misfit(method: Method, G: Instance) -> str:
    u, v = next((u, v) for u in G.cities for v in G.cities if G.d(u, v) != G.d(v, u))
    there, back = (
        f"{words.arc(G, arc)} " + (f"costs {show(G.d(*arc))}" if G.has_arc(*arc) else "is missing")
        for arc in ((u, v), (v, u))
    )
    return f"The method {method.name} needs symmetric costs, but {there} and {back}."
