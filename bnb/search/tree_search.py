"""Alg. 1: pure branching. It has no bound, so it reaches every tour."""

from collections.abc import Iterator
from itertools import count

from bnb.search.events import Branch, Event, IncumbentUpdate, Select, TourRejected
from bnb.search.nodes import Node
from bnb.search.plugins import Plugins
from bnb.search.tours import Incumbent, as_tour


def tree_search(plugins: Plugins) -> Iterator[Event]:
    branching, (phi_fails,) = plugins.branching, plugins.before_bounding
    G, S, ids = branching.G, Incumbent(), count(1)
    calls = [Node()]  # The recursion can be n(n − 1) calls deep: too deep for Python's own stack.
    while calls:
        node = calls.pop()
        yield Select(node)
        if tour := as_tour(G, Y := node.Y):
            if G.cost(Y) < S.cost:
                S = Incumbent(tour, G.cost(Y))
                yield IncumbentUpdate(node, None, tour, S.cost)
            else:
                yield TourRejected(node, None, tour, G.cost(Y))
        elif pruned := phi_fails(branching, node, None, S):
            yield pruned
        else:
            arcs = plugins.choose(node, None)
            children = node.children(branching.split(node, arcs), ids)
            yield Branch(node, None, arcs, children)
            calls += reversed(children)
