"""A student at the controls: the one loop, with plug-ins that do as they are told."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from bnb.costs import Cost
from bnb.instances.instance import Arc, Instance
from bnb.search.branch_and_bound import BranchAndBound
from bnb.search.branching import Branching, Test
from bnb.search.events import Event, Outcome
from bnb.search.feasibility import Obstacle
from bnb.search.limits import Limits, Supervisor
from bnb.search.method import Method
from bnb.search.nodes import Node
from bnb.search.queue import Order, Waiting
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Incumbent

MOST_NODES = 999


class Moment(StrEnum):
    """When a node is tested."""

    UNBOUNDED = "before bounding"
    BOUNDED = "after bounding"
    SELECTED = "before branching"


@dataclass
class Choices:
    """What the student chose, by node. Wherever they have not yet, the method chooses."""

    order: list[int] = field(default_factory=list)
    relaxed: dict[int, Relaxation | Obstacle] = field(default_factory=dict)
    arcs: dict[int, tuple[Arc, ...]] = field(default_factory=dict)
    settled: dict[tuple[int, Moment], Outcome] = field(default_factory=dict)

    def add(self, more: "Choices") -> None:
        self.order += more.order
        self.relaxed |= more.relaxed
        self.arcs |= more.arcs
        self.settled |= more.settled


class SteeredQueue:
    def __init__(self, chosen: list[int], usual: Order) -> None:
        self._chosen, self._usual = iter(chosen), usual
        self._open: dict[int, Waiting] = {}

    def push(self, waiting: Waiting) -> None:
        self._open[waiting.node.id] = waiting

    def pop(self, S: Incumbent) -> Waiting:
        key = self._usual.at(S).key
        first = min(self._open.values(), key=lambda each: key(each.node, each.bound))
        return self._open.pop(next(self._chosen, first.node.id))

    def __len__(self) -> int:
        return len(self._open)


def steered(G: Instance, method: Method, choices: Choices) -> Iterator[Event]:
    supervisor = Supervisor(Limits(MOST_NODES))
    usual = method.plugins(G, supervisor.should_stop)

    def bound(node: Node, parent: Relaxation | None, ceiling: Cost) -> Relaxation | Obstacle:
        return choices.relaxed.get(node.id) or usual.relax(node, parent, ceiling)

    def choose(node: Node, R: Relaxation | None) -> tuple[Arc, ...]:
        return choices.arcs.get(node.id) or usual.choose(node, R)

    def tests(moment: Moment, own: Sequence[Test]) -> Sequence[Test]:
        def told(_: Branching, node: Node, R: Relaxation | None, S: Incumbent) -> Outcome | None:
            return choices.settled.get((node.id, moment))

        return told, *own

    plugins = replace(
        usual,
        relax=bound,
        choose=choose,
        queue=SteeredQueue(choices.order, method.order),
        before_bounding=tests(Moment.UNBOUNDED, usual.before_bounding),
        after_bounding=tests(Moment.BOUNDED, usual.after_bounding),
        before_branching=tests(Moment.SELECTED, usual.before_branching),
    )
    return supervisor.run(iter(BranchAndBound(plugins)), valid_bound=True)


def in_their_order(method: Method) -> Method:
    """The method, with the sentence that a steered run has for each choice of a node."""

    def theirs(order: Order) -> Order:
        later = order.after_a_tour and theirs(order.after_a_tour)
        return replace(order, why="You chose it.", goes_by_bound=False, after_a_tour=later)

    return replace(method, order=theirs(method.order))
