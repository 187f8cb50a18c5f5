"""The bound of Dantzig, Fulkerson and Johnson (1954): R may use fractions of arcs."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from bnb.costs import INF, Cost, amount, show
from bnb.instances import words
from bnb.instances.instance import MAX_CITIES
from bnb.methods.bounds.lp import rounds
from bnb.methods.bounds.lp.flow import Flow
from bnb.methods.bounds.successor import why_no_tour
from bnb.search.bound import Bound, Bounding, Json, within
from bnb.search.feasibility import Obstacle
from bnb.search.nodes import Node
from bnb.search.one_thread import one_thread
from bnb.search.relaxation import Relaxation
from bnb.search.working import Frame, Sum, Term

if TYPE_CHECKING:
    from bnb.methods.bounds.lp.solver import Solver


class LinearBound(Bound[Relaxation]):
    """R is a Flow, unless the node's programme was not solved."""

    key = "R relaxed"
    reach = MAX_CITIES
    stored = True
    libraries = ("bnb.methods.bounds.lp.solver",)

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        with one_thread():
            return self.solver(node, parent, ceiling)

    @cached_property
    def solver(self) -> Solver:
        from bnb.methods.bounds.lp.solver import Solver

        return Solver(self.G, self.should_stop)

    @classmethod
    def size(cls, n: int) -> int:
        return 3 * n

    def saved(self, R: Relaxation) -> Json:
        return {"values": R.values, "value": R.value, "cuts": R.cuts} if isinstance(R, Flow) else {}

    def restored(
        self, node: Node, parent: Relaxation | None, R: Relaxation, saved: Json
    ) -> Relaxation:
        if "values" not in saved:
            return R
        values = tuple(within(x, 1) for x, _ in zip(saved["values"], R.arcs, strict=True))
        cuts = tuple(tuple(self.G.cities.index(u) + 1 for u in cut) for cut in saved["cuts"])
        return Flow(R.bound, R.arcs, values, within(saved["value"], 1e110), cuts)

    def flaw(self, R: Relaxation) -> str:
        if fractions := R.fractions():
            return f"R is not a tour ({len(fractions)} of its arcs are fractional)"
        return why_no_tour(self.G, R)

    def sentence(self, at: Bounding[Relaxation]) -> str:
        node, R = at.node, at.R
        if isinstance(R, Flow):
            return (
                f"At node {node.id} the linear programme, which may use fractions of arcs, "
                f"{self._cuts(R)}; its {_value(R)}."
            )
        if R.bound >= at.ceiling:
            return (
                f"Node {node.id} keeps its parent’s bound, d̄ = {show(R.bound)}: that already "
                "reaches the incumbent’s cost, so there is no need to solve its linear programme."
            )
        return (
            f"The linear programme at node {node.id} could not be solved reliably, so the node "
            f"keeps the bound that is already proven, d̄ = {show(R.bound)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        if isinstance(at.R, Flow):
            return rounds.frames(self.G, at, at.R, f"In the end {_value(at.R)}.")
        return iter([Frame(self.sentence(at), sum=Sum(at.symbol, [Term(at.R.bound, "parent")]))])

    def _cuts(self, R: Flow) -> str:
        if not R.cuts:
            return "needs no new subtour cut"
        named = [words.cities(self.G, cut) for cut in sorted(R.cuts, key=len)[:2]]
        more = [f"{len(R.cuts) - 2} more"] if len(R.cuts) > 2 else []
        subtour = "subtour" if len(R.cuts) == 1 else "subtours"
        return f"cuts off the {subtour} on {words.listing(named + more)}"


def _value(R: Flow) -> str:
    value, bound = amount(R.value), show(R.bound)
    if abs(R.value - R.bound) <= 1e-9 * abs(R.value):
        return f"R costs d̄ = {bound}"
    if R.value < R.bound:
        return f"R costs {value}, and as no tour can cost between that and {bound}, d̄ = {bound}"
    return f"R costs {value}, and its dual prices prove d̄ = {bound}"
