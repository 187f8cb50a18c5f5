"""What a student's stored answers show that they can do, and what they might try next."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from bnb.study.drills import Drill
from bnb.study.exam import Exam
from bnb.study.exercise import Exercise
from bnb.study.problems import LEVELS, help_at, problem
from bnb.study.questions.question import Skill

KINDS: dict[str, type[Exercise]] = {"algorithm": Exercise, "exam": Exam}
LADDER = (*(("algorithm", level) for level in LEVELS), ("exam", "hard"))
LATEST = 3  # exercises on each rung
ENOUGH = 0.85  # of the questions, right at the first try


class Outcome(NamedTuple):
    score: dict[Skill, tuple[int, int]]
    unworked: int

    @property
    def share(self) -> float:
        right, asked = map(sum, zip(*self.score.values(), strict=True))
        return float(right / asked)

    @property
    def passes(self) -> bool:
        return self.share >= ENOUGH and not self.unworked


class Rung(NamedTuple):
    mode: str
    level: str
    outcomes: list[Outcome]

    @property
    def is_passed(self) -> bool:
        return any(outcome.passes for outcome in self.outcomes)


def entry(mode: str, level: str, chosen: Drill, which: object) -> str:
    """The name under which the moves of an exercise are stored."""
    return f"{mode} {level} {chosen.notes_bound or chosen.name} {which}"


def ladder(entries: Mapping[str, Any], chosen: Drill) -> list[Rung]:
    return [Rung(mode, level, _outcomes(entries, mode, level, chosen)) for mode, level in LADDER]


def next_rung(rungs: list[Rung]) -> Rung | None:
    """The one above the highest that is passed."""
    passed = [index for index, rung in enumerate(rungs) if rung.is_passed]
    return next(iter(rungs[max(passed, default=-1) + 1 :]), None)


def skills(rungs: list[Rung]) -> dict[Skill, tuple[int, int]]:
    scores = [outcome.score for rung in rungs for outcome in rung.outcomes]
    met = {skill: [score[skill] for score in scores if skill in score] for skill in Skill}
    return {
        skill: (sum(right for right, _ in pairs), sum(asked for _, asked in pairs))
        for skill, pairs in met.items()
        if pairs
    }


def _outcomes(entries: Mapping[str, Any], mode: str, level: str, chosen: Drill) -> list[Outcome]:
    prefix, found = entry(mode, level, chosen, ""), list[Outcome]()
    for name in reversed(list(entries)):
        seed = name.removeprefix(prefix)
        if len(found) < LATEST and seed != name and seed.isdecimal() and len(seed) < 11:
            outcome = _outcome(mode, level, chosen.name, int(seed), json.dumps(entries[name]))
            found += [outcome] if outcome else []
    return found


@lru_cache(maxsize=1024)
def _outcome(mode: str, level: str, method: str, seed: int, answers: str) -> Outcome | None:
    """None unless the exercise is finished."""
    exercise = KINDS[mode](problem(level, method, seed), method, help_at(level))
    exercise.resume(json.loads(answers))
    return None if exercise.question else Outcome(exercise.score(), exercise.unworked)
