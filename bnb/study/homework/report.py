"""What to tell the student."""

from itertools import count
from typing import NamedTuple

from bnb.costs import INF, show
from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.search.bound import Bounding
from bnb.search.branching import Splitting
from bnb.search.queue import BEST_FIRST
from bnb.search.relaxation import OnlyTour
from bnb.search.working import Frame
from bnb.study.drills import Drill
from bnb.study.homework.lines import Line, read_lines, written
from bnb.study.homework.matching import Listed, Matching
from bnb.study.problems import check_size
from bnb.study.tasks.bounding import bound_task
from bnb.study.tasks.task import Help
from bnb.trace.recording import Recording
from bnb.trace.working import only_tour

UNSURE = " (There were too many ties to try them all, so some other choice may yet explain it.)"


class Report(NamedTuple):
    is_right: bool
    text: str
    frames: list[Frame]


def check(G: Instance, chosen: Drill, text: str) -> Report:
    check_size(G, chosen)
    matching = Matching(G, chosen, read_lines(chosen.method.written(G), text))
    is_right, said, frames = _findings(matching)
    return Report(is_right, words.tidy(said), [frame for frame in frames if not frame.interim])


def as_lines(trace: Recording) -> str:
    """A run, as a student would list it."""
    nodes = [history.node for history in trace.histories]
    values = ("x" if (value := trace.value(node)) is None else show(value) for node in nodes)
    return "\n".join(map("{}  {}".format, (written(trace.branching, n) for n in nodes), values))


def _findings(matching: Matching) -> Report:
    tree, lines = matching.best, matching.lines
    if len(tree) < len(lines):
        line, are = lines[len(tree)], "are" if len(tree) > 1 else "is"
        said, frames = _difference(matching, line)
        fine = f"The {words.count(len(tree), 'line')} before it {are} right. " if tree else ""
        said += UNSURE if matching.gave_up else ""
        return Report(False, f"Line {line.number}, “{line.text}”, differs. {fine}{said}", frames)
    if loose := next(matching.loose_ends(tree), None):
        said, frames = _unfinished(matching, loose)
        said += UNSURE if matching.gave_up else ""
        return Report(
            False,
            f"Every line is right, but the proof is not complete. {said}",
            frames,
        )
    S, G = matching.incumbent(tree), matching.G
    proven = (
        f"{words.route(G, S.tour)}, of cost {show(S.cost)}, is optimal"
        if S.tour
        else "no tour exists"
    )
    return Report(
        True, f"Every line is right, and they prove that {proven}.{_needless(matching)}", []
    )


def _difference(matching: Matching, line: Line) -> tuple[str, list[Frame]]:
    tree = matching.best
    if named := next(matching.candidates(tree, line), None):
        return _wrong_value(matching, named[1], line)
    if not (expected := next(matching.candidates(tree), None)):
        return "No node of yours has another child to give.", []
    before, listed = expected
    assert listed.node.parent
    parent = before[listed.node.parent.id]
    return (
        "By this method’s rule, no node above has such a child. Next in the book’s order is "
        f"“{written(matching.branching, listed.node)}”, under {_line_of(matching, parent)}.",
        _branch(matching, parent),
    )


def _wrong_value(matching: Matching, listed: Listed, line: Line) -> tuple[str, list[Frame]]:
    node = listed.node
    name = f"“{written(matching.branching, node)}”" if node.parent else "The root"
    name += f", under {_line_of(matching, matching.best[node.parent.id])}," if node.parent else ""
    if not listed.ties:
        return f"{name} has no bound. {listed.why_none}", []
    R, task = listed.R, bound_task(matching.place(listed, listed.R), Help.NONE)
    has = f"{name} has the {'cost' if isinstance(R, OnlyTour) else 'bound'} {show(R.bound)}."
    if line.cost == INF:
        return f"{has} Tours fit it, so it cannot be dropped unseen.", _working(matching, listed)
    slips = (slip for value, slip in task.slips({}) if value == line.cost)
    named = "".join(f" {slip.format(value=line.value)}" for slip in list(slips)[:1])
    return has + named, _working(matching, listed)


def _unfinished(matching: Matching, loose: Listed) -> tuple[str, list[Frame]]:
    tree, S = matching.best, matching.incumbent(matching.best)
    if loose.node.parent and loose.node.id == len(tree):
        parent = tree[loose.node.parent.id]
        child = written(matching.branching, loose.node)
        return f"The child “{child}” of {_line_of(matching, parent)} is missing.", _branch(
            matching, parent
        )
    if not loose.ties:
        return (
            f"Bound {_line_of(matching, loose)}: no tour of yours is cheap enough to drop it.",
            [],
        )
    why = f"is below {show(S.cost)}, your best tour’s cost" if S.tour else "has no tour to face yet"
    return f"Branch on {_line_of(matching, loose)}: its bound, {show(loose.R.bound)}, {why}.", []


def _needless(matching: Matching) -> str:
    """Best-first never branches on a node whose bound is above the optimum."""
    method, best = matching.method, matching.incumbent(matching.best).cost
    if not (method.eager and method.order.name == BEST_FIRST.name):
        return ""
    extra = (each for each in matching.best if each.arcs is not None and each.R.proves > best)
    if first := next(extra, None):
        return (
            f" But the book does not branch on {_line_of(matching, first)}: it takes the lowest "
            f"bound first, and so can prune that node, whose bound is {show(first.R.bound)}."
        )
    return ""


def _line_of(matching: Matching, listed: Listed) -> str:
    return f"line {matching.lines[listed.node.id].number}"


def _working(matching: Matching, listed: Listed) -> list[Frame]:
    if isinstance(listed.R, OnlyTour):
        return [only_tour(matching.G, listed.node, listed.R)]
    at = Bounding(listed.node, listed.parent, listed.ceiling, listed.R)
    return list(matching.branching.bound.working(at))


def _branch(matching: Matching, parent: Listed) -> list[Frame]:
    arcs, ids = parent.arcs or (), count(len(matching.best))
    children = parent.node.children(matching.branching.split(parent.node, arcs), ids)
    return list(matching.branching.working(Splitting(parent.node, parent.R, arcs, children)))
