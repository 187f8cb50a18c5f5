"""The kinds of slip in an attempt, so that a teacher can see which ones a class makes most."""

from collections.abc import Iterator

from bnb.study.exam import Exam
from bnb.study.exercise import SHOWN, Exercise, Try
from bnb.study.questions.question import Skill

NO_WORKING = "The answer was right, but its working was missing or not complete."


def slips_in(exercise: Exercise) -> Iterator[tuple[str, str]]:
    """Give each slip's kind, and what the marking said about it."""
    for index, tried in enumerate(exercise.tries):
        if not tried.verdict.right:
            yield f"{tried.question.skill}: {_kind(tried)}", tried.verdict.reason
        elif (
            isinstance(exercise, Exam)
            and exercise.paper[index].marks < exercise.paper[index].out_of
        ):
            yield f"{tried.question.skill}: no working", NO_WORKING


def _kind(tried: Try) -> str:
    question, place = tried.question, tried.verdict.place
    if tried.verdict is SHOWN:
        return "asked to see the answer"
    if "stop" in tried.answer:
        return "stopped too early"
    if question.skill is Skill.FATE:
        chosen, right = question.written(tried.answer), question.written(question.model())
        return f"chose “{chosen}” in place of “{right}”"
    for panel in question.sheet(whole=True).panels if place else ():
        if any(place in (slot.key, slot.group) for row in panel.rows for slot in row):
            return f"a mistake in the table “{panel.caption}”"
    return "a wrong answer"
