"""A Film: everything that the player shows of one run, packed for the browser.

The outline holds a few numbers for each step and node. The frames hold each step's sentence and
arcs, in reels that the browser unpacks only when it gets to them. Nothing here is a stored
format: a film always travels with the player that reads it.
"""

import base64
import hashlib
import json
import zlib
from collections.abc import Callable, Iterable
from typing import Any, TypedDict

from bnb.costs import INF, as_json, percent, show
from bnb.draw import tree_layout
from bnb.draw.instance_graph import (
    InstanceDrawing,
    drawn_arcs,
    short_name,
    shows_every_arc,
    value_labels,
)
from bnb.draw.places import Places
from bnb.draw.render import text_width
from bnb.instances.instance import Arc, Instance
from bnb.search.events import (
    Bounded,
    Branch,
    IncumbentUpdate,
    PrunedByInfeasibility,
    gap,
)
from bnb.search.relaxation import Flow
from bnb.search.tours import arcs_of
from bnb.search.weights import weights_of
from bnb.trace import explain, words
from bnb.trace.audit import AUDITED_CITIES, Audit
from bnb.trace.narration import narrate
from bnb.trace.pseudocode import Pseudocode
from bnb.trace.trace import Trace

REEL = 256  # frames
LARGEST_MATRIX = 100
KINDS = (
    "select",
    "bound",
    "branch",
    "pruned_by_bound",
    "pruned_by_infeasibility",
    "incumbent_update",
    "tour_rejected",
    "finished",
)
Json = dict[str, Any]


class Film(TypedDict):
    id: str
    outline: str
    reels: list[str]


def film(trace: Trace, progress: Callable[[float], None] = lambda share: None) -> Film:
    reels, used = [], set[Arc]()
    for first in range(0, len(trace), REEL):
        progress(first / len(trace))
        steps = range(first, min(first + REEL, len(trace)))
        reels.append(_packed([_frame(trace, step, used) for step in steps]))
    outline = _packed(_outline(trace, used))
    identity = hashlib.sha256((outline + reels[-1]).encode()).hexdigest()[:16]
    return {"id": identity, "outline": outline, "reels": reels}


def graph_json(G: Instance, arcs: Iterable[Arc] = (), places: Places | None = None) -> Json:
    """What the player's view of G needs."""
    drawing = InstanceDrawing(G, arcs, places)
    return {
        "svg": drawing.svg(),
        "everyArc": shows_every_arc(G),
        "costs": drawing.few,
        "names": [words.name(G, u) for u in G.cities],
        "labels": [short_name(G, u) for u in G.cities],
    }


def audit_json(audit: Audit) -> Json:
    fault = audit.fault
    return {"report": audit.report, "fault": fault and {"step": fault.step, "tour": fault.tour}}


def _packed(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return base64.b64encode(zlib.compress(text.encode(), 4)).decode()


def _frame(trace: Trace, step: int, used: set[Arc]) -> Json:
    """One step. The arcs that it draws are added to `used`."""
    G, event = trace.instance, trace.events[step]
    frame: Json = {"say": narrate(trace, step)}
    match event:
        case Bounded(node, R):
            frame["R"] = drawn_arcs(G, R)
            frame["working"] = explain.working(trace, node, R)
            if isinstance(R, Flow):
                frame["values"] = _values(G, R)
            used.update(frame["R"])
        case PrunedByInfeasibility(_, obstacle):
            frame |= {"witness": obstacle.arcs, "cities": obstacle.cities}
            used.update(obstacle.arcs)
        case Branch(arc=arc):
            used.add(arc)
        case IncumbentUpdate(tour=tour):
            used.update(arcs_of(tour))
    return frame


def _values(G: Instance, R: Flow) -> list[Json]:
    labels, values = value_labels(G, R.fractions()), []
    for arc, x in R.fractions().items():
        text, shift = labels.get(arc, ("", 0))
        values.append(
            {"arc": arc, "x": x, "text": text, "shift": [round(shift.real), -round(shift.imag)]}
        )
    return values


def _outline(trace: Trace, used: set[Arc]) -> Json:
    G, code = trace.instance, Pseudocode(trace.settings)
    nodes = _nodes(trace)
    return {
        "reel": REEL,
        "kinds": KINDS,
        "graph": graph_json(G, used),
        "matrix": _matrix(G),
        "exact": _exact_costs(G),
        "auditedCities": AUDITED_CITIES,
        "code": {"title": code.title, "lines": code.lines},
        "order": trace.settings.order,
        "hasBounds": not trace.settings.is_tree_search,
        "validBound": trace.settings.valid_bound,
        "status": trace.result.status.value,
        "steps": {
            "kind": [KINDS.index(event.kind) for event in trace.events],
            "node": [event.node.id if event.node else -1 for event in trace.events],
            "line": [code.line(event) for event in trace.events],
        },
        "nodes": nodes,
        "tree": _tree(trace, nodes["label"]),
        "incumbents": _incumbents(trace),
        "figures": _figures(trace),
    }


def _matrix(G: Instance) -> list[list[str]] | None:
    if G.n > LARGEST_MATRIX:
        return None
    return [[show(G.d(u, v)) for v in G.cities] for u in G.cities]


def _exact_costs(G: Instance) -> Json | None:
    """Costs as whole numbers over one denominator, for adding up a tour that the user types."""
    if G.n > LARGEST_MATRIX:
        return None
    weights = weights_of(G)
    numerators = weights.whole.astype(object) * weights.unit.numerator
    return {"numerators": numerators.astype(str).tolist(), "over": str(weights.unit.denominator)}


def _nodes(trace: Trace) -> Json:
    histories = trace.histories
    ranks = {h.node.id: rank for rank, h in enumerate(sorted(histories, key=trace.priority))}
    values = [trace.value(history.node) for history in histories]
    return {
        "parent": [h.node.parent.id if h.node.parent else -1 for h in histories],
        "arc": [h.node.arc for h in histories],
        "made": [h.made for h in histories],
        "queued": [trace.queued(h) for h in histories],
        "selected": [h.selected for h in histories],
        "bounded": [h.bounded for h in histories],
        "settled": [h.settled for h in histories],
        "rank": [ranks[h.node.id] for h in histories],
        "label": ["" if value is None else show(value) for value in values],
        "value": [as_json(value) for value in values],
    }


def _tree(trace: Trace, labels: list[str]) -> Json:
    G, nodes = trace.instance, [history.node for history in trace.histories]
    city = max((short_name(G, u) for u in G.cities), key=len)
    width = max(
        text_width(max(labels, key=len), 17) + 18,
        text_width(f"#{len(nodes)}", 13) + 28,
        text_width(city, 14) * 2 + 24,
    )
    layouts = [tree_layout.across(nodes[:size], width) for size in tree_layout.sizes(len(nodes))]
    return {"width": width, "layouts": layouts}


def _incumbents(trace: Trace) -> list[Json]:
    incumbents = ((step, trace.incumbent(step)) for step in trace.updates)
    return [
        {
            "step": step,
            "cost": show(S.cost),
            "arcs": arcs_of(S.tour),
            "route": words.route(trace.instance, S.tour, whole=True),
        }
        for step, S in incumbents
        if S.tour
    ]


def _figures(trace: Trace) -> list[Json]:
    """The running figures, at each step where they change."""
    figures, before, updates = [], None, set(trace.updates)
    for step, lower in enumerate(trace.lower_bounds):
        if lower != before or step in updates:
            upper = trace.incumbent(step).cost
            share = gap(lower, upper)
            figures.append(
                {
                    "step": step,
                    "upper": show(upper),
                    "lower": "–" if lower == -INF else show(lower),
                    "gap": "–" if share is None else percent(share),
                    "values": [as_json(lower), as_json(upper)],
                }
            )
        before = lower
    return figures
