"""Markdown, with GitHub's tables. The tree is a nested list."""

import re
from collections.abc import Iterator
from typing import assert_never

from bnb.draw.tables import Entry, Grid
from bnb.exports.solution.document import (
    Document,
    Heading,
    Paragraph,
    Part,
    Tables,
    Tree,
)
from bnb.search.working import Mark


def write(document: Document) -> bytes:
    return "\n\n".join([f"# {_text(document.title)}", *map(_part, document.parts)]).encode() + b"\n"


def _text(text: str) -> str:
    """A word joiner keeps a name from being taken for an address or an emoji."""
    escaped = re.sub(r"([\\`*_\[\]<>|$&~#!^@])|^([-+=])", r"\\\1\2", text)
    return re.sub(r"(:(?=\S)|www(?=\.)|@)", "\\1\u2060", escaped)


def _part(part: Part) -> str:
    match part:
        case Heading(text, level):
            return f"{'#' * (level + 1)} {_text(text)}"
        case Paragraph(text, is_sum):
            return f"> **{_text(text)}**" if is_sum else _text(text)
        case Tables(grids):
            return "\n\n".join(map(_grid, grids))
        case Tree():
            return "\n".join(_branch(part, 0, 0))
    assert_never(part)


def _grid(grid: Grid) -> str:
    head, *rows = (f"| {' | '.join(map(_entry, row))} |" for row in grid.rows)
    return "\n".join(
        [f"*{_text(grid.caption)}*", "", head, "|:-:" * len(grid.rows[0]) + "|", *rows]
    )


def _entry(entry: Entry) -> str:
    around = "~~" if entry.style == Mark.STRUCK else "**" * entry.is_bold
    around = around or ("*" if entry.style in (Mark.COVERED, Mark.CROSSED) else "")
    raised = f" ({entry.raised})" * bool(entry.raised)
    return f"{around}{_text(entry.text)}{around}{raised}" if entry.text else ""


def _branch(tree: Tree, node: int, depth: int) -> Iterator[str]:
    label, value, fate = map(_text, tree.boxes[node].lines)
    yield f"{'  ' * depth}- {value}, {label}, {fate}"
    for child, box in enumerate(tree.boxes):
        if box.parent == node:
            yield from _branch(tree, child, depth + 1)
