"""Branching by breaking a circuit of R that no tour has: a child for each of its free arcs."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence

from bnb.instances import words
from bnb.instances.instance import Arc
from bnb.search.branching import Branching, Splitting
from bnb.search.nodes import Decision, Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Circuit, Tour, arcs_of, as_tour, edge, subtours
from bnb.search.working import Cell, Frame, Mark, list_table


class BreakCircuit(Branching):
    disjoint: bool  # Each child also takes the free arcs before its own, so no two share a tour.
    which: str  # the circuit, in words

    @abstractmethod
    def circuit(self, node: Node, R: Relaxation) -> Circuit: ...

    def broken(self, at: Splitting) -> Circuit:
        return self.circuit(at.node, at.R)

    def free(self, node: Node, circuit: Circuit) -> tuple[Arc, ...]:
        """Its arcs that are not yet taken, in order from its lowest city."""
        Y = set(node.Y)
        along = (edge(*arc) if self.undirected else arc for arc in arcs_of(circuit))
        return tuple(arc for arc in along if arc not in Y)

    def choose(self, node: Node, R: Relaxation) -> tuple[Arc, ...]:
        return self.free(node, self.circuit(node, R))

    def split(self, node: Node, arcs: tuple[Arc, ...]) -> Sequence[Decision]:
        before = [arcs[:i] if self.disjoint else () for i in range(len(arcs))]
        return [Decision(taken, (arc,)) for taken, arc in zip(before, arcs, strict=True)]

    def phrase(self, node: Node) -> str:
        take, (arc,), _ = node.decision
        kept = f" and takes {words.some(map(self.name, take), 3)}" if take else ""
        return f"leaves out {self.name(arc)}{kept}"

    def sentence(self, at: Splitting) -> str:
        route = words.route(self.G, self.broken(at))
        ids = words.numbered("node", [child.id for child in at.children])
        kind = f"{'free ' * bool(at.node.Y)}{'edge' if self.undirected else 'arc'}"
        if len(at.children) == 1:
            return f"break {self.which}, {route}: {ids} leaves out its one {kind}"
        keep = ", and take those before it" * self.disjoint
        return f"break {self.which}, {route}: {ids} each leave out one of its {kind}s{keep}"


class BreakSubtour(BreakCircuit):
    """R is an assignment. The subtour with the fewest free arcs goes; of equals, the lowest."""

    legend = "¬(u,v) leaves the arc u→v out"

    def circuit(self, node: Node, R: Relaxation) -> Circuit:
        return min(subtours(R.arcs), key=lambda circuit: len(self.free(node, circuit)))

    def broken(self, at: Splitting) -> Circuit:
        """In an exercise it may be any of the equals."""
        return next(each for each in subtours(at.R.arcs) if at.arcs[0] in arcs_of(each))

    def tour_in(self, R: Relaxation) -> Tour | None:
        return as_tour(self.G, R.arcs)

    def label(self, node: Node) -> Sequence[str]:
        tags = [words.tag(self.G, city) for arc in node.decision.leave for city in arc]
        return (f"¬({tags[0]},", f"{tags[1]})") if tags else ()

    def working(self, at: Splitting) -> Iterator[Frame]:
        circuits = sorted(subtours(at.R.arcs), key=lambda each: len(self.free(at.node, each)))
        rows: list[list[Cell]] = [
            [words.route(self.G, c), len(self.free(at.node, c))] for c in circuits
        ]
        yield Frame(
            "No tour holds a whole subtour, so it must leave out one of its arcs. We break "
            f"{self.which}, since that makes the fewest children.",
            list_table(
                "The subtours", ["free arcs"], rows, {circuits.index(self.broken(at)): Mark.CHOSEN}
            ),
            {"R": at.R.arcs, "branch": at.arcs},
        )
        yield from super().working(at)
