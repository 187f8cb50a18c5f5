"""A saved run: the instance, the settings, and each answer that the plug-ins gave.

Opening one runs the same Alg. 3 again with plug-ins that repeat those answers. So it needs none
of a student's code, and does not depend on how a later HiGHS or SciPy breaks a tie.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from bnb.costs import INF, Cost, exact, spell
from bnb.errors import InputError, quoted
from bnb.instances.instance import Arc, City, Instance
from bnb.instances.readers import decoding
from bnb.search import engine
from bnb.search.branch_and_bound import branch_and_bound
from bnb.search.events import Bounded, Branch, Event, Finished, PrunedByInfeasibility
from bnb.search.feasibility import TESTS, Obstacle, Reason
from bnb.search.limits import Supervisor
from bnb.search.nodes import Node
from bnb.search.relaxation import Flow, Relaxation
from bnb.search.settings import Custom, Settings
from bnb.search.tours import Incumbent, arcs_of, as_tour
from bnb.search.tree_search import tree_search
from bnb.share.instance_json import DAMAGE, cost_from, instance_from, instance_json
from bnb.trace.trace import Trace

FORMAT, VERSION = "bnb-run", 1
RECOMPUTED = (None, "successor", "printed", "reduction")  # defined to the last tie, so not stored
Json = dict[str, Any]


def is_saved_run(data: bytes) -> bool:
    return re.search(rb'"format"\s*:\s*"bnb-run"', data.replace(b"\0", b"")) is not None


def write_run(trace: Trace) -> str:
    first = trace.events[0]
    run = {
        "format": FORMAT,
        "version": VERSION,
        "instance": instance_json(trace.instance),
        "settings": {
            name: {"custom": value.name} if isinstance(value, Custom) else value
            for name, value in trace.settings.chosen().items()
        },
        "events": len(trace) - 1,
        "seconds": trace.result.seconds,
        "first_tour": getattr(first, "tour", None),
        "branchings": {e.node.id: e.arc for e in trace.events if isinstance(e, Branch)},
        "bounds": {} if trace.settings.bound in RECOMPUTED else dict(_bounds(trace)),
    }
    text = json.dumps(run, separators=(",", ":"))
    if len(text) > decoding.MAX_BYTES:
        raise InputError("This run is too large to save: over 20 MB. Record fewer nodes.")
    return text


def read_run(data: bytes) -> SavedRun:
    text = decoding.decoded(decoding.unpacked(data))[0].lstrip("\ufeff")
    try:
        run = json.loads(text)
        if run["format"] != FORMAT or int(run["version"]) != VERSION:
            raise InputError(
                f"This saved run has version {quoted(run['version'])}, and this program reads "
                f"version {VERSION}. Update the program."
            )
        settings = {
            name: Custom(quoted(value["custom"], 80)[1:-1]) if isinstance(value, dict) else value
            for name, value in run["settings"].items()
        }
        return SavedRun(instance_from(run["instance"]), Settings.of(**settings), text)
    except DAMAGE as error:
        raise _damaged(error) from None


@dataclass(frozen=True)
class SavedRun:
    instance: Instance
    settings: Settings
    text: str

    def events(self, supervisor: Supervisor) -> Iterator[Event]:
        try:
            yield from _Replay(self).events(supervisor)
        except DAMAGE as error:
            raise _damaged(error) from None


class _Replay:
    def __init__(self, saved: SavedRun) -> None:
        self.G, self.settings, self.run = saved.instance, saved.settings, json.loads(saved.text)

    def events(self, supervisor: Supervisor) -> Iterator[Event]:
        search = islice(self._search(supervisor), self.run["events"])
        for event in supervisor.run(search, self.settings.valid_bound):
            if isinstance(event, Finished):
                event = Finished(replace(event.result, seconds=float(self.run["seconds"])))
            yield event

    def _search(self, supervisor: Supervisor) -> Iterator[Event]:
        if self.settings.is_tree_search:
            return tree_search(self.G, TESTS[self.settings.feasibility], self._choose)
        plugins = engine.plugins(self.G, self.settings, supervisor)
        plugins = replace(plugins, choose=self._choose, first_tour=self._first_tour)
        if self.settings.bound not in RECOMPUTED:
            plugins = replace(plugins, lower_bound=self._bound)
        return branch_and_bound(self.G, plugins)

    def _first_tour(self) -> Incumbent:
        if self.run["first_tour"] is None:
            return Incumbent()
        arcs = self._arcs(arcs_of(self.run["first_tour"]))
        if not (tour := as_tour(self.G, arcs)):
            raise ValueError("first_tour")
        return Incumbent(tour, self.G.cost(arcs))

    def _choose(self, G: Instance, node: Node, R: Relaxation | None) -> Arc:
        (arc,) = self._arcs([self.run["branchings"][str(node.id)]])
        if arc in node.Y or arc in node.N:
            raise ValueError(arc)
        return arc

    def _bound(self, node: Node, parent: Relaxation | None, ceiling: Cost) -> Relaxation | Obstacle:
        entry = self.run["bounds"][str(node.id)]
        arcs = self._arcs(entry["arcs"])
        if "reason" in entry:
            return Obstacle(Reason(entry["reason"]), arcs, self._cities(entry["cities"]))
        bound = -INF if entry["bound"] == "−∞" else cost_from(entry["bound"])
        if "values" not in entry:
            return Relaxation(exact(bound), arcs)
        values = tuple(float(x) for x, _ in zip(entry["values"], arcs, strict=True))
        cuts = tuple(map(self._cities, entry["cuts"]))
        return Flow(exact(bound), arcs, values, float(entry["value"]), cuts)

    def _arcs(self, pairs: Any) -> tuple[Arc, ...]:
        arcs = tuple((u, v) for u, v in map(self._cities, pairs))
        if not all(self.G.has_arc(*arc) for arc in arcs):
            raise ValueError(arcs)
        return arcs

    def _cities(self, numbers: Any) -> tuple[City, ...]:
        return tuple(self.G.cities.index(number) + 1 for number in numbers)


def _bounds(trace: Trace) -> Iterator[tuple[int, Json]]:
    for event in trace.events:
        if isinstance(event, Bounded):
            R = event.relaxation
            entry: Json = {"bound": spell(R.bound), "arcs": R.arcs}
            if isinstance(R, Flow):
                entry |= {"values": R.values, "value": R.value, "cuts": R.cuts}
            yield event.node.id, entry
        elif isinstance(event, PrunedByInfeasibility):
            why = event.obstacle
            yield event.node.id, {"reason": why.reason, "arcs": why.arcs, "cities": why.cities}


def _damaged(error: Exception) -> InputError:
    if isinstance(error, InputError):
        return error
    place = ""
    if isinstance(error, json.JSONDecodeError):
        place = f" at row {error.lineno}, column {error.colno}"
    return InputError(f"This saved run is damaged or truncated{place}. Save it again.")
