"""The feasibility test φ. Where it says no, it gives the reason and a witness."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from bnb.instances.instance import Arc, City, Instance
from bnb.search.tours import arcs_of, as_tour, shortest_circuit_through


class Reason(StrEnum):
    CONTRADICTION = "contradiction"
    SHORT_CIRCUIT = "short_circuit"
    NO_ARC_LEFT = "no_arc_left"
    TWO_WAYS_OUT = "two_ways_out"
    TWO_WAYS_IN = "two_ways_in"
    NO_WAY_OUT = "no_way_out"
    NO_WAY_IN = "no_way_in"
    NO_ASSIGNMENT = "no_assignment"
    NO_FLOW = "no_flow"
    INFINITE_BOUND = "infinite_bound"
    MISSING_ARC = "missing_arc"
    TOO_MANY_EDGES = "too_many_edges"
    TOO_FEW_EDGES = "too_few_edges"
    NO_SPANNING_TREE = "no_spanning_tree"
    NO_TOUR = "no_tour"  # only in an exercise, where a student may see more than the test does


@dataclass(frozen=True, slots=True)
class Obstacle:
    """Why no tour fits (Y, N), with the arcs and cities that show it."""

    reason: Reason
    arcs: tuple[Arc, ...] = ()
    cities: tuple[City, ...] = ()
    evidence: Any = field(default=None, compare=False)  # what a certificate needs of it


FeasibilityTest = Callable[[Instance, Sequence[Arc], Sequence[Arc]], Obstacle | None]


def basic(G: Instance, Y: Sequence[Arc], N: Sequence[Arc]) -> Obstacle | None:
    """The notes' formula for φ, except that a Y that is a tour always passes."""
    return contradiction(Y, N) or short_circuit(G, Y) or no_arc_left(G, Y, N)


def degree(G: Instance, Y: Sequence[Arc], N: Sequence[Arc]) -> Obstacle | None:
    """The formula, and no city has two arcs of Y leaving it or entering it."""
    return basic(G, Y, N) or fork(Y)


def as_printed(phi: FeasibilityTest) -> FeasibilityTest:
    """FAULTY: like the notes' formula, it also rejects a tour whose node has decided every arc."""

    def test(G: Instance, Y: Sequence[Arc], N: Sequence[Arc]) -> Obstacle | None:
        decided = len(Y) + len(N) == G.arc_count
        return phi(G, Y, N) or (Obstacle(Reason.NO_ARC_LEFT, tuple(Y)) if decided else None)

    return test


def contradiction(Y: Sequence[Arc], N: Sequence[Arc]) -> Obstacle | None:
    both = N and set(Y).intersection(N)
    return Obstacle(Reason.CONTRADICTION, tuple(sorted(both))) if both else None


def short_circuit(G: Instance, Y: Sequence[Arc]) -> Obstacle | None:
    for arc in _arcs_that_may_close(Y):
        circuit = shortest_circuit_through(arc, Y)
        if circuit and len(circuit) < G.n:
            return Obstacle(Reason.SHORT_CIRCUIT, arcs_of(circuit), circuit)
    return None


def no_arc_left(G: Instance, Y: Sequence[Arc], N: Sequence[Arc]) -> Obstacle | None:
    if len(Y) + len(N) == G.arc_count and not as_tour(G, Y):
        return Obstacle(Reason.NO_ARC_LEFT)
    return None


def fork(Y: Sequence[Arc]) -> Obstacle | None:
    if len(Y) == len(successor := dict(Y)) == len(set(successor.values())):
        return None
    leaving: dict[City, Arc] = {}
    entering: dict[City, Arc] = {}
    for arc in Y:
        u, v = arc
        if leaving.setdefault(u, arc) != arc:
            return Obstacle(Reason.TWO_WAYS_OUT, (leaving[u], arc), (u,))
        if entering.setdefault(v, arc) != arc:
            return Obstacle(Reason.TWO_WAYS_IN, (entering[v], arc), (v,))
    return None


def dead_end(city: City, N: Sequence[Arc], reason: Reason = Reason.NO_WAY_OUT) -> Obstacle:
    """A city that cannot be left (or entered), with the forbidden arcs that shut it in."""
    end = 0 if reason is Reason.NO_WAY_OUT else 1
    return Obstacle(reason, tuple(arc for arc in N if arc[end] == city), (city,))


def _arcs_that_may_close(Y: Sequence[Arc]) -> list[Arc]:
    """The last-added arc of a circuit joins two cities that earlier arcs already touch."""
    tails, heads, closing = set(), set(), []
    for u, v in Y:
        if u in heads and v in tails:
            closing.append((u, v))
        tails.add(u)
        heads.add(v)
    return closing
