"""Charts drawn by matplotlib: search trees, bounds over time, and the growth of the tree."""

import io
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bnb.costs import INF, Cost
from bnb.draw.palette import LIGHT
from bnb.trace.recording import Fate, Recording

Plot = Callable[[Axes], None]

PANEL = (3.6, 2.5)  # inches
MARKS = {
    Fate.BRANCHED: ("o", "forced"),
    Fate.PRUNED: ("s", "muted"),
    Fate.INFEASIBLE: ("X", "witness"),
    Fate.REJECTED: ("v", "muted"),
    Fate.MIRROR: ("<", "branch"),
    Fate.DOMINATED: (">", "branch"),
    Fate.OPEN: ("D", "relaxed"),
    Fate.INCUMBENT: ("*", "tour"),
}
LINES = (("forced", "o"), ("witness", "s"), ("tour", "^"), ("branch", "D"), ("relaxed", "v"))
MANY_NODES = 1500  # A larger tree is drawn as a bitmap, because browsers draw many shapes slowly.
HIGHEST_COUNT = 10**7


def tree_plots(traces: Sequence[Recording]) -> list[Plot]:
    """Plot the trees at one scale, so that a tree with more nodes covers a larger area."""
    levels = [Counter(history.node.depth for history in trace.histories) for trace in traces]
    width = max(8, *(max(level.values()) for level in levels))
    return [partial(_tree, trace, width, max(4, *map(len, levels))) for trace in traces]


def bound_plots(traces: Sequence[Recording]) -> list[Plot]:
    """Plot the lower bound and the best tour of each run, all on the same scale of cost."""
    costs = [float(c) for t in traces for c in (*t.lower_bounds, *_uppers(t)) if -INF < c < INF]
    low, high = min(costs, default=0), max(costs, default=1)
    margin = (high - low) / 15 or high / 15 or 1
    return [partial(_bounds, trace, (low - margin, high + margin)) for trace in traces]


def growth_plot(
    found: Mapping[str, Mapping[int, tuple[int, bool]]], references: Mapping[str, Mapping[int, int]]
) -> Plot:
    return partial(_growth, found, references)


def themed_svg(plot: Plot, size: tuple[float, float] = PANEL) -> str:
    """Draw a plot as SVG. Its colours are CSS variables, so that it follows the page's theme."""
    figure = Figure(size, layout="constrained")
    plot(_styled(figure.subplots()))
    text = _saved(figure, "svg", transparent=True).decode()
    roles = {colour: role for role, colour in LIGHT.items()}
    text = re.sub(
        r"<metadata>.*?</metadata>|<!--.*?-->", "", text[text.index("<svg") :], flags=re.S
    )
    return re.sub(r"(?<=: )#[0-9a-f]{6}", lambda m: f"var(--{roles.get(m[0], 'ink')})", text)


def png(
    rows: Sequence[Sequence[Plot]], titles: Sequence[str], size: tuple[float, float] = PANEL
) -> bytes:
    figure = Figure((size[0] * len(titles), size[1] * len(rows) + 0.5), layout="constrained")
    grid = figure.subplots(len(rows), len(titles), squeeze=False)
    for plots, line in zip(rows, grid, strict=True):
        for plot, axes in zip(plots, line, strict=True):
            plot(_styled(axes))
    for title, axes in zip(titles, grid[0], strict=True):
        axes.set_title(title, fontsize=10)
    return _saved(figure, "png", transparent=False)


def _saved(figure: Figure, format: str, transparent: bool) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format=format, dpi=150, transparent=transparent)
    return file.getvalue()


def _styled(axes: Axes) -> Axes:
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(LIGHT["faint"])
    axes.tick_params(colors=LIGHT["ink"], labelsize=11)
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    return axes


def _tree(trace: Recording, width: int, depth: int, axes: Axes) -> None:
    places, nodes = _by_levels(trace), [history.node for history in trace.histories]
    many = len(nodes) > MANY_NODES
    edges = [(places[node.parent.id], places[node.id]) for node in nodes if node.parent]
    axes.add_collection(
        LineCollection(edges, color=LIGHT["faint"], lw=0.3 if many else 0.8, rasterized=many)
    )
    diameter = max(2, min(12, 50 * PANEL[0] / width, 50 * PANEL[1] / depth))
    fates = [trace.fate(node, len(trace)) for node in nodes]
    fates = [Fate.OPEN if fate is Fate.CURRENT else fate for fate in fates]
    for fate, (marker, colour) in MARKS.items():
        if spots := [places[node.id] for node in nodes if fates[node.id] is fate]:
            size = max(6, 1.4 * diameter) if fate is Fate.INCUMBENT else diameter
            xs, ys = zip(*spots, strict=True)
            axes.plot(xs, ys, marker, color=LIGHT[colour], ms=size, mew=0, rasterized=many)
    axes.set(xlim=(-0.52 * width, 0.52 * width), ylim=(depth, -0.5 - depth / 30))
    axes.set_axis_off()


def _by_levels(trace: Recording) -> dict[int, tuple[float, int]]:
    """Place the nodes so that each level of the tree is one centred row."""
    children: dict[int, list[int]] = {}
    for history in trace.histories[1:]:
        assert history.node.parent
        children.setdefault(history.node.parent.id, []).append(history.node.id)
    places: dict[int, tuple[float, int]] = {}
    level, depth = [0], 0
    while level:
        places |= {node: (i - (len(level) - 1) / 2, depth) for i, node in enumerate(level)}
        level, depth = [child for node in level for child in children.get(node, ())], depth + 1
    return places


def _uppers(trace: Recording) -> list[Cost]:
    return [trace.incumbent(step).cost for step in range(len(trace))]


def _bounds(trace: Recording, span: tuple[float, float], axes: Axes) -> None:
    lower = "lower bound" if trace.settings.valid_bound else "claimed bound"
    for name, costs, colour, style in (
        ("best tour", _uppers(trace), "tour", "-"),
        (lower, trace.lower_bounds, "forced", "--"),
    ):
        values = [float(cost) if -INF < cost < INF else float("nan") for cost in costs]
        look: dict[str, Any] = {
            "color": LIGHT[colour],
            "linestyle": style,
            "marker": "o",
            "markevery": [-1],
        }
        axes.step(range(len(values)), values, where="post", label=name, linewidth=2.2, **look)
    axes.set(ylim=span, xlim=(-0.03 * len(trace), 1.03 * len(trace)), xlabel="step", ylabel="cost")
    axes.legend(
        loc="lower center",
        bbox_to_anchor=(0.45, 0.97),
        ncols=2,
        frameon=False,
        columnspacing=1,
        handlelength=1.6,
    )


def _growth(
    found: Mapping[str, Mapping[int, tuple[int, bool]]],
    references: Mapping[str, Mapping[int, int]],
    axes: Axes,
) -> None:
    looks = ((*line, style) for style in cycle(("-", "-.", (0, (5, 1)))) for line in LINES)
    for (name, series), (colour, marker, style) in zip(found.items(), looks, strict=False):
        nodes = [count for count, _ in series.values()]
        axes.plot(
            list(series), nodes, marker=marker, color=LIGHT[colour], label=name, lw=2, ls=style
        )
        for n, (count, at_least) in series.items():
            if at_least:
                axes.annotate("↑ hit the limit", (n, count), (-5, 8), textcoords="offset points")
    for (name, counts), dashes in zip(references.items(), ("--", ":"), strict=True):
        heights = [min(count, 10**30) * 1.0 for count in counts.values()]
        axes.plot(list(counts), heights, dashes, color=LIGHT["muted"], label=name, lw=2)
    axes.set(ylim=(0.7, HIGHEST_COUNT), yscale="log", xlabel="cities n", ylabel="nodes")
    axes.xaxis.set_major_locator(MaxNLocator(12, integer=True))
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=11)
