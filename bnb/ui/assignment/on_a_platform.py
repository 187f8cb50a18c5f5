"""An assignment inside a course platform, which names the student and takes their score."""

from dataclasses import dataclass, field

import streamlit as st

from bnb.errors import InputError
from bnb.instances import words
from bnb.player.packing import Json
from bnb.study.assignments.assignment import Assignment
from bnb.study.assignments.suspending import Suspended, resumed, suspended
from bnb.study.assignments.work import Work
from bnb.ui.assignment import sitting
from bnb.ui.assignment.sitting import Sitting
from bnb.ui.widgets import components
from bnb.ui.widgets.safe_text import say

OUTSIDE = (
    "Your marks are not being saved, because no course platform opened this page. Open it from "
    "your course. Or work here, and hand in the file that “Download my work” gives."
)
NOT_SAVED = (
    "Your marks are not being saved, because the course platform does not answer. Check your "
    "connection. Your next answer tries again."
)
ONLY_A_LOOK = "Your marks are not being saved, because the platform opened this only for a look."


@dataclass
class Platform:
    """What js/platform.js has told."""

    has_answered: bool = False
    facts: Json = field(default_factory=dict)
    is_saving: bool = True
    sitting: Sitting | None = None
    problem: str = ""

    def hear(self, facts: Json) -> None:
        self.has_answered, self.facts = True, facts

    def hear_of_saving(self, is_saved: bool) -> None:
        self.is_saving = is_saved

    @property
    def student(self) -> str:
        return str(self.facts.get("student_id", "")).strip()

    @property
    def is_a_review(self) -> bool:
        return bool(self.facts["lesson_mode"] == "review")

    @property
    def gives_credit(self) -> bool:
        is_a_look = self.facts["lesson_mode"] in ("browse", "review")
        return not is_a_look and self.facts["credit"] != "no-credit"


def connected(assignment: Assignment) -> Platform:
    """Ask the platform for the student. From then on, tell it the score at each run."""
    platform: Platform = st.session_state.setdefault("platform", Platform())
    if platform.student and not platform.sitting:
        _resume(platform, assignment)
    values = _report(platform.sitting) if platform.sitting and platform.gives_credit else {}
    data = {"hasAnswered": platform.has_answered, "values": values}
    with st.container(key="unseen-platform"):
        components.mount(
            "platform", "scorm", data, found=platform.hear, saved=platform.hear_of_saving
        )
    return platform


def _resume(platform: Platform, assignment: Assignment) -> None:
    if not (platform.gives_credit or platform.is_a_review):
        platform.sitting = Sitting(Work(assignment, "Preview"), [])  # not the student's instances
        return
    try:
        earlier, moves = resumed(assignment, platform.facts["suspended"])
    except InputError as error:
        earlier, moves = Suspended([], [])
        platform.problem = (
            f"{error} You start again, and your first answer replaces your old score."
        )
    work = Work(assignment, platform.student, [*([] for _ in earlier), moves])
    platform.sitting = Sitting(work, earlier)


def _report(current: Sitting) -> dict[str, str]:
    """Until the first answer there is nothing to save, and so no score of 0 is reported."""
    if not (current.earlier or current.exercise.answers):
        return {}
    return {
        "cmi.suspend_data": _suspended(current)[0],
        "cmi.core.score.min": "0",
        "cmi.core.score.max": "100",
        "cmi.core.score.raw": f"{current.percent:g}",
        "cmi.core.lesson_status": "completed" if current.is_finished else "incomplete",
        "cmi.core.exit": "suspend",
    }


def _suspended(current: Sitting) -> tuple[str, int]:
    return suspended(current.work.assignment, Suspended(current.earlier, current.work.moves[-1]))


def show(platform: Platform, current: Sitting) -> None:
    name = platform.facts["student_name"] or platform.student
    with st.container(gap="xsmall"):
        say(f"{name} · Exercise {current.number} of {current.work.assignment.exercises}")
        if not platform.gives_credit:
            say(ONLY_A_LOOK, "note")
        elif not platform.is_saving:
            say(NOT_SAVED, "problem")
        elif current.is_finished:
            say("Your course platform has your score. You can close this page.", "good")
        elif lost := _suspended(current)[1]:
            answers = words.count(lost, "answer")
            say(
                f"Finish this exercise now. The platform has no room for your last {answers}.",
                "note",
            )
        if platform.problem and not _report(current):
            say(platform.problem, "problem")
    if platform.is_a_review and not current.is_finished:
        say(f"You cannot answer questions in a review. Your score so far is {current.percent:g}%.")
    else:
        sitting.show(current)
