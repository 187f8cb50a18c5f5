"""Three scripted students, and the marks that they deserve."""

from fractions import Fraction

from bnb.study.assignments.assignment import Assignment
from bnb.study.assignments.work import Work
from bnb.study.drills import drill
from tests.student import Student, without_cells

HOMEWORK = Assignment(drill("little"), 4, range(5, 8), 2, has_help=False, title="Week <b>3</b> & 4")


def is_right(exercise):
    return Student(exercise).sound()[0]


def with_slips(exercise):
    """The root's bound comes with no working, and the last question gets a wrong reason."""
    student = Student(exercise)
    if len(exercise.questions_left) == 1:
        return student.slips()[0]
    return student.sound()[0] if exercise.solved else without_cells(student.sound()[0])


def done(assignment, name, answer=is_right, exercises=None):
    work = Work(assignment, name, [])
    for number in range(1, (exercises or assignment.exercises) + 1):
        work.moves.append([])
        exercise = work.exercise(number)
        while exercise.question:
            exercise.answer(answer(exercise))
        work.moves[-1] = exercise.answers
    return work


def worth(move):
    """A right answer earns one mark, and the working of a bound or a branch earns another."""
    has_working = "cells" in move and move.keys() & {"bound", "arc"} and "early" not in move
    return 2 if has_working else 1


def full_marks(assignment, name):
    return [sum(map(worth, moves)) for moves in done(assignment, name).moves]


def with_two_marks_lost(assignment, name):
    shares = [Fraction(marks - 2, marks) for marks in full_marks(assignment, name)]
    return float(round(100 * sum(shares) / len(shares), 1))
