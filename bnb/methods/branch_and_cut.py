"""Branch-and-cut: the idea that proves real maps. A linear programme, cuts, and few branches."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from bnb.instances.examples import FILED
from bnb.instances.instance import Arc, Instance
from bnb.methods.bounds.cutting.bound import CuttingBound
from bnb.methods.bounds.cutting.solution import CutSolution
from bnb.methods.branching.edges import OnEdges, tour_of_edges
from bnb.methods.branching.fractional import NearestToHalf
from bnb.search.bound import ShouldStop
from bnb.search.branching import Branching
from bnb.search.first_tours import HEURISTIC
from bnb.search.method import Method, Terms
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Incumbent, Tour, arcs_of
from bnb.search.verdicts import cannot_improve, is_a_tour


class StrongestArc(NearestToHalf):
    merit = "lifts both bounds most in a quick trial"
    bound: CuttingBound

    def arc(self, node: Node, R: Any) -> Arc:
        from bnb.methods.bounds.cutting.strong_branching import strongest

        if not (fractions := R.fractions()):
            return self._any(node, R)
        solver = self.bound.solver
        return strongest(solver, fractions, solver.costs.units(self.bound.ceiling), node.depth)

    def _any(self, node: Node, R: CutSolution) -> Arc:
        """Only round-off leads here."""
        decided, lines = {*node.Y, *node.N}, self.G.arcs()
        arcs = chain(R.arcs, ((u, v) for u, v in lines if u < v or not self.undirected))
        return next(arc for arc in arcs if arc not in decided)


class StrongestEdge(StrongestArc, OnEdges):
    undirected, legend = True, OnEdges.legend

    def label(self, node: Node) -> Sequence[str]:
        return OnEdges.label(self, node)

    def phrase(self, node: Node) -> str:
        return Branching.phrase(self, node)

    def tour_in(self, R: Relaxation) -> Tour | None:
        tour = tour_of_edges(self.G, R.arcs)
        return tour if tour and self.G.cost(arcs_of(tour)) <= R.bound else None


@dataclass(frozen=True, kw_only=True)
class EdgesOrArcs(Method):
    def on(self, G: Instance) -> Method:
        """With arcs, a search of a symmetric instance would meet every tour twice."""
        on_edges = G.is_symmetric and G.n > 2
        return replace(self, symmetric=True, branching=StrongestEdge) if on_edges else self


def _greedy(G: Instance, should_stop: ShouldStop) -> Incumbent:
    from bnb.methods.bounds.cutting.tours import first_tour

    return first_tour(G, should_stop)


METHOD = EdgesOrArcs(
    name="branch-and-cut",
    book="Branch-and-cut",
    idea="linear programmes, for real maps",
    source="After Dantzig, Fulkerson and Johnson, 1954, and Padberg and Rinaldi, 1991",
    looks="Linear programmes with fractional edges; subtour cuts, blossoms and combs",
    example=FILED["atlas"],
    by_hand=False,
    bound=CuttingBound,
    branching=StrongestArc,
    start=HEURISTIC._replace(find=_greedy, libraries=(), story="taking short edges greedily makes"),
    eager=False,
    after_bounding=(),
    before_branching=(cannot_improve, is_a_tour),
    terms=Terms(bound="LB", best="UB"),
    code="""
UB ← $cost                                # start
while a node is open:
  take the $next one                      # select
  solve, cut, and again: LB               # bound
  if R suggests a tour < UB: keep it      # found
  if LB ≥ UB: prune it                    # pruned_by_bound
  else if R is a tour: keep it            # incumbent_update
  else try some fractional edges:         # branch
    take or leave the strongest
return the tour of cost UB                # finished
""",
)
