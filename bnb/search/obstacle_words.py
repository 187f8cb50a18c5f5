"""Why no tour fits a node, as a clause."""

from typing import assert_never

from bnb.costs import INF
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.search.feasibility import Obstacle, Reason


def obstacle_clause(G: Instance, obstacle: Obstacle) -> str:
    arcs, cities = obstacle.arcs, obstacle.cities
    named = words.listing(words.arc(G, arc) for arc in arcs[:2]) if arcs else ""
    city = words.city(G, cities[0]) if cities else ""
    match obstacle.reason:
        case Reason.SHORT_CIRCUIT:
            return (
                f"Y closes the circuit {words.route(G, cities)} after only {len(cities)} of the "
                f"{G.n} cities, so it can never grow into a tour"
            )
        case Reason.TWO_WAYS_OUT:
            return f"Y holds both {named}, but a tour leaves {city} only once"
        case Reason.TWO_WAYS_IN:
            return f"Y holds both {named}, but a tour enters {city} only once"
        case Reason.NO_WAY_OUT:
            return f"{city} has no way out, since {_shut(G, obstacle, 0)}"
        case Reason.NO_WAY_IN:
            return f"{city} has no way in, since {_shut(G, obstacle, 1)}"
        case Reason.NO_ARC_LEFT if arcs:
            return (
                "the printed φ rejects any node that has decided every arc, which is a mistake, "
                "since here Y is a tour"
            )
        case Reason.NO_ARC_LEFT:
            return "every arc is decided and Y is still not a tour"
        case Reason.CONTRADICTION:
            return f"no tour can both take and leave {named}"
        case Reason.NO_ASSIGNMENT:
            heads = sorted({v for _, v in arcs})
            return (
                f"the {len(cities)} cities {words.cities(G, cities)} each need a successor of "
                f"their own, but their allowed arcs reach only {words.cities(G, heads)}"
            )
        case Reason.NO_FLOW:
            return (
                "even fractions of the allowed arcs cannot enter and leave every city once "
                "without a subtour, so whole arcs cannot either"
            )
        case Reason.INFINITE_BOUND:
            return "its bound is ∞"
        case Reason.MISSING_ARC:
            return f"the only tour left needs {words.arc(G, (cities[0], cities[1]))}, which G lacks"
        case Reason.TOO_MANY_EDGES:
            edges = words.some(words.edge(G, edge) for edge in arcs)
            return f"{edges} are all taken, but a tour has only two edges at {city}"
        case Reason.TOO_FEW_EDGES:
            left = f"only {words.edge(G, arcs[0])}" if arcs else "none"
            return f"a tour has two edges at {city}, and {left} is left there"
        case Reason.NO_SPANNING_TREE:
            return (
                f"no edge that may be used joins {words.cities(G, cities)} to the rest of the tree"
            )
        case Reason.NO_TOUR:
            return "no way to complete it makes a tour"
    assert_never(obstacle.reason)


def _shut(G: Instance, obstacle: Obstacle, end: int) -> str:
    u = obstacle.cities[0]
    existing = sum((G.d(v, u) if end else G.d(u, v)) < INF for v in G.cities)
    arc = "arc into it" if end else "arc from it"
    if not existing:
        return f"G has no {arc}"
    if existing == len(obstacle.arcs):
        return f"every {arc} is in N"
    return f"every {arc} is in N or would clash with Y"
