"""Bounds that build a cheapest spanning tree: a 1-tree, or a tree of the unvisited cities."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds.spanning import Kruskal, edges_of
from bnb.methods.branching.paths import path_of, unvisited
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Edge, edge
from bnb.search.working import Mark, Matrix, cost_matrix
from bnb.study.tasks.parts import Blank, Part, Picks, Slip, picked, place
from bnb.study.tasks.sheet import Answer, Panel, Side, Slot, matrix_panel, to_pick
from bnb.study.tasks.task import BoundTask

KRUSKAL = "Take the edges cheapest first, and skip each that would close a circuit."


@dataclass(frozen=True)
class Spanning:
    """Any tree of `cities` is right that holds what is `taken` and costs as much as `model`."""

    G: Instance
    cities: Sequence[City]
    model: Sequence[Edge]
    cost: Callable[[City, City], Cost]
    taken: Sequence[Edge] = ()

    def slip(self, edges: Sequence[Edge]) -> Slip | None:
        G, tree = self.G, sorted({*self.taken, *edges}, key=self._rank)
        joined = Kruskal(G.cities, tree).tree
        if closing := next((e for e in tree if e not in joined), None):
            return Slip(f"{words.edge(G, closing)} closes a circuit.", KRUSKAL, place(closing))
        if len(tree) != len(self.model):
            return Slip(
                f"A tree of {words.cities(G, self.cities)} has "
                f"{words.count(len(self.model), 'edge')}, and yours has {len(tree)}.",
                KRUSKAL,
            )
        for own, least in zip(tree, sorted(self.model, key=self._rank), strict=True):
            if self.cost(*own) > self.cost(*least):
                name = f"{words.edge(G, own)} ({show(self.cost(*own))})"
                return Slip(
                    f"A cheaper edge could join the tree before {name}.", KRUSKAL, place(own)
                )
        return None

    def _rank(self, e: Edge) -> tuple[bool, Cost]:
        return e not in self.taken, self.cost(*e)


def unused_half(G: Instance) -> dict[Arc, Slot]:
    return {(u, v): Slot(style="head") for u in G.cities for v in G.cities if u >= v}


def edges_panel(
    G: Instance,
    caption: str,
    matrix: Matrix,
    group: str,
    marks: dict[Arc, Mark],
    right: Side | None = None,
    below: Side | None = None,
) -> Panel:
    """Each edge is picked above the diagonal."""
    slots = to_pick(G, group, edges_of(G), caption.partition(":")[0])
    return matrix_panel(G, caption, matrix, slots | unused_half(G), marks, right, below)


class OneTrees(BoundTask):
    rule = (
        "Join all cities but the first by a cheapest tree, and add the two cheapest edges at the "
        "first. Taken edges come before all others, and those left out are never used."
    )
    effort = 1.2

    def panels(self) -> Sequence[Panel]:
        marks = self.decided() if self.help else {}
        panel = edges_panel(self.G, "Costs: pick the 1-tree", cost_matrix(self.G), "R", marks)
        return [panel._replace(recurs=True)]

    def parts(self, answer: Answer) -> Iterator[Part]:
        yield self.picks("R", self.R.arcs, self.G.d)

    def picks(self, group: str, model: Sequence[Edge], cost: Callable[[City, City], Cost]) -> Picks:
        free = [e for e in model if e not in self.node.Y]
        return Picks(group, free, lambda edges: self._check(edges, model, cost))

    def why_not(self, e: Edge) -> str:
        return "is left out at this node" * (e in self.node.N)

    def relaxation(self, answer: Answer) -> Relaxation:
        edges = picked(answer, "R")
        return self.with_arcs([*self.node.Y, *edges]) if edges else self.R

    def ties(self) -> Iterator[Relaxation]:
        return map(self.with_arcs, self.equals(self.R.arcs, self.G.d))

    def equals(
        self, model: Sequence[Edge], cost: Callable[[City, City], Cost]
    ) -> Iterator[list[Edge]]:
        """Swaps of one edge for an equally cheap one lead from any cheapest 1-tree to all."""
        Y = self.node.Y
        free = [e for e in edges_of(self.G) if e not in Y]
        swaps = [{e, f} for e, f in combinations(free, 2) if cost(*e) == cost(*f)]
        trees = [frozenset(model) - set(Y)]
        seen = set(trees)
        yield [*Y, *sorted(trees[0])]
        for tree in trees:
            for other in (tree ^ swap for swap in swaps if len(tree & swap) == 1):
                if other not in seen and not self._check(sorted(other), model, cost):
                    trees.append(other)
                    yield [*Y, *sorted(other)]
                seen.add(other)

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        G, ends = self.G, [e for e in self.R.arcs if 1 in e]
        yield self.R.bound - G.cost(ends), f"you leave out the two edges at {words.city(G, 1)}"
        yield self.R.bound - G.cost(self.node.Y), "you leave out the edges that are taken"
        if self.at.parent:
            yield self.at.parent.bound, "you keep the parent’s 1-tree, which this node rules out"

    def _check(
        self, edges: Sequence[Edge], model: Sequence[Edge], cost: Callable[[City, City], Cost]
    ) -> Slip | None:
        G, Y = self.G, self.node.Y
        for e in edges:
            if e not in Y and (why := self.why_not(e)):
                return Slip(f"{words.edge(G, e)} {why}.", self.rule, place(e))
        own, least, taken = ([e for e in each if 1 not in e] for each in (edges, model, Y))
        if slip := Spanning(G, G.cities[1:], least, cost, taken).slip(own):
            return slip
        ends, home = [e for e in {*Y, *edges} if 1 in e], words.city(G, 1)
        if len(ends) != 2:
            return Slip(f"A 1-tree has two edges at {home}, and yours has {len(ends)}.", self.rule)
        if sum(cost(*e) for e in ends) > sum(cost(*e) for e in model if 1 in e):
            e = max((e for e in ends if e not in Y), key=lambda e: cost(*e))
            return Slip(
                f"{words.edge(G, e)} is not a cheapest edge at {home}.", self.rule, place(e)
            )
        return None


class RestOfTheTour(BoundTask):
    rule = (
        "Add the path’s cost, the cheapest edge from each of its two ends to an unvisited city, "
        "and a cheapest tree of the unvisited cities. At the root both ends are one city, so its "
        "edge counts twice."
    )
    effort = 0.55

    @cached_property
    def rest(self) -> list[City]:
        return unvisited(self.G, path_of(self.node))

    def panels(self) -> Sequence[Panel]:
        G, Y = self.G, [edge(*arc) for arc in self.node.Y]
        marks = dict.fromkeys(Y, Mark.TAKEN) if self.help else {}
        caption = "Costs: pick the tree of the unvisited cities"
        rows = [[Slot(blank.name, "head"), blank.slot] for blank in self._amounts()]
        panel = edges_panel(G, caption, cost_matrix(G), "R", marks)
        return [panel._replace(recurs=True), Panel("The parts", rows)]

    def parts(self, answer: Answer) -> Iterator[Part]:
        *path_and_ends, tree = self._amounts()
        yield from path_and_ends
        yield Picks("R", self._tree(), self._check)
        yield tree

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        path, first, last, tree = (blank.value for blank in self._amounts())
        yield first + last + tree, "you leave out the path’s own cost"
        for one in first, last:
            yield path + one + tree, "you join only one end of the path to the unvisited cities"
        yield path + tree, "you leave out the edges from the path’s ends"

    def _tree(self) -> list[Edge]:
        return sorted(self.bound.tree(self.node).tree)

    def _amounts(self) -> list[Blank]:
        G, path = self.G, path_of(self.node)
        how = "Take the cheapest edge from that end of the path to an unvisited city."
        ends = [
            Blank(
                key,
                f"Edge from its {key} city",
                min((G.d(u, v) for v in self.rest), default=INF),
                how,
                {min(G.d(u, v) for v in G.cities): "That edge leads back into the path."},
            )
            for key, u in (("first", path[0]), ("last", path[-1]))
        ]
        return [
            Blank("path", "The path", G.cost(self.node.Y), "Add the costs along the path."),
            *ends,
            Blank("tree", "The tree", G.cost(self._tree()), KRUSKAL),
        ]

    def _check(self, edges: list[Edge]) -> Slip | None:
        for e in edges:
            if not set(e) <= set(self.rest):
                reason = f"{words.edge(self.G, e)} touches the path, and the tree is of the rest."
                return Slip(reason, self.rule, place(e))
        return Spanning(self.G, self.rest, self._tree(), self.G.d).slip(edges)
