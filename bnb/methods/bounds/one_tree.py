"""The 1-tree: a spanning tree of cities 2 to n, and two edges at city 1. Every tour is one."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import City, Instance
from bnb.methods.bounds.spanning import Kruskal, cheapest_first
from bnb.search.bound import Bound, Bounding
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Edge, neighbours
from bnb.search.working import Frame, Mark, Sum, Term, costs_of, list_table


class OneTree:
    """The cheapest that holds the taken edges. `others` may be used, and come cheapest first."""

    def __init__(self, G: Instance, taken: Sequence[Edge], others: Sequence[Edge]) -> None:
        self.kruskal = Kruskal(G.cities[1:], chain(taken, others))
        self.ends = list(islice((edge for edge in chain(taken, others) if edge[0] == 1), 2))
        self.edges = tuple(sorted(self.ends + self.kruskal.tree))

    @property
    def obstacle(self) -> Obstacle | None:
        if len(self.ends) < 2:
            return Obstacle(Reason.TOO_FEW_EDGES, tuple(self.ends), (1,))
        return self.kruskal.obstacle


class OneTreeBound(Bound[Relaxation]):
    solution = "the 1-tree"
    key = "R 1-tree"
    reach = 16

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        tree = self.one_tree(node)
        return tree.obstacle or Relaxation(self.G.cost(tree.edges), tree.edges)

    def one_tree(self, node: Node) -> OneTree:
        decided = {*node.Y, *node.N}
        return OneTree(self.G, node.Y, [edge for edge in self._edges if edge not in decided])

    @cached_property
    def _edges(self) -> list[Edge]:
        return cheapest_first(self.G)

    def flaw(self, R: Relaxation) -> str:
        return why_no_tour(self.G, R.arcs)

    def sentence(self, at: Bounding[Relaxation]) -> str:
        G, total = self.G, Sum(at.symbol, costs_of(self.G, at.R.arcs))
        return (
            f"A tour is a 1-tree: a tree of the other cities, and two edges at {words.city(G, 1)}. "
            f"So none at node {at.node.id} beats the cheapest 1-tree there, {total.within(60)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        G, tree, taken = self.G, self.one_tree(at.node), at.node.Y
        yield from tree.kruskal.frames(G, taken)
        paid = [Term(G.cost(tree.kruskal.tree), "tree"), *costs_of(G, tree.ends)]
        others = [e for e in self._edges if e[0] == 1 and e not in (*tree.ends, *at.node.N)]
        rows = [[words.edge(G, edge), G.d(*edge)] for edge in (*tree.ends, *others)]
        marks = {i: Mark.TAKEN if e in taken else Mark.COUNTED for i, e in enumerate(tree.ends)}
        forced = ", counting first what is forced in" * any(e in taken for e in tree.ends)
        yield Frame(
            f"Add the two cheapest edges at {words.city(G, 1)} that may be used{forced}: "
            f"{words.listing(words.edge(G, edge) for edge in tree.ends)}.",
            list_table(f"Edges at {words.city(G, 1)}", ["cost"], rows, marks),
            {"R": tree.edges, "branch": tree.ends},
            sum=Sum("so far", paid),
        )
        degree = degrees(G, tree.edges)
        odd = [u for u in G.cities if degree[u] != 2]
        listed = G.cities if G.n <= 8 or not odd else odd
        verdict = why_no_tour(G, tree.edges) if odd else "each city has two edges, so it is a tour"
        yield Frame(
            f"No tour at node {at.node.id} costs less than this 1-tree, {show(at.R.bound)}. "
            f"Here {verdict}.",
            list_table(
                "Edges at each city",
                ["degree"],
                [[words.name(G, u), degree[u]] for u in listed],
                {i: Mark.CHOSEN for i, u in enumerate(listed) if u in odd},
            ),
            {"R": tree.edges},
            odd,
            Sum(at.symbol, paid),
        )


def degrees(G: Instance, edges: Iterable[Edge]) -> dict[City, int]:
    near = neighbours(edges)
    return {u: len(near.get(u, ())) for u in G.cities}


def why_no_tour(G: Instance, edges: Iterable[Edge]) -> str:
    degree = degrees(G, edges)
    busiest = max(degree, key=degree.__getitem__)
    return f"the 1-tree is not a tour ({words.city(G, busiest)} has {degree[busiest]} edges)"
