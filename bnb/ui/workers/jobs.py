"""A job, as a page sees it. A scheduler gets it done, on a server or in the browser."""

import hashlib
import pickle
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from bnb.errors import InputError

Value = TypeVar("Value")
Report = Callable[[float, str], None]  # the share that is done, and a line on it
Task = Callable[..., Value]  # takes a Report first; the reprs of its other arguments identify it

ABANDONED = 2  # seconds without a watcher, after which a job is stopped
LONGEST = 180  # seconds


class Job(Generic[Value]):
    def __init__(self) -> None:
        self.progress = (0.0, "Starting…")
        self.done = threading.Event()
        self.watched = time.monotonic()
        self.answer = b""
        self.error = ""

    def wait(self, seconds: float | None = None) -> bool:
        self.watched = time.monotonic()
        return self.done.wait(seconds)

    def result(self) -> Value:
        """Return a new copy of the answer, so that visitors never share one object."""
        if self.error:
            raise InputError(self.error)
        value: Value = pickle.loads(self.answer)
        return value

    def awaited(self) -> Value:
        while not self.wait(ABANDONED / 4):
            pass
        return self.result()

    def is_abandoned(self) -> bool:
        return time.monotonic() - self.watched > ABANDONED


def key_of(task: Task[Value], arguments: tuple[object, ...]) -> str:
    return hashlib.sha256(repr((task.__module__, task.__name__, arguments)).encode()).hexdigest()
