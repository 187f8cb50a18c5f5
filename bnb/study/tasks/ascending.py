"""One move of the ascent: a 1-tree, its degrees, new prices, and the 1-tree that they give."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice, pairwise

from bnb.costs import Cost, exact, show
from bnb.instances import words
from bnb.instances.instance import City
from bnb.methods.bounds.ascent import Ascent, Prices, Round
from bnb.methods.bounds.one_tree import degrees
from bnb.methods.bounds.spanning import edges_of
from bnb.methods.branching.edges import tag
from bnb.search.tours import Edge
from bnb.search.working import Mark, Matrix, written
from bnb.study.tasks.parts import Blank, Part, Slip, is_value, picked, place, typed_cost
from bnb.study.tasks.sheet import Answer, Panel, Side, Slot, matrix_panel
from bnb.study.tasks.spanning import OneTrees, edges_panel, unused_half

AMOUNTS = {"z1": "z of round 1", "step": "The step t", "z2": "z of round 2"}
MOST_TREES = 500  # that are tried in round 1, for a bound that comes without its working
Z = "z is the 1-tree’s cost in that round’s table, plus twice the sum of the prices."


class Ascending(OneTrees):
    rule = (
        "Find the cheapest 1-tree at the parent’s prices u: z = its cost + 2 Σu. Stop if it is a "
        "tour or z reaches T. Else add t × g to each price, where g = 2 − degree and t is "
        "(T − z) / Σg² rounded down, but at least 1, and find z again. The bound is the higher z. "
        "A city with two taken edges has no others."
    )
    effort = 3.2

    def panels(self) -> Sequence[Panel]:
        G, prices = self.G, self.at.parent.prices if self.at.parent else (0,) * self.G.n
        marks = {e: Mark.STRUCK for e in G.arcs() if self.why_not(e)} | self.decided()
        marks = marks if self.help else {}
        old = Side("u", {u: Slot(written(self.bound.cost(prices[u - 1]))) for u in G.cities})
        first, caption = self._priced(prices), "Round 1: pick the 1-tree"
        cells = {e: self._slot(f"p{place(e)}", f"Round 2, {words.edge(G, e)}") for e in edges_of(G)}
        empty: Matrix = {u: dict.fromkeys(G.cities, 0) for u in G.cities}
        second = edges_panel(G, "Round 2: pick the 1-tree", empty, "R", marks)
        named = [[self._named(slot) for slot in row] for row in second.rows]
        plain = [self.costs(caption="The costs themselves")] if any(prices) else []
        amounts = [[Slot(name, "head"), self._slot(key, name)] for key, name in AMOUNTS.items()]
        return [
            edges_panel(G, caption, first, "first", marks, old, self._side("d", "degree")),
            Panel(f"With T = {show(self._target())}", amounts),
            matrix_panel(
                G,
                "Costs less the new prices",
                first,
                cells | unused_half(G),
                None,
                self._side("u", "new u"),
            ),
            second._replace(rows=named),
            *plain,
        ]

    def parts(self, answer: Answer) -> Iterator[Part]:
        G, first = self.G, self._first_round
        yield self.picks("first", first.tree.edges, self._cost(first.prices))
        R, (first, *more) = self._ascent({"first": answer.get("first", [])})
        yield Blank("z1", AMOUNTS["z1"], self.bound.cost(first.z), Z)
        if not more:
            return
        for u, g in zip(G.cities, first.g, strict=True):
            name = f"Degree of {words.name(G, u)}"
            yield Blank(f"d{u}", name, 2 - g, "Count the 1-tree’s edges at that city.")
        how = "t is (T − z) / Σg², rounded down, but at least 1."
        yield Blank("step", AMOUNTS["step"], self.bound.cost(R.moves[0].step), how)
        yield from self._moved(first, more[0])

    def _moved(self, first: Round, second: Round) -> Iterator[Part]:
        G, cost = self.G, self._cost(second.prices)
        for u, old, new in zip(G.cities, first.prices, second.prices, strict=True):
            known = {self.bound.cost(2 * old - new): "The sign is wrong: g is 2 − degree."}
            name = f"New u of {words.name(G, u)}"
            yield Blank(f"u{u}", name, self.bound.cost(new), "Add t × g to the old price.", known)
        for e in edges_of(G):
            how = "Take the new prices of both its cities off the edge’s own cost."
            name, is_out = f"Round 2, {words.edge(G, e)}", bool(self.why_not(e))
            yield Blank(f"p{place(e)}", name, cost(*e), how, optional=is_out)
        yield self.picks("R", second.tree.edges, cost)
        yield Blank("z2", AMOUNTS["z2"], self.bound.cost(second.z), Z)

    def why_not(self, e: Edge) -> str:
        taken = degrees(self.G, self.node.Y)
        is_full = e not in self.node.Y and max(taken[e[0]], taken[e[1]]) >= 2
        return super().why_not(e) or "meets a city that has two taken edges already" * is_full

    def relaxation(self, answer: Answer) -> Ascent:
        if not answer.get("first") and "bound" in answer:
            tried = islice(self._by_first_tree(), MOST_TREES)
            return next((R for R, _ in tried if is_value(answer["bound"], R.bound)), self.R)
        return self._ascent(answer)[0]

    def slip_in_bound(self, answer: Answer) -> Slip | None:
        slip = super().slip_in_bound(answer)
        is_alone = not answer.get("first") and typed_cost(answer["bound"]) is not None
        if slip and is_alone and self._has_untried_trees():
            reason = "Too many ties to check a bound alone. Pick your 1-tree of round 1."
            return Slip(reason, self.rule, "bound")
        return slip

    def ties(self) -> Iterator[Ascent]:
        """Those of round 1 come first, as only they can change the bound."""
        moved: list[tuple[Round, Round]] = []
        for R, rounds in self._by_first_tree():
            yield R
            moved += pairwise(rounds)
        for first, second in moved:
            for other in islice(self._trees(second), 1, None):
                yield self._ascent({"first": first.tree.edges, "R": other})[0]

    @cached_property
    def _first_round(self) -> Round:
        return self._ascent({})[1][0]

    def _by_first_tree(self) -> Iterator[tuple[Ascent, list[Round]]]:
        return (self._ascent({"first": tree}) for tree in self._trees(self._first_round))

    def _has_untried_trees(self) -> bool:
        return any(islice(self._trees(self._first_round), MOST_TREES, None))

    def _trees(self, now: Round) -> Iterator[list[Edge]]:
        """The round's own 1-tree, and then those that tie with it."""
        return self.equals(now.tree.edges, self._cost(now.prices))

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        values = [self.bound.cost(each.z) for each in self._ascent(answer)[1]]
        yield min(values), "you take the lower z. Each is a bound, so keep the higher"

    def _ascent(self, answer: Answer) -> tuple[Ascent, list[Round]]:
        at = self.at
        trees = (picked(answer, group) for group in ("first", "R"))
        R, rounds = self.bound.ascent(at.node, at.parent, at.ceiling, *trees)
        return R, rounds

    def _target(self) -> Cost:
        """With no tour known, the ascent aims at a guess."""
        moves = self.R.moves if self.R else ()
        target: Cost = self.bound.cost(moves[0].target) if moves else self.at.ceiling
        return target

    def _cost(self, prices: Prices) -> Callable[[City, City], Cost]:
        return lambda u, v: exact(self.G.d(u, v) - self.bound.cost(prices[u - 1] + prices[v - 1]))

    def _priced(self, prices: Prices) -> Matrix:
        return {u: {v: self._cost(prices)(u, v) for v in self.G.cities} for u in self.G.cities}

    def _slot(self, key: str, name: str) -> Slot:
        return Slot(key=key, name=name)

    def _side(self, key: str, title: str) -> Side:
        name = f"{title.capitalize()} of {{}}"
        return Side(
            title,
            {u: self._slot(f"{key}{u}", name.format(words.name(self.G, u))) for u in self.G.cities},
        )

    def _named(self, slot: Slot) -> Slot:
        """The second round's costs are for the student to find, so its cells show their edges."""
        if slot.style == "head":
            return slot
        return slot._replace(text=tag(self.G, slot.arc) if slot.arc else "∞")
