"""The reduced-matrix bound of Little, Murty, Sweeney and Karel (Operations Research 11, 1963).

A tour uses one cell of each row and of each column. So subtracting a constant from a row or a
column lowers every tour by that constant, and while no cell is negative the constants add up to
a lower bound.
"""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from bnb.costs import INF, Cost, exact, show
from bnb.instances import words
from bnb.instances.instance import Arc, City
from bnb.methods.bounds.matrices import (
    Reduction,
    Subtraction,
    closing_arcs,
    constants,
    free_columns,
    reduced_matrix,
    zeros,
)
from bnb.search.bound import Bound, Bounding
from bnb.search.feasibility import Obstacle, Reason, dead_end, fork
from bnb.search.nodes import Node
from bnb.search.working import (
    LARGEST_TABLE,
    Frame,
    Margin,
    Mark,
    Matrix,
    Sum,
    Table,
    Term,
    list_table,
    matrix_table,
)


class ReductionBound(Bound[Reduction]):
    solution = "R (the taken arcs and the zeros)"
    key = "R zeros"
    reach = 20
    shows_matrix = True
    keeps_struck: ClassVar[bool] = False  # Some books write a used row or column as ∞.

    def __call__(
        self, node: Node, parent: Reduction | None = None, ceiling: Cost = INF
    ) -> Reduction | Obstacle:
        G, Y = self.G, node.Y
        if obstacle := fork(Y):
            return obstacle
        rows, columns = map(list, constants(G, parent))
        matrix = reduced_matrix(G, node, rows, columns)
        for u, row in matrix.items():
            if (least := min(row.values())) == INF:
                return dead_end(u, node.N, Reason.NO_WAY_OUT)
            rows[u - 1] += least
            matrix[u] = {v: cell - least for v, cell in row.items()}
        for v in free_columns(matrix):
            if (least := min(row[v] for row in matrix.values())) == INF:
                return dead_end(v, node.N, Reason.NO_WAY_IN)
            columns[v - 1] += least
            for row in matrix.values():
                row[v] -= least
        subtracted = [rows[u - 1] for u in matrix] + [columns[v - 1] for v in free_columns(matrix)]
        R = tuple(sorted([*Y, *zeros(matrix)]))
        return Reduction(exact(G.cost(Y) + sum(subtracted)), R, tuple(rows), tuple(columns))

    @classmethod
    def size(cls, n: int) -> int:
        return n * min(n, 15)

    def flaw(self, R: Reduction) -> str:
        return "the zeros do not yet single out a tour"

    def sentence(self, at: Bounding[Reduction]) -> str:
        matrix = f"node {at.node.id}’s matrix" if at.parent else "the cost matrix"
        step = Subtraction(self.G, at.node, at.parent, at.R)
        return (
            f"A tour uses one cell of each row and column, so we subtract the least cell of each "
            f"from {matrix}: every tour here pays at least {Sum(at.symbol, self._terms(step))}."
        )

    def working(self, at: Bounding[Reduction]) -> Iterator[Frame]:
        G, node = self.G, at.node
        step = Subtraction(G, node, at.parent, at.R)
        terms, (rows, columns) = self._terms(step), constants(G, at.parent)
        if len(step.rows) > LARGEST_TABLE:
            yield Frame(self.sentence(at), self._listed(step), sum=Sum(at.symbol, terms))
            return
        start = reduced_matrix(G, node, rows, columns)
        yield from self._inherited(at, start, terms[:-2])
        if start:
            by_rows = reduced_matrix(G, node, at.R.rows, columns)
            yield self._least("row", start, step.rows, Sum("so far", terms[:-1]))
            yield self._least("column", by_rows, step.columns, Sum("so far", terms))
        reduced = reduced_matrix(G, node, at.R.rows, at.R.columns)
        yield Frame(
            f"Now each row and column {'that is left ' * bool(node.Y)}has a zero, and no cell is "
            f"negative. So every tour at node {node.id} pays at least what was taken off: "
            f"{show(at.R.bound)}.",
            self._table(f"Node {node.id}’s reduced matrix", reduced, zeros(reduced)),
            {"R": at.R.arcs},
            sum=Sum(at.symbol, terms),
        )

    def _inherited(
        self, at: Bounding[Reduction], start: Matrix, terms: list[Term]
    ) -> Iterator[Frame]:
        """The parent's matrix, and what the node's decision strikes out of it."""
        G, node, parent = self.G, at.node, at.node.parent
        if not (parent and at.parent):
            return
        matrix = reduced_matrix(G, parent, at.parent.rows, at.parent.columns)
        caption, so_far = f"Node {parent.id}’s reduced matrix", Sum("so far", terms)
        (arc,), taken = node.decision.take or node.decision.leave, node.decision.take
        name, cell = words.arc(G, arc), matrix[arc[0]][arc[1]]
        decision = f"takes {name}, whose cell is {show(cell)}" if taken else f"leaves out {name}"
        yield Frame(
            f"Node {node.id} starts from its parent’s reduced matrix and bound, "
            f"{show(at.parent.bound)}. It {decision}.",
            self._table(caption, matrix, marks={arc: Mark.CHOSEN}),
            {"branch": [arc]},
            sum=so_far,
            interim=True,
        )
        gone = [(u, v) for u in matrix for v in matrix[u] if start.get(u, {}).get(v, INF) == INF]
        struck = [
            (u, v) for u, v in gone if matrix[u][v] < INF or u not in start or v not in start[u]
        ]
        marks = dict.fromkeys(struck, Mark.STRUCK) | dict.fromkeys(taken, Mark.TAKEN)
        returning = [a for a in closing_arcs(G, node.Y) if a in struck]
        yield Frame(
            self._striking(arc, returning) if taken else f"Leaving {name} out makes its cell ∞.",
            self._table(caption, matrix, marks=marks),
            {"witness": returning},
            sum=so_far,
        )

    def _striking(self, arc: Arc, returning: list[Arc]) -> str:
        u, v = (words.name(self.G, city) for city in arc)
        used = (
            f"The way out of {u} and the way into {v} are settled: strike out row {u} and column "
            f"{v}."
        )
        if not returning:
            return used
        return (
            f"{used} Strike out {words.arc(self.G, returning[0])} too, which would close the path "
            "early."
        )

    def _least(self, line: str, matrix: Matrix, least: dict[City, Cost], so_far: Sum) -> Frame:
        end = int(line == "column")
        cells = [(u, v) for u in matrix for v in matrix[u] if matrix[u][v] == least[(u, v)[end]]]
        lines = self.G.cities if self._is_whole else least
        margin = Margin("least", [least.get(city, "") for city in lines])
        total = Sum("", [Term(x) for x in least.values() if x])
        sentence = (
            f"{'Each' if end else 'A tour uses one cell of each row. Each'} {line}’s "
            f"least cell is subtracted from that {line}, which takes off {total}."
            if total.terms
            else f"Every {line} has a zero already, so nothing comes off the {line}s."
        )
        caption = "After the rows" if end else "Before reducing"
        right, below = (None, margin) if end else (margin, None)
        table = self._table(caption, matrix, cells, None, right, below)
        return Frame(sentence, table, {"R": cells}, sum=so_far, interim=not total.terms)

    def _table(
        self,
        caption: str,
        matrix: Matrix,
        counted: list[Arc] | None = None,
        marks: Mapping[Arc, Mark] | None = None,
        right: Margin | None = None,
        below: Margin | None = None,
    ) -> Table | None:
        G, marked = self.G, dict.fromkeys(counted or (), Mark.COUNTED) | dict(marks or {})
        if self._is_whole:
            matrix = {u: {v: matrix.get(u, {}).get(v, INF) for v in G.cities} for u in G.cities}
        return matrix_table(G, caption, matrix, marked, None, right, below) if matrix else None

    @property
    def _is_whole(self) -> bool:
        return self.keeps_struck and self.G.n <= LARGEST_TABLE

    def _listed(self, step: Subtraction) -> Table | None:
        rows = [
            [f"{line} {words.name(self.G, city)}", least]
            for line, taken_off in (("row", step.rows), ("column", step.columns))
            for city, least in taken_off.items()
            if least
        ]
        return list_table("The rows and columns that change", ["less"], rows) if rows else None

    def _terms(self, step: Subtraction) -> list[Term]:
        """Where branching is on zeros, the cell taken adds nothing and goes unsaid."""
        return [
            t for t in step.terms if self.keeps_struck or t.value or t.label != "the cell taken"
        ]
