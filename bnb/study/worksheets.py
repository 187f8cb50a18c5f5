"""Printable exercises, and their worked answers."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

from bnb.draw.search_tree import tree_dot
from bnb.exports.sheets import (
    LINE_HEIGHT,
    Block,
    Box,
    Sheet,
    as_pdf,
    table_block,
    text_block,
    wrapped,
)
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.runs.settings import Settings
from bnb.search.events import Bounded, Select
from bnb.search.limits import Supervisor
from bnb.search.working import Table, cost_matrix, matrix_table, written
from bnb.share.scene import Scene
from bnb.study.problems import problem
from bnb.trace.narration import narrate
from bnb.trace.recording import Recording
from bnb.trace.working import working

A4 = (595, 842)
MARGIN, WIDTH, BOTTOM = 48, 500, 780  # within US Letter too
TEXT = 10
METHODS = {
    "successor": (
        "The bound of a node is the cost of R: Y, plus the cheapest arc not in N out of each city "
        "that Y does not leave (ties: to the lowest city). Branch on the cheapest undecided arc of "
        "R (ties: the first, row by row)."
    ),
    "reduction": (
        "The bound of a node comes from reducing its parent’s reduced matrix, rows first. Taking "
        "an arc strikes out its row and column, and forbids the arc that would close its path "
        "early. R is Y and the zeros. Branch on the zero with the highest penalty (ties: the "
        "first, row by row)."
    ),
}
TASK = (
    "Find a cheapest tour by Branch-and-Bound, and draw the search tree. The matrix gives the cost "
    "from each row’s city to each column’s.\n\n{method}\n\nA child waits in Q under its parent’s "
    "bound; the child that takes the arc is made first. Always open the node that waits under the "
    "lowest bound (ties: the oldest). Prune it if Y has a short circuit or a fork, or if its bound "
    "is not below the incumbent’s cost. Otherwise, if R is a tour it is the new incumbent; if not, "
    "branch."
)


class Problem(NamedTuple):
    heading: str
    instance: Instance


def problems(level: str, bound: str, seed: int, how_many: int) -> list[Problem]:
    """From consecutive seeds, so each can also be opened on the Practice page."""
    seeds: dict[Instance, int] = {}
    for each in count(seed):
        seeds.setdefault(problem(level, bound, each), each)
        if len(seeds) == how_many:
            break
    numbered = enumerate(seeds.items(), 1)
    return [Problem(f"Exercise {i} ({level}, seed {each})", G) for i, (G, each) in numbered]


def worksheets(
    report: Callable[[float, str], None], level: str, bound: str, seed: int, how_many: int
) -> tuple[bytes, bytes]:
    """The exercises, and the answer key."""
    report(0, "Choosing exercises…")
    chosen = problems(level, bound, seed, how_many)

    def key() -> Iterator[Sheet]:
        for index, each in enumerate(chosen):
            report(index / how_many, f"Working exercise {index + 1} of {how_many}…")
            yield from _answer_sheets(each, bound)

    answers = as_pdf(key(), A4)
    return as_pdf((_exercise_sheet(each, bound) for each in chosen), A4), answers


def _exercise_sheet(problem: Problem, bound: str) -> Sheet:
    blanks = "Optimal tour: ______________________     Cost: ________     Nodes: ________"
    return [
        text_block(problem.heading, Box(MARGIN, 44, WIDTH, 30), 18),
        text_block("Name: ______________________________", Box(MARGIN, 78, WIDTH, 20), 11),
        _costs(problem.instance, Box(MARGIN, 108, 170, 190)),
        text_block(TASK.format(method=METHODS[bound]), Box(226, 108, 340, 260), TEXT),
        text_block(blanks, Box(MARGIN, BOTTOM - 14, WIDTH + 40, 20), 11),
    ]


def _answer_sheets(problem: Problem, bound: str) -> Iterator[Sheet]:
    trace = Scene(problem.instance, Settings.of(bound=bound)).record(Supervisor())
    sheet = [
        text_block(f"Answer to {problem.heading}", Box(MARGIN, 44, WIDTH, 30), 18),
        _costs(problem.instance, Box(MARGIN, 80, 140, 160)),
        Block(tree_dot(trace, len(trace) - 1), Box(196, 80, 360, 280)),
    ]
    top, lines = 372, wrapped("\n".join(_working(trace)), WIDTH, TEXT)
    while lines:
        fit = int((BOTTOM - top) / (LINE_HEIGHT * TEXT))
        box = Box(MARGIN, top, WIDTH, BOTTOM - top)
        yield [*sheet, text_block("\n".join(lines[:fit]), box, TEXT)]
        sheet, top, lines = (
            [text_block(f"{problem.heading}, continued", Box(MARGIN, 44, WIDTH, 20), 12)],
            72,
            lines[fit:],
        )


def _working(trace: Recording) -> Iterator[str]:
    G = trace.instance
    for step, event in enumerate(trace.events):
        if isinstance(event, Select):
            node = event.node
            yield f"Node {node.id}:  Y = {words.arcs(G, node.Y)},  N = {words.arcs(G, node.N)}"
        elif isinstance(event, Bounded):
            last = working(trace, step)[-1]
            yield f"R = {words.arcs(G, event.relaxation.arcs)};  {last.sum}"
            if last.table and not last.table.right:
                yield _reduced(last.table)
        else:
            yield narrate(trace, step) + "\n"


def _reduced(table: Table) -> str:
    rows = (
        f"      row {u}:   {'   '.join(map(written, cells))}"
        for u, cells in zip(table.rows, table.cells, strict=True)
    )
    return f"Reduced, in columns {', '.join(table.columns)}:\n" + "\n".join(rows)


def _costs(G: Instance, box: Box) -> Block:
    return table_block(matrix_table(G, "Costs", cost_matrix(G)), box, 14)
