"""Little's method: reduce the matrix, and take or leave the zero that is dearest to avoid.

It is the notes' Alg. 3 with the reduced-matrix bound, each child bounded when it is made.
"""

from dataclasses import replace

from bnb.instances.examples import FILED
from bnb.methods import liberti
from bnb.search.method import Terms

METHOD = replace(
    liberti.METHOD,
    name="little",
    book="Little et al.",
    idea="reduced matrices and penalties",
    source="Little, Murty, Sweeney and Karel, An Algorithm for the Traveling Salesman Problem, "
    "Operations Research 11, 1963",
    looks=(
        "Rows and columns are reduced; zeros get penalties; two children, with and without an arc"
    ),
    example=FILED["little"],
    variant_of=liberti.METHOD.name,
    preset={"bound": "reduction", "branch": "regret", "evaluate": "eager"},
    terms=Terms(bound="w", best="z₀", waiting="terminal node", done="no terminal node is left"),
    code_title="",
    opens_on="Matrix",
    code="""
z₀ ← $cost                                # start
reduce the matrix: w(root)                # root
while a terminal node is left:
  X ← the $next one                       # select
  if w(X) ≥ z₀: prune X                   # pruned_by_bound
  else if X is one tour: z₀ ← w(X)        # incumbent_update
  else: take the top-penalty zero         # branch
    for X with it, and X without:
      if no tour fits: drop it            # infeasible
      else: reduce; w ← w(X) + that       # bound
return the tour of cost z₀                # finished
""",
)
