"""Branch-and-Bound for the Travelling Salesman Problem, step by step.

The names below are the public interface; docs/reference.md describes them.
"""

from bnb.api import Trace, audit, export, load_run, record, solve, steps
from bnb.errors import InputError
from bnb.instances.instance import Instance
from bnb.instances.reading import load
from bnb.runs.examples import example
from bnb.search.events import Result

__all__ = [
    "InputError",
    "Instance",
    "Result",
    "Trace",
    "audit",
    "example",
    "export",
    "load",
    "load_run",
    "record",
    "solve",
    "steps",
]
