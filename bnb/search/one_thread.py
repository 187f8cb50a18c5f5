"""Limit the BLAS library to one thread. On our small matrices, more threads only waste time."""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

_lock = threading.Lock()
# One entry for each active caller. The first holds the original setting, which the last caller to
# leave restores.
_holders: list[Any] = []


@cache
def _blas() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas")


def _has_one_already() -> bool:
    """A browser has no threads, and the command line turns them off before it starts."""
    limits = os.environ.get("OPENBLAS_NUM_THREADS"), os.environ.get("MKL_NUM_THREADS")
    return sys.platform == "emscripten" or limits == ("1", "1")


@contextmanager
def one_thread() -> Iterator[None]:
    """Use one BLAS thread inside a `with` block, and restore the caller's setting afterwards."""
    if _has_one_already():
        yield  # Finding the libraries would take longer than a small search.
        return
    with _lock:
        _holders.append(None if _holders else _blas().limit(limits=1))
    try:
        yield
    finally:
        with _lock:
            if limit := _holders.pop():
                limit.restore_original_limits()
