"""The queue Q of open nodes, and the orders in which it can give them out (§ 2.4)."""

import heapq
from collections.abc import Callable
from typing import NamedTuple, Protocol

from bnb.costs import INF, Cost
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation

Priority = tuple[Cost, ...]


class Order(NamedTuple):
    name: str  # as a setting
    key: Callable[[Node, Cost], Priority]  # The least leaves Q first.
    next: str  # for pseudocode: "take the … node"
    title: str
    why: str  # with the book's word for a {waiting} node, and the node's {bound}


# Ties go to the older node, which has the lower id.
BEST_FIRST = Order(
    "best",
    lambda node, bound: (bound, node.id),
    "lowest-bound",
    "lowest bound first",
    "no {waiting} has a bound below its {bound}",
)
DEPTH_FIRST = Order(
    "depth",
    lambda node, bound: (-node.depth, node.id),
    "deepest",
    "deepest first",
    "no {waiting} is deeper",
)
BREADTH_FIRST = Order(
    "breadth",
    lambda node, bound: (node.depth, node.id),
    "oldest",
    "oldest first",
    "it has waited longest",
)
ORDERS = {order.name: order for order in (BEST_FIRST, DEPTH_FIRST, BREADTH_FIRST)}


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
        self._key = order.key
        self._heap: list[tuple[Priority, Waiting]] = []

    def push(self, waiting: Waiting) -> None:
        heapq.heappush(self._heap, (self._key(waiting.node, waiting.bound), waiting))

    def pop(self) -> Waiting:
        return heapq.heappop(self._heap)[1]

    def __len__(self) -> int:
        return len(self._heap)
