"""The jobs that run many searches: comparisons, growth and counting."""

import csv
import io
import textwrap
from dataclasses import dataclass

from bnb.player.packing import Json
from bnb.runs.restating import Restatement
from bnb.runs.settings import Settings
from bnb.share.scene import Scene
from bnb.study import comparison
from bnb.study.comparison import Row
from bnb.study.growth import REFERENCES, Experiment, pair_count, pure_branching_nodes, tour_count
from bnb.trace.recording import Fate, Recording
from bnb.ui.workers.jobs import Report

LARGE_RATIO = 40  # A tree that is this many times smaller than another is too small to see.
TREES = "The trees, at one scale"
WIDE_CHART = (10, 3.8)
SYMBOLS = {"o": "●", "s": "■", "X": "✖", "v": "▼", "D": "◆", "*": "★", "<": "◀", ">": "▶"}


@dataclass(frozen=True)
class Findings:
    rows: list[Row]
    boards: dict[str, Json]  # charts, as the board component takes them
    png: bytes
    headline: str = ""

    @property
    def table(self) -> Json:
        return {"head": list(self.rows[0]), "rows": [list(row.values()) for row in self.rows]}

    @property
    def csv(self) -> bytes:
        file = io.StringIO()
        csv.writer(file).writerows([self.table["head"], *self.table["rows"]])
        return file.getvalue().encode("utf-8-sig")


def compare(report: Report, scene: Scene, contenders: dict[str, Settings]) -> Findings:
    from bnb.draw import charts  # matplotlib stays out of the server's own process

    traces: dict[str, Recording] = {}
    G = Restatement(scene.instance, scene.question, scene.instance.is_symmetric).instance
    for name, settings in contenders.items():
        report(
            len(traces) / (len(contenders) + 1), f"Search {len(traces) + 1} of {len(contenders)}…"
        )
        traces[name] = comparison.run(G, settings)
    report(0.9, "Drawing the charts…")
    runs, rows = list(traces.values()), comparison.rows(traces)
    trees, bounds = charts.tree_plots(runs), charts.bound_plots(runs)

    def cards(plots: list[charts.Plot], caption: str) -> list[Json]:
        return [
            {
                "title": row["Settings"],
                "caption": caption.format_map(row),
                "svg": charts.themed_svg(plot),
            }
            for row, plot in zip(rows, plots, strict=True)
        ]

    met = {Fate.OPEN if f is Fate.CURRENT else f for run in runs for f in run.state(-1).counts}
    marks = {
        f: (SYMBOLS[marker], colour) for f, (marker, colour) in charts.MARKS.items() if f in met
    }
    key = {"marks": marks, "names": {Fate.INCUMBENT: "became the best tour"}}
    boards: dict[str, Json] = {TREES: {"charts": cards(trees, "Nodes: {Nodes}")} | key}
    sizes = [run.result.nodes for run in runs]
    if max(sizes) > LARGE_RATIO * min(sizes):
        apart = [charts.tree_plots([run])[0] for run in runs]
        boards["The same trees, each at its own scale"] = {"charts": cards(apart, "Nodes: {Nodes}")}
    boards["How the lower bound and the best tour approach each other"] = {
        "charts": cards(bounds, "{Result}")
    }
    titles = [f"{textwrap.fill(row['Settings'], 40)}\nnodes: {row['Nodes']}" for row in rows]
    return Findings(rows, boards, charts.png([trees, bounds], titles), comparison.headline(traces))


def grow(report: Report, experiment: Experiment) -> Findings:
    from bnb.draw import charts

    found = experiment.run(report)
    references = {name: {n: f(n) for n in experiment.sizes} for name, f in REFERENCES.items()}
    plot = charts.growth_plot({textwrap.fill(name, 32): s for name, s in found.items()}, references)
    title = "Nodes of the search tree, on a logarithmic scale"
    caption = f"Each point is the median (middle) size among {experiment.trials} random instances."
    card = {"title": title, "caption": caption, "svg": charts.themed_svg(plot, WIDE_CHART)}
    picture = charts.png([[plot]], [title], WIDE_CHART)
    return Findings(experiment.rows(found), {"Growth": {"charts": [card]}}, picture)


def count_pure_branching(report: Report, largest: int) -> Json:
    rows = []
    for n in range(2, largest + 1):
        report(n / (largest + 1), f"Counting the nodes for {n} cities…")
        counted = [pure_branching_nodes(n, phi) for phi in ("basic", "degree")]
        branching = counted[0] // 2  # Each has two children.
        numbers = n, tour_count(n), branching, pair_count(n), *counted
        rows.append([f"{number:,}" for number in numbers])
    head = ["Cities n", "(n − 1)! tours", "Nodes that branch", "Their limit, 3ᵐ − 2ᵐ"]
    head += ["All nodes, leaves too", "All nodes, with the fork test"]
    return {"head": head, "rows": rows}
