"""Minimum spanning trees, by Kruskal's algorithm."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from bnb.costs import show
from bnb.instances import words
from bnb.instances.instance import City, Instance
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.tours import Edge
from bnb.search.working import LARGEST_TABLE, Frame, Mark, Sum, Term, costs_of, list_table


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
        """An edge a frame, if they are few, and then the whole tree."""
        if not self.tried:
            return
        start = f"Kruskal’s algorithm joins {words.cities(G, sorted(self._cities))}"
        for stage in range(1, len(self.tried) + 1) if len(self._cities) < LARGEST_TABLE else ():
            opening = f"{start}, cheapest edges first. " * (stage == 1)
            edge = self.tried[stage - 1]
            frame = self._frame(G, opening + self._verdict(G, edge, taken), stage, taken, paid)
            role = "branch" if edge in self.tree else "witness"
            yield replace(frame, arcs={**frame.arcs, role: [edge]}, interim=True)
        tree = words.some((words.edge(G, edge) for edge in self.tree), 8)
        skipped = len(self.tried) - len(self.tree)
        skips = f", and skips {skipped} that would close a circuit" * bool(skipped)
        yield self._frame(G, f"{start} by {tree}{skips}.", len(self.tried), taken, paid)

    def _frame(
        self, G: Instance, sentence: str, stage: int, taken: Collection[Edge], paid: Sequence[Term]
    ) -> Frame:
        tried, whole = self.tried[:stage], set(self.tree)
        tree, shown = [edge for edge in tried if edge in whole], tried[-LARGEST_TABLE:]
        fates = ["forced" if e in taken else "taken" if e in whole else "skipped" for e in shown]
        rows = [[words.edge(G, e), G.d(*e), fate] for e, fate in zip(shown, fates, strict=True)]
        caption = "Edges, cheapest first" + " (the latest)" * (stage > LARGEST_TABLE)
        table = list_table(
            caption, ["cost", ""], rows, dict(enumerate(map(MARKS.__getitem__, fates)))
        )
        return Frame(sentence, table, {"R": tree}, sum=Sum("so far", [*paid, *costs_of(G, tree)]))

    def _verdict(self, G: Instance, edge: Edge, taken: Collection[Edge]) -> str:
        name = f"{words.edge(G, edge)} ({show(G.d(*edge))})"
        if edge in taken:
            return f"{name} is forced in, so it comes first, whatever it costs."
        if edge in self.tree:
            return f"The cheapest edge left, {name}, closes no circuit: take it."
        return f"The cheapest edge left, {name}, would close a circuit: skip it."


MARKS = {"forced": Mark.TAKEN, "taken": Mark.COUNTED, "skipped": Mark.STRUCK}
