"""The Hungarian method, as it is done by hand (Kuhn, 1955).

The search lets SciPy find the assignment. Every cheapest assignment lies on the zeros of the last
table here, so these frames end on that very one.
"""

from collections.abc import Generator, Iterator, Sequence

import numpy as np

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds.matrices import free_columns, less_columns, less_rows, zeros
from bnb.search.nodes import Node
from bnb.search.weights import Array
from bnb.search.working import Frame, Margin, Mark, Matrix, Sum, Term, matrix_table

Lines = tuple[set[City], set[City]]  # through these rows, and through these columns


def frames(G: Instance, node: Node, R: Sequence[Arc]) -> Iterator[Frame]:
    matrix, Y = free_costs(G, node), node.Y
    if not matrix:
        return
    paid = [Term(G.cost(Y), "taken")] if Y else []
    matrix = yield from _reduce(G, node, matrix, paid)
    while sum(map(len, lines := fewest_lines(matrix))) < len(matrix):
        matrix = yield from _cover_and_shift(G, matrix, lines, paid)
    chosen = [(u, v) for u, v in R if u in matrix]
    on_zeros = all(matrix[u][v] == 0 for u, v in chosen)
    yield Frame(
        f"It now takes {words.count(len(matrix), 'line')} to cover the zeros, so there is an "
        "assignment on zeros alone, one in each row and column. "
        + ("None can be cheaper." if on_zeros else "The recorded one, marked here, is dearer."),
        matrix_table(G, "The last table", matrix, dict.fromkeys(chosen, Mark.COUNTED)),
        {"R": R},
        sum=Sum("taken off", tuple(paid)),
    )


def free_costs(G: Instance, node: Node) -> Matrix:
    Y, N = node.Y, set(node.N)
    rows, columns = (sorted(set(G.cities) - {arc[end] for arc in Y}) for end in (0, 1))
    return {u: {v: INF if (u, v) in N else G.d(u, v) for v in columns} for u in rows}


def _reduce(
    G: Instance, node: Node, matrix: Matrix, paid: list[Term]
) -> Generator[Frame, None, Matrix]:
    in_row, by_rows = less_rows(matrix)
    least = [(u, v) for u in matrix for v in matrix[u] if matrix[u][v] == in_row[u]]
    marks = dict.fromkeys(least, Mark.COUNTED) | dict.fromkeys(node.N, Mark.STRUCK)
    paid.append(Term(sum(in_row.values()), "rows"))
    yield Frame(
        "A taken arc is paid, and its row and column go. " * bool(node.Y)
        + "An arc that is left out costs ∞. " * bool(node.N)
        + "The Hungarian method first subtracts each row’s least cell from that row.",
        matrix_table(G, "Costs", matrix, marks, right=Margin("least", [*in_row.values()])),
        {"R": least},
        sum=Sum("so far", tuple(paid)),
    )
    in_column, reduced = less_columns(by_rows)
    least = [(u, v) for u in matrix for v in matrix[u] if by_rows[u][v] == in_column[v]]
    marks, margin = dict.fromkeys(least, Mark.COUNTED), Margin("least", [*in_column.values()])
    paid.append(Term(sum(in_column.values()), "columns"))
    yield Frame(
        "Next it subtracts each column’s least cell from that column. Every assignment gets "
        "cheaper by the same amount, so the best one stays the best.",
        matrix_table(G, "After the rows", by_rows, marks, below=margin),
        {"R": least},
        sum=Sum("so far", tuple(paid)),
    )
    return reduced


def _cover_and_shift(
    G: Instance, matrix: Matrix, lines: Lines, paid: list[Term]
) -> Generator[Frame, None, Matrix]:
    rows, columns = lines
    covers = {(u, v): (u in rows) + (v in columns) for u in matrix for v in matrix[u]}
    least: Cost = min(matrix[u][v] for (u, v), times in covers.items() if not times)
    marks = {arc: (Mark.COVERED, Mark.CROSSED)[times - 1] for arc, times in covers.items() if times}
    marks |= {(u, v): Mark.COUNTED for u, v in covers if not covers[u, v] and matrix[u][v] == least}
    short = len(matrix) - len(rows) - len(columns)
    paid.append(Term(short * least, f"{short} × {show(least)}" if short > 1 else "shift"))
    yield Frame(
        f"Only {words.count(len(matrix) - short, 'line')}, not {len(matrix)}, can cover the zeros, "
        f"so they hold no assignment yet. Subtract the least uncovered cell, {show(least)}, from "
        "each uncovered one, and add it where two lines cross.",
        matrix_table(G, "The zeros, covered by the fewest lines", matrix, marks),
        {"R": zeros(matrix)},
        sum=Sum("so far", tuple(paid)),
    )
    return {u: {v: matrix[u][v] + (covers[u, v] - 1) * least for v in matrix[u]} for u in matrix}


def fewest_lines(matrix: Matrix) -> Lines:
    """Kőnig: from each row without a partner, follow zeros to columns and partners back to rows."""
    rows, columns = list(matrix), free_columns(matrix)
    is_zero = np.array([[cell == 0 for cell in row.values()] for row in matrix.values()])
    pairs = zip(*best_matching(is_zero), strict=True)
    partner = {columns[j]: rows[i] for i, j in pairs if is_zero[i, j]}
    reached, crossed = [u for u in rows if u not in partner.values()], set[City]()
    for u in reached:
        new = [v for v in columns if matrix[u][v] == 0 and v not in crossed]
        crossed.update(new)
        reached += [partner[v] for v in new]
    return set(rows).difference(reached), crossed


def best_matching(allowed: Array) -> tuple[Array, Array]:
    """Rows paired with columns, by as many allowed cells as can be."""
    from scipy.optimize import linear_sum_assignment

    rows, columns = linear_sum_assignment(allowed, maximize=True)
    return rows, columns
