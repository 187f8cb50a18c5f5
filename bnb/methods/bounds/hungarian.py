"""The Hungarian method, as it is done by hand (Kuhn, 1955).

The search lets SciPy find the assignment. Every cheapest assignment lies on the zeros of the last
table here, so these frames end on the same one.
"""

from collections.abc import Generator, Iterator, Sequence

import numpy as np

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds.matrices import columns_of, zeros
from bnb.methods.bounds.reducing import Reducing
from bnb.search.blanks import Ask, Matrix
from bnb.search.nodes import Node
from bnb.search.weights import Array
from bnb.search.working import Frame, Mark, Sum, Term, matrix_table

Lines = tuple[set[City], set[City]]  # through these rows, and through these columns


def frames(reducing: Reducing, R: Sequence[Arc]) -> Iterator[Frame]:
    """R is empty at a node that has no assignment. Then only the reduction can be done."""
    G, matrix, paid = reducing.G, reducing.reduced, reducing.terms
    if not matrix:
        return
    yield from reducing.frames(_opening(reducing.node))
    asks: Sequence[Ask] = [reducing.ask_for_the_result()]
    while R and sum(map(len, lines := fewest_lines(matrix))) < len(matrix):
        matrix, asks = (yield from _cover_and_shift(G, matrix, lines, paid, asks)), ()
    chosen = [(u, v) for u, v in R if u in matrix]
    if all(matrix[u][v] == 0 for u, v in chosen):
        verdict = "None can be cheaper."
    else:
        verdict = "The recorded one, marked here, is more expensive."
    yield Frame(
        f"It now takes {words.count(len(matrix), 'line')} to cover the zeros, so there is an "
        f"assignment on zeros alone, one in each row and column. {verdict}",
        matrix_table(G, "The last table", matrix, dict.fromkeys(chosen, Mark.COUNTED)),
        {"R": R},
        sum=Sum("taken off", tuple(paid)),
        asks=asks,
    )


def free_costs(G: Instance, node: Node) -> Matrix:
    """The costs, without the rows and columns of the taken arcs, and with ∞ for those left out."""
    Y, N = node.Y, set(node.N)
    rows, columns = (sorted(set(G.cities) - {arc[end] for arc in Y}) for end in (0, 1))
    return {u: {v: INF if (u, v) in N else G.d(u, v) for v in columns} for u in rows}


def _opening(node: Node) -> str:
    sentences = []
    if node.Y:
        sentences.append("A taken arc is paid, and its row and column go.")
    if node.N:
        sentences.append("An arc that is left out costs ∞.")
    return " ".join([*sentences, "The Hungarian method begins by reducing the matrix."])


def _cover_and_shift(
    G: Instance, matrix: Matrix, lines: Lines, paid: list[Term], asks: Sequence[Ask]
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
        asks=asks,
    )
    return {u: {v: matrix[u][v] + (covers[u, v] - 1) * least for v in matrix[u]} for u in matrix}


def fewest_lines(matrix: Matrix) -> Lines:
    """Kőnig: from each row without a partner, follow zeros to columns and partners back to rows."""
    rows, columns = list(matrix), columns_of(matrix)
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
    """Pair rows with columns, so that as many pairs as possible are allowed cells."""
    from scipy.optimize import linear_sum_assignment

    rows, columns = linear_sum_assignment(allowed, maximize=True)
    return rows, columns
