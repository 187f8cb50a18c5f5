"""Branching on one arc: the first child takes it, and the second leaves it out."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc
from bnb.methods.bounds import matrices
from bnb.methods.bounds.matrices import Reduction
from bnb.search.branching import Branching, Splitting
from bnb.search.nodes import Decision, Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Tour, arcs_of, as_tour, subtours
from bnb.search.working import LARGEST_TABLE, Frame, Mark, list_table, matrix_table


class OnAnArc(Branching):
    """A subclass is a rule: it says which arc."""

    stored = True
    legend = "+ takes an arc, − leaves it out"

    @abstractmethod
    def arc(self, node: Node, R: Any) -> Arc: ...

    @abstractmethod
    def why(self, node: Node, R: Any, arc: Arc) -> str: ...

    def choose(self, node: Node, R: Any) -> tuple[Arc, ...]:
        return (self.arc(node, R),)

    def split(self, node: Node, arcs: tuple[Arc, ...]) -> Sequence[Decision]:
        (_,) = arcs
        return Decision(arcs), Decision((), arcs)

    def only_tour(self, node: Node) -> None:
        """In the notes every tour is found as some node's R."""

    def tour_in(self, R: Relaxation) -> Tour | None:
        """R itself, if it is a tour and the bound proves that its node holds no cheaper one."""
        tour = as_tour(self.G, R.arcs)
        return tour if tour and self.G.cost(R.arcs) <= R.bound else None

    def label(self, node: Node) -> Sequence[str]:
        take, leave, _ = node.decision
        if not (take or leave):
            return ()
        ((u, v),) = take or leave
        return f"{'+' if take else '−'}{words.tag(self.G, u)}", f"→{words.tag(self.G, v)}"

    def phrase(self, node: Node) -> str:
        take, leave, _ = node.decision
        return f"{'takes' if take else 'leaves out'} the arc {self.name((take or leave)[0])}"

    def sentence(self, at: Splitting) -> str:
        (arc,), (take, leave) = at.arcs, at.children
        return (
            f"branch on {self.name(arc)}, {self.why(at.node, at.R, arc)}: node {take.id} takes it "
            f"and node {leave.id} leaves it out"
        )


class FirstArc(OnAnArc):
    """The first undecided arc in row-major order."""

    def arc(self, node: Node, R: Any) -> Arc:
        decided = {*node.Y, *node.N}
        return next(arc for arc in self.G.arcs() if arc not in decided)

    def why(self, node: Node, R: Any, arc: Arc) -> str:
        return "the first undecided arc"


class CheapestArc(FirstArc):
    """The cheapest undecided arc of R, or the first undecided arc if R has none."""

    def arc(self, node: Node, R: Relaxation) -> Arc:
        undecided = set(R.arcs).difference(node.Y, node.N)
        return min(undecided, key=self._rank) if undecided else super().arc(node, R)

    def why(self, node: Node, R: Relaxation, arc: Arc) -> str:
        return "the cheapest undecided arc of R" if arc in R.arcs else super().why(node, R, arc)

    def working(self, at: Splitting) -> Iterator[Frame]:
        if undecided := sorted(set(at.R.arcs).difference(at.node.Y), key=self._rank):
            rows = [[self.name(arc), self.G.d(*arc)] for arc in undecided]
            marks = {i: Mark.CHOSEN for i, arc in enumerate(undecided) if arc in at.arcs}
            yield Frame(
                "Leaving out an arc of R forces R to change, so we look among those that are "
                "undecided, and take the cheapest.",
                list_table("The undecided arcs of R", ["cost"], rows, marks),
                {"R": at.R.arcs, "branch": at.arcs},
                interim=True,
            )
        yield from super().working(at)

    def _rank(self, arc: Arc) -> tuple[Cost, Arc]:
        return self.G.d(*arc), arc


class HighestPenalty(OnAnArc):
    """Little's rule: the zero that is dearest to avoid. Ties go to the first."""

    def arc(self, node: Node, R: Reduction) -> Arc:
        penalty = matrices.penalties(self.G, node, R)
        return max(penalty, key=penalty.__getitem__)

    def why(self, node: Node, R: Reduction, arc: Arc) -> str:
        penalty = matrices.penalties(self.G, node, R)
        if arc not in penalty:
            return "as was recorded"
        return f"the zero with the highest penalty ({show(penalty[arc])})"

    def working(self, at: Splitting) -> Iterator[Frame]:
        penalty = matrices.penalties(self.G, at.node, at.R)
        if at.arcs[0] in penalty:
            yield from self._penalties(at, penalty)
        yield from super().working(at)

    def _penalties(self, at: Splitting, penalty: dict[Arc, Cost]) -> Iterator[Frame]:
        G, ((u, v),) = self.G, at.arcs
        matrix = matrices.reduced_matrix(G, at.node, at.R.rows, at.R.columns)
        what = (
            "A tour that avoids a zero pays for another cell in its row and another in its "
            "column. The least of each, added, make that zero’s penalty."
        )
        if len(matrix) > LARGEST_TABLE:
            ranked = sorted(penalty, key=lambda arc: -penalty[arc])
            rows = [[self.name(arc), penalty[arc]] for arc in ranked]
            table = list_table("The highest penalties", ["penalty"], rows, {0: Mark.CHOSEN})
            yield Frame(what, table, {"branch": at.arcs})
            return
        caption, zeros = "Each zero with its penalty", dict.fromkeys(penalty, Mark.COUNTED)
        yield Frame(
            what, matrix_table(G, caption, matrix, zeros, penalty), {"R": at.R.arcs}, interim=True
        )
        in_row = min(((matrix[u][w], (u, w)) for w in matrix[u] if w != v), default=(INF, (u, v)))
        in_column = min(((matrix[w][v], (w, v)) for w in matrix if w != u), default=(INF, (u, v)))
        others = [arc for cell, arc in (in_row, in_column) if cell < INF]
        marks = dict.fromkeys(others, Mark.COUNTED) | {(u, v): Mark.CHOSEN}
        yield Frame(
            f"The highest is that of {self.name((u, v))}: {show(in_row[0])} in its row and "
            f"{show(in_column[0])} in its column make {show(penalty[u, v])}. Leaving it out lifts "
            "the bound most.",
            matrix_table(G, caption, matrix, marks, penalty),
            {"R": others, "branch": at.arcs},
        )


class ArcOfASubtour(OnAnArc):
    """The dearest arc of the subtour with the fewest undecided arcs."""

    def arc(self, node: Node, R: Relaxation) -> Arc:
        Y = set(node.Y)
        free = [[arc for arc in arcs_of(circuit) if arc not in Y] for circuit in subtours(R.arcs)]
        fewest = min(free, key=len)
        return max(fewest, key=lambda arc: self.G.d(*arc))

    def why(self, node: Node, R: Relaxation, arc: Arc) -> str:
        return "to break the subtour with the fewest undecided arcs"
