"""Printable exercises with blank tables, and their written solutions as the key."""

from collections.abc import Callable, Iterator
from importlib import import_module
from itertools import count, islice
from typing import NamedTuple

from cachetools import LRUCache, cached

from bnb.draw.tables import Entry, Grid
from bnb.exports.solution import as_html, as_pdf
from bnb.exports.solution.document import Document, Paragraph, Part, Tables, side_by_side
from bnb.exports.solution.outline import outline
from bnb.exports.typesetting import joined
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.search.events import Bounded
from bnb.search.relaxation import OnlyTour
from bnb.search.working import COSTS, cost_matrix, matrix_table
from bnb.study.drills import Drill, drill
from bnb.study.exercise import Exercise
from bnb.study.problems import problem
from bnb.study.tasks.task import Help
from bnb.trace.recording import Recording

LINE = "_" * 22
OUTCOME = "Node ____ has the bound ______."
SPARE = 4  # The number of blank forms is rounded up to a multiple of it, so it tells little.


class Problem(NamedTuple):
    heading: str
    instance: Instance


def problems(level: str, method: str, seed: int) -> Iterator[Problem]:
    """All different, from consecutive seeds, so each can also be opened on the Practice page."""
    seen: set[Instance] = set()
    for each in count(seed):
        if (G := problem(level, method, each)) not in seen:
            seen.add(G)
            yield Problem(f"Exercise {len(seen)} ({level}, seed {each})", G)


def worksheets(
    report: Callable[[float, str], None],
    level: str,
    method: str,
    seed: int,
    how_many: int,
    format: str = "pdf",
) -> tuple[bytes, bytes]:
    """The exercises, and the answer key, as PDF or as HTML."""
    if format == "pdf":
        import_module("pypdf")  # A browser starts the job again once this has loaded, so ask early.
    chosen, exercises, keys = drill(method), list[Document](), list[Document]()
    for index, (heading, G) in enumerate(islice(problems(level, method, seed), how_many)):
        report(index / how_many / 2, f"Solving exercise {index + 1} of {how_many}…")
        trace = chosen.record(G)
        opening, task, *solution = outline(trace).parts
        rules = Paragraph(" ".join(chosen.rules(G)))
        exercises.append(Document(heading, list(_exercise(trace, chosen)), G.names))
        if forms := list(_forms(trace, chosen)):
            exercises.append(Document("The working", forms, G.names))
        keys.append(Document(f"Answer to {heading}", [opening, task, rules, *solution], G.names))
    if format == "html":
        return as_html.write_all("Exercises", exercises), as_html.write_all("Answer key", keys)

    def printed(documents: list[Document], name: str, start: float) -> Iterator[bytes]:
        for index, document in enumerate(documents):
            report(start + index / len(documents) / 4, f"Laying out the {name}…")
            yield _printed(document)

    return joined(printed(exercises, "exercises", 0.5)), joined(printed(keys, "answer key", 0.75))


@cached(LRUCache(maxsize=8), key=repr)
def _printed(document: Document) -> bytes:
    """Blank tables are often the same for many exercises."""
    return as_pdf.for_printing(document)


def _exercise(trace: Recording, chosen: Drill) -> Iterator[Part]:
    G, first = trace.instance, trace.incumbent(0)
    yield Paragraph(f"Name: {LINE}")
    yield Paragraph(
        f"Find a cheapest tour by Branch-and-Bound, and prove that no tour is cheaper. "
        f"Method: {chosen.title}."
    )
    yield from map(Paragraph, chosen.rules(G))
    if first.tour:
        yield Paragraph(f"The first tour is {words.route(G, first.tour, whole=True)}.")
    head = [
        Entry(text, "head")
        for text in ("Node", "Parent", "Its decision", "Bound", "What happens, and why")
    ]
    rows = [head] + [[Entry("", "blank")] * len(head)] * _rounded_up(trace.result.nodes)
    yield Tables(
        [
            Grid.of(matrix_table(G, COSTS, cost_matrix(G))),
            Grid("Your nodes (some rows may stay empty)", rows),
        ]
    )
    yield Paragraph(f"Optimal tour: {LINE}   Cost: ______   Draw the tree below.")


def _forms(trace: Recording, chosen: Drill) -> Iterator[Part]:
    """The root's sheet, for as many nodes as need working."""
    question = Exercise(trace.instance, chosen.name, Help.NONE).question
    assert question
    if question.task.is_worked({}) is None:
        return
    panels = question.sheet(whole=True).panels
    bounds = [event.relaxation for event in trace.events if isinstance(event, Bounded)]
    needed = _rounded_up(sum(not isinstance(R, OnlyTour) for R in bounds))
    form = [panel.on_paper() for panel in panels]
    yield Paragraph(f"Name: {LINE}   Some tables may stay empty.")
    if len(form) > 1:
        yield from (Tables(form), Paragraph(OUTCOME)) * needed
    else:
        yield from side_by_side([form[0]._replace(caption=OUTCOME)] * needed)


def _rounded_up(number: int) -> int:
    return number + SPARE - number % SPARE
