"""A Method: one book's Branch-and-Bound. Its defaults are the rules that most books share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from bnb.instances.examples import Example
from bnb.instances.instance import Instance
from bnb.search.bound import Bound, ShouldStop
from bnb.search.branch_and_bound import BranchAndBound
from bnb.search.branching import Branching
from bnb.search.events import Event
from bnb.search.first_tours import HEURISTIC, NO_TOUR, Start
from bnb.search.plugins import Plugins
from bnb.search.queue import BEST_FIRST, ORDERS, Order, OrderedQueue
from bnb.search.verdicts import Test, cannot_improve, is_a_tour

Chosen = Mapping[str, Any]  # settings by name


@dataclass(frozen=True)
class Terms:
    """A book's words for the parts of a search."""

    bound: str = "bound"  # "… = 14"
    best: str = ""  # its symbol for the incumbent's cost, if it has one
    incumbent: str = "best tour"
    waiting: str = "open node"
    selected: str = "is next"
    pruned: str = "is pruned"
    done: str = "no open node is left"

    @property
    def heading(self) -> str:
        """Over the incumbent's cost. A symbol that is a word stands alone."""
        return (
            self.best
            if len(self.best) > 4
            else f"{self.incumbent.capitalize()} {self.best}".strip()
        )


@dataclass(frozen=True, kw_only=True)
class Method:
    name: str
    book: str
    idea: str  # with the book, it makes the title
    source: str
    looks: str  # what a student sees in their notes, if this is their method
    example: Example
    symmetric: bool = False  # It refuses other input, and G is drawn with edges.
    by_hand: bool = True  # Practice sets exercises on it.
    hand_bound: type[Bound[Any]] | None = None  # for those, if its own bound is too much work

    bound: type[Bound[Any]]
    branching: type[Branching]
    order: Order = BEST_FIRST
    start: Start = NO_TOUR
    eager: bool = True
    before_bounding: tuple[Test, ...] = ()
    after_bounding: tuple[Test, ...] = (is_a_tour,)
    before_branching: tuple[Test, ...] = (cannot_improve,)
    loop: Callable[[Plugins], Iterable[Event]] = BranchAndBound

    code: str  # pseudocode; `bnb.trace.pseudocode` says how to write it
    code_title: str = ""
    opens_on: str = "Code"  # the player's first tab: "Matrix" if that is what the book shows first
    terms: Terms = Terms()

    # A method that is just another one with certain settings names that one, and those settings.
    variant_of: str = ""
    preset: Chosen = field(default_factory=dict)

    @property
    def title(self) -> str:
        return f"{self.book}: {self.idea}"

    @property
    def family(self) -> str:
        return self.variant_of or self.name

    def fits(self, G: Instance) -> bool:
        return G.is_symmetric or not self.symmetric

    def on(self, G: Instance) -> Method:
        """The method as it works on this instance."""
        return self

    def options(self, setting: str, chosen: Chosen) -> tuple[str, ...]:
        """The values of a setting that go with those chosen before it. The first is the book's."""
        offered: dict[str, Iterable[str]] = {
            "algorithm": ["branch-and-bound"],
            "order": self._orders(),
            "evaluate": ["eager" if self.eager else "lazy"],
            "start": self._starts(),
        }
        return tuple(offered.get(setting, ()))

    def refusal(self, setting: str, chosen: Chosen) -> str:
        """Why the chosen value of a setting is not among its options."""
        allowed = " or ".join(self.options(setting, chosen))
        advice = f"Choose {allowed}" if allowed else f"Leave {setting} out"
        return f"With the method {self.name}, {setting} cannot be “{chosen[setting]}”. {advice}."

    def configured(self, chosen: Chosen) -> Method:
        """The method with the parts that a complete set of settings names."""
        order, start = self._orders()[chosen["order"]], self._starts()[chosen["start"]]
        return replace(self, order=order, start=start)

    def plugins(self, G: Instance, should_stop: ShouldStop) -> Plugins:
        bound = self.bound(G, should_stop)
        branching = self.branching(G, bound)
        return Plugins(
            first_tour=lambda: self.start.find(G, should_stop),
            queue=OrderedQueue(self.order),
            relax=bound,
            choose=branching.choose,
            branching=branching,
            eager=self.eager,
            before_bounding=self.before_bounding,
            after_bounding=self.after_bounding,
            before_branching=self.before_branching,
        )

    def _orders(self) -> dict[str, Order]:
        others = (order for order in ORDERS.values() if order.name != self.order.name)
        return {order.name: order for order in (self.order, *others)}

    def _starts(self) -> dict[str, Start]:
        others = (start for start in (NO_TOUR, HEURISTIC) if start.name != self.start.name)
        return {start.name: start for start in (self.start, *others)}
