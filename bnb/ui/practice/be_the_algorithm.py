"""Be the algorithm: one question at a time, beside the drawings."""

from collections.abc import Callable, Iterable
from contextlib import suppress

import streamlit as st

from bnb.costs import show
from bnb.draw.instance_graph import shows_every_arc
from bnb.instances import words
from bnb.instances.instance import Arc
from bnb.methods.bounds import matrices
from bnb.share.instance_json import DAMAGE
from bnb.share.scene import Scene
from bnb.study.exercise import Exercise
from bnb.study.marking import Answer, Question, Skill
from bnb.study.problems import problem
from bnb.trace.narration import narrate
from bnb.ui.practice import exercise_widgets
from bnb.ui.practice.setup import Setup
from bnb.ui.shell.stored_progress import Progress
from bnb.ui.widgets.boards import board
from bnb.ui.widgets.callbacks import with_values
from bnb.ui.widgets.safe_text import escaped, say
from bnb.ui.widgets.scene_player import screen

Submit = Callable[[Answer], None]
FATES = {
    "pruned_by_bound": "Prune it by bound",
    "incumbent_update": "R is a new incumbent",
    "branch": "Branch",
}


def show_page(setup: Setup, progress: Progress) -> None:
    exercise = _resumed(setup, progress)
    question = exercise.question
    if question is None:
        _show_score(exercise, lambda: progress.set(setup.entry, []))
        return

    def submit(answer: Answer) -> None:
        if exercise.question == question:  # A double click must not answer the next one too.
            exercise.answer(answer)
            progress.set(setup.entry, list(exercise.answers))

    def pick(node: int) -> None:
        if question.skill is Skill.QUEUE:
            submit({"node": node})

    left, right = exercise_widgets.columns()
    with left:
        exercise_widgets.drawings(exercise.trace, exercise.step, pick)
    with right:
        with st.container():
            _show_verdict(exercise)
        ASKERS[question.skill](exercise, question, submit)


def _resumed(setup: Setup, progress: Progress) -> Exercise:
    G = setup.own_instance() or problem(setup.level, setup.bound, setup.seed)
    answers = progress.get(setup.entry) or []
    entry, exercise = st.session_state.get("exercise under way", (None, None))
    if entry != setup.entry or exercise.G != G or exercise.answers != answers:
        exercise = Exercise(G, setup.bound)
        with suppress(*DAMAGE, AssertionError):  # Damaged progress resumes where it is sound.
            for answer in answers:
                exercise.answer(answer)
        st.session_state["exercise under way"] = setup.entry, exercise
    assert isinstance(exercise, Exercise)
    return exercise


def _show_verdict(exercise: Exercise) -> None:
    verdict = exercise.verdict
    if verdict and verdict.right:
        say("Right.", "good")
    elif verdict:
        say(f"{verdict.reason}\nHint: {verdict.hint} Try again.", "problem")


def _ask_node(exercise: Exercise, question: Question, submit: Submit) -> None:
    st.header("Which node leaves Q next?", anchor=False)
    st.write("Alg. 3 takes a node that waits under the lowest bound. Click it here or in the tree.")
    queue = exercise.trace.state(exercise.step).queue
    exercise_widgets.node_buttons(exercise.trace, queue, lambda node: submit({"node": node}))


def _ask_bound(exercise: Exercise, question: Question, submit: Submit) -> None:
    G, node = exercise.G, question.node
    key = f"answer {hash(G)} {exercise.settings.bound} {question.step}"
    by_hand = exercise.settings.bound == "successor"

    def answer(bound: str, R: Iterable[Arc] = ()) -> None:
        submit({"bound": bound, "R": [list(arc) for arc in R]} if by_hand else {"bound": bound})

    check = with_values(answer, key, f"{key} R") if by_hand else with_values(answer, key)
    st.header(f"What is the bound of node {node.id}?", anchor=False)
    _show_decisions(exercise, question)
    if not by_hand:
        _show_unreduced(exercise, question)
    with st.form(f"{key} form", border=False):
        if by_hand:
            st.pills(
                "Complete R: a cheapest allowed way out of each city that Y does not leave",
                [arc for arc in G.arcs() if arc not in node.Y],
                format_func=lambda arc: escaped(f"{words.arc(G, arc)}: {show(G.d(*arc))}"),
                selection_mode="multi",
                key=f"{key} R",
            )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.text_input("The bound d̄", key=key, max_chars=40, width=110, autocomplete="off")
            st.form_submit_button("Check", type="primary", on_click=check)
            st.form_submit_button("It is infeasible", on_click=submit, args=({"infeasible": True},))


def _show_decisions(exercise: Exercise, question: Question) -> None:
    Y, N = (words.arcs(exercise.G, arcs) for arcs in (question.node.Y, question.node.N))
    say(f"Y = {Y},  N = {N}")


def _show_unreduced(exercise: Exercise, question: Question) -> None:
    G, node = exercise.G, question.node
    parent = exercise.trace.relaxation(node.parent) if node.parent else None
    start = (
        f"Add the constants to the parent’s bound, {show(parent.bound)}."
        if parent
        else "Add up the constants."
    )
    say(f"Reduce this matrix, rows first and then columns. {start}")
    matrix = matrices.reduced_matrix(G, node, *matrices.constants(G, parent))
    exercise_widgets.matrix_table(G, matrix, "from ↓  to →")


def _ask_fate(exercise: Exercise, question: Question, submit: Submit) -> None:
    R, S = exercise.trace.relaxation(question.node), exercise.trace.incumbent(exercise.step)
    assert R
    st.header(f"What becomes of node {question.node.id}?", anchor=False)
    best = f"the incumbent costs d(S) = {show(S.cost)}" if S.tour else "there is no incumbent yet"
    say(
        words.tidy(
            f"Its bound is d̄ = {show(R.bound)}, and {best}.\nR = {words.arcs(exercise.G, R.arcs)}"
        )
    )
    with st.container(horizontal=True, gap="xsmall"):
        for fate, label in FATES.items():
            st.button(label, on_click=submit, args=({"fate": fate},))


def _ask_arc(exercise: Exercise, question: Question, submit: Submit) -> None:
    G, node, R = exercise.G, question.node, exercise.trace.relaxation(question.node)
    assert R
    st.header("Which arc do you branch on?", anchor=False)
    if isinstance(R, matrices.Reduction):
        say("Take a zero with the highest penalty: its row’s next-least cell plus its column’s.")
        exercise_widgets.matrix_table(
            G, matrices.reduced_matrix(G, node, R.rows, R.columns), "Reduced"
        )
    else:
        say("Take a cheapest undecided arc of R.")
        if not shows_every_arc(G):
            exercise_widgets.cost_table(G)
    exercise_widgets.arc_buttons(G, R.arcs, lambda arc: submit({"arc": arc}))


def _show_score(exercise: Exercise, start_again: Callable[[], None]) -> None:
    say(narrate(exercise.trace, len(exercise.trace) - 1), "good")
    rows = [
        [skill.value, f"{right} of {asked}"] for skill, (right, asked) in exercise.score().items()
    ]
    with st.container(width=520):
        board("score", {"table": {"head": ["Skill", "Right at the first try"], "rows": rows}})
    st.button("Do this one again", on_click=start_again)
    st.header("The model run", anchor=False)
    st.write("Where there were ties, it may differ from yours. Both are right.")
    screen(Scene(exercise.G, exercise.settings), key="model", inline=True)


ASKERS = {
    Skill.QUEUE: _ask_node,
    Skill.BOUND: _ask_bound,
    Skill.FATE: _ask_fate,
    Skill.ARC: _ask_arc,
}
