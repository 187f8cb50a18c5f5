"""Learn: the course, one lesson at a time. Its text is in bnb/study/lessons/."""

import streamlit as st

from bnb.errors import InputError, quoted
from bnb.study.course import Lesson, Quiz, lessons
from bnb.study.facts import filled
from bnb.ui.learn.live_figures import show_figure
from bnb.ui.shell import navigation, stored_progress, visitor
from bnb.ui.shell.stored_progress import Progress
from bnb.ui.widgets.callbacks import with_values
from bnb.ui.widgets.safe_text import say

TEXT_WIDTH = 800
state = st.session_state


def go_to(name: str) -> None:
    st.query_params["lesson"] = name


def choose(course: dict[str, Lesson], done: Progress) -> Lesson:
    asked = st.query_params.get("lesson")
    if asked in course:
        state["lesson"] = asked
    elif asked:
        say(f"There is no lesson {quoted(asked)}.", "problem")
    current = state.setdefault("lesson", next(iter(course)))
    with st.container(horizontal=True, gap="xsmall"):
        for name, lesson in course.items():
            label = f"Lesson {name}" if lesson.quiz else lesson.title
            st.button(
                label + " ✓" * bool(done.get(f"lesson {name}")),
                key=f"open {name}",
                type="primary" if name == current else "secondary",
                on_click=go_to,
                args=(name,),
            )
    return course[current]


def read(lesson: Lesson) -> None:
    st.title(lesson.title, anchor=False)
    for text, figure in lesson.parts():
        with st.container(horizontal=figure.startswith("picture"), vertical_alignment="bottom"):
            st.markdown(text, width=TEXT_WIDTH, anchors=False)
            if figure:
                show_figure(figure)


def ask(name: str, quiz: Quiz, done: Progress) -> None:
    def check(given: str | None) -> None:
        if given:
            verdict = state[f"verdict {name}"] = quiz.mark(given)
            if verdict.right:
                done.set(f"lesson {name}", True)

    with st.form(f"question {name}", width=TEXT_WIDTH):
        st.header("Your turn", anchor=False)
        st.markdown(filled(quiz.ask))
        if quiz.choices:
            choices = [filled(choice["text"]) for choice in quiz.choices]
            st.radio("Your answer", choices, index=None, key=f"answer {name}")
        else:
            st.text_input(
                "Your answer, a number", key=f"answer {name}", width=200, autocomplete="off"
            )
        st.form_submit_button("Check", on_click=with_values(check, f"answer {name}"))
        if verdict := state.get(f"verdict {name}"):
            opening = "Right." if verdict.right else "Not yet."
            say(f"{opening} {verdict.reason}", "good" if verdict.right else "problem")


def point_onward(course: dict[str, Lesson], lesson: Lesson) -> None:
    taught = [each for each in course.values() if each.quiz]
    if later := taught[taught.index(lesson) + 1 :]:
        onward = later[0]
        st.button(f"Next: {onward.title}", on_click=go_to, args=(onward.name,))
    else:
        st.page_link(navigation.script("practice"), label="**Next: be the algorithm yourself**")


navigation.enter()
try:
    with st.container():
        done, course = stored_progress.synced(), lessons()
        lesson = choose(course, done)
        visitor.keep_address(lesson=lesson.name)
    with st.container(key="lesson"):
        read(lesson)
        if lesson.quiz:
            ask(lesson.name, lesson.quiz, done)
            point_onward(course, lesson)
except InputError as error:
    say(error, "problem")
