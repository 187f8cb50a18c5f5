"""The notes' method: take or leave one arc. Its settings swap the bound and the rule."""

from dataclasses import dataclass, replace
from typing import Any

from bnb.costs import INF, Cost
from bnb.errors import quoted
from bnb.instances.examples import FILED
from bnb.methods.bounds.assignment import AssignmentBound
from bnb.methods.bounds.lp.bound import LinearBound
from bnb.methods.bounds.reduction import ReductionBound
from bnb.methods.bounds.successor import PrintedBound, SuccessorBound
from bnb.methods.branching.arcs import ArcOfASubtour, CheapestArc, FirstArc, HighestPenalty
from bnb.methods.branching.fractional import NearestToHalf, StrongBranching
from bnb.methods.custom import Custom
from bnb.search.bound import Bound
from bnb.search.branching import Branching
from bnb.search.feasibility import as_printed, basic, degree
from bnb.search.method import Chosen, Method, Terms
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tree_search import tree_search
from bnb.search.verdicts import cannot_improve, fails, is_a_tour

BOUNDS: dict[str, type[Bound[Any]]] = {
    "successor": SuccessorBound,
    "reduction": ReductionBound,
    "assignment": AssignmentBound,
    "lp": LinearBound,
    "printed": PrintedBound,
}
RULES: dict[str, type[Branching]] = {
    "first": FirstArc,
    "relaxed": CheapestArc,
    "regret": HighestPenalty,
    "subtour": ArcOfASubtour,
    "fractional": NearestToHalf,
    "strong": StrongBranching,
}
# The rules that can read only one bound's R. The first is that bound's default.
OWN_RULES = {"reduction": ("regret",), "assignment": ("subtour",), "lp": ("strong", "fractional")}
PHI = {"degree": degree, "basic": basic}

LAZY = """
S ← $tour; Q ← {(∅, ∅)}                   # start
while Q is not empty:
  take the $next (Y, N)                   # select
  if φ(Y, N) = 0: prune, infeasible       # phi
  R, d̄ ← lowerBound(Y, N)                # bound
  if no R exists: prune, infeasible       # infeasible
  if d̄ ≥ d(S): prune by bound            # pruned_by_bound
  else if R is a tour: S ← R              # incumbent_update
  else: branch on an arc a                # branch
    add (Y ∪ {a}, N) to Q
    add (Y, N ∪ {a}) to Q
return S                                  # finished
"""
EAGER = """
S ← $tour; Q ← {(∅, ∅)}                   # start
while Q is not empty:
  take the $next (Y, N)                   # select
  if it is the root: bound it             # root
  if d̄ ≥ d(S): prune by bound            # pruned_by_bound
  else if R is a tour: S ← R              # incumbent_update
  else: branch on an arc a                # branch
    for (Y ∪ {a}, N), (Y, N ∪ {a}):
      if infeasible: prune it             # infeasible
      else: bound it, add it to Q         # bound
return S                                  # finished
"""
PURE_BRANCHING = """
treeSearch(Y, N):                         # select
  if τ(Y) = 1, a tour:
    if d(Y) < d(S): S ← Y                 # incumbent_update
    else: reject it                       # tour_rejected
  else if φ(Y, N) = 0: prune              # phi
  else: choose an arc a                   # branch
    treeSearch(Y ∪ {a}, N)
    treeSearch(Y, N ∪ {a})
at the end, return S                      # finished
"""


class NoBound(Bound[Relaxation]):
    """Alg. 1 never asks for one."""

    key = ""
    reach = 5

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation:
        return Relaxation(-INF, ())


@dataclass(frozen=True, kw_only=True)
class TheNotes(Method):
    def options(self, setting: str, chosen: Chosen) -> tuple[str, ...]:
        offered = {
            "algorithm": ("branch-and-bound", "tree-search"),
            "bound": tuple(BOUNDS),
            "branch": (*OWN_RULES.get(str(chosen.get("bound")), ()), "relaxed", "first"),
            "feasibility": tuple(PHI),
            "evaluate": ("lazy", "eager"),
        }
        if chosen.get("algorithm") == "tree-search":
            offered |= {"bound": (), "order": ("depth",), "branch": ("first",)}
            offered |= {"evaluate": ("lazy",), "start": ("none",)}
        return offered.get(setting, super().options(setting, chosen))

    def refusal(self, setting: str, chosen: Chosen) -> str:
        if chosen["algorithm"] == "tree-search":
            return (
                f"tree-search (Alg. 1) has no bound and no queue, so {setting} cannot be "
                f"{quoted(chosen[setting])}. Leave {setting} out, or use branch-and-bound."
            )
        if setting != "branch":
            return super().refusal(setting, chosen)
        needed = next(bound for bound, rules in OWN_RULES.items() if chosen[setting] in rules)
        return (
            f"The rule {chosen[setting]} needs the bound {needed}. "
            f"With {chosen['bound']}, choose {' or '.join(self.options(setting, chosen))}."
        )

    def configured(self, chosen: Chosen) -> Method:
        bound, rule, phi = chosen.get("bound"), chosen["branch"], PHI[chosen["feasibility"]]
        method = replace(
            super().configured(chosen),
            branching=rule.as_rule() if isinstance(rule, Custom) else RULES[rule],
            before_bounding=(fails(as_printed(phi) if bound == "printed" else phi),),
        )
        if bound is None:
            title = "Alg. 1, pure branching"
            return replace(
                method, loop=tree_search, bound=NoBound, code=PURE_BRANCHING, code_title=title
            )
        eager = chosen["evaluate"] == "eager"
        return replace(
            method,
            bound=bound.as_bound() if isinstance(bound, Custom) else BOUNDS[bound],
            eager=eager,
            code=self.code or (EAGER if eager else LAZY),
        )


METHOD = TheNotes(
    name="liberti",
    book="Liberti",
    idea="take or leave an arc",
    source="Leo Liberti, Branch-and-Bound for the Travelling Salesman Problem, lecture notes, "
    "École Polytechnique, 2011",
    looks="Nodes are pairs (Y, N) of arcs forced in and out; each city pays its cheapest way out",
    example=FILED["first-search"],
    bound=SuccessorBound,
    branching=CheapestArc,
    eager=False,
    after_bounding=(),
    before_branching=(cannot_improve, is_a_tour),
    code="",
    code_title="Alg. 3",
    terms=Terms(
        bound="d̄",
        best="d(S)",
        incumbent="incumbent",
        selected="leaves the queue Q next",
        pruned="is pruned by bound",
        done="Q is empty",
    ),
)
