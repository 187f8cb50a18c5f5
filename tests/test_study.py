"""Marking, contests, worksheets, lessons and comparisons."""

import io
import json
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

import bnb
from bnb.instances.generators import generate
from bnb.runs.settings import Settings
from bnb.search.nodes import Node
from bnb.study import comparison, playground
from bnb.study.contest import Contest, challenge, record_to_beat
from bnb.study.course import lessons
from bnb.study.exercise import Exercise
from bnb.study.facts import filled
from bnb.study.growth import Experiment, pair_count
from bnb.study.marking import mark
from bnb.study.problems import BOUNDS, LEVELS, problem
from bnb.study.worksheets import problems, worksheets
from bnb.trace.narration import narrate
from tests import oracle, student

SAMPLES = Path(__file__).parent / "samples"
FIRST = bnb.example("first-search")


@pytest.mark.parametrize("bound", BOUNDS)
@given(G=oracle.instances(3, 4), dice=st.randoms(use_true_random=False))
def test_every_right_answer_passes_and_every_wrong_one_is_caught(bound, G, dice):
    exercise = Exercise(G, bound)
    while question := exercise.question:
        right = student.right_answers(exercise)
        assert all(mark(exercise.trace, question, answer).right for answer in right)
        for answer in student.other_answers(exercise):
            verdict = mark(exercise.trace, question, answer)
            assert not verdict.right, answer
            assert verdict.reason
            assert verdict.hint
        exercise.answer(dice.choice(right))
    assert all(right == asked for right, asked in exercise.score().values())
    assert exercise.trace.result.lower_bound == oracle.cheapest(oracle.tours(G))


@pytest.mark.parametrize("bound", BOUNDS)
@pytest.mark.parametrize("level", LEVELS)
def test_one_wrong_move_costs_one_mark_in_its_skill(level, bound):
    exercise, slipped = Exercise(problem(level, bound, 1), bound), None
    assert exercise.trace.result.nodes in LEVELS[level].nodes
    while question := exercise.question:
        if len(exercise.answers) == 4:
            slipped = question.skill
            exercise.answer(student.other_answers(exercise)[0])
            assert exercise.question == question
        exercise.answer(student.right_answers(exercise)[-1])
    lost = {
        skill: asked - right for skill, (right, asked) in exercise.score().items() if right < asked
    }
    assert lost == {slipped: 1}


def test_a_wrong_answer_gets_its_specific_reason():
    exercise = Exercise(FIRST, "successor")
    while exercise.question.node.id == 0 or "R" not in student.right_answers(exercise)[0]:
        exercise.answer(student.right_answers(exercise)[0])
    right = student.right_answers(exercise)[0]
    assert (
        "city 1 already has an arc in Y"
        in exercise.answer(right | {"R": [[1, 2], *right["R"]]}).reason
    )
    assert "leaves out the arcs of Y" in exercise.answer(right | {"bound": "4"}).reason
    assert (
        "for the columns"
        in Exercise(bnb.example("little"), "reduction").answer({"bound": "43"}).reason
    )


def test_progress_of_version_1_resumes():
    """This also pins the instances that seeds stand for, which links and worksheets rely on."""
    entries = json.loads((SAMPLES / "progress-v1.json").read_text())["entries"]
    assert len(entries) == 9
    for name, moves in entries.items():
        mode, *which = name.split()
        if mode == "algorithm":
            exercise = Exercise(problem(which[0], which[1], int(which[2])), which[1])
            assert all(exercise.answer(answer).right for answer in moves)
            assert exercise.question is None
        elif mode == "contest":
            assert Contest(challenge(which[0], which[1], int(which[2]))[0], which[1], moves).is_over
        else:
            assert which[0] in lessons()


@settings(max_examples=settings().max_examples // 4)
@given(oracle.instances(3, 4), st.sampled_from(BOUNDS), st.randoms(use_true_random=False))
def test_any_play_of_a_contest_ends_in_a_true_proof(G, bound, dice):
    contest = Contest(G, bound, [])
    while not contest.is_over:
        moves = [list(arc) for arc in contest.undecided_arcs()] or [
            n.id for n in contest.open_nodes()
        ]
        assert narrate(contest.trace, contest.step)
        contest.play(dice.choice(moves))
    assert contest.trace.result.lower_bound == oracle.cheapest(oracle.tours(G))
    assert Contest(G, bound, contest.moves).trace.result.nodes == contest.trace.result.nodes


def test_a_contest_refuses_a_move_that_is_not_open():
    with pytest.raises(bnb.InputError):
        Contest(FIRST, "successor", [[1, 4], 7])
    assert record_to_beat(FIRST, "successor") <= bnb.record(FIRST).result.nodes


@pytest.mark.parametrize("bound", BOUNDS)
def test_worksheets_are_distinct_and_their_key_is_right(bound):
    assert len({each.instance for each in problems("easy", bound, 5, 40)}) == 40
    files = worksheets(lambda *_: None, "hard", bound, 5, 2)
    exercises, key = ([p.extract_text() for p in PdfReader(io.BytesIO(f)).pages] for f in files)
    optima = [oracle.cheapest(oracle.tours(p.instance)) for p in problems("hard", bound, 5, 2)]
    assert len(exercises) == 2
    assert "is optimal" not in "".join(exercises)
    assert re.findall(r"of cost (\d+) is optimal", " ".join(" ".join(key).split())) == list(
        map(str, optima)
    )


@pytest.mark.parametrize("name", [*"12345678"])
def test_each_lesson_has_a_figure_and_a_marked_question(name):
    lesson = lessons()[name]
    quiz = lesson.quiz
    assert any(part.figure for part in lesson.parts())
    assert not any("{{" in part.text for part in lesson.parts())
    answers = [filled(c["text"]) for c in quiz.choices] or [
        filled(quiz.answer).split()[-1],
        "999",
        "?",
    ]
    verdicts = [quiz.mark(answer) for answer in answers]
    assert sum(verdict.right for verdict in verdicts) == 1
    assert all(verdict.reason and "{{" not in verdict.reason for verdict in verdicts)


def test_lessons_get_their_numbers_from_the_engine():
    text = "{{cost little}} {{root little}} {{pairs 4}} {{relaxed first-search Y=1-3 N=2-4}}"
    assert filled(text) == "63 48 527,345 6 + 4 + 1 + 1 + 1 = 13"
    with pytest.raises(bnb.InputError, match="A lesson asks for “size little”"):
        filled("{{size little}}")


def test_the_lessons_case_that_phi_misses():
    lines = playground.about_feasibility(FIRST, Node.of(N=[(u, 5) for u in range(1, 5)]))
    assert [line[-6:] for line in lines[:2]] == ["φ = 1."] * 2
    assert "φ misses" in lines[2]


def test_a_comparison_marks_a_stopped_run(monkeypatch):
    monkeypatch.setattr(comparison, "MOST_NODES", 101)
    G, contenders = (
        bnb.example("little"),
        comparison.QUESTIONS["How tight is each bound?"].contenders,
    )
    rows = comparison.rows({name: comparison.run(G, s) for name, s in contenders.items()})
    assert (rows[0]["Nodes"], "hit its limit" in rows[0]["Result"]) == ("≥ 101", True)
    assert [row["Root gap"] for row in rows[:3]] == ["31.7%", "23.8%", "14.3%"]
    assert {row["Result"] for row in rows[1:]} == {"optimal: 63"}


def test_comparing_the_books_leaves_out_those_that_need_symmetry():
    books = comparison.QUESTIONS["Which book’s method is best on my matrix?"].contenders
    G = bnb.example("horowitz-sahni")
    fit, note = comparison.fitting(books, G)
    assert ("Levitin" in note, "Levitin" in fit, len(fit)) == (True, False, 8)
    traces = {name: comparison.run(G, settings) for name, settings in fit.items()}
    assert {row["Result"] for row in comparison.rows(traces)} == {"optimal: 28"}
    assert comparison.winners(traces).endswith(
        "1 node, is by: Taha; Carpaneto and Toth; Branch-and-cut"
    )


def test_growth():
    contenders = {"Alg. 1": Settings.of(algorithm="tree-search"), "Alg. 3": Settings.of()}
    found = Experiment(contenders, "asymmetric", 4, 3, 1).run(lambda *_: None)
    sizes = sorted(bnb.record(generate("asymmetric", 4, seed)).result.nodes for seed in (1, 2, 3))
    assert found["Alg. 1"] == {3: (57, False), 4: (457, False)}
    assert found["Alg. 3"][4].nodes == sizes[1]
    assert (pair_count(3), pair_count(4)) == (665, 527345)
