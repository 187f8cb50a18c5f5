"""What a written solution says: the problem, each node's working and fate, the tree, the answer."""

from collections.abc import Iterator
from itertools import groupby

from bnb.costs import show
from bnb.draw import tree_layout
from bnb.draw.render import text_width
from bnb.draw.search_tree import LOOKS, SHORT_CAPTIONS
from bnb.draw.tables import Entry, Grid
from bnb.errors import InputError
from bnb.exports.solution.document import (
    Box,
    Document,
    Heading,
    Paragraph,
    Part,
    Tables,
    Tree,
    side_by_side,
)
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.instances.reading import describe
from bnb.runs.setting_words import departures
from bnb.search.events import Bounded, PrunedByBound, Select
from bnb.search.nodes import Node
from bnb.search.tours import arcs_of
from bnb.search.working import COSTS, Frame, Sum, cost_matrix, costs_of, matrix_table
from bnb.trace import restating
from bnb.trace.narration import narrate
from bnb.trace.recording import Recording
from bnb.trace.working import working

MOST_NODES = 100
PRINTED_CITIES = 20
LEVEL = 58  # points
INFINITY = "In the tables, ∞ stands for a step that cannot be made."


def outline(trace: Recording) -> Document:
    if trace.result.nodes > MOST_NODES:
        raise InputError(
            f"A written solution holds up to {MOST_NODES} nodes, and this run has "
            f"{trace.result.nodes:,}. Write out its first nodes with --max-nodes {MOST_NODES}, or "
            "use a stronger bound."
        )
    G = trace.instance
    parts = [*_problem(trace), *_search(trace), *_tree(trace), *_answer(trace)]
    return Document(f"{trace.title}: solution by Branch-and-Bound", parts, G.names)


def _problem(trace: Recording) -> Iterator[Part]:
    G, book = trace.instance, trace.method.book
    yield Heading("The problem", 1)
    yield from _ordinary_problem(G) if trace.restated.is_ordinary else _restated_problem(trace)
    yield Paragraph(
        f"Method: {book.title}. Source: {book.source}. Nodes are numbered as they are made, and "
        f"taken {trace.method.order.title.lower()}. Bold cells are those that a step picks."
    )
    if changes := departures(trace.settings):
        yield Paragraph(f"These rules differ from the book’s. {'. '.join(changes)}.")


def _ordinary_problem(G: Instance) -> Iterator[Part]:
    yield Paragraph(
        f"Find a cheapest tour that visits each city once and comes back ({describe(G)}). "
        f"{INFINITY}"
    )
    if G.n <= PRINTED_CITIES:
        yield Tables([Grid.of(matrix_table(G, COSTS, cost_matrix(G)))])
    else:
        yield Paragraph(f"A matrix of over {PRINTED_CITIES} cities is too large to print here.")


def _restated_problem(trace: Recording) -> Iterator[Part]:
    yield Paragraph(f"The instance has {describe(trace.restated.given)}. {INFINITY}")
    for frame in restating.frames(trace.restated, trace.instance, PRINTED_CITIES):
        yield Paragraph(frame.text)
        if frame.table:
            yield Tables([Grid.of(frame.table)])


def _search(trace: Recording) -> Iterator[Part]:
    yield Heading("The search", 1)
    said, current = set[str](), None
    for step, event in enumerate(trace.events[:-1]):
        if isinstance(event, Select) and isinstance(trace.events[step + 1], PrunedByBound):
            continue  # The next sentence says it all.
        if event.node and event.node != current and not isinstance(event, PrunedByBound):
            again = isinstance(event, Select) and trace.is_eager(event.node)
            yield Heading(
                f"Back to node {event.node.id}" if again else _title(trace, event.node), 2
            )
        current = event.node
        frames = working(trace, step) if step else []  # The first step only restates the problem.
        yield from _worked(frames if isinstance(event, Bounded) else _grounds(frames), said)
        if not isinstance(event, Bounded):
            yield Paragraph(narrate(trace, step))


def _grounds(frames: list[Frame]) -> list[Frame]:
    """A branch's frames, less the one that only lists the children, as its sentence does."""
    return [frame for frame in frames if set(frame.arcs) != {"branch"} or not frame.interim]


def _title(trace: Recording, node: Node) -> str:
    if node.parent is None:
        return "Node 0, the root"
    return f"Node {node.id}, from node {node.parent.id}: {trace.branching.summary(node)}"


def _worked(frames: list[Frame], said: set[str]) -> Iterator[Part]:
    """A general remark is made only once. Of an interim frame, nothing else is kept."""
    sentences = []
    for frame in frames:
        if frame.remark not in said:
            sentences.append(frame.remark)
            said.add(frame.remark)
        if not frame.interim:
            sentences.append(frame.sentence)
    if text := words.tidy(" ".join(filter(None, sentences))):
        yield Paragraph(text)
    tables = [frame.table for frame in frames if frame.table and not frame.interim]
    yield from side_by_side([Grid.of(table) for table, _ in groupby(tables)])
    if frames and frames[-1].sum and str(frames[-1].sum) not in text:
        yield Paragraph(str(frames[-1].sum), is_sum=True)


def _tree(trace: Recording) -> Iterator[Part]:
    nodes, end = [history.node for history in trace.histories], len(trace) - 1
    values = ["" if (value := trace.value(node)) is None else show(value) for node in nodes]
    fates = [LOOKS[trace.fate(node, end)][0] for node in nodes]
    lines = [
        [
            "".join(trace.branching.label(node)) or "root",
            f"#{node.id}: {value or '–'}",
            SHORT_CAPTIONS.get(trace.fate(node, end), fate),
        ]
        for node, value, fate in zip(nodes, values, fates, strict=True)
    ]
    widths = [max(text_width(line, 9) for line in each) + 4 for each in lines]
    across = tree_layout.across(nodes, widths)
    left = min(x - width / 2 for x, width in zip(across, widths, strict=True)) - 1
    best = trace.events[trace.updates[-1]].node if trace.updates else None
    yield Heading("The tree", 1)
    yield Tree(
        [
            Box(
                across[n.id] - left,
                1 + n.depth * LEVEL,
                widths[n.id],
                lines[n.id],
                n.parent.id if n.parent else None,
                n == best,
            )
            for n in nodes
        ]
    )
    rows = [[Entry(text, "head") for text in ("Node", "From", "Decision", "Value", "Fate")]]
    for node in nodes:
        origin = (
            (str(node.parent.id), trace.branching.summary(node)) if node.parent else ("", "root")
        )
        rows.append([*map(Entry, (str(node.id), *origin, values[node.id], fates[node.id]))])
    yield Tables([Grid("Each node, with its bound or the cost of its tour", rows)])


def _answer(trace: Recording) -> Iterator[Part]:
    G, restated, walk = trace.instance, trace.restated, trace.result.tour
    yield Heading("The answer", 1)
    yield Paragraph(narrate(trace, len(trace) - 1))
    if walk:
        arcs = arcs_of(walk)[: len(walk) - restated.question.is_open]
        cost = Sum("cost", costs_of(restated.given, arcs))
        yield Paragraph(f"{restating.way(restated, G, walk, whole=True)}, with {cost}", is_sum=True)
