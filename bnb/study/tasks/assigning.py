"""Finding a cheapest assignment by the Hungarian method."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from bnb.costs import Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc
from bnb.methods.bounds import hungarian
from bnb.methods.bounds.matrices import less_columns, less_rows
from bnb.search.relaxation import Relaxation
from bnb.search.working import Matrix, cost_matrix
from bnb.study.tasks.parts import Part, Picks, Slip, picked, place
from bnb.study.tasks.reducing import Reducing
from bnb.study.tasks.sheet import Answer, Panel, to_pick


class Assigning(Reducing):
    root_rule = (
        "Reduce the rows, then the columns. If the zeros hold no assignment, cover them with the "
        "fewest lines and shift, on paper. Pick a cheapest assignment, and add its costs."
    )
    rule = (
        "Make each arc that is left out ∞, and strike out the row and the column of each that is "
        f"taken. {root_rule}"
    )
    effort = 2.2

    @cached_property
    def before(self) -> Matrix:
        return cost_matrix(self.G)

    @cached_property
    def start(self) -> Matrix:
        return hungarian.free_costs(self.G, self.node)

    def source(self) -> Panel:
        slots = to_pick(self.G, "R", list(self.G.arcs()))
        return self.costs(slots, caption="Costs: pick the assignment here")

    def panels(self) -> Sequence[Panel]:
        panels = list(super().panels())
        return panels if self.node.parent else [self.source(), *panels]

    def parts(self, answer: Answer) -> Iterator[Part]:
        yield from super().parts(answer)
        yield Picks("R", [arc for arc in self.R.arcs if arc not in self.node.Y], self._check)

    def relaxation(self, answer: Answer) -> Relaxation:
        arcs = picked(answer, "R")
        return self.with_arcs([*self.node.Y, *arcs]) if arcs else self.R

    def ties(self) -> Iterator[Relaxation]:
        yield self.R
        off_rows, rows = less_rows(self.start)
        off_columns, reduced = less_columns(rows)
        off = sum(off_rows.values()) + sum(off_columns.values())
        for arcs in _within(reduced, self.R.bound - self.G.cost(self.node.Y) - off):
            yield from {self.with_arcs([*self.node.Y, *arcs])} - {self.R}

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        (rows, by_rows), paid = less_rows(self.start), self.G.cost(self.node.Y)
        yield self.R.bound - paid, "you leave out the arcs that are taken"
        yield paid + sum(rows.values()), "you reduce the rows only. The columns come next"
        yield (
            paid + sum(rows.values()) + sum(less_columns(by_rows)[0].values()),
            "you stop after reducing. The zeros hold no assignment yet: cover them, and shift",
        )

    def _check(self, arcs: list[Arc]) -> Slip | None:
        G, R = self.G, sorted({*self.node.Y, *arcs})
        hint = "An assignment has one cell in each row and one in each column."
        if left_out := next((arc for arc in R if arc in self.node.N), None):
            return Slip(
                f"{words.arc(G, left_out)} is left out at this node.", hint, place(left_out)
            )
        for end, line in enumerate(("Row", "Column")):
            for u in G.cities:
                if (count := sum(arc[end] == u for arc in R)) != 1:
                    return Slip(f"{line} {words.name(G, u)} has {count} cells of yours.", hint)
        if G.cost(R) > self.R.bound:
            return Slip(
                f"That assignment costs {show(G.cost(R))}, and there is a cheaper one.",
                "Cover the zeros with the fewest lines and shift, until they hold an assignment.",
            )
        return None


def _within(matrix: Matrix, most: Cost) -> Iterator[list[Arc]]:
    """The assignments of a reduced matrix that cost no more than `most`."""
    if not matrix:
        yield []
        return
    u, *others = matrix
    for v in (v for v, cell in matrix[u].items() if cell <= most):
        rest = {w: {x: cell for x, cell in matrix[w].items() if x != v} for w in others}
        yield from ([(u, v), *arcs] for arcs in _within(rest, most - matrix[u][v]))
