"""What a way to branch must do, and the places where it explains itself."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from bnb.costs import INF
from bnb.instances import words
from bnb.instances.instance import Arc, Instance
from bnb.search.bound import Bound
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.nodes import Decision, Node
from bnb.search.relaxation import OnlyTour, Relaxation
from bnb.search.tours import Tour, arcs_of, edge
from bnb.search.working import Frame, list_table


class Splitting(NamedTuple):
    """One branch: the arcs that were chosen at a node, and the children that they gave."""

    node: Node
    R: Any  # the kind of Relaxation that the method's bound gives; None in Alg. 1
    arcs: tuple[Arc, ...]
    children: tuple[Node, ...]


class Branching(ABC):
    """It chooses some undecided arcs, and splits a node on them into any number of children."""

    undirected: ClassVar[bool] = False  # Y and N hold edges, which a tour may use either way
    stored: ClassVar[bool] = False  # A saved run keeps choices that might not come out the same.
    key: ClassVar[Mapping[str, str]] = {"Y": "Y forced in", "N": "N forced out"}
    legend: ClassVar[str]  # how to read the labels in the tree

    def __init__(self, G: Instance, bound: Bound[Any]) -> None:
        self.G, self.bound = G, bound

    def root(self) -> Decision:
        return Decision()

    @abstractmethod
    def choose(self, node: Node, R: Any) -> tuple[Arc, ...]: ...

    @abstractmethod
    def split(self, node: Node, arcs: tuple[Arc, ...]) -> Sequence[Decision]:
        """Each tour of the node must fit one of these decisions, or more."""

    def only_tour(self, node: Node) -> OnlyTour | Obstacle | None:
        """The tour that a node's decisions force, if they do. Two cities have only one."""
        return closed(self.G, (1, 2)) if self.G.n == 2 else None

    def tour_in(self, R: Relaxation) -> Tour | None:
        """The tour that makes R's node a leaf, if there is one."""
        return R.tour if isinstance(R, OnlyTour) else None

    def used_by(self, tour: Tour) -> set[Arc]:
        """A tour's arcs, as Y and N would hold them."""
        return {edge(*arc) if self.undirected else arc for arc in arcs_of(tour)}

    @abstractmethod
    def label(self, node: Node) -> Sequence[str]:
        """What stands over a node in the tree, in parts between which a line may break."""

    @abstractmethod
    def sentence(self, at: Splitting) -> str:
        """It goes on from "…, so we"."""

    def flaw(self, R: Relaxation) -> str:
        return self.bound.flaw(R)

    def name(self, arc: Arc) -> str:
        return (words.edge if self.undirected else words.arc)(self.G, arc)

    def summary(self, node: Node) -> str:
        """A node's decision, for a table: "take 1→4"."""
        return self._decided(node.decision.chosen(), "take", "leave")

    def phrase(self, node: Node) -> str:
        """It goes on from "Node 3, which"."""
        return self._decided(node.decision.chosen(), "takes", "leaves out")

    def root_phrase(self, root: Node) -> str:
        return f"no {'edge' if self.undirected else 'arc'} is forced in (Y) or out (N) yet"

    def working(self, at: Splitting) -> Iterator[Frame]:
        rows = [[f"node {child.id}", self.summary(child)] for child in at.children]
        table = list_table(f"The children of node {at.node.id}", ["decision"], rows)
        yield Frame(
            f"We {self.sentence(at)}.", table if rows else None, {"branch": at.arcs}, interim=True
        )

    def _decided(self, decision: Decision, take: str, leave: str) -> str:
        sides = (take, decision.take), (leave, decision.leave)
        return " and ".join([f"{verb} {self._names(arcs)}" for verb, arcs in sides if arcs])

    def _names(self, arcs: Sequence[Arc]) -> str:
        return self.name(arcs[0]) if len(arcs) == 1 else words.some(map(self.name, arcs))


def closed(G: Instance, tour: Tour) -> OnlyTour | Obstacle:
    arcs = arcs_of(tour)
    if missing := next((arc for arc in arcs if G.d(*arc) == INF), None):
        return Obstacle(Reason.MISSING_ARC, cities=missing)
    return OnlyTour(G.cost(arcs), tuple(sorted(arcs)), tour)
