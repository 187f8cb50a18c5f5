"""Least-cost branch and bound: extend a path, and reduce the parent's matrix again."""

from bnb.instances.examples import FILED
from bnb.methods.bounds.matrices import Reduction
from bnb.methods.bounds.reduction import ReductionBound
from bnb.methods.branching.paths import PathBound, PathMethod
from bnb.search.method import Terms


class ReducedAlongAPath(PathBound[Reduction], ReductionBound):
    """Going from i to j strikes out row i, column j and the entry (j, 1)."""

    keeps_struck = True


METHOD = PathMethod(
    name="horowitz-sahni",
    book="Horowitz and Sahni",
    idea="reduced matrices on a path",
    source="Horowitz and Sahni, Fundamentals of Computer Algorithms",
    looks="“LC branch and bound”: a child for each next city, each with its own reduced matrix",
    example=FILED["horowitz-sahni"],
    bound=ReducedAlongAPath,
    terms=Terms(
        bound="ĉ",
        best="upper",
        waiting="live node",
        selected="becomes the E-node",
        pruned="is killed",
        done="no live node is left",
    ),
    opens_on="Matrix",
    code="""
upper ← $cost                             # start
reduce the matrix: ĉ(root)                # root
while there are live nodes:
  E-node ← the $next one                  # select
  if its ĉ ≥ upper: kill it               # pruned_by_bound
  else for each next city j:              # branch
    if a tour: keep it if < upper         # incumbent_update only_tour
    else strike out, and reduce:          # infeasible
      ĉ ← parent’s ĉ + A(i, j) + r        # bound
return the tour of cost upper             # finished
""",
)
