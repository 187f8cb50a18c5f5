"""Solve the assignment problem, and break its shortest subtour by forbidding each arc in turn."""

from bnb.instances.examples import Example
from bnb.methods.bounds.assignment import AssignmentBound
from bnb.methods.branching.circuits import BreakSubtour
from bnb.search.first_tours import IN_ORDER
from bnb.search.method import Method, Terms
from bnb.search.queue import DEPTH_FIRST


class ForbidEachArc(BreakSubtour):
    """No arc is ever taken, so all are free, and siblings may share tours."""

    disjoint = False
    which = "its shortest subtour"


METHOD = Method(
    name="taha",
    book="Taha",
    idea="assignment, forbid a subtour’s arcs",
    source="Taha, Operations Research: An Introduction",
    looks="An assignment problem at each node; branches such as x₁₃ = 0; “fathomed”",
    example=Example(
        "taha",
        "Taha",
        "Five cities. The cheapest assignment falls into subtours, which branching breaks.",
        """
        -  10  3  6  9
        5   -  5  4  2
        4   9  -  7  8
        7   1  3  -  4
        3   2  6  5  -
        """,
    ),
    bound=AssignmentBound,
    branching=ForbidEachArc,
    order=DEPTH_FIRST,
    start=IN_ORDER,
    eager=False,
    terms=Terms(
        bound="z", waiting="open subproblem", pruned="is fathomed", done="no subproblem is open"
    ),
    opens_on="Matrix",
    code="""
upper bound ← $cost                       # start
while a subproblem is open:
  take the $next one                      # select
  z ← its cheapest assignment             # bound
  if there is none: fathom it             # infeasible
  if a tour: keep it if better            # incumbent_update only_tour
  else if z ≥ upper bound: fathom it      # pruned_by_bound
  else take the shortest subtour:         # branch
    for each arc, a child with x = 0
return the best tour                      # finished
""",
)
