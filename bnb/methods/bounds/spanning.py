"""Minimum spanning trees, by Kruskal's algorithm."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from bnb.costs import show
from bnb.instances import words
from bnb.instances.instance import City, Instance
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.tours import Edge
from bnb.search.working import LARGEST_TABLE, Cell, Frame, Mark, Sum, Term, list_table


def edges_of(G: Instance) -> list[Edge]:
    """12, 13, …, 23, …"""
    return [(u, v) for u, v in G.arcs() if u < v]


def cheapest_first(G: Instance) -> list[Edge]:
    """Of two edges that cost the same, the earlier counts as cheaper."""
    return sorted(edges_of(G), key=lambda edge: G.d(*edge))


class Kruskal:
    """Takes each edge in turn unless it closes a circuit, until the cities are joined."""

    def __init__(self, cities: Collection[City], edges: Iterable[Edge]) -> None:
        self.tree: list[Edge] = []
        self.tried: list[Edge] = []
        self._cities, group = cities, {u: [u] for u in cities}
        for u, v in edges:
            if len(self.tree) >= len(cities) - 1:
                break
            if u not in group or v not in group:
                continue
            self.tried.append((u, v))
            if group[u] is not group[v]:
                self.tree.append((u, v))
                small, large = sorted((group[u], group[v]), key=len)
                large += small
                group.update(dict.fromkeys(small, large))
        self._groups = group

    @property
    def obstacle(self) -> Obstacle | None:
        if len(self.tree) >= len(self._cities) - 1:
            return None
        smallest = min(self._groups.values(), key=len)
        return Obstacle(Reason.NO_SPANNING_TREE, (), tuple(sorted(smallest)))

    def frames(
        self, G: Instance, taken: Collection[Edge], paid: Sequence[Term] = ()
    ) -> Iterator[Frame]:
        """An edge a frame or, in a large instance, all in one."""
        stages = range(1, len(self.tried) + 1)
        for stage in stages if len(self._cities) < LARGEST_TABLE else stages[-1:]:
            tried = self.tried[:stage]
            tree = [edge for edge in tried if edge in set(self.tree)]
            rows = [self._row(G, edge, taken) for edge in tried[-LARGEST_TABLE:]]
            marks = {i: MARKS[str(row[-1])] for i, row in enumerate(rows)}
            caption = "Edges, cheapest first" + " (the latest)" * (stage > LARGEST_TABLE)
            yield Frame(
                self._say(G, tried, taken),
                list_table(caption, ["cost", ""], rows, marks),
                {"R": tree, "branch" if tried[-1] in tree else "witness": tried[-1:]},
                sum=Sum("so far", [*paid, *(Term(G.d(*edge)) for edge in tree)]),
            )

    def _row(self, G: Instance, edge: Edge, taken: Collection[Edge]) -> list[Cell]:
        fate = "forced" if edge in taken else "taken" if edge in self.tree else "skipped"
        return [words.edge(G, edge), G.d(*edge), fate]

    def _say(self, G: Instance, tried: list[Edge], taken: Collection[Edge]) -> str:
        start = f"Kruskal’s algorithm joins {words.cities(G, sorted(self._cities))}"
        if len(self._cities) >= LARGEST_TABLE:
            skipped = len(tried) - len(self.tree)
            return f"{start} by {len(self.tree)} edges, and skips {skipped} that close a circuit."
        edge = tried[-1]
        name, cost = words.edge(G, edge), show(G.d(*edge))
        if edge in taken:
            step = f"{name} is forced in, so it comes first, whatever it costs ({cost})."
        elif edge in self.tree:
            step = f"The cheapest edge left, {name} ({cost}), closes no circuit: take it."
        else:
            step = f"The cheapest edge left, {name} ({cost}), would close a circuit: skip it."
        done = " That completes the tree." * (len(tried) == len(self.tried))
        return f"{start}. " * (len(tried) == 1) + step + done


MARKS = {"forced": Mark.TAKEN, "taken": Mark.COUNTED, "skipped": Mark.STRUCK}
