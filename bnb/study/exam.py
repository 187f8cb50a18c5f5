"""An exercise with no second try, and the marked paper that it ends in."""

from dataclasses import replace
from typing import ClassVar, NamedTuple

from bnb.costs import Cost, show
from bnb.instances.instance import Instance
from bnb.instances.typed_numbers import as_typed, is_close
from bnb.methods.bounds.reduction import ReductionBound
from bnb.search.events import Branch
from bnb.search.relaxation import Relaxation
from bnb.study import carrying
from bnb.study.exercise import Exercise, has_working
from bnb.study.questions.fate import KEEP, WhatFate
from bnb.study.questions.question import Question, Skill, Verdict
from bnb.study.released_answers import RELEASED
from bnb.study.student_choices import Choices, steered
from bnb.study.tasks.sheet import Answer
from bnb.study.tasks.task import Help

TYPING = (
    "An empty box counts as 0, or as ∞ if its cell is struck out. You may type a sum, such as "
    "30+7. If an answer cannot be read, you are asked again."
)
TIES = (
    "If there is a tie, any of the tied choices is right. You may also prune a node earlier than "
    "the book does, if that is safe."
)
MARKING = (
    "Each right answer earns one mark. If a question has boxes to fill in or cells to pick, this "
    "working earns a second mark. You do not need the extra tables to get it.",
    TYPING,
    TIES,
    "You get one try for each question, and you see your marks at the end. The exam continues from "
    "your own answer, so you lose marks for a mistake only once. If that is not possible, it "
    "continues from the book’s answer.",
)
EXTRA_NODES = 12  # A slip is not followed if it would add more, and also double the tree.


class Line(NamedTuple):
    question: str
    answer: str
    marks: int
    out_of: int
    comment: str


class Exam(Exercise):
    follows_slips: ClassVar[bool] = True  # If not, it always goes on from the right answer.

    def __init__(self, G: Instance, method: str, help: Help = Help.NONE) -> None:
        """The level chooses the instance, but gives no help."""
        super().__init__(G, method, Help.NONE)
        if self.method.bound is ReductionBound:
            self.method = replace(self.method, bound=carrying.TheirMatrices)
            self._run()
        self.book = self.trace
        self.paper: list[Line] = []

    @property
    def marks(self) -> tuple[int, int]:
        return sum(line.marks for line in self.paper), sum(line.out_of for line in self.paper)

    def _unreadable(self, question: Question, answer: Answer) -> Verdict | None:
        """What is asked again must not depend on the right answer."""
        if found := question.unreadable(answer):
            return found
        if "bound" in answer and not answer["bound"].strip():
            return Verdict(
                False, "Type a number, or press another button.", "", "bound", pending=True
            )
        return None

    def _marked(self, question: Question, answer: Answer) -> Verdict:
        excess = self._choices.excess.get(question.node.id)
        if isinstance(question, WhatFate) and excess and answer["fate"] == KEEP:
            return question.less(excess).mark(answer)
        return question.mark(self._without_carried_slip(question, answer))

    def _without_carried_slip(self, question: Question, answer: Answer) -> Answer:
        """A bound that is wrong by just as much as its parent's is marked as the right one."""
        own, excess = carrying.own_bound(question, answer), self._inherited(question)
        if own is None or not excess:
            return answer
        corrected = answer | {"bound": as_typed(own - excess)}
        return corrected if question.mark(_result(corrected, question)).right else answer

    def _inherited(self, question: Question) -> Cost:
        parent = question.node.parent
        return self._choices.excess.get(parent.id, 0) if parent else 0

    def _after(self, question: Question, answer: Answer, verdict: Verdict) -> None:
        corrected = self._without_carried_slip(question, answer)
        self.paper.append(self._line(question, answer, corrected, verdict))
        if (verdict.early and corrected is answer) or (verdict.right and RELEASED in answer):
            super()._after(question, answer, verdict)
            return
        usual = _nearest_right_move(question, corrected, verdict)
        is_followed = self.follows_slips and RELEASED not in answer
        own = self._own_move(question, answer, verdict, usual) if is_followed else None
        if own is None or (not verdict.right and self._is_too_long(own)):
            own = usual
        self._go_on(own, is_last="stop" in answer and own is not usual)

    def _own_move(
        self, question: Question, answer: Answer, verdict: Verdict, usual: Choices
    ) -> Choices | None:
        if (bound := carrying.own_bound(question, answer)) is None:
            return None if verdict.right else carrying.as_given(question, answer)
        id = question.node.id
        R = usual.relaxed[id]
        assert isinstance(R, Relaxation)
        R = R if verdict.right else carrying.own_solution(question, answer, R)
        if not (is_close(bound, R.bound) or is_close(bound, R.proves)):
            return Choices(relaxed={id: replace(R, bound=bound)}, excess={id: bound - R.bound})
        is_own = usual.relaxed[id] != R or isinstance(R, carrying.TheirReduction)
        return Choices(relaxed={id: R}, excess={id: 0}) if is_own else None

    def _is_too_long(self, move: Choices) -> bool:
        choices, usual = Choices(), self.book.result.nodes
        choices.add(self._choices)
        choices.add(move)
        events = steered(self.G, self.method, choices)
        nodes = 1 + sum(len(event.children) for event in events if isinstance(event, Branch))
        return nodes > usual + max(usual, EXTRA_NODES)

    def _line(
        self, question: Question, answer: Answer, corrected: Answer, verdict: Verdict
    ) -> Line:
        """One mark for the result, and one for the working where there is any."""
        task, needed = question.task, has_working(question, verdict)
        slip = task.slip_in_working(corrected) if needed else None
        is_right = verdict.right or _has_right_result(question, corrected)
        may_follow = self.follows_slips and bool(slip) and not is_right
        follows = may_follow and task.follows_from_working(self._less(question, answer))
        is_worked = needed and bool(task.is_worked(corrected)) and not slip
        comments = [verdict.reason]
        if corrected is not answer:
            comments.append("It follows from your bound for its parent, so it gets its mark.")
        if follows:
            comments.append("Your answer follows from your working, so it gets its mark.")
        if not is_right:
            is_own = self.follows_slips and question.skill is Skill.ANSWER and self._has_slipped()
            opening = "For your own tree, the right answer is" if is_own else "The right answer is"
            comments.append(f"{opening}: {self._right_answer(question)}.")
        elif needed and not is_worked and not slip:
            comments.append("The working is missing or not complete.")
        title = question.title
        if question.skill is Skill.ARC:
            title = f"Node {question.node.id}: {title}"
        marks, comment = int(is_right or follows) + int(is_worked), " ".join(filter(None, comments))
        return Line(title, question.written(answer), marks, 2 if needed else 1, comment)

    def _has_slipped(self) -> bool:
        return not all(each.verdict.right for each in self.tries[:-1])

    def _less(self, question: Question, answer: Answer) -> Answer:
        """The answer, less what its bound has inherited from a slip above."""
        own = carrying.own_bound(question, answer)
        return (
            answer if own is None else answer | {"bound": as_typed(own - self._inherited(question))}
        )

    def _right_answer(self, question: Question) -> str:
        model, excess = question.model(), self._inherited(question)
        bound = carrying.own_bound(question, model)
        if bound is not None and excess and isinstance(self.trace.bound, carrying.TheirMatrices):
            return f"{show(bound + excess)}, from your bound for its parent"
        return question.written(model)


def _result(answer: Answer, question: Question) -> Answer:
    """An answer without its working."""
    kept: Answer = {name: answer[name] for name in ("bound", "arc") if name in answer}
    return kept if has_working(question, Verdict(False)) and kept else answer


def _has_right_result(question: Question, answer: Answer) -> bool:
    result = question.mark(_result(answer, question))
    return result.right and not result.early


def _nearest_right_move(question: Question, answer: Answer, verdict: Verdict) -> Choices:
    if verdict.right:
        return verdict.choices
    nearest = _result(answer, question) if _has_right_result(question, answer) else question.model()
    return question.mark(nearest).choices
