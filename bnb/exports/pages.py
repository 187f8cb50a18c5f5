"""Pages put together from Graphviz drawings and text, as vector PDF or as images."""

import io
import textwrap
from collections.abc import Iterable
from typing import NamedTuple

import graphviz
from PIL import Image
from pypdf import PdfReader, PdfWriter

from bnb.draw.palette import LIGHT
from bnb.draw.render import FONT, label, render
from bnb.draw.tables import Grid, html_table, html_text
from bnb.search.working import Table

Size = tuple[int, int]
LINE_HEIGHT = 1.2  # of the font size
CHARACTER_WIDTH = 0.55


class Box(NamedTuple):
    """A rectangle on a page, measured in points from the top left corner."""

    x: float
    y: float
    width: float
    height: float


class Block(NamedTuple):
    """A drawing at the top of a box. It is made smaller if it does not fit."""

    dot: str
    box: Box
    program: str = "dot"
    centred: bool = True

    def rendered(self, format: str, dpi: int = 72) -> io.BytesIO:
        size = f"{self.box.width / 72},{self.box.height / 72}"
        return io.BytesIO(
            render(self.dot, format, self.program, size=size, dpi=str(dpi), margin="0")
        )

    def left(self, width: float) -> float:
        if self.centred:
            return self.box.x + (self.box.width - width) / 2
        return self.box.x


Page = list[Block]


def wrapped(text: str, width: float, size: int) -> list[str]:
    columns = int(width / (CHARACTER_WIDTH * size))
    return [line for part in text.split("\n") for line in textwrap.wrap(part, columns) or [" "]]


def text_block(text: str, box: Box, size: int, colour: str = "ink") -> Block:
    lines = "".join(f"{label(line)}\\l" for line in wrapped(text, box.width, size))
    graph = graphviz.Digraph(graph_attr={"pad": "0"})
    look = {"fontname": FONT, "fontsize": str(size), "fontcolor": LIGHT[colour]}
    graph.node("text", graphviz.nohtml(lines), shape="plain", **look)
    return Block(graph.source, box, centred=False)


def table_block(table: Table, box: Box, size: int) -> Block:
    graph = graphviz.Digraph(graph_attr={"pad": "0.02"})
    caption, grid = html_text(table.caption), html_table(Grid.of(table), padding=size // 4)
    rows = f'<tr><td align="left"><i>{caption}</i></td></tr><tr><td>{grid}</td></tr>'
    look = {"fontname": FONT, "fontsize": str(size), "fontcolor": LIGHT["ink"]}
    graph.node("table", f'<<table border="0">{rows}</table>>', shape="plain", **look)
    return Block(graph.source, box)


def as_pdf(pages: Iterable[Page], size: Size) -> bytes:
    writer = PdfWriter()
    for blocks in pages:
        page = writer.add_blank_page(*size)
        for block in blocks:
            part = PdfReader(block.rendered("pdf")).pages[0]
            width, height = float(part.mediabox.width), float(part.mediabox.height)
            page.merge_translated_page(part, block.left(width), size[1] - block.box.y - height)
        page.compress_content_streams()
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def as_image(blocks: Page, size: Size, dpi: int = 96) -> Image.Image:
    scale = dpi / 72
    page = Image.new("RGB", (round(size[0] * scale), round(size[1] * scale)), LIGHT["paper"])
    for block in blocks:
        part = Image.open(block.rendered("png", dpi))
        page.paste(
            part, (round(block.left(part.width / scale) * scale), round(block.box.y * scale))
        )
    return page
