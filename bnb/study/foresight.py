"""What a student may see before the method does. An exercise is small enough to try every tour."""

from functools import lru_cache
from itertools import permutations

from bnb.costs import INF
from bnb.instances.instance import Instance
from bnb.search.branching import Branching
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Incumbent, Tour, arcs_of


@lru_cache(maxsize=32)
def every_tour(G: Instance) -> list[Tour]:
    orders = ((1, *rest) for rest in permutations(G.cities[1:]))
    return [tour for tour in orders if G.cost(arcs_of(tour)) < INF]


def fitting_tours(branching: Branching, node: Node) -> list[Tour]:
    """Where edges are decided, a tour and its reverse count as one."""
    Y, N = set(node.Y), set(node.N)
    tours = (T for T in every_tour(branching.G) if not branching.undirected or T[1] <= T[-1])
    return [T for T in tours if (used := branching.used_by(T)) >= Y and used.isdisjoint(N)]


def tour_in_sight(branching: Branching, node: Node, R: Relaxation | None) -> Incumbent | None:
    """A tour that settles a node: its only one, or one that costs no more than its bound."""
    G, tours = branching.G, fitting_tours(branching, node)
    if not tours:
        return None
    cost, tour = min((G.cost(arcs_of(tour)), tour) for tour in tours)
    return Incumbent(tour, cost) if len(tours) == 1 or (R and cost <= R.proves) else None
