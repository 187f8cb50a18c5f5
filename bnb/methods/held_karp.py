"""Raise the 1-tree bound by ascent, and branch at a city that has too many edges."""

from collections.abc import Sequence

from bnb.instances import words
from bnb.instances.examples import Example
from bnb.instances.instance import Arc, City
from bnb.methods.bounds.ascent import AscentBound
from bnb.methods.bounds.one_move import OneMove
from bnb.methods.bounds.one_tree import degrees
from bnb.methods.branching.edges import OnEdges, edges_rule_out_a_tour
from bnb.search.branching import Splitting
from bnb.search.first_tours import HEURISTIC
from bnb.search.method import Method, Terms
from bnb.search.nodes import Decision, Node
from bnb.search.relaxation import Relaxation
from bnb.search.verdicts import fails


class AtABusyCity(OnEdges):
    """Volgenant and Jonker's rule, on the two dearest free edges of the busiest city."""

    stored = True

    def choose(self, node: Node, R: Relaxation) -> tuple[Arc, ...]:
        degree, taken = degrees(self.G, R.arcs), degrees(self.G, node.Y)
        city = max(self.G.cities, key=lambda u: (degree[u], taken[u]))
        free = [edge for edge in R.arcs if city in edge and edge not in node.Y]
        return tuple(sorted(free, key=lambda edge: -self.G.d(*edge))[:2])

    def split(self, node: Node, arcs: tuple[Arc, ...]) -> Sequence[Decision]:
        first, second = arcs
        both = [] if degrees(self.G, node.Y)[_shared(arcs)] else [Decision(arcs)]
        return [*both, Decision((first,), (second,)), Decision((), (first,))]

    def sentence(self, at: Splitting) -> str:
        first, second = map(self.name, at.arcs)
        *both, one, neither = (child.id for child in at.children)
        return (
            f"branch at {words.city(self.G, _shared(at.arcs))} on {first} and {second}: "
            + "".join(f"node {each} takes both, " for each in both)
            + f"node {one} takes only the first, and node {neither} leaves the first out"
        )


def _shared(edges: tuple[Arc, ...]) -> City:
    (city,) = set(edges[0]) & set(edges[1])
    return city


METHOD = Method(
    name="held-karp",
    book="Held and Karp",
    idea="1-tree with ascent",
    source="Held and Karp, 1970 and 1971, with the branching of Volgenant and Jonker, 1982",
    looks=(
        "1-trees with a price (multiplier) on each city, improved round by round; no table of "
        "subsets"
    ),
    example=Example(
        "wolsey",
        "Wolsey",
        "Five cities from Wolsey’s Integer Programming. The ascent ends the proof at the root.",
        """
         -  30  26  50  40
        30   -  24  40  50
        26  24   -  24  26
        50  40  24   -  30
        40  50  26  30   -
        """,
    ),
    symmetric=True,
    bound=AscentBound,
    hand_bound=OneMove,
    branching=AtABusyCity,
    start=HEURISTIC,
    before_bounding=(fails(edges_rule_out_a_tour),),
    terms=Terms(bound="z", best="T"),
    opens_on="Matrix",
    code="""
T ← $cost                                 # start
ascend at the root                        # root
while a node is open:
  take the $next one                      # select
  if z ≥ T: prune it                      # pruned_by_bound
  else pick a city of degree > 2:         # branch
    decide two of its edges
    if no tour fits: drop the child       # infeasible
    z ← ascent: 1-tree + 2 Σu             # bound
    if a tour: keep it if < T             # incumbent_update only_tour
return the tour of cost T                 # finished
""",
)
