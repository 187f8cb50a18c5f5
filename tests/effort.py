"""How the work of a function grows with its input."""

import time
import tracemalloc

TIMER_NOISE = 0.02  # seconds; on Windows the timer of a process ticks every 16 ms


def cpu_seconds(work, given):
    """The best of three runs. Other processes on the machine do not count."""
    seconds = []
    for _ in range(3):
        began = time.process_time()
        work(given)
        seconds.append(time.process_time() - began)
    return min(seconds)


def grows_linearly(work, small, large):
    """`large` is ten times `small`. Quadratic work would take a hundred times as long."""
    return cpu_seconds(work, large) < 30 * cpu_seconds(work, small) + TIMER_NOISE


def peak_bytes(work, given):
    tracemalloc.start()
    try:
        work(given)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
