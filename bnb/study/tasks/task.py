"""What every task has. The two base classes also serve a method that has no task of its own."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from enum import IntEnum
from typing import Any, ClassVar, NamedTuple

from bnb.costs import Cost, show
from bnb.instances.instance import Arc
from bnb.methods.bounds.picks import COSTS
from bnb.search.branching import Branching
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.working import Mark, cost_matrix
from bnb.study.tasks.parts import Part, Slip, as_typed, is_value, typed_cost
from bnb.study.tasks.sheet import Answer, Button, Panel, Side, Slot, matrix_panel

FILL_IN = " Fill in the working, and the slip will be marked."


class Help(IntEnum):
    NONE = 0
    SOME = 1  # The rule is stated, and decided cells are marked.
    MUCH = 2  # Also, some of the working is done.


class Place(NamedTuple):
    """A node of a search. R is None if the node has no bound."""

    branching: Branching
    node: Node
    parent: Any
    ceiling: Cost
    R: Any


class Task:
    rule: str

    def __init__(self, at: Place, help: Help) -> None:
        self.at, self.help = at, help
        self.G, self.node, self.R = at.branching.G, at.node, at.R
        self.bound: Any = at.branching.bound

    def panels(self) -> Sequence[Panel]:
        return []

    def parts(self, answer: Answer) -> Iterator[Part]:
        """In the order in which they are done. One may build on the student's earlier ones."""
        yield from ()

    def slip_in_working(self, answer: Answer) -> Slip | None:
        filled = (part for part in self.parts(answer) if part.is_filled(answer))
        return next(filter(None, (part.slip(answer) for part in filled)), None)

    def is_worked(self, answer: Answer) -> bool | None:
        """None if there is no working to show."""
        filled = [part.is_filled(answer) for part in self.parts(answer)]
        return all(filled) if filled else None

    def model(self) -> Answer:
        answer: Answer = {}
        for part in self.parts(answer):
            part.solve(answer)
        return answer


class BoundTask(Task):
    rule = "Work out the bound as your book does."
    root_rule: ClassVar[str] = ""  # if the root's is simpler
    effort: ClassVar[float] = 1  # of one node, beside that of adding up a few rows' least cells

    def __init__(self, at: Place, help: Help) -> None:
        super().__init__(at, help)
        if self.root_rule and at.node.parent is None:
            self.rule = self.root_rule

    def panels(self) -> Sequence[Panel]:
        return [self.costs()]

    def model(self) -> Answer:
        return super().model() | {"bound": as_typed(self.R.bound)}

    def relaxation(self, answer: Answer) -> Any:
        """R as the student has it, if their working is right."""
        return self.R

    def ties(self) -> Iterator[Relaxation]:
        """Each R that is right, where the choice matters to the rest of the search."""
        yield self.R

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        """Wrong bounds, each with the slip that gives it. That goes on from "You get 7 if"."""
        yield from ()

    def slip_in_bound(self, answer: Answer) -> Slip | None:
        text, R = answer["bound"], self.relaxation(answer)
        if is_value(text, R.bound) or is_value(text, R.proves):
            return None
        if (typed := typed_cost(text)) is None:
            return Slip("The bound must be a number.", self.rule, "bound")
        for value, slip in self.known(answer):
            if typed == value:
                return Slip(f"You get {show(typed)} if {slip}.", self.rule, "bound")
        reason = {
            True: f"The working is right, but it does not add up to {text}.",
            False: f"It is not {show(typed)}.{FILL_IN}",
            None: f"It is not {show(typed)}.",
        }[self.is_worked(answer)]
        return Slip(reason, self.rule, "bound")

    def with_arcs(self, arcs: Sequence[Arc]) -> Relaxation:
        R: Relaxation = replace(self.R, arcs=tuple(sorted(set(arcs))))
        return R

    def costs(
        self,
        slots: Mapping[Arc, Slot] | None = None,
        marks: Mapping[Arc, Mark] | None = None,
        right: Side | None = None,
        caption: str = COSTS,
    ) -> Panel:
        shown = {**self.decided(), **(marks or {})} if self.help else {}
        panel = matrix_panel(self.G, caption, cost_matrix(self.G), slots, shown, right)
        return panel._replace(recurs=True)

    def decided(self) -> dict[Arc, Mark]:
        marks = dict.fromkeys(self.node.N, Mark.STRUCK) | dict.fromkeys(self.node.Y, Mark.TAKEN)
        reverse = {(v, u): mark for (u, v), mark in marks.items()}
        return reverse | marks if self.at.branching.undirected else marks


class BranchTask(Task):
    rule = ""
    question: ClassVar[str] = ""  # None is put where the method leaves nothing to decide.

    def choices(self) -> list[tuple[Arc, ...]]:
        """Each that is right."""
        return [self.at.branching.choose(self.node, self.R)]

    def buttons(self) -> Sequence[Button]:
        return [Button("Check", {})]

    def chosen(self, answer: Answer) -> tuple[Arc, ...]:
        return self.choices()[0]

    def slip_in_choice(self, answer: Answer) -> Slip | None:
        return None
