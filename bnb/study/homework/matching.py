"""Finds a run of a method, by any choice at its ties, that gives a student's nodes."""

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from bnb.costs import INF, Cost
from bnb.errors import InputError
from bnb.instances.instance import Arc, Instance
from bnb.search.events import PrunedByInfeasibility
from bnb.search.feasibility import Obstacle
from bnb.search.nodes import Node
from bnb.search.relaxation import OnlyTour, Relaxation
from bnb.search.tours import Incumbent, arcs_of
from bnb.study.drills import Drill
from bnb.study.foresight import any_tour, tour_in_sight
from bnb.study.homework.lines import Line
from bnb.study.tasks.parts import is_value
from bnb.study.tasks.task import Place

MOST_TIES = 100  # at one node
SECONDS, MOST_SECONDS = 4, 12  # for trying other ties, and for everything


class Listed(NamedTuple):
    """A node as the method has it, in the place of one of the student's lines."""

    node: Node
    parent: Relaxation | None
    ceiling: Cost
    ties: tuple[Relaxation, ...]  # each R that it may have; none if it has no bound
    why_none: str = ""
    arcs: tuple[Arc, ...] | None = None  # once a child of it is listed; `ties` then has one R

    @property
    def R(self) -> Relaxation:
        return self.ties[0]


Tree = tuple[Listed, ...]


class Matching:
    """Backtracks over the ties. `best` is the tree that accounts for the most lines."""

    def __init__(self, G: Instance, chosen: Drill, lines: list[Line]) -> None:
        self.G, self.method, self.lines = chosen.method.written(G), chosen.method, lines
        self.plugins = self.method.plugins(G, lambda: False)
        self.branching, self.first = self.plugins.branching, self.plugins.first_tour()
        self.optimum = (any_tour(self.branching, Node()) or Incumbent()).cost
        self.best: Tree = ()
        self.gave_up, self._began = False, time.thread_time()
        self._known: dict[object, Listed] = {}
        self._tours: dict[object, Incumbent | None] = {}
        self._extend(())

    def candidates(self, tree: Tree, line: Line | None = None) -> Iterator[tuple[Tree, Listed]]:
        """Each node that could come next, likeliest first, with the tree that its parent makes."""
        if not tree:
            yield (), self.evaluated(Node(decision=self.branching.root()), None, self.first.cost)
            return
        ceiling = self.incumbent(tree).cost

        def wanted(child: Node) -> bool:
            return line is None or line.names(self.branching, child)

        for parent in sorted((each for each in tree if each.ties), key=self._likelihood):
            for split in self.splits(parent):
                k = parent.node.id
                for child in filter(wanted, self.unlisted(tree, split)):
                    yield (
                        (*tree[:k], split, *tree[k + 1 :]),
                        self.evaluated(child, split.R, ceiling),
                    )

    def splits(self, parent: Listed) -> Iterator[Listed]:
        if parent.arcs is not None:
            yield parent
            return
        seen = set()  # Children never depend on which arcs their parent's R has.
        for R in (R for R in parent.ties if not self.branching.tour_in(parent.node, R)):
            for arcs in self.branching.choices(parent.node, R):
                if (way := (replace(R, arcs=()), arcs)) not in seen:
                    seen.add(way)
                    yield parent._replace(ties=(R,), arcs=arcs)

    def unlisted(self, tree: Tree, parent: Listed) -> list[Node]:
        node = parent.node
        listed = [each.node.decision for each in tree if each.node.parent is node]
        decisions = self.branching.split(node, parent.arcs or ())
        return [Node(len(tree), node, d, node.depth + 1) for d in decisions if d not in listed]

    def evaluated(self, node: Node, parent: Relaxation | None, ceiling: Cost) -> Listed:
        key = node.Y, node.N, parent, ceiling
        if key not in self._known:
            self._refuse_if_late()
            self._known[key] = self._evaluated(node, parent, ceiling)
        return self._known[key]._replace(node=node)

    def _evaluated(self, node: Node, parent: Relaxation | None, ceiling: Cost) -> Listed:
        bare = Listed(node, parent, ceiling, ())
        for test in self.plugins.before_bounding:
            if outcome := test(self.branching, node, parent, Incumbent()):
                if isinstance(outcome, PrunedByInfeasibility):
                    return bare._replace(why_none=self.branching.bound.obstacle(outcome.obstacle))
                return bare._replace(why_none="It is a mirror image, or another path dominates it.")
        R = self.branching.only_tour(node) or self.plugins.relax(node, parent, ceiling)
        if isinstance(R, Obstacle):
            return bare._replace(why_none=self.branching.bound.obstacle(R))
        ties = (
            iter([R])
            if isinstance(R, OnlyTour)
            else self.branching.bound.ties(self.place(bare, R).bounding)
        )
        kept = tuple(dict.fromkeys([R, *islice(ties, MOST_TIES)]))
        self.gave_up |= next(ties, None) is not None
        return bare._replace(ties=kept)

    def agreeing(self, listed: Listed, line: Line) -> Listed | None:
        """The node as it must be for the line to be right, if it can be."""
        if not listed.ties:
            return listed if line.cost == INF else None
        if line.cost == INF:
            # The tour that prunes it may stand on a later line.
            return listed._replace(ties=()) if self.is_hopeless(listed, self.optimum) else None
        fits = (R for R in listed.ties if any(is_value(line.value, x) for x in (R.bound, R.proves)))
        if ties := tuple(fits):
            return listed._replace(ties=ties)
        only = tour_in_sight(self.branching, listed.node, None)
        if only and only.tour and is_value(line.value, only.cost):
            return listed._replace(ties=(OnlyTour(only.cost, arcs_of(only.tour), only.tour),))
        return None

    def is_hopeless(self, listed: Listed, ceiling: Cost) -> bool:
        """Can it be dropped with no bound of its own?"""
        if listed.why_none or (listed.parent and listed.parent.proves >= ceiling):
            return True
        return not any_tour(self.branching, listed.node)

    def tour_of(self, listed: Listed) -> Incumbent | None:
        """The tour that settles a node that was not branched on."""
        if not listed.ties or listed.arcs is not None:
            return None
        if (key := (listed.node.Y, listed.node.N, listed.R.bound)) not in self._tours:
            self._tours[key] = tour_in_sight(self.branching, listed.node, listed.R)
        return self._tours[key]

    def incumbent(self, tree: Tree) -> Incumbent:
        found = filter(None, map(self.tour_of, tree))
        return min([self.first, *found], key=lambda S: S.cost)

    def loose_ends(self, tree: Tree) -> Iterator[Listed]:
        """The nodes, listed or not, that may still hold a better tour."""
        best = self.incumbent(tree).cost
        for each in tree:
            if not each.ties:
                if not self.is_hopeless(each, best):
                    yield each
            elif each.arcs is not None:
                children = (self.evaluated(c, each.R, best) for c in self.unlisted(tree, each))
                yield from (child for child in children if not self.is_hopeless(child, best))
            elif (
                each.R.proves < best
                and not self.tour_of(each)
                and any_tour(self.branching, each.node)
            ):
                yield each

    def place(self, listed: Listed, R: Relaxation | None) -> Place:
        return Place(self.branching, listed.node, listed.parent, listed.ceiling, R)

    def _seconds(self) -> float:
        return time.thread_time() - self._began

    def _refuse_if_late(self) -> None:
        if self._seconds() > MOST_SECONDS:
            raise InputError(
                f"This matrix has so many ties that {len(self.lines)} lines could not be checked "
                f"in {MOST_SECONDS} seconds. Give each line its label, or check fewer lines."
            )

    def _likelihood(self, parent: Listed) -> tuple[Cost, ...]:
        """A branch that is under way comes first."""
        if parent.arcs is not None:
            return 0, -parent.node.id
        return 1, *self.method.order.key(parent.node, parent.R.bound)

    def _extend(self, tree: Tree) -> bool:
        self.best = max(self.best, tree, key=len)
        if len(tree) == len(self.lines):
            if is_whole := not next(self.loose_ends(tree), None):
                self.best = tree
            return is_whole
        line = self.lines[len(tree)]
        for before, listed in self.candidates(tree, line):
            if not (agreed := self.agreeing(listed, line)):
                continue
            if self._extend((*before, agreed)):
                return True
            if self._seconds() > SECONDS:
                self.gave_up = True
                break
        return False
