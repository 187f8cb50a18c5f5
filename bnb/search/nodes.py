"""The nodes of the search DAG 𝒢, and the decisions that lead to them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from bnb.instances.instance import Arc


class Decision(NamedTuple):
    """What tells a child from its parent. An edge is written as the arc (u, v) with u < v."""

    take: tuple[Arc, ...] = ()
    leave: tuple[Arc, ...] = ()
    implied: tuple[Arc, ...] = ()  # those of the above that only follow from the others

    def chosen(self) -> Decision:
        """The decision without what follows from it."""
        if not self.implied:
            return self
        implied = set(self.implied)
        return Decision(*(tuple(a for a in arcs if a not in implied) for arcs in self[:2]))


UNDECIDED = Decision()


@dataclass(frozen=True, slots=True)
class Node:
    """A pair (Y, N): arcs forced into the tour, and arcs forced out of it.

    A node stores only its own decision and finds the others through its ancestors,
    so that a run takes memory in proportion to its number of nodes.
    """

    id: int = 0
    parent: Node | None = field(default=None, repr=False, compare=False)
    decision: Decision = UNDECIDED
    depth: int = 0

    @classmethod
    def of(cls, Y: Iterable[Arc] = (), N: Iterable[Arc] = ()) -> Node:
        """A node with these decisions, outside any search."""
        return cls(decision=Decision(tuple(Y), tuple(N)))

    @property
    def Y(self) -> tuple[Arc, ...]:
        return self._decided(0)

    @property
    def N(self) -> tuple[Arc, ...]:
        return self._decided(1)

    def children(self, decisions: Iterable[Decision], ids: Iterator[int]) -> tuple[Node, ...]:
        return tuple([Node(next(ids), self, decision, self.depth + 1) for decision in decisions])

    def _decided(self, side: int) -> tuple[Arc, ...]:
        arcs: list[Arc] = []
        node: Node | None = self
        while node:
            if own := node.decision[side]:
                arcs[:0] = own
            node = node.parent
        return tuple(arcs)
