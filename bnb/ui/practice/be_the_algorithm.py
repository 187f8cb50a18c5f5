"""Be the algorithm: one question at a time, beside the drawings. An exam is the same, unaided."""

from collections.abc import Callable

import streamlit as st

from bnb.instances import words
from bnb.share.scene import Scene
from bnb.study.exam import Exam
from bnb.study.exercise import Exercise
from bnb.study.problems import help_at, problem
from bnb.study.progress import KINDS
from bnb.study.questions.question import Skill
from bnb.study.tasks.sheet import Answer
from bnb.trace.narration import narrate
from bnb.ui.practice import exercise_widgets, question_form
from bnb.ui.practice.setup import Setup
from bnb.ui.shell.stored_progress import Progress
from bnb.ui.widgets.boards import board
from bnb.ui.widgets.safe_text import say
from bnb.ui.widgets.scene_player import screen


def show_page(setup: Setup, progress: Progress) -> None:
    exercise = work(setup, progress)
    if exercise.question is None:
        st.header("The model run", anchor=False)
        st.write("Where there were ties, it may differ from yours. Both are right.")
        if setup.drill.method != setup.drill.settings.configured:
            st.write("It also works each bound out further than is done by hand.")
        screen(Scene(exercise.G, setup.drill.settings), key="model", inline=True)


def work(setup: Setup, progress: Progress) -> Exercise:
    """The question under way, or else the result."""
    exercise = _resumed(setup, progress)
    question = exercise.question
    if question is None:
        _show_result(exercise, lambda: progress.set(setup.entry, []))
        return exercise

    def submit(answer: Answer) -> None:
        if exercise.question is question:
            exercise.answer(answer)
            progress.set(setup.entry, list(exercise.answers))

    def pick(node: int) -> None:
        if question.skill is Skill.QUEUE:
            submit({"node": node})

    left, right = exercise_widgets.columns((1, 1))
    with left:
        exercise_widgets.drawings(exercise.so_far(), exercise.step, pick)
    with right:
        question_form.ask(exercise, question, setup.entry, submit)
    return exercise


def _resumed(setup: Setup, progress: Progress) -> Exercise:
    G = setup.own_instance() or problem(setup.level, setup.drill.name, setup.seed)
    answers = progress.get(setup.entry) or []
    entry, exercise = st.session_state.get("exercise under way", (None, None))
    if entry != setup.entry or exercise.G != G or exercise.answers != answers:
        exercise = KINDS[setup.mode](G, setup.drill.name, help_at(setup.level))
        exercise.resume(answers)
        st.session_state["exercise under way"] = setup.entry, exercise
    assert isinstance(exercise, Exercise)
    return exercise


def _show_result(exercise: Exercise, start_again: Callable[[], None]) -> None:
    say(narrate(exercise.trace, len(exercise.trace) - 1), "good")
    if isinstance(exercise, Exam):
        _show_paper(exercise)
    else:
        _show_score(exercise)
    st.button("Do this one again", on_click=start_again)


def _show_score(exercise: Exercise) -> None:
    score = exercise.score().items()
    rows = [[skill.value, f"{right} of {asked}"] for skill, (right, asked) in score]
    with st.container(width=520):
        board("score", {"table": {"head": ["Skill", "Right at the first try"], "rows": rows}})
    if exercise.unworked:
        answers = words.count(exercise.unworked, "answer")
        say(f"You skipped the working in {answers}. In an exam you would lose marks.", "note")


def _show_paper(exam: Exam) -> None:
    paper = exam.paper()
    marks, out_of = sum(line.marks for line in paper), sum(line.out_of for line in paper)
    st.header(f"Your paper: {marks} of {out_of} marks", anchor=False)
    st.write("Each answer earns one mark, and its working another.")
    rows = [[q, answer, f"{got} of {most}", why] for q, answer, got, most, why in paper]
    table = {"head": ["Question", "Your answer", "Marks", "Comment"], "rows": rows}
    board("paper", {"table": table, "prose": True})
