"""The queue Q of open nodes, and the orders in which it can give them out (§ 2.4)."""

import heapq
from collections.abc import Callable
from typing import NamedTuple, Protocol

from bnb.costs import INF, Cost
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation

Order = Callable[[Node, Cost], tuple[Cost, int]]

# Ties go to the older node, which has the lower id.
ORDERS: dict[str, Order] = {
    "best": lambda node, bound: (bound, node.id),
    "depth": lambda node, bound: (-node.depth, node.id),
    "breadth": lambda node, bound: (node.depth, node.id),
}


class Waiting(NamedTuple):
    """An open node, with its parent's R or, if it is already bounded, its own."""

    node: Node
    R: Relaxation | None = None
    bounded: bool = False

    @property
    def bound(self) -> Cost:
        return self.R.bound if self.R else -INF


class Queue(Protocol):
    def push(self, waiting: Waiting) -> None: ...
    def pop(self) -> Waiting: ...
    def __len__(self) -> int: ...


class OrderedQueue:
    def __init__(self, order: Order) -> None:
        self._order = order
        self._heap: list[tuple[tuple[Cost, int], Waiting]] = []

    def push(self, waiting: Waiting) -> None:
        heapq.heappush(self._heap, (self._order(waiting.node, waiting.bound), waiting))

    def pop(self) -> Waiting:
        return heapq.heappop(self._heap)[1]

    def __len__(self) -> int:
        return len(self._heap)
