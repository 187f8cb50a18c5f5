"""Reducing a node's matrix, rows first."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc, City
from bnb.methods.bounds import matrices
from bnb.methods.bounds.matrices import less_columns, less_rows
from bnb.search.working import Mark, Matrix, cost_matrix
from bnb.study.tasks.parts import Blank, Part, as_typed, place
from bnb.study.tasks.sheet import Answer, Panel, Side, Slot, matrix_panel
from bnb.study.tasks.task import BoundTask, Help


class Reducing(BoundTask):
    rule = (
        "Start from the parent’s reduced matrix. Taking an arc strikes out its row, its column and "
        "the arc that would close its path early; leaving one out makes its cell ∞. Subtract each "
        "row’s least cell, then each column’s. The bound is the parent’s, plus the cell taken, "
        "plus all that you subtracted."
    )
    root_rule = (
        "Subtract each row’s least cell from that row. In the result, subtract each column’s least "
        "cell from that column. The bound is all that you subtracted."
    )
    effort = 1.3

    @cached_property
    def before(self) -> Matrix:
        parent = self.node.parent
        if parent is None:
            return cost_matrix(self.G)
        return matrices.reduced_matrix(self.G, parent, *matrices.constants(self.G, self.at.parent))

    @cached_property
    def start(self) -> Matrix:
        constants = matrices.constants(self.G, self.at.parent)
        return matrices.reduced_matrix(self.G, self.node, *constants)

    def source(self) -> Panel:
        caption = f"The parent’s matrix (bound {show(self.at.parent.bound)})"
        decided = (*self.node.decision.take, *self.node.decision.leave)
        marks = dict.fromkeys(decided, Mark.CHOSEN) if self.help else {}
        return matrix_panel(self.G, caption, self.before, marks=marks)

    def panels(self) -> Sequence[Panel]:
        if not self.start:
            return [self.source()]
        rows, by_rows = less_rows(self.start)
        columns, reduced = less_columns(by_rows)
        first = "This node’s matrix" if self.node.parent else "Costs"
        given = (self.help is Help.MUCH) or self.node.parent is None
        panels = [
            self._panel(first, "s", self.start, given, right=self._side("row", rows)),
            self._panel("After the rows", "a", by_rows, below=self._side("column", columns)),
            self._panel("Reduced", "m", reduced),
        ]
        return [self.source(), *panels] if self.node.parent else panels

    def parts(self, answer: Answer) -> Iterator[Part]:
        rows, by_rows = less_rows(self.start)
        columns, reduced = less_columns(by_rows)
        if self.node.parent and self.help < Help.MUCH:
            yield from (self._struck(arc) for arc in self._open_cells())
        yield from (self._least_in_row(u, least) for u, least in rows.items() if self._is_gap(u))
        yield from self._subtracted("a", "After the rows", self.start, by_rows, "row")
        yield from (self._least_in_column(v, least) for v, least in columns.items())
        yield from self._subtracted("m", "Reduced", by_rows, reduced, "column")

    def known(self, answer: Answer) -> Iterator[tuple[Cost, str]]:
        rows, by_rows = less_rows(self.start)
        off_rows, unreduced = sum(rows.values()), sum(less_columns(self.start)[0].values())
        paid = self.R.bound - off_rows - sum(less_columns(by_rows)[0].values())
        yield paid + off_rows, "you reduce the rows only. The columns come next"
        yield (
            paid + off_rows + unreduced,
            "you take the columns’ least cells from the matrix as it was before the rows were "
            "reduced. That charges some costs twice, so it is not a bound",
        )
        yield (
            paid + unreduced + sum(less_rows(less_columns(self.start)[1])[0].values()),
            "you reduce the columns first. That is a valid bound too, but this method takes the "
            "rows first",
        )
        if self.node.parent:
            yield from self._known_below_the_root(paid)

    def _known_below_the_root(self, paid: Cost) -> Iterator[tuple[Cost, str]]:
        inherited = self.at.parent.bound
        yield self.R.bound - inherited, "you leave out the parent’s bound"
        yield self.R.bound - (paid - inherited), "you leave out the cell taken"
        rows, by_rows = less_rows(
            {u: {v: self.before[u][v] for v in r} for u, r in self.start.items()}
        )
        unstruck = paid + sum(rows.values()) + sum(less_columns(by_rows)[0].values())
        if self.node.decision.take:
            yield unstruck, "you forget to strike the return arc, which would close the path early"
        else:
            yield unstruck, "you forget to make the cell that is left out ∞"

    def _is_gap(self, u: City) -> bool:
        """With much help, every other row is done."""
        return self.help < Help.MUCH or list(self.start).index(u) % 2 == 1

    def _open_cells(self) -> list[Arc]:
        return [(u, v) for u, row in self.before.items() for v in row if row[v] < INF]

    def _asked(self) -> list[Arc]:
        """With less help the tables keep their shape, which would otherwise tell what is struck."""
        if self.help < Help.MUCH:
            return self._open_cells()
        live = [(u, v) for u, row in self.start.items() for v in row if row[v] < INF]
        return [(u, v) for u, v in live if self._is_gap(u)]

    def _panel(
        self,
        caption: str,
        table: str,
        matrix: Matrix,
        given: bool = False,
        right: Side | None = None,
        below: Side | None = None,
    ) -> Panel:
        slots = {
            arc: self._struck(arc).slot if table == "s" else self._cell(table, caption, arc)
            for arc in ([] if given else self._asked())
        }
        shape = self.before if self.help < Help.MUCH else self.start
        shown = {u: {v: matrix.get(u, {}).get(v, INF) for v in row} for u, row in shape.items()}
        panel = matrix_panel(self.G, caption, shown, slots, None, right, below)
        return panel._replace(
            copies=table != "s" and bool(slots), strikes=table == "s" and not given
        )

    def _side(self, line: str, least: dict[City, Cost]) -> Side:
        shape = self.before if self.help < Help.MUCH else self.start
        cities = shape if line == "row" else matrices.free_columns(shape)
        slots = {
            u: Slot(key=f"{line[0]}{u}", name=f"Least of {line} {words.name(self.G, u)}")
            if line == "column" or self._is_gap(u)
            else Slot(show(least[u]))
            for u in cities
        }
        return Side("least", slots)

    def _cell(self, table: str, caption: str, arc: Arc) -> Slot:
        u, v = (words.name(self.G, city) for city in arc)
        return Slot(key=table + place(arc), name=f"{caption}, row {u}, column {v}")

    def _struck(self, arc: Arc) -> Blank:
        (u, v), slot = arc, self._cell("s", "This node’s matrix", arc)
        old, new = self.before[u][v], self.start.get(u, {}).get(v, INF)
        known = {old: self._why_struck(arc), INF: "Nothing rules this arc out."}
        how = "Copy each cell that the node’s decisions leave open, and make the others ∞."
        return Blank(slot.key, slot.name, new, how, known, as_typed(old), optional=new == INF)

    def _why_struck(self, arc: Arc) -> str:
        u, v = (words.name(self.G, city) for city in arc)
        if arc[0] not in self.start:
            return f"The way out of {u} is settled, so strike out its row."
        if arc[1] not in self.start[arc[0]]:
            return f"The way into {v} is settled, so strike out its column."
        if arc in self.node.N:
            return "This arc is left out, so its cell is ∞."
        return f"You forgot to strike the return arc: {u}→{v} would close the path early."

    def _least_in_row(self, u: City, least: Cost) -> Blank:
        name = f"Least of row {words.name(self.G, u)}"
        known = dict.fromkeys(self.before[u].values(), "That is not the least cell that is left.")
        return Blank(f"r{u}", name, least, "Take the row’s least cell, even if it is 0.", known)

    def _least_in_column(self, v: City, least: Cost) -> Blank:
        known: dict[Cost, str] = {0: "You reduced the rows only: this column has no zero yet."}
        known.setdefault(
            less_columns(self.start)[0][v], "That was its least before the rows were reduced."
        )
        how = "Take the column’s least cell in the table after the rows."
        return Blank(f"c{v}", f"Least of column {words.name(self.G, v)}", least, how, known)

    def _subtracted(
        self, table: str, caption: str, old: Matrix, new: Matrix, line: str
    ) -> Iterator[Blank]:
        """A cell that is struck out may be left empty."""
        for u, v in self._asked():
            slot = self._cell(table, caption, (u, v))
            if (value := new.get(u, {}).get(v, INF)) < INF:
                known = {old[u][v]: f"The {line}’s least cell has not been subtracted here."}
                how = f"Subtract the {line}’s least cell from {show(old[u][v])}."
                yield Blank(slot.key, slot.name, value, how, known)
            else:
                how = "A cell that is struck out stays so."
                yield Blank(slot.key, slot.name, INF, how, optional=True)
