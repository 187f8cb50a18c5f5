"""The nodes of the search DAG 𝒢."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from bnb.instances.instance import Arc


@dataclass(frozen=True, slots=True)
class Node:
    """A pair (Y, N): arcs forced into the tour, and arcs forced out of it.

    A node stores only its own decision and finds the others through its ancestors,
    so that a run takes memory in proportion to its number of nodes.
    """

    id: int = 0
    parent: Node | None = field(default=None, repr=False, compare=False)
    arc: Arc | None = None
    taken: bool = False
    depth: int = 0

    @classmethod
    def of(cls, Y: Iterable[Arc] = (), N: Iterable[Arc] = ()) -> Node:
        """A node with these decisions, outside any search."""
        node = cls()
        for arc, taken in [*((arc, True) for arc in Y), *((arc, False) for arc in N)]:
            node = cls(node.id + 1, node, arc, taken, node.depth + 1)
        return node

    @property
    def Y(self) -> tuple[Arc, ...]:
        return self._decided(taken=True)

    @property
    def N(self) -> tuple[Arc, ...]:
        return self._decided(taken=False)

    def children(self, arc: Arc, ids: Iterator[int]) -> tuple[Node, Node]:
        """(Y ∪ {arc}, N), then (Y, N ∪ {arc})."""
        take = Node(next(ids), self, arc, True, self.depth + 1)
        leave = Node(next(ids), self, arc, False, self.depth + 1)
        return take, leave

    def _decided(self, taken: bool) -> tuple[Arc, ...]:
        arcs = []
        node = self
        while node.parent and node.arc:
            if node.taken == taken:
                arcs.append(node.arc)
            node = node.parent
        return tuple(reversed(arcs))
