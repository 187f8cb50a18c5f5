"""Still pictures of a run: one drawing, a deck with a page a node, and an animation."""

import io
from collections.abc import Callable, Iterator, Sequence

from bnb.costs import INF, show
from bnb.draw.instance_graph import InstanceDrawing, Marks, drawable
from bnb.draw.render import render
from bnb.draw.search_tree import slide_dot, tree_dot
from bnb.errors import InputError
from bnb.exports.sheets import Block, Box, Sheet, as_image, as_pdf, text_block
from bnb.search.events import Branch, PrunedByInfeasibility
from bnb.search.tours import arcs_of
from bnb.trace.narration import narrate
from bnb.trace.recording import NEVER, Recording

SLIDE = (960, 540)
MOST_SLIDES = 500
FRAME_MS = 2500
KEY = (
    "In G: Y solid blue, N dotted grey, R dashed amber, S green band, branching purple, "
    "witness red.  In the tree: {}."
)
Progress = Callable[[float], None]


def marks_at(trace: Recording, step: int) -> Marks:
    event, tour = trace.events[step], trace.incumbent(step).tour
    arcs = {"S": arcs_of(tour) if tour else ()}
    if event.node is None:
        return Marks(arcs)
    R = trace.relaxation(event.node, step)
    arcs |= {
        "Y": event.node.Y,
        "N": event.node.N,
        "R": drawable(trace.instance, R.arcs if R else ()),
    }
    if isinstance(event, PrunedByInfeasibility):
        return Marks(arcs | {"witness": event.obstacle.arcs}, cities=event.obstacle.cities)
    arcs["branch"] = event.arcs if isinstance(event, Branch) else ()
    return Marks(arcs, R.fractions() if R else {})


def picture(trace: Recording, step: int, what: str, format: str) -> bytes:
    if what == "tree":
        dot, program = tree_dot(trace, step), "dot"
    else:
        marks = marks_at(trace, step)
        dot, program = _drawing(trace, [marks]).dot(marks), "nop2"
    if format == "dot":
        return dot.encode()
    # A bitmap of a wide tree must stay within what an image viewer opens.
    return render(
        dot, format, program, **({"dpi": "144", "size": "110,110"} if format == "png" else {})
    )


def deck(trace: Recording, progress: Progress) -> bytes:
    return as_pdf(_slides(trace, _step_of_each_node(trace), progress), SLIDE)


def animation(trace: Recording, progress: Progress) -> bytes:
    """A frame for each step or, in a longer run, for each node."""
    steps = range(len(trace)) if len(trace) <= 100 else _step_of_each_node(trace)
    frames = (as_image(sheet, SLIDE, 72).quantize(128) for sheet in _slides(trace, steps, progress))
    file = io.BytesIO()
    next(frames).save(file, "GIF", save_all=True, append_images=frames, duration=FRAME_MS, loop=0)
    return file.getvalue()


def _step_of_each_node(trace: Recording) -> list[int]:
    if trace.result.nodes > MOST_SLIDES:
        raise InputError(
            f"A deck or animation holds up to {MOST_SLIDES} nodes, and this run has "
            f"{trace.result.nodes:,}. Use a stronger bound, or a node limit."
        )
    settled = {history.settled for history in trace.histories} - {NEVER}
    return sorted({*settled, *trace.updates, len(trace) - 1})


def _drawing(trace: Recording, marks: list[Marks]) -> InstanceDrawing:
    used = (arc for each in marks for arcs in each.arcs.values() for arc in arcs)
    return InstanceDrawing(trace.instance, used, edges=trace.method.symmetric)


def _slides(trace: Recording, steps: Sequence[int], progress: Progress) -> Iterator[Sheet]:
    marks = [marks_at(trace, step) for step in steps]
    drawing = _drawing(trace, marks)
    split = 424 if drawing.few else 540
    for index, step in enumerate(steps):
        progress(index / len(steps))
        yield [
            text_block(narrate(trace, step), Box(24, 16, 912, 76), 19),
            Block(drawing.dot(marks[index]), Box(16, 96, split - 24, 390), "nop2"),
            Block(slide_dot(trace, step), Box(split, 96, 944 - split, 390)),
            text_block(_figures(trace, step), Box(24, 492, 912, 22), 16),
            text_block(KEY.format(trace.branching.legend), Box(24, 517, 1200, 16), 12, "muted"),
        ]


def _figures(trace: Recording, step: int) -> str:
    lower = trace.lower_bounds[step]
    name = "lower bound" if trace.settings.valid_bound else "claimed bound"
    figures = [f"Step {step}", f"{trace.method.terms.heading}: {show(trace.incumbent(step).cost)}"]
    return "   ·   ".join(figures + [f"{name}: {show(lower)}"] * (lower != -INF))
