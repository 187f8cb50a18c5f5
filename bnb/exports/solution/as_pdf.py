"""PDF, set by Typst. The document goes in as data, so none of its text is ever read as markup."""

import json
from importlib.resources import files
from typing import Any, Literal, assert_never

import typst

from bnb.draw.palette import LIGHT
from bnb.draw.tables import FILLS
from bnb.exports.solution.document import Document, Heading, Paragraph, Part, Tables, Tree

NO_FONT = (
    "This computer has no font for some of the names, so they show as boxes. Install one, such as "
    "Noto Sans, or export this solution as .docx or .html."
)


def write(document: Document) -> bytes:
    """Try PDF/A first, because only then does Typst report a missing glyph."""
    try:
        return _compiled(document.title, document.parts, "a-2b")
    except typst.TypstError:
        return _compiled(document.title, [Paragraph(NO_FONT, is_sum=True), *document.parts], "1.7")


def for_printing(document: Document) -> bytes:
    """Make a PDF quickly, with only Typst's own fonts and no tags for screen readers.

    Use this only for a document that holds no text from the user, which may need other fonts.
    """
    return _compiled(
        document.title, document.parts, "1.7", pdf_tags=False, ignore_system_fonts=True
    )


def _compiled(
    title: str, parts: list[Part], standard: Literal["a-2b", "1.7"], **more: Any
) -> bytes:
    data = {"title": title, "parts": list(map(_part, parts)), "colours": LIGHT, "fills": FILLS}
    template, given = (files(__package__) / "solution.typ").read_bytes(), json.dumps(data)
    pdf = typst.compile(template, sys_inputs={"document": given}, pdf_standards=standard, **more)
    assert isinstance(pdf, bytes)
    return pdf


def _part(part: Part) -> dict[str, Any]:
    match part:
        case Heading(text, level):
            return {"kind": "heading", "text": text, "level": level}
        case Paragraph(text, is_sum):
            return {"kind": "sum" if is_sum else "paragraph", "text": text}
        case Tables(grids):
            cells = [[[(*e, e.is_bold) for e in row] for row in grid.rows] for grid in grids]
            return {"kind": "tables", "captions": [grid.caption for grid in grids], "cells": cells}
        case Tree(boxes, height):
            drawing = {"boxes": [box._asdict() for box in boxes], "links": part.links}
            return {"kind": "tree", "size": part.size, "height": height} | drawing
    assert_never(part)
