"""Stored answers of version 1. They keep the meaning that they had when they were given.

Then a sum was no number, what could not be read was simply wrong, the Hungarian method's lines
were not asked for, no exercise asked for its tour, and an exam went on from the book's answer.
"""

from typing import Any

from bnb.instances.readers import cells

VERSION = {"version": 2}  # Each answer that is stored now has this.
INFINITY = ("∞", "inf", "infinity", "i", "x", "m", "-", "–", "−", "—")
RELEASED = "released"
ASKED_SINCE = ("lines", "shift")  # the keys of these parts begin so


def as_it_was_meant(stored: dict[str, Any]) -> dict[str, Any]:
    if "version" in stored:
        return stored
    answer = stored | {RELEASED: True}
    if "bound" in stored:
        answer["bound"] = _as_it_was_read(stored["bound"])
    if "cells" in stored:
        answer["cells"] = {key: _as_it_was_read(text) for key, text in stored["cells"].items()}
    return answer


def _as_it_was_read(text: str) -> str:
    plain = text.strip().lower()
    is_a_number = cells.number(plain.lstrip("≈").replace(",", ".")) is not None
    return text if is_a_number or not plain or plain in INFINITY else f"“{text}”"
