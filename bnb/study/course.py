"""The lessons, read from the Markdown files in lessons/. docs/teaching.md gives their format."""

import re
import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import NamedTuple

from bnb.costs import Cost
from bnb.errors import InputError
from bnb.study.facts import filled
from bnb.study.marking import Verdict, typed_number

FIGURE = re.compile(r"^::: *(.+)$", re.MULTILINE)


@dataclass(frozen=True)
class Quiz:
    """Its answer is a number, or else the choice that has no `why_not`."""

    ask: str
    explanation: str
    answer: str = ""
    hint: str = ""
    choices: tuple[dict[str, str], ...] = ()

    def mark(self, given: str) -> Verdict:
        if self.choices:
            why_not = next(c.get("why_not") for c in self.choices if filled(c["text"]) == given)
            return Verdict(not why_not, filled(why_not or self.explanation))
        # The engine may write a sum out; its total comes last.
        right = _number(given) == _number(filled(self.answer).split()[-1])
        return Verdict(right, filled(self.explanation if right else self.hint))


class Part(NamedTuple):
    """Some Markdown, and the figure that follows it, if one does."""

    text: str
    figure: str


@dataclass(frozen=True)
class Lesson:
    name: str  # in its address
    title: str
    body: str
    quiz: Quiz | None

    def parts(self) -> list[Part]:
        pieces = [*FIGURE.split(filled(self.body)), ""]
        return [Part(*pair) for pair in zip(pieces[::2], pieces[1::2], strict=True)]


def lessons() -> dict[str, Lesson]:
    """Read afresh each time, so that a teacher sees an edit at the next reload."""
    found = (
        file for file in (files("bnb.study") / "lessons").iterdir() if file.name.endswith(".md")
    )
    read = [_lesson(file.name, file.read_text(encoding="utf-8-sig")) for file in found]
    in_order = sorted(read, key=lambda lesson: (len(lesson.name), lesson.name))
    return {lesson.name: lesson for lesson in in_order}


def _lesson(file: str, text: str) -> Lesson:
    try:
        _, head, body = text.split("+++", 2)
        fields = tomllib.loads(head)
        quiz = Quiz(**fields["question"]) if "question" in fields else None
        return Lesson(re.split(r"[-.]", file)[0], fields["title"], body, quiz)
    except (ValueError, LookupError, TypeError) as error:
        raise InputError(f"The heading of the lesson file {file} is damaged: {error}") from None


def _number(text: str) -> Cost | None:
    return typed_number(re.sub(r"[, ](?=\d{3}\b)", "", text))
