"""How a node is split: which arcs, and what follows from them."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, permutations
from typing import Any

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc
from bnb.methods.bounds import matrices
from bnb.methods.bounds.one_tree import degrees
from bnb.methods.bounds.picks import COSTS
from bnb.methods.bounds.spanning import edges_of
from bnb.methods.branching.edges import edges_rule_out_a_tour
from bnb.search.nodes import Node
from bnb.search.tours import Edge, subtours
from bnb.search.working import Mark, Matrix, cost_matrix
from bnb.study.foresight import fitting_tours
from bnb.study.tasks.parts import Blank, Part, Slip, picked, place
from bnb.study.tasks.sheet import Answer, Button, Panel, Slot, matrix_panel
from bnb.study.tasks.task import BranchTask, Help


class OneArc(BranchTask):
    question = "Which arc do you branch on?"
    rule = "Take a cheapest undecided arc of R."

    @cached_property
    def merits(self) -> dict[Arc, Cost]:
        return {arc: -self.G.d(*arc) for arc in self.R.arcs if arc not in self.node.Y}

    def choices(self) -> list[tuple[Arc, ...]]:
        best = max(self.merits.values(), default=None)
        return [(arc,) for arc in self.merits if self.merits[arc] == best] or super().choices()

    def panels(self) -> Sequence[Panel]:
        marks = dict.fromkeys(self.R.arcs, Mark.COUNTED) | dict.fromkeys(self.node.Y, Mark.TAKEN)
        return [matrix_panel(self.G, COSTS, cost_matrix(self.G), marks=marks)]

    def buttons(self) -> Sequence[Button]:
        arcs = self.merits or self.choices()[0]
        return [Button(words.arc(self.G, arc), {"arc": list(arc)}) for arc in arcs]

    def model(self) -> Answer:
        return super().model() | {"arc": list(self.choices()[0][0])}

    def chosen(self, answer: Answer) -> tuple[Arc, ...]:
        u, v = answer["arc"]
        return ((u, v),)

    def slip_in_choice(self, answer: Answer) -> Slip | None:
        (arc,) = self.chosen(answer)
        if (arc,) in self.choices():
            return None
        if arc in self.node.Y or arc in self.node.N:
            return Slip(f"{words.arc(self.G, arc)} is already decided at this node.", self.rule)
        return Slip(f"{words.arc(self.G, arc)} {self.why_not(arc)}.", self.rule)

    def why_not(self, arc: Arc) -> str:
        if arc not in self.merits:
            return "is not in R, so leaving it out would not change the bound"
        return f"costs {show(self.G.d(*arc))}, and R has a cheaper undecided arc"


class Penalties(OneArc):
    rule = (
        "A zero’s penalty is the least other cell of its row, plus the least other cell of its "
        "column. Branch on a zero with the highest penalty."
    )

    @cached_property
    def merits(self) -> dict[Arc, Cost]:
        return matrices.penalties(self.G, self.node, self.R)

    @cached_property
    def matrix(self) -> Matrix:
        return matrices.reduced_matrix(self.G, self.node, self.R.rows, self.R.columns)

    def panels(self) -> Sequence[Panel]:
        marks = dict.fromkeys(self.merits, Mark.COUNTED)
        rows = [
            [Slot(words.arc(self.G, arc), "head"), self._penalty(arc).slot]
            if arc in self._asked()
            else [Slot(words.arc(self.G, arc), "head"), Slot(show(penalty))]
            for arc, penalty in self.merits.items()
        ]
        return [matrix_panel(self.G, "Reduced", self.matrix, marks=marks), Panel("Penalties", rows)]

    def parts(self, answer: Answer) -> Iterator[Part]:
        return map(self._penalty, self._asked())

    def why_not(self, arc: Arc) -> str:
        if arc not in self.merits:
            return "is not a zero of the reduced matrix"
        return f"has the penalty {show(self.merits[arc])}, and another zero has a higher one"

    def _asked(self) -> list[Arc]:
        return list(self.merits)[self.help is Help.MUCH :]

    def _penalty(self, arc: Arc) -> Blank:
        (u, v), A = arc, self.matrix
        row, column = [A[u][w] for w in A[u] if w != v], [A[w][v] for w in A if w != u]
        no_zeros = sum(min(filter(None, line), default=INF) for line in (row, column))
        known = {
            min(row, default=INF): "That is the row’s part only. Add the column’s.",
            min(column, default=INF): "That is the column’s part only. Add the row’s.",
            no_zeros: "Another zero in its row or column counts too, as 0.",
            0: "Leave the zero itself out, and take the least of the other cells.",
        }
        name = f"Penalty of {words.arc(self.G, arc)}"
        return Blank(f"p{place(arc)}", name, self.merits[arc], self.rule, known)


class SomeOfR(BranchTask):
    """The student picks the arcs to split on."""

    def panels(self) -> Sequence[Panel]:
        name = self.at.branching.name
        slots = [
            Slot(
                name(arc),
                Mark.TAKEN * (arc in self.node.Y and self.help > 0),
                group="arcs",
                arc=arc,
                name=name(arc),
            )
            for arc in self.R.arcs
        ]
        return [Panel("Pick from R", [slots])]

    def model(self) -> Answer:
        return {"arcs": [list(arc) for arc in self.choices()[0]]}

    def chosen(self, answer: Answer) -> tuple[Arc, ...]:
        return next((c for c in self.choices() if sorted(c) == picked(answer, "arcs")), ())

    def slip_in_choice(self, answer: Answer) -> Slip | None:
        if self.chosen(answer):
            return None
        arcs = picked(answer, "arcs")
        if taken := next((arc for arc in arcs if arc in self.node.Y), None):
            reason = f"{self.at.branching.name(taken)} is taken already, so it is not free."
            return Slip(reason, self.rule, f"arcs {place(taken)}")
        return Slip(self.why_not(arcs), self.rule)

    def why_not(self, arcs: list[Arc]) -> str:
        return "Those are not the free edges of the 1-tree’s circuit, all of them and no others."


class ItsCircuit(SomeOfR):
    question = "Which edges do the children leave out?"
    rule = "Find the 1-tree’s one circuit, and pick each of its edges that is not yet taken."

    def choices(self) -> list[tuple[Arc, ...]]:
        """A circuit of edges can be walked either way."""
        (edges,) = super().choices()
        return list(dict.fromkeys([edges, edges[::-1]]))


class ASubtour(SomeOfR):
    question = "Which arcs do the children leave out?"
    rule = "Take a subtour with the fewest arcs that are not yet taken, and pick each of those."

    def choices(self) -> list[tuple[Arc, ...]]:
        """A book may begin a subtour at any of its arcs."""
        fewest = min(map(len, self._free()))
        turns = range(fewest)
        return [arcs[i:] + arcs[:i] for arcs in self._free() if len(arcs) == fewest for i in turns]

    def why_not(self, arcs: list[Arc]) -> str:
        if arcs in map(sorted, self._free()):
            return "That is a subtour, but another has fewer free arcs, and makes fewer children."
        return "Those are not the free arcs of one subtour, all of them and no others."

    def _free(self) -> list[tuple[Arc, ...]]:
        branching: Any = self.at.branching
        return [branching.free(self.node, circuit) for circuit in subtours(self.R.arcs)]


class TwoAtACity(SomeOfR):
    question = "Which two edges do you branch on?"
    rule = "Take a city with over two edges in the 1-tree, and pick two of them that are not taken."

    def choices(self) -> list[tuple[Arc, ...]]:
        free = [e for e in self.R.arcs if e not in self.node.Y]
        busy = [u for u, degree in degrees(self.G, self.R.arcs).items() if degree > 2]
        pairs = [pair for u in busy for pair in permutations([e for e in free if u in e], 2)]
        return list(dict.fromkeys([*super().choices(), *pairs]))

    def why_not(self, arcs: list[Arc]) -> str:
        return "Those are not two edges that meet at a city of degree 3 or more."


class Concluding(BranchTask):
    question = "What follows in each child?"
    rule = (
        "Branch on the first undecided edge. A city with two taken edges loses its others, and a "
        "city with only two edges left takes both. Go on until nothing changes."
    )

    @cached_property
    def children(self) -> list[Node]:
        """Where the conclusions clash, which of them are drawn first is arbitrary."""
        made = self.node.children(self.at.branching.split(self.node, self.choices()[0]), count())
        return [child for child in made if not edges_rule_out_a_tour(self.G, child.Y, child.N)]

    def panels(self) -> Sequence[Panel]:
        decided, name = {*self.node.Y, *self.node.N, *self.choices()[0]}, self.at.branching.name
        edges = [e for e in edges_of(self.G) if e not in decided]
        return [
            Panel(
                f"The child that {self.at.branching.phrase(child)} must also",
                [
                    [Slot(verb, "head")]
                    + [
                        Slot(
                            name(e),
                            group=f"{verb}{child.id}",
                            arc=e,
                            name=f"Child {child.id + 1}: {verb} {name(e)}",
                        )
                        for e in edges
                    ]
                    for verb in ("take", "leave")
                ],
            )
            for child in self.children
        ]

    def model(self) -> Answer:
        return {group: [list(e) for e in edges] for group, (_, edges) in self._groups().items()}

    def slip_in_choice(self, answer: Answer) -> Slip | None:
        for group, (child, edges) in self._groups().items():
            if slip := self._check(child, group, edges, picked(answer, group)):
                return slip
        return None

    def _groups(self) -> dict[str, tuple[Node, list[Edge]]]:
        return {
            f"{verb}{child.id}": (child, [e for e in edges if e in child.decision.implied])
            for child in self.children
            for verb, edges in (("take", child.decision.take), ("leave", child.decision.leave))
        }

    def _check(self, child: Node, group: str, follow: list[Edge], edges: list[Edge]) -> Slip | None:
        """A conclusion beyond the book's is accepted if it is true."""
        branching, takes = self.at.branching, group.startswith("take")
        who = f"The child that {branching.phrase(child)}"
        for e in edges:
            tours = fitting_tours(branching, child)
            if e not in follow and any(
                (e in branching.used_by(T.tour or ())) != takes for T in tours
            ):
                reason = f"{who} has a tour {'without' if takes else 'with'} {branching.name(e)}."
                return Slip(reason, self.rule, f"{group} {place(e)}")
        if not set(follow) <= set(edges):
            look = "only two edges left" if takes else "two taken edges"
            verb = "take" if takes else "leave out"
            return Slip(f"{who} must {verb} more: look for a city with {look}.", self.rule)
        return None
