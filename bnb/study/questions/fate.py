"""What becomes of a node, now that it has its bound?"""

from functools import cached_property

from bnb.costs import show
from bnb.instances import words
from bnb.search.events import Branch, IncumbentUpdate, Outcome, PrunedByBound, TourRejected
from bnb.search.relaxation import OnlyTour, Relaxation
from bnb.search.working import Frame
from bnb.study.foresight import tour_in_sight
from bnb.study.questions.question import Question, Skill, Verdict, early, wrong
from bnb.study.student_choices import Choices, Moment
from bnb.study.tasks.sheet import Answer, Button, Sheet
from bnb.trace.narration import narrate

PRUNE, KEEP, BRANCH, WAIT = PrunedByBound.kind, IncumbentUpdate.kind, Branch.kind, "wait"
FATES = {
    PRUNE: "Prune it by bound",
    KEEP: "It gives a new incumbent",
    BRANCH: "Branch",
    WAIT: "Leave it open",
}


class WhatFate(Question):
    skill = Skill.FATE
    rule = (
        "Prune a node that cannot beat the incumbent. Otherwise, if it comes down to one tour, "
        "that is the new incumbent. If neither, it must be branched on when its turn comes."
    )

    @cached_property
    def R(self) -> Relaxation:
        R: Relaxation = self.place.R
        return R

    @property
    def is_its_turn(self) -> bool:
        return self.trace.histories[self.node.id].selected < self.step

    @property
    def truth(self) -> str:
        if self.trace.histories[self.node.id].settled != self.step:
            return WAIT
        return PRUNE if isinstance(self.event, TourRejected) else self.event.kind

    @property
    def title(self) -> str:
        return f"What becomes of node {self.node.id}?"

    @property
    def facts(self) -> str:
        S, R, name = self.S, self.R, self.trace.branching.name
        best = f"the incumbent costs {show(S.cost)}" if S.tour else "there is no incumbent yet"
        if isinstance(R, OnlyTour):
            return words.tidy(f"Its tour costs {show(R.bound)}, and {best}.")
        key = self.trace.bound.key.removeprefix("R ").replace("zeros", "taken, and zeros")
        counted = f"\nR ({key}): {', '.join(map(name, R.arcs))}" * bool(key)
        return words.tidy(f"Its bound is {show(R.bound)}, and {best}.{counted}")

    def sheet(self) -> Sheet:
        fates = PRUNE, KEEP, BRANCH if self.is_its_turn else WAIT
        return Sheet(buttons=[Button(FATES[fate], {"fate": fate}) for fate in fates])

    def model(self) -> Answer:
        return {"fate": self.truth}

    def written(self, answer: Answer) -> str:
        return FATES[answer["fate"]].lower()

    def explanation(self) -> list[Frame]:
        if self.truth == WAIT:
            return [Frame("Leave it open: this method looks at it again when its turn comes.")]
        if self.truth == BRANCH:
            return [Frame(f"Branch: {self._why_open()}.")]
        return [Frame(narrate(self.trace, self.step))]

    def mark(self, answer: Answer) -> Verdict:
        fate, R, S = answer["fate"], self.R, self.S
        if fate == self.truth:
            return Verdict(True)
        if fate == PRUNE and R.proves >= S.cost:
            outcome = PrunedByBound(self.node, R.bound, S)
            return self._early("Its bound already reaches the incumbent’s cost.", outcome)
        seen = tour_in_sight(self.trace.branching, self.node, R)
        if seen and seen.tour and fate == (KEEP if seen.cost < S.cost else PRUNE):
            kind = IncumbentUpdate if fate == KEEP else TourRejected
            route = words.route(self.trace.instance, seen.tour)
            reason = f"Its best tour is {route}, of cost {show(seen.cost)}."
            return self._early(reason, kind(self.node, R.bound, seen.tour, seen.cost))
        if fate == WAIT and self.truth == PRUNE and not isinstance(self.event, TourRejected):
            return wrong("This method tests a bound now or never, and this one fails.", self.rule)
        return wrong(self._why_not(fate, bool(seen)), self.rule)

    def _early(self, reason: str, outcome: Outcome) -> Verdict:
        moment = Moment.SELECTED if self.is_its_turn else Moment.BOUNDED
        return early(reason, Choices(settled={(self.node.id, moment): outcome}))

    def _why_not(self, fate: str, has_a_tour: bool) -> str:
        R, best = self.R, show(self.S.cost)
        if R.proves >= self.S.cost:
            rounded = f", which rounds up to {show(R.proves)}," * (R.bound < self.S.cost)
            tie = " A tie is no improvement." * (R.proves == self.S.cost)
            return f"{show(R.bound)}{rounded} is not below {best}, so it cannot beat that.{tie}"
        if fate == PRUNE:
            why = f"{show(R.bound)} is below {best}" if self.S.tour else "there is no incumbent yet"
            return f"Pruning could lose a better tour: {why}."
        if self.truth == KEEP:
            return "It comes down to one tour, so there is nothing left to split."
        if fate == KEEP and has_a_tour:
            return f"Its one tour does not beat {best}."
        return f"There is no new incumbent here: {self.trace.branching.flaw(R)}."

    def _why_open(self) -> str:
        if self.R.proves >= self.S.cost:
            return "this method tests a bound only when its node is made"
        return f"it may hold a better tour, and {self.trace.branching.flaw(self.R)}"
