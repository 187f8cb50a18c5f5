"""What methods that decide edges share. A tour may use an edge in either direction."""

from collections.abc import Sequence
from itertools import islice

from bnb.instances import words
from bnb.instances.instance import Arc, Instance
from bnb.search.branching import Branching
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Edge, Tour, arcs_of, circuit_in, edge, neighbours


class OnEdges(Branching):
    undirected = True
    legend = "a label is an edge that is taken or, with ¬, left out"

    def label(self, node: Node) -> Sequence[str]:
        take, leave, _ = node.decision.chosen()
        tags = [*(tag(self.G, e) for e in take), *(f"¬{tag(self.G, e)}" for e in leave)]
        return [f"{each} " for each in tags[:-1]] + tags[-1:]

    def tour_in(self, R: Relaxation) -> Tour | None:
        return super().tour_in(R) or tour_of_edges(self.G, R.arcs)


def tag(G: Instance, e: Edge) -> str:
    return ("" if words.has_letters(G) else "–").join(words.tag(G, u) for u in e)


def tour_of_edges(G: Instance, edges: Sequence[Edge]) -> Tour | None:
    if len(edges) != G.n or any(len(near) != 2 for near in neighbours(edges).values()):
        return None
    circuit = circuit_in(edges)
    return circuit if circuit and len(circuit) == G.n else None


def edges_rule_out_a_tour(G: Instance, Y: Sequence[Arc], N: Sequence[Arc]) -> Obstacle | None:
    """φ for edges: a city with three taken or fewer than two left, or a short circuit."""
    if G.n == 2:
        return None
    taken, left_out = neighbours(Y), set(N)
    for u in G.cities:
        if len(taken.get(u, ())) > 2:
            return Obstacle(Reason.TOO_MANY_EDGES, tuple(edge(u, v) for v in taken[u]), (u,))
    for u in G.cities:
        left = (edge(u, v) for v in G.cities if G.has_arc(u, v) and edge(u, v) not in left_out)
        if len(first_two := tuple(islice(left, 2))) < 2:
            return Obstacle(Reason.TOO_FEW_EDGES, first_two, (u,))
    if (circuit := circuit_in(Y)) and len(circuit) < G.n:
        return Obstacle(Reason.SHORT_CIRCUIT, tuple(edge(*a) for a in arcs_of(circuit)), circuit)
    return None
