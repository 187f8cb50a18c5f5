"""Extend a path, and bound it by half the two cheapest edges at each city."""

from bnb.instances.examples import Example
from bnb.methods.bounds.half_sum import RoundedHalfSumBound
from bnb.methods.branching.paths import ExtendPathToLastButOne, PathMethod, mirror_image
from bnb.search.method import Terms
from bnb.search.queue import BEST_FIRST

LEAST_THEN_DEEPER = BEST_FIRST._replace(
    key=lambda node, bound: (bound, -node.depth, node.id),
    title="lowest bound first, then deepest",
)
EXAMPLE = Example(
    "levitin",
    "Levitin",
    "Five cities. A path that reaches c before b is only a mirror image of another.",
    """
     a  b  c  d  e
  a  -  3  1  5  8
  b  3  -  6  7  9
  c  1  6  -  4  2
  d  5  7  4  -  3
  e  8  9  2  3  -
    """,
)
METHOD = PathMethod(
    name="levitin",
    book="Levitin",
    idea="half the two cheapest edges",
    source="Levitin, Introduction to the Design and Analysis of Algorithms",
    looks="Paths such as a, b, d; lb = ⌈s/2⌉ from two edges at each city; “b before c”",
    example=EXAMPLE,
    symmetric=True,
    bound=RoundedHalfSumBound,
    branching=ExtendPathToLastButOne,
    order=LEAST_THEN_DEEPER,
    before_bounding=(mirror_image,),
    terms=Terms(
        bound="lb", waiting="live node", pruned="is terminated", done="no live node is left"
    ),
    code="""
best ← $tour                              # start
compute lb for the root                   # root
while there are live nodes:
  take the $next one                      # select
  if lb ≥ best: terminate it              # pruned_by_bound
  else for each next city:                # branch
    if a mirror image: drop it            # pruned_by_symmetry
    if a tour: keep it if better          # incumbent_update only_tour
    else s ← two edges at each city       # infeasible
      lb ← s / 2, up if costs are whole   # bound
return best                               # finished
""",
)
