"""Take or leave each edge in turn, draw the conclusions, and bound by the half-sum."""

from collections.abc import Iterator, Sequence
from typing import Any

from bnb.instances import words
from bnb.instances.examples import Example
from bnb.instances.instance import Arc, City
from bnb.methods.bounds.half_sum import HalfSumBound
from bnb.methods.branching.edges import OnEdges, edges_rule_out_a_tour, tour_of_edges
from bnb.search.branching import Branching, Splitting, closed
from bnb.search.feasibility import Obstacle
from bnb.search.method import Method, Terms
from bnb.search.nodes import Decision, Node
from bnb.search.queue import DEPTH_FIRST
from bnb.search.relaxation import OnlyTour, Relaxation
from bnb.search.tours import Edge, Tour, edge
from bnb.search.verdicts import fails
from bnb.search.working import Frame, Mark, list_table

Conclusion = tuple[City, bool, list[Edge]]  # at this city, take (or leave) these edges


class FirstEdge(OnEdges):
    def root(self) -> Decision:
        return self._concluded(Node(), Decision()) if self.G.n > 2 else Decision()

    def choose(self, node: Node, R: Any) -> tuple[Arc, ...]:
        decided = {*node.Y, *node.N}
        return (next((u, v) for u, v in self.G.arcs() if u < v and (u, v) not in decided),)

    def split(self, node: Node, arcs: tuple[Arc, ...]) -> Sequence[Decision]:
        return [self._concluded(node, choice) for choice in (Decision(arcs), Decision((), arcs))]

    def conclusions(self, parent: Node, choice: Decision) -> Iterator[Conclusion]:
        """A city with two taken edges loses its others; one with only two left takes both."""
        G, Y, N = self.G, {*parent.Y, *choice.take}, {*parent.N, *choice.leave}
        cities = [u for e in (*choice.take, *choice.leave) for u in e] or list(G.cities)
        for u in cities:
            left = [edge(u, v) for v in G.cities if G.has_arc(u, v) and edge(u, v) not in N]
            undecided = [e for e in left if e not in Y]
            if len(left) < 2 or len(left) - len(undecided) > 2:
                return
            if undecided and 2 in (len(left), len(left) - len(undecided)):
                (Y if len(left) == 2 else N).update(undecided)
                cities += [v for e in undecided for v in e if v != u]
                yield u, len(left) == 2, undecided

    def _concluded(self, parent: Node, choice: Decision) -> Decision:
        found = list(self.conclusions(parent, choice))
        take = tuple(e for _, taken, edges in found if taken for e in edges)
        leave = tuple(e for _, taken, edges in found if not taken for e in edges)
        return Decision(choice.take + take, choice.leave + leave, implied=take + leave)

    def only_tour(self, node: Node) -> OnlyTour | Obstacle | None:
        tour = tour_of_edges(self.G, node.Y)
        return closed(self.G, tour) if tour else super().only_tour(node)

    def tour_in(self, R: Relaxation) -> Tour | None:
        """Only n taken edges are a tour, even if the edges that the bound counts make one."""
        return Branching.tour_in(self, R)

    def root_phrase(self, root: Node) -> str:
        if not root.Y:
            return super().root_phrase(root)
        return "only what follows from the missing edges is decided"

    def sentence(self, at: Splitting) -> str:
        take, leave = at.children
        return (
            f"branch on the first undecided edge, {self.name(at.arcs[0])}: node {take.id} takes it"
            f"{self._follows(take)} and node {leave.id} leaves it out{self._follows(leave)}"
        )

    def _follows(self, child: Node) -> str:
        more = len(child.decision.implied)
        return f" (which decides {more} more)" * bool(more)

    def working(self, at: Splitting) -> Iterator[Frame]:
        yield from super().working(at)
        for child in at.children:
            if child.decision.implied:
                yield self._what_follows(at.node, child)

    def _what_follows(self, node: Node, child: Node) -> Frame:
        found = list(self.conclusions(node, child.decision.chosen()))
        rows = [
            [
                words.name(self.G, u),
                "only two edges left" if taken else "two edges taken",
                f"{'take' if taken else 'leave'} {words.some(map(self.name, edges))}",
            ]
            for u, taken, edges in found
        ]
        marks = {i: Mark.COUNTED for i, (_, taken, _) in enumerate(found) if taken}
        return Frame(
            f"Node {child.id} {self.phrase(child)}. A tour has exactly two edges at each city, "
            "so more follows.",
            list_table(f"Conclusions at node {child.id}", ["has", "so"], rows, marks),
            {"Y": child.Y, "N": child.N},
            [u for u, _, _ in found],
        )


METHOD = Method(
    name="aho-hopcroft-ullman",
    book="Aho, Hopcroft and Ullman",
    idea="take or leave an edge",
    source="Aho, Hopcroft and Ullman, Data Structures and Algorithms",
    looks="Two children, with and without an edge (ab, then ac, …); bounds such as 17.5",
    example=Example(
        "aho-hopcroft-ullman",
        "Aho, Hopcroft and Ullman",
        "Five cities. Each decision on an edge can force others, until one tour is left.",
        """
           a  b  c  d  e
        a  -  3  4  2  7
        b  3  -  4  6  3
        c  4  4  -  5  8
        d  2  6  5  -  6
        e  7  3  8  6  -
        """,
    ),
    symmetric=True,
    bound=HalfSumBound,
    branching=FirstEdge,
    order=DEPTH_FIRST._replace(
        key=lambda node, bound: (-node.depth, bound, node.id),
        title="deepest first, then lowest bound",
        why="no {waiting} is deeper, or as deep with a lower bound",
    ),
    before_bounding=(fails(edges_rule_out_a_tour),),
    terms=Terms(bound="lower bound"),
    code="""
best ← $tour                              # start
draw conclusions; bound the root          # root
while a node is open:
  take the $next one                      # select
  if it cannot beat best: prune it        # pruned_by_bound
  else take the first open edge:          # branch
    with it, then without it:
      draw conclusions; drop if stuck     # infeasible
      if a tour: keep it if better        # incumbent_update only_tour
      else bound ← half the sum           # bound
return best                               # finished
""",
)
