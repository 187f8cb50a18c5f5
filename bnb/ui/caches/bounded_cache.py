"""A cache that all visitors share. Unlike Streamlit's caches, it has a size limit in bytes."""

import threading
from typing import Generic, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")
OVERHEAD = 2048  # bytes that even the smallest entry takes


class Cache(Generic[Value]):
    def __init__(self, capacity: int) -> None:
        self._entries: LRUCache[str, tuple[Value, int]] = LRUCache(capacity, lambda entry: entry[1])
        self._lock = threading.Lock()

    def get(self, key: str) -> Value | None:
        with self._lock:
            return self._entries[key][0] if key in self._entries else None

    def put(self, key: str, value: Value, size: int) -> None:
        with self._lock:
            self._entries[key] = value, min(size + OVERHEAD, int(self._entries.maxsize))
