"""Solve the assignment problem, and break a subtour into children that share no tour."""

from bnb.instances.examples import FILED
from bnb.methods.bounds.assignment import AssignmentBound
from bnb.methods.branching.circuits import BreakSubtour
from bnb.search.method import Method, Terms


class DisjointChildren(BreakSubtour):
    disjoint = True
    which = "the subtour with the fewest free arcs"


METHOD = Method(
    name="carpaneto-toth",
    book="Carpaneto and Toth",
    idea="assignment, disjoint children",
    source="After Carpaneto and Toth, Management Science 26, 1980, with a subtour’s arcs in their "
    "order along it",
    looks=(
        "An assignment problem at each node; a child excludes one arc and includes those before it"
    ),
    example=FILED["balas-toth"],
    bound=AssignmentBound,
    branching=DisjointChildren,
    terms=Terms(bound="LB", best="UB", waiting="active node", done="no node is active"),
    opens_on="Matrix",
    code="""
UB ← $cost                                # start
solve the root’s assignment               # root
while a node is active:
  take the $next one                      # select
  if LB ≥ UB: prune it                    # pruned_by_bound
  else for a subtour’s free arcs:         # branch
    exclude one, include those before
    LB ← the cheapest assignment          # bound
    if there is none: drop the child      # infeasible
    if a tour: keep it if < UB            # incumbent_update only_tour
return the tour of cost UB                # finished
""",
)
