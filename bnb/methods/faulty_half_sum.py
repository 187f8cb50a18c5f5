"""FAULTY: a shortcut for the half-sum bound that online tutorials spread. It can lose the optimum.

It updates the parent's bound in place of adding up again, and guesses which edges the new one
replaces. Where it guesses wrong it takes off too little.
"""

from collections.abc import Iterator
from fractions import Fraction

from bnb.costs import INF, Cost, exact, show
from bnb.instances import words
from bnb.instances.examples import Example
from bnb.instances.instance import Arc
from bnb.methods.bounds.half_sum import RoundedHalfSumBound
from bnb.methods.branching.paths import PathMethod
from bnb.search.bound import Bounding
from bnb.search.feasibility import Obstacle
from bnb.search.method import Terms
from bnb.search.nodes import Node
from bnb.search.queue import DEPTH_FIRST
from bnb.search.relaxation import Relaxation
from bnb.search.working import Frame, Sum, Term, list_table


class Shortcut(RoundedHalfSumBound):
    doubt = "this shortcut is not a valid bound"

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        if parent is None:
            return super().__call__(node)
        return Relaxation(self._update("", node, parent).total, tuple(sorted(node.Y)))

    def replaced(self, node: Node) -> list[Arc]:
        """From u to v: u's second cheapest edge (its cheapest, at city 1), and v's cheapest."""
        ((u, v),) = node.decision.take
        return [(u, self.nearest[u][0 if u == 1 else 1]), (v, self.nearest[v][0])]

    def _update(self, name: str, node: Node, parent: Relaxation) -> Sum:
        taken_off = exact(Fraction(self.G.cost(self.replaced(node))) / 2)
        added = Term(self.G.cost(node.decision.take), "new edge")
        return Sum(name, [Term(parent.bound, "parent"), added, Term(-taken_off, "two halves")])

    def sentence(self, at: Bounding[Relaxation]) -> str:
        if at.parent is None:
            return super().sentence(at)
        return (
            f"At node {at.node.id} the shortcut adds the new edge, takes off half an edge at each "
            f"of its ends, and claims {self._update(at.symbol, at.node, at.parent)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        if at.parent is None:
            yield from super().working(at)
            return
        G, replaced = self.G, self.replaced(at.node)
        rows = [
            [
                f"at {words.name(G, u)}: {words.edge(G, (u, v))}",
                G.d(u, v),
                exact(Fraction(G.d(u, v)) / 2),
            ]
            for u, v in replaced
        ]
        yield Frame(
            "The shortcut assumes that the new edge takes the place of these two in the sum. If it "
            f"really replaces dearer ones, {show(at.R.bound)} is too high.",
            list_table("The edges taken off", ["cost", "half"], rows),
            {"R": replaced, "branch": at.node.decision.take},
            sum=self._update(at.symbol, at.node, at.parent),
        )


METHOD = PathMethod(
    name="faulty-half-sum",
    book="Online tutorials",
    idea="a faulty half-sum",
    source="A shortcut that many online tutorials share. It is not a valid bound",
    looks="Code with firstMin and secondMin that updates the bound as it goes. It is wrong",
    example=Example(
        "half-sum-fails",
        "A faulty half-sum",
        "The tutorials’ shortcut overestimates, and loses the best tour. Try Debug, then Audit.",
        """
        -  2  3  3
        2  -  5  4
        3  5  -  1
        3  4  1  -
        """,
    ),
    symmetric=True,
    bound=Shortcut,
    order=DEPTH_FIRST,
    terms=Terms(waiting="open path", done="no path is open"),
    code="""
best ← $tour                              # start
root: half of two edges a city            # root
while a path is open:
  take the $next one                      # select
  if its bound ≥ best: prune it           # pruned_by_bound
  else for each next city v:              # branch
    if a tour: keep it if better          # incumbent_update only_tour
    else bound ← parent’s + edge          # bound
      − half an edge at u and at v
return best                               # finished
""",
)
