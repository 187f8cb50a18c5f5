"""Cities placed by hand."""

from functools import partial

from bnb.instances.generators import rounded
from bnb.instances.instance import Instance
from bnb.ui.instance.draft import draft_of
from bnb.ui.widgets import components
from bnb.ui.widgets.safe_text import say

SIDE = 100
MOST_CITIES = 60
Points = list[tuple[float, float]]


def show() -> None:
    draft = draft_of("canvas draft", _points_of)
    data = {"id": draft.id, "points": draft.content, "side": SIDE, "most": MOST_CITIES}
    revise = partial(draft.revise, make=_instance)
    components.mount("canvas", f"canvas {draft.id}", data, points=revise)
    if len(draft.content) < 2:
        say("Place at least 2 cities. Until then the last instance is kept.", "note")
    elif len(draft.content) >= MOST_CITIES:
        say(f"The canvas holds up to {MOST_CITIES} cities.", "note")


def _instance(points: Points) -> Instance:
    return rounded(Instance.from_points(points))


def _points_of(G: Instance) -> Points:
    """Return the cities' points if this instance could have been drawn here, and otherwise none."""
    points = list(G.positions or ()) if G.n <= MOST_CITIES else []
    on_grid = all(value in range(SIDE + 1) for point in points for value in point)
    return points if points and on_grid and _instance(points) == G else []
