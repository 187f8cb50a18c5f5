"""PDF, set by Typst. The document goes in as data, so none of its text is ever read as markup."""

import json
from importlib.resources import files
from typing import Any, Literal, assert_never

import typst

from bnb.draw.palette import LIGHT
from bnb.draw.sketch import RADIUS, Sketch
from bnb.draw.tables import FILLS, Grid
from bnb.exports.solution.document import Document, Heading, Paragraph, Part, Tables, Tree

NO_FONT = (
    "This computer has no font for some of the names, so they show as boxes. Install one, such as "
    "Noto Sans, or export this solution as .docx or .html."
)


def write(document: Document) -> bytes:
    """Try PDF/A first, because only then does Typst report a missing glyph."""
    try:
        return _compiled(document, "a-2b")
    except typst.TypstError:
        parts = [Paragraph(NO_FONT, is_sum=True), *document.parts]
        return _compiled(document._replace(parts=parts), "1.7")


def for_printing(document: Document) -> bytes:
    """Make a PDF quickly, with only Typst's own fonts and no tags for screen readers.

    Use this only for a document that holds no text from the user, which may need other fonts.
    """
    return _compiled(document, "1.7", pdf_tags=False, ignore_system_fonts=True)


def _compiled(document: Document, standard: Literal["a-2b", "1.7"], **more: Any) -> bytes:
    data = {
        "title": document.title,
        "parts": list(map(_part, document.parts)),
        "compact": document.is_compact,
        "colours": LIGHT,
        "fills": FILLS,
    }
    template, given = (files(__package__) / "solution.typ").read_bytes(), json.dumps(data)
    pdf = typst.compile(template, sys_inputs={"document": given}, pdf_standards=standard, **more)
    assert isinstance(pdf, bytes)
    return pdf


def _part(part: Part) -> dict[str, Any]:
    match part:
        case Heading(text, level):
            return {"kind": "heading", "text": text, "level": level}
        case Paragraph(text, is_sum, lead):
            return {"kind": "sum" if is_sum else "paragraph", "text": text, "lead": lead}
        case Tables(grids):
            return {"kind": "tables", "each": list(map(_grid, grids))}
        case Tree(boxes, height):
            drawing = {"boxes": [box._asdict() for box in boxes], "links": part.links}
            return {"kind": "tree", "size": part.size, "height": height} | drawing
    assert_never(part)


def _grid(grid: Grid | Sketch) -> dict[str, Any]:
    if isinstance(grid, Grid):
        rows = [[(*entry, entry.is_bold) for entry in row] for row in grid.rows]
        return {"caption": grid.caption, "rows": rows}
    return {
        "caption": grid.caption,
        "size": grid.size,
        "radius": RADIUS,
        "dots": [dot._asdict() for dot in grid.dots],
        "lines": [line._asdict() | {"ends": grid.ends(line)} for line in grid.lines],
    }
