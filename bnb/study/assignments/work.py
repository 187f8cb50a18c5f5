"""A student's work on a whole assignment, and the file in which they hand it in."""

import json
from dataclasses import dataclass, field

from bnb.errors import InputError
from bnb.instances.nesting import json_value
from bnb.share.instance_json import DAMAGE
from bnb.study.assignments.assignment import Assignment, as_fields, assignment_of, checked_name
from bnb.study.assignments.attempt import attempt
from bnb.study.exercise import Exercise
from bnb.study.tasks.sheet import Answer

FORMAT, VERSION = "bnb-hand-in", 1
LARGEST = 2 * 2**20  # bytes


@dataclass
class Work:
    assignment: Assignment
    student: str
    moves: list[list[Answer]] = field(default_factory=lambda: [[]])  # of each exercise so far

    def exercise(self, number: int) -> Exercise:
        """Exercises count from 1."""
        return attempt(self.assignment, self.student, number, self.moves[number - 1])

    def file(self) -> bytes:
        """It holds no marks, because they are worked out again from the moves."""
        content = {"format": FORMAT, "version": VERSION, "student": self.student}
        content |= {"assignment": self.assignment.fields, "moves": self.moves}
        return json.dumps(content, separators=(",", ":")).encode()


def read_work(data: bytes) -> Work:
    if len(data) > LARGEST:
        raise InputError(f"This file has over {LARGEST // 2**20} MB, so it is not a hand-in file.")
    try:
        content = json_value(data)
    except (ValueError, RecursionError):
        content = None
    if content is None and FORMAT.encode() in data[:100]:
        raise InputError("This hand-in file is damaged. Perhaps it was cut short.")
    if not (isinstance(content, dict) and content.get("format") == FORMAT):
        raise InputError("This is not a hand-in file.")
    if content.get("version") != VERSION:
        raise InputError("A later version of this program wrote this file. Update to open it.")
    try:
        assignment, moves = assignment_of(as_fields(content["assignment"])), content["moves"]
        if 1 <= len(moves) <= assignment.exercises and all(
            type(x) is list for x in [moves, *moves]
        ):
            return Work(assignment, checked_name(content["student"]), moves)
    except DAMAGE:
        pass
    raise InputError("This hand-in file is damaged.")
