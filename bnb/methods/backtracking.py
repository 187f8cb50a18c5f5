"""Backtracking: extend a path depth first, and turn back when it already costs too much."""

from collections.abc import Iterator

from bnb.costs import INF, Cost
from bnb.instances import words
from bnb.methods import levitin
from bnb.methods.branching.paths import PathBound, PathMethod
from bnb.search.bound import Bounding
from bnb.search.method import Terms
from bnb.search.nodes import Node
from bnb.search.queue import DEPTH_FIRST
from bnb.search.relaxation import Relaxation
from bnb.search.working import Frame, Sum, costs_of, list_table


class CostSoFar(PathBound[Relaxation]):
    key = ""

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation:
        return Relaxation(self.G.cost(node.Y), tuple(sorted(node.Y)))

    def sentence(self, at: Bounding[Relaxation]) -> str:
        return (
            f"No cost is negative, so a tour at node {at.node.id} pays at least what its path has "
            f"paid: {self._sum(at).within(70)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        rows = [[words.arc(self.G, arc), self.G.d(*arc)] for arc in at.node.Y]
        table = list_table("The path", ["cost"], rows) if rows else None
        yield Frame(self.sentence(at), table, sum=self._sum(at))

    def _sum(self, at: Bounding[Relaxation]) -> Sum:
        return Sum(at.symbol, costs_of(self.G, at.node.Y))


METHOD = PathMethod(
    name="backtracking",
    book="Backtracking",
    idea="only the cost so far",
    source="Common to many courses; no one book",
    looks="Paths, depth first, with no estimate: a node shows only what its path has cost",
    example=levitin.EXAMPLE,
    bound=CostSoFar,
    order=DEPTH_FIRST,
    terms=Terms(
        bound="cost so far", waiting="open path", pruned="is abandoned", done="no path is open"
    ),
    code="""
best ← $tour                              # start
the first path is city 1 alone            # root
while a path is open:
  take the $next one                      # select
  if its cost ≥ best: turn back           # pruned_by_bound
  else for each next city:                # branch
    if a tour: keep it if better          # incumbent_update only_tour
    else add the arc’s cost               # bound
return best                               # finished
""",
)
