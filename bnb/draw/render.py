"""From DOT to pictures, with the Graphviz that comes inside pygraphviz."""

import os
import threading
from collections.abc import Callable
from functools import cache

import graphviz
import pygraphviz

FONT = "Helvetica"
Ruler = Callable[[str, float], float]  # It gives the width of a text at a font size.

_graphviz_is_free = threading.Lock()  # Graphviz keeps global state, and visitors are threads.


def label(text: str) -> str:
    """Escape text, so that Graphviz gives no special meaning to \\N, <b> or &amp; in it."""
    return graphviz.escape(text.replace("&", "&amp;"))  # type: ignore[no-any-return]


def render(source: str, format: str, program: str, **attributes: str) -> bytes:
    with _graphviz_is_free:
        _find_fonts()
        graph = pygraphviz.AGraph(string=source)
        graph.graph_attr.update(attributes)
        return bytes(graph.draw(format=format, prog=program))


def layout(source: str, program: str) -> dict[str, tuple[float, float]]:
    """Return the position that Graphviz gives each node, in points, with y upward."""
    with _graphviz_is_free:
        _find_fonts()
        graph = pygraphviz.AGraph(string=source)
        graph.layout(prog=program)
        places = {str(node): node.attr["pos"].split(",") for node in graph.nodes()}
    return {name: (float(x), float(y)) for name, (x, y) in places.items()}


@cache
def _find_fonts() -> None:
    """Let Graphviz load its fonts once, and hide a harmless warning that it may print.

    The warning comes when the system's font configuration is newer than Graphviz's Fontconfig.
    """
    errors, nowhere = os.dup(2), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 2)
    try:
        pygraphviz.AGraph(string="graph { a [label=a] }").draw(format="svg", prog="dot")
    finally:
        os.dup2(errors, 2)
        os.close(errors)
        os.close(nowhere)


def text_width(text: str, size: float) -> float:
    """Estimate the width of a text. The estimate is the same on every machine."""
    return size * sum(map(_width, text))


def _width(char: str) -> float:
    if ord(char) >= 0x2E80 or char in "→…":
        return 1.0
    return 0.72 if char.isupper() else 0.58
