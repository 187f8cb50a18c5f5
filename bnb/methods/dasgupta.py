"""Extend a path, and bound the rest of the tour by a minimum spanning tree."""

from collections.abc import Iterator
from functools import cached_property

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.examples import Example
from bnb.methods.bounds.spanning import Kruskal, cheapest_first
from bnb.methods.branching.paths import PathBound, PathMethod, path_of, unvisited
from bnb.search.bound import Bounding
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.method import Terms
from bnb.search.nodes import Node
from bnb.search.queue import DEPTH_FIRST
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Edge, edge
from bnb.search.verdicts import cannot_improve, is_a_tour
from bnb.search.working import Frame, Mark, Sum, Term, list_table


class TreeOfTheRest(PathBound[Relaxation]):
    """The rest of a tour leaves the path's end, passes through all of U, and comes home."""

    reach = 16

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        ends, rest = self.ends(node), self.tree(node)
        for (u, v), reason in zip(ends, (Reason.NO_WAY_IN, Reason.NO_WAY_OUT), strict=True):
            if self.G.d(u, v) == INF:
                return Obstacle(reason, cities=(u,))
        used = [*node.Y, *ends, *rest.tree]
        return rest.obstacle or Relaxation(
            self.G.cost(used), tuple(sorted({edge(*a) for a in used}))
        )

    def ends(self, node: Node) -> list[Edge]:
        """The cheapest edge into U from each end of the path. At the root it is the same one."""
        path = path_of(node)
        U = unvisited(self.G, path)
        return [(u, min((self.G.d(u, v), v) for v in U)[1]) for u in (path[0], path[-1])]

    def tree(self, node: Node) -> Kruskal:
        return Kruskal(unvisited(self.G, path_of(node)), self._edges)

    @cached_property
    def _edges(self) -> list[Edge]:
        return cheapest_first(self.G)

    def sentence(self, at: Bounding[Relaxation]) -> str:
        return (
            f"The rest of a tour at node {at.node.id} joins each end of the path to the unvisited "
            f"cities, and spans those: {self._sum(at)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        G, ends, total = self.G, self.ends(at.node), self._sum(at)
        rows = [[words.edge(G, end), G.d(*end)] for end in ends]
        table = list_table(
            "From the path’s ends", ["cost"], rows, dict.fromkeys((0, 1), Mark.COUNTED)
        )
        twice = " At the root both ends are one city, so its edge counts twice." * (not at.parent)
        yield Frame(
            f"Each end of the path needs an edge to an unvisited city: take the cheapest.{twice}",
            table,
            {"R": ends},
            sum=Sum("so far", total.terms[:-1]),
        )
        paid = [Term(Sum("", total.terms[:-1]).total, "path and ends")]
        yield from self.tree(at.node).frames(G, (), paid)
        yield Frame(
            "The rest of a tour passes through all the unvisited cities, so it is a spanning tree "
            f"of them and costs at least the cheapest. The bound is {show(at.R.bound)}.",
            list_table("The parts", ["cost"], [[t.label, t.value] for t in total.terms]),
            {"R": at.R.arcs},
            sum=total,
        )

    def _sum(self, at: Bounding[Relaxation]) -> Sum:
        G, node = self.G, at.node
        ends = [Term(G.d(*end), words.edge(G, end)) for end in self.ends(node)]
        tree = Term(G.cost(self.tree(node).tree), "tree")
        return Sum(at.symbol, [Term(G.cost(node.Y), "path"), *ends, tree])


METHOD = PathMethod(
    name="dasgupta",
    book="Dasgupta et al.",
    idea="a spanning tree of the rest",
    source="Dasgupta, Papadimitriou and Vazirani, Algorithms",
    looks="Partial tours [a, S, b]; a minimum spanning tree of the other cities; “bestsofar”",
    example=Example(
        "dasgupta",
        "Dasgupta et al.",
        "Eight cities and twelve roads. Depth-first search finds a poor tour, then the best.",
        """
           A  B  C  D  E  F  G  H
        A  -  2  -  -  -  1  -  1
        B  2  -  1  -  1  -  -  -
        C  -  1  -  1  -  -  -  5
        D  -  -  1  -  2  -  1  -
        E  -  1  -  2  -  1  -  -
        F  1  -  -  -  1  -  2  -
        G  -  -  -  1  -  2  -  1
        H  1  -  5  -  -  -  1  -
        """,
    ),
    symmetric=True,
    bound=TreeOfTheRest,
    order=DEPTH_FIRST,
    # A bound is tested only when its node is made.
    after_bounding=(is_a_tour, cannot_improve),
    before_branching=(),
    terms=Terms(
        bound="lowerbound",
        best="bestsofar",
        waiting="active subproblem",
        pruned="is discarded",
        done="no subproblem is active",
    ),
    code="""
bestsofar ← $cost                         # start
the root is active                        # root
while a subproblem is active:
  choose the $next one                    # select
  expand it; for each next city:          # branch
    if a tour: keep it if better          # incumbent_update only_tour
    else bound ← path + ends + tree       # bound
      if ≥ bestsofar: discard it          # pruned_by_bound infeasible
      else it becomes active
return the tour of bestsofar              # finished
""",
)
