"""The incumbent that a search starts with."""

from collections.abc import Callable
from typing import NamedTuple

from bnb.costs import INF
from bnb.instances.instance import Instance
from bnb.search.bound import ShouldStop
from bnb.search.heuristic import good_tour
from bnb.search.tours import Incumbent, arcs_of


class Start(NamedTuple):
    name: str  # as a setting
    find: Callable[[Instance, ShouldStop], Incumbent]
    tour: str  # for pseudocode: "S ← …"
    cost: str  # "upper ← …"
    story: str = ""  # it goes on to "the tour …"
    libraries: tuple[str, ...] = ()


def _in_order(G: Instance, should_stop: ShouldStop) -> Incumbent:
    cost = G.cost(arcs_of(G.cities))
    return Incumbent(tuple(G.cities), cost) if cost < INF else Incumbent()


NO_TOUR = Start("none", lambda G, should_stop: Incumbent(), "no tour yet", "∞")
HEURISTIC = Start(
    "heuristic",
    good_tour,
    "a heuristic tour",
    "a heuristic tour’s cost",
    "a heuristic (quick construction, then local search) finds",
    ("scipy.optimize",),
)
IN_ORDER = Start(
    "in-order",
    _in_order,
    "the tour 1-2-…-n",
    "the cost of 1-2-…-n",
    "visiting the cities in their given order makes",
)
