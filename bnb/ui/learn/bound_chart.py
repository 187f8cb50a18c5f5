"""A small chart of a bound, round by round. It is plain SVG, so it is quick to draw at a click."""

from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from bnb.costs import Cost, amount
from bnb.ui.widgets.boards import board

WIDTH, HEIGHT = 400, 215
LEFT, RIGHT, TOP, BOTTOM = 85, 345, 34, 165  # of the area that holds the points
MOST_ROUNDS = 12  # Only the latest are drawn.
MOST_VALUES = 6  # With more rounds, only the first and the last value are written.


class Goal(NamedTuple):
    """The cost of a tour. No lower bound can rise above it."""

    name: str
    cost: Cost


def bound_chart(key: str, values: Sequence[Cost | float], goal: Goal, caption: str) -> None:
    chart = {"title": "The bound in each round", "caption": caption, "svg": chart_svg(values, goal)}
    board(f"{key} chart", {"charts": [chart]})


def chart_svg(values: Sequence[Cost | float], goal: Goal) -> str:
    rounds = list(enumerate(map(float, values), 1))[-MOST_ROUNDS:]
    span = float(goal.cost) - min(value for _, value in rounds) or 1
    gap = (RIGHT - LEFT) / max(len(rounds) - 1, 3)
    points = [
        (LEFT + index * gap, TOP + (BOTTOM - TOP) * (float(goal.cost) - value) / span)
        for index, (_, value) in enumerate(rounds)
    ]
    parts = [
        _line([(8, TOP), (WIDTH - 8, TOP)], "tour", 'stroke-dasharray="7 5"'),
        _text(8, TOP - 10, f"{goal.name}: {_number(float(goal.cost))}", "start"),
        _line(points, "forced"),
        _text(8, HEIGHT - 6, "Round", "start"),
    ]
    for index, ((number, value), (x, y)) in enumerate(zip(rounds, points, strict=True)):
        parts.append(f'<circle cx="{x:.0f}" cy="{y:.0f}" r="5" style="fill: var(--forced)"/>')
        parts.append(_text(x, HEIGHT - 6, str(number)))
        if len(rounds) <= MOST_VALUES or index in (0, len(rounds) - 1):
            parts.append(_text(x + 14, y + 23, _number(value)))
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}">'
    return f"{opening}{''.join(parts)}</svg>"


def _number(value: float) -> str:
    return amount(value).replace("-", "−")


def _line(points: Sequence[tuple[float, float]], colour: str, more: str = "") -> str:
    through = " ".join(f"{x:.0f},{y:.0f}" for x, y in points)
    style = f"fill: none; stroke: var(--{colour}); stroke-width: 2.5"
    return f'<polyline points="{through}" style="{style}" {more}/>'


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    place = f'x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"'
    return f'<text {place} font-size="16">{escape(text)}</text>'
