"""The process that does one job: a task comes in on stdin; progress and the answer go out."""

import contextlib
import os
import pickle
import signal
import sys
import time

from bnb.errors import InputError

REFRESH = 0.1  # seconds


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if hasattr(os, "nice"):
        os.nice(10)  # Pages come first.
    due = 0.0

    def report(share: float, text: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + REFRESH
            _send("progress", (min(1.0, share), text))

    task, arguments = pickle.load(sys.stdin.buffer)
    with contextlib.suppress(BrokenPipeError):  # The server has gone.
        try:
            _send("answer", pickle.dumps(task(report, *arguments)))
        except InputError as error:
            _send("error", str(error))
    os._exit(0)  # Freeing a large trace object by object would only keep the visitor waiting.


def _send(kind: str, content: object) -> None:
    pickle.dump((kind, content), sys.stdout.buffer)
    sys.stdout.buffer.flush()
