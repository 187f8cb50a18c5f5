"""Alg. 1: pure branching. It has no bound, so it reaches every tour."""

from collections.abc import Iterator
from itertools import count

from bnb.instances.instance import Instance
from bnb.search.events import (
    Branch,
    Event,
    IncumbentUpdate,
    PrunedByInfeasibility,
    Select,
    TourRejected,
)
from bnb.search.feasibility import FeasibilityTest
from bnb.search.nodes import Node
from bnb.search.rules import Rule
from bnb.search.tours import Incumbent, as_tour


def tree_search(G: Instance, phi: FeasibilityTest, choose: Rule) -> Iterator[Event]:
    S = Incumbent()
    ids = count(1)
    calls = [Node()]  # The recursion can be n(n − 1) calls deep: too deep for Python's own stack.
    while calls:
        node = calls.pop()
        yield Select(node)
        Y, N = node.Y, node.N
        if tour := as_tour(G, Y):
            if G.cost(Y) < S.cost:
                S = Incumbent(tour, G.cost(Y))
                yield IncumbentUpdate(node, None, tour, S.cost)
            else:
                yield TourRejected(node, tour, G.cost(Y))
        elif obstacle := phi(G, Y, N):
            yield PrunedByInfeasibility(node, obstacle)
        else:
            arc = choose(G, node, None)
            take, leave = node.children(arc, ids)
            yield Branch(node, None, arc, (take, leave))
            calls += [leave, take]
