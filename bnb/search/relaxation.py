"""What a bound returns."""

from dataclasses import dataclass
from typing import Protocol

from bnb.costs import Cost
from bnb.instances.instance import Arc, City, Instance
from bnb.search.feasibility import Obstacle
from bnb.search.nodes import Node
from bnb.search.tours import Incumbent, as_tour


@dataclass(frozen=True, slots=True)
class Relaxation:
    """The relaxed solution R and the bound d̄. Stronger bounds add their working in a subclass."""

    bound: Cost
    arcs: tuple[Arc, ...]

    def best_tour(self, G: Instance) -> Incumbent | None:
        """R itself, if it is a tour and the bound proves that its node holds no cheaper one."""
        tour = as_tour(G, self.arcs)
        if tour and (cost := G.cost(self.arcs)) <= self.bound:
            return Incumbent(tour, cost)
        return None


@dataclass(frozen=True, slots=True)
class Flow(Relaxation):
    """R with a value for each arc, its cost, and the subtours that were cut off to reach it."""

    values: tuple[float, ...]
    value: float
    cuts: tuple[tuple[City, ...], ...]

    def fractions(self) -> dict[Arc, float]:
        return {arc: x for arc, x in zip(self.arcs, self.values, strict=True) if x < 1}


class Bound(Protocol):
    def __call__(
        self, node: Node, parent: Relaxation | None, ceiling: Cost, /
    ) -> Relaxation | Obstacle:
        """Relax a node. A bound may build on the parent's R, and rest once it reaches d(S)."""
