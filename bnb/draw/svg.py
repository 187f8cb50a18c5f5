"""Shapes as SVG text. A colour is a role in the palette, so a picture follows the page's theme."""

import cmath
import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from bnb.draw.palette import LIGHT

Point = tuple[float, float]  # from the top left

# All but the last are as wide as Helvetica. Many Linux computers have only the last.
SANS_SERIF = ("Helvetica", "Arial", "Liberation Sans", "Nimbus Sans", "Arimo", "DejaVu Sans")
TEXT_SIZE = 14


def _corners(radii: Sequence[float], first: float) -> list[complex]:
    """Corners at equal angles around a centre. The `first` is at that many degrees from the top."""
    angles = (first - 90 + 360 * k / len(radii) for k in range(len(radii)))
    return [cmath.rect(r, a * cmath.pi / 180) for r, a in zip(radii, angles, strict=True)]


# The outline of each symbol, for a radius of about 1.
OUTLINES = {
    "●": _corners([1] * 20, 0),
    "■": _corners([1.3] * 4, 45),
    "◆": _corners([1.3] * 4, 0),
    "▲": _corners([1.3] * 3, 0),
    "▶": _corners([1.3] * 3, 90),
    "▼": _corners([1.3] * 3, 180),
    "◀": _corners([1.3] * 3, 270),
    "★": _corners([1.5, 0.6] * 5, 0),
    "✖": _corners([0.5, 1.15, 1.15] * 4, 0),
}


class Picture(NamedTuple):
    width: float
    height: float
    shapes: Sequence[str]

    def element(self) -> str:
        """An SVG element for a page, which gives it its size, its font and its colours."""
        return self._svg("")

    def file(self) -> str:
        """An SVG file that needs no page: it has the light theme's colours, on white."""
        fonts = ", ".join([*SANS_SERIF, "sans-serif"])
        look = f'width="{self.width:g}" height="{self.height:g}" font-family="{fonts}"'
        paper = '<rect width="100%" height="100%" style="fill: var(--paper)"/>'
        svg = self._replace(shapes=[paper, *self.shapes])._svg(look)
        return re.sub(r"var\(--([\w-]+)\)(?=[^<>]*>)", lambda role: LIGHT[role[1]], svg)

    def at(self, x: float, y: float) -> str:
        """The picture as one shape of a larger picture."""
        return f'<g transform="translate({x:g} {y:g})">{"".join(self.shapes)}</g>'

    def _svg(self, attributes: str) -> str:
        box = f'viewBox="0 0 {self.width:g} {self.height:g}" {attributes}'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {box}>{"".join(self.shapes)}</svg>'


def text(
    x: float,
    y: float,
    words: str,
    anchor: str = "middle",
    size: float = TEXT_SIZE,
    upright: bool = False,
) -> str:
    turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{turn}'
    return f'<text {place} font-size="{size}" style="fill: var(--ink)">{escape(words)}</text>'


def lines(each: Iterable[Sequence[Point]], colour: str, width: float, dashes: str = "none") -> str:
    """Lines of one look, each through its points."""
    path = "".join(f"M{' '.join(map(_point, points))}" for points in each if points)
    look = f"stroke: var(--{colour}); stroke-width: {width}; stroke-dasharray: {dashes}"
    return f'<path d="{path}" style="fill: none; stroke-linejoin: round; {look}"/>'


def marks(points: Iterable[Point], symbol: str, colour: str, radius: float) -> str:
    """A symbol at each point. They make one shape, because browsers draw many shapes slowly."""
    outline = OUTLINES["■" if radius < 2 else symbol]  # Symbols this small all look alike.
    path = "".join(
        f"M{' '.join(_point((x + radius * z.real, y + radius * z.imag)) for z in outline)}z"
        for x, y in points
    )
    return f'<path d="{path}" style="fill: var(--{colour})"/>'


def _point(point: Point) -> str:
    return f"{round(point[0], 1):g},{round(point[1], 1):g}"
