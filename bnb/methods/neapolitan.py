"""Extend a path, and charge each city that is still to be left its cheapest way out."""

from collections.abc import Iterator

from bnb.costs import INF, Cost, show
from bnb.instances.examples import Example
from bnb.instances.instance import City
from bnb.methods.bounds import picks
from bnb.methods.branching.paths import (
    ExtendPathToLastButOne,
    PathBound,
    PathMethod,
    path_of,
    unvisited,
)
from bnb.search.bound import Bounding
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.method import Terms
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.working import Frame, Sum, Term, costs_of


class WaysOutOfAPath(PathBound[Relaxation]):
    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        R = list(node.Y)
        for u, onward in self.allowed(node).items():
            cost, v = min((self.G.d(u, v), v) for v in onward)
            if cost == INF:
                return Obstacle(Reason.NO_WAY_OUT, cities=(u,))
            R.append((u, v))
        return Relaxation(self.G.cost(R), tuple(sorted(R)))

    def allowed(self, node: Node) -> dict[City, list[City]]:
        """The path's end must go on into U. A city of U goes to another, or home to city 1."""
        path = path_of(node)
        U = unvisited(self.G, path)
        return {path[-1]: U} | {u: [1, *U] for u in U}

    def sentence(self, at: Bounding[Relaxation]) -> str:
        G, Y = self.G, at.node.Y
        paid = [Term(G.cost(Y), "path")] * bool(Y)
        total = Sum(at.symbol, paid + costs_of(G, (arc for arc in at.R.arcs if arc not in Y)))
        return (
            f"At node {at.node.id} each city {'that the path has not left ' * bool(Y)}must still "
            f"be left, at no less than its cheapest way {'on' if Y else 'out'}: {total.within(70)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        G, allowed = self.G, self.allowed(at.node)
        struck = [(u, v) for u in allowed for v in {*G.cities} - {*allowed[u], u}]
        rules = (
            "The path’s arcs are paid in full. No city may go to one that the path has entered, "
            "and the path’s end may not go home yet."
        )
        conclusion = f"So no tour at node {at.node.id} costs less than {show(at.R.bound)}."
        return picks.ways_out(G, at, rules, struck, conclusion)


METHOD = PathMethod(
    name="neapolitan",
    book="Neapolitan",
    idea="cheapest ways out of a path",
    source="Neapolitan, Foundations of Algorithms",
    looks="Paths such as [1, 3, 2]; a minimum for each row, added up; “minlength”, “promising”",
    example=Example(
        "neapolitan",
        "Neapolitan",
        "Five cities. Best-first search finds tours early, then comes back for a better one.",
        """
         -  14   4  10  20
        14   -   7   8   7
         4   5   -   7  16
        11   7   9   -   2
        18   7  17   4   -
        """,
    ),
    bound=WaysOutOfAPath,
    branching=ExtendPathToLastButOne,
    terms=Terms(
        best="minlength",
        waiting="unexpanded node",
        pruned="is not promising",
        done="no unexpanded node is left",
    ),
    opens_on="Matrix",
    code="""
minlength ← $cost                         # start
compute the root’s bound                  # root
while the queue is not empty:
  remove the $next node                   # select
  if bound ≥ minlength: skip it           # pruned_by_bound
  else for each next city:                # branch
    if a tour: keep it if shorter         # incumbent_update only_tour
    else bound ← path + ways out          # bound
      insert it in the queue
return the tour of minlength              # finished
""",
)
