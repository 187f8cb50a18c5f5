"""Bounds that pick the least cells of each row of the cost matrix."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import product

from bnb.costs import Cost, exact, show
from bnb.instances import words
from bnb.instances.instance import Arc, City
from bnb.methods.bounds.half_sum import both_ways
from bnb.methods.branching.paths import path_of
from bnb.search.relaxation import Relaxation
from bnb.search.tours import edge
from bnb.search.working import Mark
from bnb.study.tasks.parts import Blank, Part, Picks, Slip, picked, place
from bnb.study.tasks.sheet import Answer, Panel, Side, to_pick
from bnb.study.tasks.task import BoundTask, Help


class WaysOut(BoundTask):
    rule = (
        "Each city that no taken arc leaves gets its cheapest way out that is not left out. "
        "The bound is the cost of those and of the taken arcs."
    )
    per_row, noun = 1, "way out"

    @cached_property
    def taken(self) -> Sequence[Arc]:
        return self.node.Y

    def why_not(self, arc: Arc) -> str:
        """Why a cell may not be picked, if that is so."""
        return "is left out at this node" * (arc in self.node.N)

    def wanted(self, u: City) -> int:
        return self.per_row - sum(tail == u for tail, _ in self.taken)

    def allowed(self, u: City) -> list[Arc]:
        """Cheapest first."""
        arcs = (arc for arc in self.G.arcs() if arc[0] == u and arc not in self.taken)
        return sorted((arc for arc in arcs if not self.why_not(arc)), key=lambda a: self.G.d(*a))

    def cheapest(self, u: City) -> list[Arc]:
        return self.allowed(u)[: max(0, self.wanted(u))]

    @cached_property
    def done(self) -> list[Arc]:
        """With much help, the first row is."""
        rows = filter(None, map(self.cheapest, self.G.cities))
        return next(rows, []) if self.help is Help.MUCH else []

    def panels(self) -> Sequence[Panel]:
        G, done = self.G, {u for u, _ in self.done}
        marks = {arc: Mark.STRUCK for arc in G.arcs() if self.why_not(arc)}
        marks |= dict.fromkeys(self.done, Mark.COUNTED) | dict.fromkeys(self.taken, Mark.TAKEN)
        slots = to_pick(G, "R", [arc for arc in G.arcs() if arc[0] not in done])
        return [self.costs(slots, marks, self.side(), "Costs: pick the cells that count")]

    def side(self) -> Side | None:
        return None

    def parts(self, answer: Answer) -> Iterator[Part]:
        model = [arc for u in self.G.cities for arc in self.cheapest(u) if arc not in self.done]
        yield Picks("R", model, lambda arcs: self.check(self._whole(arcs)))

    def check(self, arcs: list[Arc]) -> Slip | None:
        slips = (self._check_row(u, [arc for arc in arcs if arc[0] == u]) for u in self.G.cities)
        return next(filter(None, slips), None)

    def relaxation(self, answer: Answer) -> Relaxation:
        arcs = picked(answer, "R")
        return self.with_arcs([*self.taken, *self._whole(arcs)]) if arcs else self.R

    def ties(self) -> Iterator[Relaxation]:
        rows = (self.allowed(u) for u in self.G.cities if self.wanted(u))
        least = ([a for a in row if self.G.d(*a) == self.G.d(*row[0])] for row in rows)
        return (self.with_arcs([*self.taken, *arcs]) for arcs in product(*least))

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        G = self.G
        yield self.R.bound - G.cost(self.taken), "you leave out the arcs that are taken"
        anywhere = sum(min(G.d(u, v) for v in G.cities) for u in G.cities if self.wanted(u))
        yield G.cost(self.taken) + anywhere, "you count a way out that this node rules out"

    def _whole(self, arcs: list[Arc]) -> list[Arc]:
        """Without what is taken anyway, and with the row that was done."""
        rows = {u for u, _ in arcs}
        return [a for a in arcs if a not in self.taken] + [a for a in self.done if a[0] not in rows]

    def _check_row(self, u: City, arcs: list[Arc]) -> Slip | None:
        G, city, wanted = self.G, words.city(self.G, u), self.wanted(u)
        for arc in arcs:
            if why := self.why_not(arc):
                return Slip(f"{words.arc(G, arc)} {why}.", self.rule, place(arc))
        if len(arcs) > wanted and wanted < self.per_row:
            taken = words.listing(words.arc(G, arc) for arc in self.taken if arc[0] == u)
            reason = f"That is too many at {city}: what is taken there, {taken}, counts first."
            return Slip(reason, self.rule, place(arcs[-1]))
        if len(arcs) != wanted:
            has = f"{len(arcs) + self.per_row - wanted}, and needs {self.per_row}"
            return Slip(f"Count the cells of row {words.name(G, u)}: it has {has}.", self.rule)
        if G.cost(arcs) > G.cost(self.cheapest(u)):
            arc = max(arcs, key=lambda arc: G.d(*arc))
            return Slip(
                f"{words.arc(G, arc)} costs {show(G.d(*arc))}, but {city} has a cheaper "
                f"{self.noun}.",
                "The picks need not look like a tour: take the cheapest, whatever they make.",
                place(arc),
            )
        return None


class WaysOn(WaysOut):
    rule = (
        "Add the path’s cost, its last city’s cheapest arc to an unvisited city, and each "
        "unvisited city’s cheapest arc to another such city or home to the first."
    )

    def why_not(self, arc: Arc) -> str:
        (u, v), path = arc, path_of(self.node)
        if arc in self.taken or u in path[:-1]:
            return ""
        if u == path[-1] and v == path[0]:
            return "goes home while cities are still unvisited"
        return "goes to a city that the path has entered already" * (v in path[1:])

    def ties(self) -> Iterator[Relaxation]:
        yield self.R


class TwoEdges(WaysOut):
    rule = (
        "At each city count two edges: those that are taken, then its cheapest others that are "
        "not left out. Add them all, and halve the sum."
    )
    per_row, noun = 2, "edge"

    @cached_property
    def taken(self) -> Sequence[Arc]:
        return both_ways(self.node.Y)

    def why_not(self, arc: Arc) -> str:
        return super().why_not(edge(*arc))

    def side(self) -> Side:
        return Side("both", {u: self._share(u).slot for u in self.G.cities})

    def parts(self, answer: Answer) -> Iterator[Part]:
        yield from super().parts(answer)
        yield from map(self._share, self.G.cities)

    def with_arcs(self, arcs: Sequence[Arc]) -> Relaxation:
        return super().with_arcs([edge(*arc) for arc in arcs])

    def ties(self) -> Iterator[Relaxation]:
        yield self.R

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        total = sum(self._share(u).value for u in self.G.cities)
        half, unforced = Fraction(total) / 2, Fraction(sum(map(self._two_least, self.G.cities))) / 2
        yield total, "you do not halve the sum. Each edge is counted from both of its ends"
        yield half, "you do not round. All costs are whole numbers, so round the half up"
        yield math.floor(half), "you round down. A tour costs at least the half, so never less"
        for value in unforced, math.ceil(unforced):
            yield value, "you take each city’s two cheapest edges, and forget the node’s decisions"

    def _two_least(self, u: City) -> Cost:
        return sum(sorted(self.G.d(u, v) for v in self.G.cities)[:2])

    def _share(self, u: City) -> Blank:
        value = self.G.cost([*(arc for arc in self.taken if arc[0] == u), *self.cheapest(u)])
        known = {
            exact(self._two_least(u)): "Those are its two cheapest, but a decision comes first."
        }
        name = f"Both edges at {words.name(self.G, u)}"
        return Blank(f"b{u}", name, value, "Add the row’s two cells, taken ones first.", known)


class RoundedTwoEdges(TwoEdges):
    rule = (
        "At each city count two edges: those of the path, then its cheapest others. Add them all, "
        "halve the sum, and round up if all costs are whole numbers."
    )
