import csv

from playwright.sync_api import expect
from pypdf import PdfReader

import bnb
from bnb.study.contest import Contest, challenge
from bnb.study.course import lessons
from bnb.study.exercise import Exercise
from bnb.study.marking import Skill
from bnb.study.problems import problem
from bnb.ui.practice.be_the_algorithm import FATES
from tests import student
from tests.browser.actions import at_step, downloaded, drawn_arcs, plays, press


def test_compare_and_open_a_row(page, app):
    page.goto(f"{app}/compare?example=little")
    page.get_by_text("Does order matter?").click()
    deepest = bnb.record(bnb.example("little"), order="depth")
    expect(page.get_by_role("row", name="Deepest first")).to_contain_text(str(deepest.result.nodes))
    expect(page.get_by_role("img", name="Oldest first. optimal: 63")).to_be_visible()
    with downloaded(page, "Download the table").open(encoding="utf-8-sig") as file:
        assert list(csv.DictReader(file))[1]["Peak queue"] == str(deepest.peak_queue)
    press(page, "Open: Deepest first")
    plays(page, deepest)


def test_the_growth_experiment(page, app):
    page.goto(f"{app}/compare")
    page.get_by_text("My own settings").click()
    page.get_by_text("As n grows").click()
    press(page, "Run the experiment")
    expect(page.get_by_role("row", name="527,345")).to_be_visible()
    assert downloaded(page, "Download the charts").read_bytes().startswith(b"\x89PNG")


def test_a_newcomer_finishes_the_first_lesson(page, app):
    page.goto(app)
    page.get_by_role("link", name="Start with lesson 1").click()
    for u, v in (1, 3), (3, 2), (2, 4), (4, 5), (5, 1):
        page.get_by_role("button", name=f"{u}→{v} costs").click()
    expect(page.get_by_text("τ = 1: 1→3→2→4→5→1 is a tour.")).to_contain_text("= 11")
    for answer, verdict in ("12", "Not yet."), ("11", "Right."):
        page.get_by_label("Your answer").fill(answer)
        press(page, "Check")
        expect(page.get_by_text(verdict)).to_be_visible()
    press(page, "Next:", exact=False)
    press(page, "Show a case that φ misses")
    expect(page.get_by_text("This is a case that φ misses")).to_be_visible()
    page.reload()
    expect(page.get_by_role("button", name="Lesson 1 ✓")).to_be_visible()
    expect(page.get_by_role("heading", level=1)).to_have_text(lessons()["2"].title)


def test_every_lesson_shows_its_figures(page, app):
    page.goto(f"{app}/learn")
    for name, lesson in lessons().items():
        page.locator(f".st-key-open-{name} button").click()
        expect(page.get_by_role("heading", level=1)).to_have_text(lesson.title)
        figures = sum(bool(part.figure) for part in lesson.parts())
        expect(page.locator(".bnb")).to_have_count(figures)
        expect(page.locator(".katex-error, .said.problem")).to_have_count(0)


def test_changing_a_cost_moves_the_relaxed_solution(page, app):
    page.goto(f"{app}/learn?lesson=5")
    page.get_by_label("Its cost").fill("0")
    page.keyboard.press("Enter")
    expect(page.get_by_text("0 + 1 + 1 + 1 + 1 = 4")).to_be_visible()
    expect(page.locator("[data-arc='1-2']")).to_have_attribute("data-role", "R")
    assert (1, 4) not in drawn_arcs(page, "R")


HEADINGS = {
    Skill.QUEUE: "Which node leaves Q next?",
    Skill.BOUND: "What is the bound of node",
    Skill.FATE: "What becomes of node",
    Skill.ARC: "Which arc do you branch on?",
}


def give(page, exercise, answer):
    expect(page.get_by_role("heading", name=HEADINGS[exercise.question.skill])).to_be_visible()
    at_step(page, exercise.step)
    if "node" in answer:
        page.locator(f"[data-node='{answer['node']}']").click()
    elif "bound" in answer:
        for u, v in answer.get("R", ()):
            page.get_by_test_id("stForm").get_by_text(f"{u}→{v}").click()
        page.get_by_label("The bound").fill(answer["bound"])
        press(page, "Check")
    elif "arc" in answer:
        press(page, "{}→{}".format(*answer["arc"]))
    else:
        press(page, FATES[answer["fate"]] if "fate" in answer else "It is infeasible")
    return exercise.answer(answer)


def test_an_exercise_with_a_wrong_answer_and_a_reload_on_the_way(page, app):
    page.goto(f"{app}/practice?level=easy&method=successor&seed=3")
    exercise = Exercise(problem("easy", "successor", 3), "successor")
    give(page, exercise, student.right_answers(exercise)[0])
    verdict = give(page, exercise, {"fate": "pruned_by_bound"})
    expect(page.get_by_role("alert")).to_contain_text(verdict.reason)
    page.reload()
    while exercise.question:
        give(page, exercise, student.right_answers(exercise)[-1])
    right, asked = exercise.score()[Skill.FATE]
    assert right == asked - 1
    expect(page.get_by_role("row", name=Skill.FATE.value)).to_contain_text(f"{right} of {asked}")
    plays(page, bnb.record(exercise.G))


def test_an_exercise_by_reduction(page, app):
    page.goto(f"{app}/practice?level=easy&method=reduction&seed=3")
    exercise = Exercise(problem("easy", "reduction", 3), "reduction")
    while exercise.question:
        give(page, exercise, student.right_answers(exercise)[0])
    expect(page.get_by_role("heading", name="The model run")).to_be_visible()


def test_a_contest_with_undo(page, app):
    page.goto(f"{app}/practice?mode=contest&level=easy&seed=3")
    contest = Contest(challenge("easy", "successor", 3)[0], "successor", [])
    page.locator("[class*=st-key-arc] button").first.click()
    expect(page.get_by_text("You have made 3 nodes")).to_be_visible()
    press(page, "Undo")
    while not contest.is_over:
        at_step(page, contest.step)
        if node := contest.branching:
            move = list(next(a for a in contest.trace.relaxation(node).arcs if a not in node.Y))
            press(page, "{}→{}".format(*move))
        else:
            move = contest.open_nodes()[0].id
            press(page, f"Node {move} (", exact=False)
        contest.play(move)
    expect(
        page.get_by_text(f"Proof complete in {contest.trace.result.nodes} nodes")
    ).to_be_visible()


def test_worksheets(page, app):
    page.goto(f"{app}/practice?mode=worksheets&seed=1")
    press(page, "Make the PDFs")
    assert len(PdfReader(downloaded(page, "Download the exercises")).pages) == 10
    assert (
        "Answer to"
        in PdfReader(downloaded(page, "Download the answer key")).pages[0].extract_text()
    )
