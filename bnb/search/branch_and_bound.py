"""Alg. 3: Branch-and-Bound. Every page, command and exercise runs this one loop."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from itertools import count

from bnb.instances.instance import Instance
from bnb.search.events import (
    Bounded,
    Branch,
    Event,
    IncumbentUpdate,
    PrunedByBound,
    PrunedByInfeasibility,
    Select,
)
from bnb.search.feasibility import FeasibilityTest, Obstacle
from bnb.search.nodes import Node
from bnb.search.queue import Queue, Waiting
from bnb.search.relaxation import Bound, Relaxation
from bnb.search.rules import Rule
from bnb.search.tours import Incumbent


@dataclass(frozen=True)
class Plugins:
    """Everything that Alg. 3 leaves open."""

    phi: FeasibilityTest
    lower_bound: Bound
    choose: Rule
    queue: Queue
    eager: bool = False  # bound a child when it is made, not when it leaves Q
    first_tour: Callable[[], Incumbent] = Incumbent


def branch_and_bound(G: Instance, plugins: Plugins) -> Iterator[Event]:
    S, Q, ids = plugins.first_tour(), plugins.queue, count(1)
    if S.tour:
        yield IncumbentUpdate(None, None, S.tour, S.cost)
    Q.push(Waiting(Node()))
    while Q:
        node, R, bounded = Q.pop()
        yield Select(node)
        if not bounded:
            R = yield from evaluate(G, plugins, node, R, S)
        if R is None:
            continue
        if R.bound >= S.cost:
            yield PrunedByBound(node, R.bound, S)
        elif (better := R.best_tour(G)) and better.tour:
            S = better
            yield IncumbentUpdate(node, R.bound, better.tour, S.cost)
        else:
            arc = plugins.choose(G, node, R)
            children = node.children(arc, ids)
            yield Branch(node, R.bound, arc, children)
            for child in children:
                if not plugins.eager:
                    Q.push(Waiting(child, R))
                elif own := (yield from evaluate(G, plugins, child, R, S)):
                    Q.push(Waiting(child, own, bounded=True))


def evaluate(
    G: Instance, plugins: Plugins, node: Node, parent: Relaxation | None, S: Incumbent
) -> Generator[Event, None, Relaxation | None]:
    """φ, then the bound. Returns R, or None for a node that holds no tour."""
    R = plugins.phi(G, node.Y, node.N) or plugins.lower_bound(node, parent, S.cost)
    if isinstance(R, Obstacle):
        yield PrunedByInfeasibility(node, R)
        return None
    yield Bounded(node, R)
    return R
