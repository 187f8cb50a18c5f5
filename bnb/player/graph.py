"""G, as the player's view of it needs it."""

from collections.abc import Iterable, Mapping

from bnb.draw.coastline import coasts
from bnb.draw.instance_graph import InstanceDrawing, backdrop, value_labels
from bnb.draw.places import DOT, Places
from bnb.instances import words
from bnb.instances.instance import Arc, Instance
from bnb.player.packing import Json


def graph_json(
    G: Instance,
    arcs: Iterable[Arc] = (),
    places: Places | None = None,
    edges: bool = False,
    with_backdrop: bool = False,
) -> Json:
    behind = backdrop(G, edges) if with_backdrop else []
    drawing = InstanceDrawing(G, arcs, places, edges, behind)
    return {
        "svg": drawing.svg(),
        "edges": edges,
        "backdrop": behind,
        "coast": _coast(G, drawing.places),
        "dots": drawing.places.radius == DOT,
        "isMap": bool(G.positions),
        "everyArc": drawing.shows_all,
        "costs": drawing.few,
        "names": [words.name(G, u) for u in G.cities],
    }


def _coast(G: Instance, places: Places) -> str:
    """An SVG path, measured from city 1."""
    lines = (line - places.centres[0] for line in coasts(G, places))
    return "".join("M" + " ".join(f"{z.real:.0f},{-z.imag:.0f}" for z in line) for line in lines)


def values_json(G: Instance, fractions: Mapping[Arc, float]) -> list[Json]:
    labels, values = value_labels(G, fractions), []
    for arc, x in fractions.items():
        text, shift = labels.get(arc, ("", 0))
        values.append(
            {"arc": arc, "x": x, "text": text, "shift": [round(shift.real), -round(shift.imag)]}
        )
    return values
