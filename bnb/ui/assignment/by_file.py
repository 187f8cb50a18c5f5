"""An assignment from a link. The browser keeps the work, and the student hands in a file."""

from functools import partial
from typing import Literal

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from bnb.errors import InputError
from bnb.study.assignments.assignment import LONGEST_NAME, Assignment, checked_name, student_key
from bnb.study.assignments.attempt import marks_of
from bnb.study.assignments.work import Work, read_work
from bnb.study.tasks.sheet import Answer
from bnb.ui.assignment import sitting
from bnb.ui.assignment.sitting import Sitting
from bnb.ui.shell.stored_progress import Progress
from bnb.ui.widgets.callbacks import with_values
from bnb.ui.widgets.safe_text import say
from bnb.ui.widgets.share_dialog import file_name

state = st.session_state


def show(assignment: Assignment, progress: Progress) -> None:
    student = progress.get(_entry(assignment))
    if not (student and isinstance(student, str)):
        _ask_for_the_name(assignment, progress)
        return
    current = _sitting(assignment, student, progress)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        say(f"{student} · Exercise {current.number} of {assignment.exercises}")
        name = f"{file_name(f'{student} {assignment.title}', 'hand-in')}.json"
        kind: Literal["primary", "secondary"] = "primary" if current.is_finished else "secondary"
        st.download_button(
            "Download my work", current.work.file(), name, type=kind, on_click="ignore"
        )
        st.button("Change the name", on_click=progress.set, args=(_entry(assignment), ""))
    with st.container():
        if current.is_finished:
            say(
                "Your teacher does not have your work yet. Download it, and hand in the file.",
                "note",
            )
    sitting.show(current, partial(_keep, current.work, progress))


def _entry(assignment: Assignment, student: str = "", number: int = 0) -> str:
    """The browser stores the student's name, and the moves of each exercise, under these names."""
    which = f" {number} {student_key(student)}" if student else ""
    return f"assignment {assignment.id}{which}"


def _keep(work: Work, progress: Progress) -> None:
    progress.set(_entry(work.assignment), work.student)
    for number, moves in enumerate(work.moves, 1):
        progress.set(_entry(work.assignment, work.student, number), moves)


def _stored(assignment: Assignment, student: str, progress: Progress) -> Work:
    moves: list[list[Answer]] = []
    for number in range(1, assignment.exercises + 1):
        if isinstance(stored := progress.get(_entry(assignment, student, number)), list):
            moves += [*[[]] * (number - 1 - len(moves)), stored]
    return Work(assignment, student, moves or [[]])


def _sitting(assignment: Assignment, student: str, progress: Progress) -> Sitting:
    work, current = _stored(assignment, student, progress), state.get("sitting")
    if not isinstance(current, Sitting) or current.work != work:
        earlier = [marks_of(work.exercise(number)) for number in range(1, len(work.moves))]
        current = state["sitting"] = Sitting(work, earlier)
    return current


def _ask_for_the_name(assignment: Assignment, progress: Progress) -> None:
    def start(name: str) -> None:
        try:
            progress.set(_entry(assignment), checked_name(name))
        except InputError as error:
            state["not started"] = str(error)

    def load(file: UploadedFile | None) -> None:
        try:
            if file:
                _keep(_to_go_on_with(read_work(file.getvalue(), assignment), progress), progress)
        except InputError as error:
            state["not started"] = str(error)

    with st.container(width=640):
        say(assignment.summary)
        st.write(
            "Your exercises are made from your name, so they are different from those of "
            "the others. "
            "This browser keeps your work. At the end you download it, and hand in that file."
        )
        with st.form("student", border=False):
            label = "Your name or student number, as your teacher asked for it"
            st.text_input(label, "", LONGEST_NAME, key="student name", autocomplete="off")
            st.form_submit_button("Start", on_click=with_values(start, "student name"))
        if problem := state.pop("not started", ""):
            say(problem, "problem")
        label = "Or go on with work that you downloaded earlier"
        st.file_uploader(
            label, type="json", key="earlier work", on_change=with_values(load, "earlier work")
        )


def _to_go_on_with(loaded: Work, progress: Progress) -> Work:
    """A file never replaces longer work that this browser holds."""
    loaded.moves = [loaded.exercise(k + 1).answers for k in range(len(loaded.moves))]
    here = _stored(loaded.assignment, loaded.student, progress)
    return max(here, loaded, key=lambda work: sum(map(len, work.moves)))
