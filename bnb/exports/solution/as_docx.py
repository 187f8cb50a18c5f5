"""A Word document. Only the drawings are pictures."""

import io
import warnings
from typing import Any, assert_never

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from bnb.draw.palette import LIGHT
from bnb.draw.sketch import RADIUS, Sketch
from bnb.draw.tables import FILLS, Entry, Grid
from bnb.exports.solution.document import (
    Document,
    Heading,
    Paragraph,
    Part,
    Tables,
    Tree,
)
from bnb.search.working import Mark

WIDTH, HEIGHT, MARGIN = 490, 620, 56  # points
TABLE_FONT_SIZE, CHARACTER_WIDTH = 9, 5.2


def write(document: Document) -> bytes:
    word = docx.Document()
    word.core_properties.title = document.title[:250]
    word.core_properties.author = word.core_properties.comments = ""
    word.sections[0].left_margin = word.sections[0].right_margin = Pt(MARGIN)
    if document.is_compact:
        word.sections[0].top_margin = word.sections[0].bottom_margin = Pt(MARGIN)
        word.styles["Normal"].font.size = Pt(9.5)
        word.styles["Normal"].paragraph_format.space_after = Pt(0)
    word.add_heading(document.title, 0)
    for part in document.parts:
        _add(word, part)
    word.save(file := io.BytesIO())
    return file.getvalue()


def _add(word: Any, part: Part) -> None:
    match part:
        case Heading(text, level):
            word.add_heading(text, level)
        case Paragraph(text, is_sum, lead):
            paragraph = word.add_paragraph()
            if lead:
                paragraph.add_run(f"{lead} ").bold = True
            paragraph.add_run(text).bold = is_sum
            paragraph.paragraph_format.space_before = Pt(6)
        case Tables(grids):
            for grid in grids:
                word.add_paragraph(grid.caption, "Caption").paragraph_format.keep_with_next = True
                if isinstance(grid, Sketch):
                    word.add_picture(_sketch(grid), Pt(min(WIDTH, grid.size[0])))
                else:
                    _add_grid(word, grid)
        case Tree():
            width, height = part.size
            word.add_picture(_picture(part), Pt(width * min(1, WIDTH / width, HEIGHT / height)))
        case _:
            assert_never(part)


def _add_grid(word: Any, grid: Grid) -> None:
    table = word.add_table(len(grid.rows), len(grid.rows[0]), "Table Grid")
    table.autofit = False
    widths = [CHARACTER_WIDTH * width + 9 for width in grid.widths]
    widths = [Pt(width * min(1, WIDTH / sum(widths))) for width in widths]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    for row, entries in zip(table.rows, grid.rows, strict=True):
        for cell, entry, width in zip(row.cells, entries, widths, strict=True):
            cell.width = width
            _fill(cell, entry, together=len(grid.rows) < 16 and entries is not grid.rows[-1])
    word.add_paragraph().paragraph_format.space_after = Pt(0)


def _fill(cell: Any, entry: Entry, together: bool) -> None:
    paragraph = cell.paragraphs[0]
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
    paragraph.paragraph_format.keep_with_next = together
    font = paragraph.add_run(entry.text).font
    font.size, font.bold, font.strike = (
        Pt(TABLE_FONT_SIZE),
        entry.is_bold,
        entry.style == Mark.STRUCK,
    )
    if entry.raised:
        paragraph.add_run(entry.raised).font.superscript = True
    if entry.style in FILLS:
        colour = FILLS[entry.style][1:]
        shading = OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): colour})
        cell._tc.get_or_add_tcPr().append(shading)


def _sketch(sketch: Sketch) -> io.BytesIO:
    figure, axes = _canvas(*sketch.size)
    for line in sketch.lines:
        (a, b, c, d), role = sketch.ends(line), "forced" if line.is_taken else "relaxed"
        axes.plot((a, c), (b, d), color=LIGHT[role], linewidth=2.4 if line.is_taken else 0.9)
        if line.cost:
            _write(axes, line.x, line.y, line.cost, bbox={"color": "white", "pad": 0.5})
    for x, y, name, is_marked in sketch.dots:
        fill, weight = (LIGHT["current-fill"], 1.4) if is_marked else ("white", 0.5)
        axes.add_patch(Circle((x, y), RADIUS, facecolor=fill, edgecolor="black", linewidth=weight))
        _write(axes, x, y, name)
    return _png(figure, max(sketch.size))


def _canvas(width: float, height: float) -> tuple[Figure, Axes]:
    figure = Figure((width / 72, height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    return figure, axes


def _write(axes: Axes, x: float, y: float, text: str, **look: Any) -> None:
    axes.text(x, y, text, size=8, ha="center", va="center", parse_math=False, **look)


def _picture(tree: Tree) -> io.BytesIO:
    figure, axes = _canvas(*tree.size)
    for a, b, c, d in tree.links:
        axes.plot((a, c), (b, d), color="black", linewidth=0.6)
    for box in tree.boxes:
        corner, line = (box.x - box.width / 2, box.y), 1.8 if box.is_best else 0.6
        axes.add_patch(Rectangle(corner, box.width, tree.box_height, fill=False, linewidth=line))
        _write(axes, box.x, box.y + tree.box_height / 2, "\n".join(box.lines))
    return _png(figure, max(tree.size))


def _png(figure: Figure, longest_side: float) -> io.BytesIO:
    # Ignore warnings about missing glyphs: the table beside the picture has every name in full.
    with warnings.catch_warnings(action="ignore"):
        figure.savefig(file := io.BytesIO(), format="png", dpi=min(220, 72 * 6000 / longest_side))
    return file
