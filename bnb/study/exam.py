"""An exercise with no second try, and the marked paper that it ends in."""

from typing import NamedTuple

from bnb.instances.instance import Instance
from bnb.study.exercise import Exercise, Try, has_working
from bnb.study.questions.question import Question, Skill, Verdict
from bnb.study.tasks.sheet import Answer
from bnb.study.tasks.task import Help


class Line(NamedTuple):
    question: str
    answer: str
    marks: int
    out_of: int
    comment: str


class Exam(Exercise):
    """After a slip the search goes on from the book's answer, so each slip costs only once."""

    def __init__(self, G: Instance, method: str, help: Help = Help.NONE) -> None:
        """The level chooses the instance, but gives no help."""
        super().__init__(G, method, Help.NONE)

    def _after(self, question: Question, answer: Answer, verdict: Verdict) -> None:
        if verdict.right:
            super()._after(question, answer, verdict)
        elif (result := question.mark(_result(answer, question))).right and not result.early:
            self._go_on(result.choices)
        else:
            self._go_on(question.mark(question.model()).choices)

    def paper(self) -> list[Line]:
        return list(map(_line, self.tries))


def _result(answer: Answer, question: Question) -> Answer:
    """An answer without its working."""
    kept: Answer = {name: answer[name] for name in ("bound", "arc") if name in answer}
    return kept if has_working(question, Verdict(False)) and kept else answer


def _line(first: Try) -> Line:
    """One mark for the result, and one for the working where there is any."""
    question, answer, verdict = first
    result, task = question.mark(_result(answer, question)), question.task
    is_right = verdict.right or (result.right and not result.early)
    needed = has_working(question, verdict)
    worked = needed and bool(task.is_worked(answer)) and not task.slip_in_working(answer)
    comment = verdict.reason
    if not is_right:
        comment += f" The book’s answer: {question.written(question.model())}."
    elif needed and not worked and not comment:
        comment = "The working is missing, or has gaps."
    title = question.title
    if question.skill is Skill.ARC:
        title = f"Node {question.node.id}: {title}"
    return Line(
        title, question.written(answer), int(is_right) + int(worked), 2 if needed else 1, comment
    )
