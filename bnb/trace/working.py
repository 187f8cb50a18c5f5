"""The working of a step: the frames that its bound, or its branching, gives for it."""

from dataclasses import replace

from bnb.instances import words
from bnb.instances.instance import Instance
from bnb.search.events import Bounded, Branch
from bnb.search.nodes import Node
from bnb.search.relaxation import OnlyTour
from bnb.search.tours import arcs_of
from bnb.search.working import Frame, Sum, costs_of, list_table
from bnb.trace.recording import Recording


def working(trace: Recording, step: int) -> list[Frame]:
    """Empty, unless the step computes a bound or chooses a branch."""
    match trace.events[step]:
        case Bounded(node, OnlyTour() as R):
            frames = [only_tour(trace.instance, node, R)]
        case Bounded() as event:
            frames = list(trace.bound.working(trace.bounding(event)))
        case Branch() as event:
            frames = list(trace.branching.working(trace.splitting(event)))
        case _:
            frames = []
    return [replace(frame, sentence=words.tidy(frame.sentence)) for frame in frames]


def only_tour(G: Instance, node: Node, R: OnlyTour) -> Frame:
    arcs = arcs_of(R.tour)
    cost = Sum("cost", costs_of(G, arcs))
    return Frame(
        f"Node {node.id} leaves no choice: it is the tour {words.route(G, R.tour)}. So it needs "
        f"no bound, only its {cost.within(70)}.",
        list_table("The tour", ["cost"], [[words.arc(G, arc), G.d(*arc)] for arc in arcs]),
        {"R": arcs},
        sum=cost,
    )
