"""Printable exercises of one size with blank tables, a short key, and written solutions."""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from itertools import count, islice

from cachetools import LRUCache, cached

from bnb.draw.tables import Entry, Grid
from bnb.errors import InputError
from bnb.exports.solution import as_html, as_pdf
from bnb.exports.solution.document import Document, Paragraph, Part, Tables, side_by_side
from bnb.exports.solution.outline import MOST_NODES, outline
from bnb.exports.typesetting import joined
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.methods.branching.zeros import HighestPenalty
from bnb.search.events import Bounded, Branch
from bnb.search.relaxation import OnlyTour
from bnb.search.working import COSTS, cost_matrix, matrix_table
from bnb.study.design import Report, Wishes, design
from bnb.study.design_ties import conventions
from bnb.study.drills import Drill, drill
from bnb.study.exercise import Exercise
from bnb.study.problems import check_size, problem
from bnb.study.tasks.splitting import task_for
from bnb.study.tasks.task import Help
from bnb.study.worksheets_key import short_key
from bnb.trace.recording import Recording

LINE = "_" * 22
OUTCOME = "Node ____ has the bound ______."
BRANCH = "Branch on the zero ________."
SPARE = 4  # The number of blank forms is rounded up to a multiple of it, so it tells little.
SEEDS_OF_A_SET = 10**6
SOLUTIONS = {"short": "Short", "full": "With all the working", "none": "None"}
PENALTY_ROWS = ("Zero", "Smallest other in its row", "Smallest other in its column", "Penalty")


def instances(chosen: Drill, wishes: Wishes, seed: int) -> Iterator[Instance]:
    """One for each student, and all different."""
    check_size(Instance([[1] * wishes.cities] * wishes.cities), chosen)
    seeds = count(seed * SEEDS_OF_A_SET)
    return _different(design(chosen.settings, wishes, each, by_hand=True) for each in seeds)


def practice_instances(chosen: Drill, level: str, seed: int) -> Iterator[Instance]:
    """Earlier releases printed these, so a teacher may still need their key. Their sizes vary."""
    return _different(problem(level, chosen.name, each) for each in count(seed))


def _different(found: Iterable[Instance]) -> Iterator[Instance]:
    seen: set[Instance] = set()
    for G in found:
        if G not in seen:
            seen.add(G)
            yield G


def instance_on_sheet(
    report: Report, method: str, wishes: Wishes, seed: int, number: int
) -> Instance:
    each = instances(drill(method), wishes, seed)
    for index in range(1, number):
        report(index / number, f"Looking for exercise {number}…")
        next(each)
    return next(each)


def worksheets(
    report: Report,
    method: str,
    wishes: Wishes | str,
    seed: int,
    how_many: int,
    format: str = "pdf",
    solutions: str = "short",
) -> dict[str, bytes]:
    """The exercises, the answer key and, if wanted, the solutions: by name, as PDF or as HTML.

    In place of wishes, a level gives the exercises that Practice sets.
    """
    if format == "pdf":
        import_module("pypdf")  # A browser starts the job again once this has loaded, so ask early.
    chosen = drill(method)
    if isinstance(wishes, str):
        traces = _solved(report, chosen, practice_instances(chosen, wishes, seed), how_many)
        sizes = [trace.result.nodes for trace in traces]
        wishes = Wishes(traces[0].instance.n, range(min(sizes), max(sizes) + 1))
    else:
        _check_length(wishes, solutions)
        traces = _solved(report, chosen, instances(chosen, wishes, seed), how_many)
    exercises, written = list[Document](), list[Document]()
    for number, trace in enumerate(traces, 1):
        report(0.25 + number / how_many / 4, f"Writing exercise {number} of {how_many}…")
        exercises += _sheets(number, trace, chosen, wishes)
        if solutions != "none":
            solution = outline(trace, solutions == "short", with_method=number == 1)
            written.append(solution._replace(title=f"Answer to Exercise {number}"))
    files = {"exercises": exercises, "answer key": [short_key(traces, chosen, wishes, seed)]}
    if written:
        files["solutions"] = written
    if format == "html":
        return {name: as_html.write_all(name.capitalize(), each) for name, each in files.items()}
    return _as_pdfs(report, files)


def _check_length(wishes: Wishes, solutions: str) -> None:
    if solutions != "none" and wishes.nodes[-1] > MOST_NODES:
        raise InputError(
            f"A written solution holds up to {MOST_NODES} nodes. Ask for fewer nodes, or for no "
            "written solutions."
        )


def _solved(
    report: Report, chosen: Drill, found: Iterator[Instance], how_many: int
) -> list[Recording]:
    traces = []
    for number, G in enumerate(islice(found, how_many), 1):
        report(number / how_many / 4, f"Designing exercise {number} of {how_many}…")
        traces.append(chosen.record(G))
    return traces


def _as_pdfs(report: Report, files: dict[str, list[Document]]) -> dict[str, bytes]:
    done, total = count(), sum(map(len, files.values()))

    def printed(name: str) -> Iterator[bytes]:
        for document in files[name]:
            report(0.5 + next(done) / total / 2, f"Laying out the {name}…")
            yield _printed(document)

    return {name: joined(printed(name)) for name in files}


@cached(LRUCache(maxsize=8), key=repr)
def _printed(document: Document) -> bytes:
    """Blank tables are often the same for many exercises."""
    return as_pdf.for_printing(document)


def _sheets(number: int, trace: Recording, chosen: Drill, wishes: Wishes) -> Iterator[Document]:
    names = trace.instance.names
    yield Document(f"Exercise {number}", list(_exercise(trace, chosen, wishes)), names)
    if forms := [*_forms_for_bounds(trace, chosen), *_forms_for_branches(trace, wishes)]:
        opening = Paragraph(f"Name: {LINE}   Exercise: ____   Some tables may stay empty.")
        yield Document("The working", [opening, *forms], names)


def _exercise(trace: Recording, chosen: Drill, wishes: Wishes) -> Iterator[Part]:
    G, first = trace.instance, trace.incumbent(0)
    yield Paragraph(f"Name: {LINE}")
    yield Paragraph(
        f"Find a cheapest tour by Branch-and-Bound, and prove that no tour is cheaper. "
        f"Method: {chosen.title}."
    )
    yield from map(Paragraph, chosen.rules(G))
    if wishes.no_ties and (choices := conventions(trace)):
        yield Paragraph(choices, lead="Where the rules let you choose, choose like this.")
    if first.tour:
        yield Paragraph(f"The first tour is {words.route(G, first.tour, whole=True)}.")
    columns = ("Node", "Parent", "Its decision", "Bound", "What happens, and why")
    rows = _empty_rows(columns, _rounded_up(wishes.nodes[-1]))
    yield Tables(
        [
            Grid.of(matrix_table(G, COSTS, cost_matrix(G))),
            Grid("Your nodes (some rows may stay empty)", rows),
        ]
    )
    yield Paragraph(f"Optimal tour: {LINE}   Cost: ______   Draw the tree below.")


def _forms_for_bounds(trace: Recording, chosen: Drill) -> Iterator[Part]:
    """The root's sheet, for as many nodes as need working."""
    question = Exercise(trace.instance, chosen.name, Help.NONE).question
    assert question
    if question.task.is_worked({}) is None:
        return
    panels = question.sheet(whole=True).panels
    bounds = [event.relaxation for event in trace.events if isinstance(event, Bounded)]
    needed = _rounded_up(sum(not isinstance(R, OnlyTour) for R in bounds))
    form = [panel.on_paper() for panel in panels]
    if len(form) > 1:
        yield from (Tables(form), Paragraph(OUTCOME)) * needed
    else:
        yield from side_by_side([form[0]._replace(caption=OUTCOME)] * needed)


def _forms_for_branches(trace: Recording, wishes: Wishes) -> Iterator[Part]:
    branches = [event for event in trace.events if isinstance(event, Branch)]
    needed = max(len(branches), wishes.nodes[-1] // 2) + 1
    if issubclass(trace.method.branching, HighestPenalty):
        yield from (Tables([_penalty_table(trace, branches)]), Paragraph(BRANCH)) * needed
    elif columns := task_for(trace.method.branching).columns:
        rows = _empty_rows(("Node", *columns), needed, room=75 // len(columns))
        yield Tables([Grid("The nodes that you branch on", rows)])


def _penalty_table(trace: Recording, branches: Sequence[Branch]) -> Grid:
    """It has a column for each zero of a reduced matrix, and some to spare."""
    zeros = (len(trace.splitting(event).R.arcs) - len(event.node.Y) for event in branches)
    blanks = [Entry(" " * 5, "blank")] * max([2 * trace.instance.n, *zeros])
    rows = [[Entry(title, "head"), *blanks] for title in PENALTY_ROWS]
    return Grid("The penalties at node ____", rows)


def _empty_rows(columns: Sequence[str], how_many: int, room: int = 0) -> list[list[Entry]]:
    """Each column but the first has room for so many characters."""
    blanks = [Entry("", "blank")] + [Entry(" " * room, "blank")] * (len(columns) - 1)
    return [[Entry(title, "head") for title in columns], *[blanks] * how_many]


def _rounded_up(number: int) -> int:
    return number + SPARE - number % SPARE
