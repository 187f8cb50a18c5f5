"""Alg. 3 with a student at the controls: the one loop, with plug-ins that do as they are told."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from bnb.costs import Cost
from bnb.instances.instance import Arc, Instance
from bnb.runs.settings import Settings
from bnb.search.branch_and_bound import BranchAndBound
from bnb.search.events import Event
from bnb.search.feasibility import Obstacle
from bnb.search.limits import Limits, Supervisor
from bnb.search.nodes import Node
from bnb.search.queue import Waiting
from bnb.search.relaxation import Relaxation

MOST_NODES = 999


@dataclass
class Choices:
    """What the student chose. Wherever they have not yet, the settings choose."""

    order: list[int] = field(default_factory=list)
    relaxed: dict[int, tuple[Arc, ...]] = field(default_factory=dict)
    arcs: dict[int, Arc] = field(default_factory=dict)


class SteeredQueue:
    def __init__(self, order: list[int]) -> None:
        self._order = iter(order)
        self._open: dict[int, Waiting] = {}

    def push(self, waiting: Waiting) -> None:
        self._open[waiting.node.id] = waiting

    def pop(self) -> Waiting:
        lowest = min(self._open, key=lambda node: (self._open[node].bound, node))
        return self._open.pop(next(self._order, lowest))

    def __len__(self) -> int:
        return len(self._open)


def steered(G: Instance, settings: Settings, choices: Choices) -> Iterator[Event]:
    supervisor = Supervisor(Limits(MOST_NODES))
    usual = settings.configured.plugins(G, supervisor.should_stop)

    def bound(node: Node, parent: Relaxation | None, ceiling: Cost) -> Relaxation | Obstacle:
        if R := choices.relaxed.get(node.id):
            return Relaxation(G.cost(R), R)
        return usual.relax(node, parent, ceiling)

    def choose(node: Node, R: Relaxation | None) -> tuple[Arc, ...]:
        return (choices.arcs[node.id],) if node.id in choices.arcs else usual.choose(node, R)

    plugins = replace(usual, relax=bound, choose=choose, queue=SteeredQueue(choices.order))
    return supervisor.run(iter(BranchAndBound(plugins)), valid_bound=True)
