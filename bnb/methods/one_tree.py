"""Bound by the cheapest 1-tree, and break its circuit into children that share no tour."""

from collections.abc import Sequence

from bnb.instances.examples import Example
from bnb.methods.bounds.one_tree import OneTreeBound
from bnb.methods.branching.circuits import BreakCircuit
from bnb.methods.branching.edges import OnEdges, tag
from bnb.search.method import Method, Terms
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Circuit, circuit_in


class BreakItsCircuit(BreakCircuit, OnEdges):
    disjoint = True
    which = "its circuit"

    def circuit(self, node: Node, R: Relaxation) -> Circuit:
        circuit = circuit_in(R.arcs)
        assert circuit, "a 1-tree has one circuit"
        return circuit

    def label(self, node: Node) -> Sequence[str]:
        return [f"¬{tag(self.G, edge)}" for edge in node.decision.leave]


METHOD = Method(
    name="one-tree",
    book="1-tree",
    idea="break its circuit",
    source="The 1-tree of Held and Karp, 1970, with the branching that many courses set",
    looks="A spanning tree plus two edges at city 1; a child for each edge of its circuit",
    example=Example(
        "turin",
        "A Turin exam (2015)",
        "Five cities from an exam of the University of Turin, solved by 1-trees.",
        """
        -   5  2  3   8
        5   -  6  7  10
        2   6  -  8   2
        3   7  8  -   1
        8  10  2  1   -
        """,
    ),
    symmetric=True,
    bound=OneTreeBound,
    branching=BreakItsCircuit,
    terms=Terms(bound="LB", best="UB", pruned="is closed"),
    opens_on="Matrix",
    code="""
UB ← $cost                                # start
find the root’s cheapest 1-tree           # root
while a node is open:
  take the $next one                      # select
  if LB ≥ UB: close it                    # pruned_by_bound
  else for its circuit’s free edges:      # branch
    leave one, take those before it
    LB ← the cheapest 1-tree              # bound
    if there is none: drop the child      # infeasible
    if a tour: keep it if < UB            # incumbent_update only_tour
return the tour of cost UB                # finished
""",
)
