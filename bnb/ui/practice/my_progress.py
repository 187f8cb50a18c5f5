"""What the student can do by one method, and what to try next."""

import streamlit as st

from bnb.costs import percent
from bnb.study import course, progress
from bnb.study.progress import ENOUGH, LATEST, Rung
from bnb.ui.practice import setup as choosing
from bnb.ui.practice.setup import Setup
from bnb.ui.shell import navigation
from bnb.ui.shell.stored_progress import Progress
from bnb.ui.widgets.boards import board
from bnb.ui.widgets.safe_text import escaped, say


def show_page(setup: Setup, stored: Progress) -> None:
    rungs = progress.ladder(stored.entries, setup.drill)
    left, right = st.columns(2, gap="large")
    with left:
        st.header("What you can do", anchor=False)
        rows = [[_title(rung), _standing(rung)] for rung in rungs]
        board("ladder", {"table": {"head": ["Level", "Your best"], "rows": rows}, "prose": True})
        st.caption(
            f"A level is passed with {percent(ENOUGH)} right at the first try and all the working "
            f"shown. Your latest {LATEST} exercises at each level count."
        )
        _show_skills(rungs)
    with right:
        st.header("What to try next", anchor=False)
        _suggest(setup, stored, rungs)


def _show_skills(rungs: list[Rung]) -> None:
    skills = progress.skills(rungs).items()
    if rows := [[skill.value, f"{right} of {asked}"] for skill, (right, asked) in skills]:
        table = {"head": ["Skill", "Right at the first try"], "rows": rows}
        board("skills", {"table": table, "prose": True})


def _suggest(setup: Setup, stored: Progress, rungs: list[Rung]) -> None:
    lessons, way = course.lessons(), course.plan().way(setup.drill.settings.method)
    unread = [name for name in way if not stored.get(f"lesson {name}")]
    say(f"You have finished {len(way) - len(unread)} of the {len(way)} lessons for this method.")
    if unread:
        st.page_link(
            navigation.script("learn"),
            label=f"**Read on: {escaped(lessons[unread[0]].title)}**",
            query_params={"lesson": unread[0], "book": setup.drill.settings.method},
        )
    shares = {skill: right / asked for skill, (right, asked) in progress.skills(rungs).items()}
    if shares and shares[weakest := min(shares, key=shares.__getitem__)] < ENOUGH:
        say(f"Most of your slips are in one skill: {weakest.value.lower()}.")
    if rung := progress.next_rung(rungs):
        label = f"Start: {_title(rung).lower()}"
        st.button(label, type="primary", on_click=choosing.begin_fresh, args=rung[:2])
    else:
        say("You have passed the hard exam. Try your own course’s past papers next.", "good")


def _title(rung: Rung) -> str:
    return f"{rung.level.capitalize()} {'exam' if rung.mode == 'exam' else 'exercise'}"


def _standing(rung: Rung) -> str:
    if not rung.outcomes:
        return "none finished yet"
    best = max(rung.outcomes, key=lambda outcome: (outcome.passes, outcome.share))
    if best.unworked:
        return f"{percent(best.share)} right, with working left out"
    return f"✓ {percent(best.share)} right" if best.passes else f"{percent(best.share)} right"
