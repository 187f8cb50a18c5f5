"""The jobs of a teacher who sets an assignment, and marks it."""

from importlib import import_module

from bnb.study.assignments.assignment import Assignment
from bnb.study.assignments.collecting import File, collected
from bnb.study.assignments.marking import MarkedClass, mark_class
from bnb.study.assignments.spreadsheets import as_xlsx
from bnb.ui.workers.jobs import Report


def tried_out(report: Report, assignment: Assignment) -> bool:
    report(0.5, "Looking for instances of this size…")
    assignment.try_out()
    return True


def marked(report: Report, assignment: Assignment, files: list[File]) -> tuple[MarkedClass, bytes]:
    """Return the marks, and their workbook."""
    import_module("openpyxl")  # A browser starts the job again once this has loaded, so ask early.
    found = mark_class(report, assignment, collected(files))
    return found, as_xlsx(found)
