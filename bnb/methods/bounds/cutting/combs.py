"""Finding combs that R violates. A blossom is a comb whose teeth are single edges.

Cut the border of a comb's handle into pieces. Each tooth is a domino, and its piece is the edges
between its halves. Each other edge is a piece of its own, and its slack is its value. The comb is
violated exactly when these slacks add up to less than 1 (Letchford, 2000). So we look for pieces
with little slack that add up to a border, and that include an odd number of dominoes.
"""

from collections.abc import Iterator
from random import Random

import numpy as np

from bnb.methods.bounds.cutting.borders import Support
from bnb.methods.bounds.cutting.dominoes import Domino, EdgeNumbers, dominoes
from bnb.methods.bounds.cutting.inequalities import Cut
from bnb.methods.bounds.cutting.parity import Parity
from bnb.methods.bounds.cutting.shrinking import Shrunk
from bnb.search.weights import Array

MOST_SLACK = 0.97
PER_POINT = 1e-4  # Small teeth are less likely to overlap, so they win a tie.
NOISE = 0.5  # Each further try raises the pieces' slacks by a random share, up to this one.


def combs(n: int, shrunk: Shrunk, rng: Random, tries: int) -> Iterator[Cut]:
    """Yield violated combs, the most violated first. With 0 tries, look only for blossoms."""
    R = shrunk.graph
    edges = [(u, v) for u in R for v in R[u] if u < v]
    numbers = {ends: k for k, (u, v) in enumerate(edges) for ends in ((u, v), (v, u))}
    if not (pieces := _pieces(R, numbers, rng, tries)):
        return
    parity = Parity(R, numbers, [piece.edges for piece in pieces])
    for chosen in _light_borders(parity, pieces, rng, 1 + tries // 2):
        teeth = [pieces[k].points for k in chosen if pieces[k].points]
        if sum(map(len, teeth)) == len(set().union(*teeth)):
            inside = set(parity.inside(chosen))
            if all(0 < len(inside.intersection(T)) < len(T) for T in teeth):
                yield Cut.of(n, shrunk.cities(inside), map(shrunk.cities, teeth))


def _pieces(R: Support, numbers: EdgeNumbers, rng: Random, tries: int) -> list[Domino]:
    """A piece that is not a tooth is written as a domino with no points."""
    best: dict[frozenset[int], Domino] = {}
    for _ in range(tries):
        for domino in dominoes(R, numbers, rng):
            if domino.edges not in best or _rank(domino) < _rank(best[domino.edges]):
                best[domino.edges] = domino
    pieces = list(best.values())
    for (u, v), number in numbers.items():
        if u < v:
            edge, x = frozenset([number]), R[u][v]
            pieces += [Domino((), edge, x), Domino((u, v), edge, max(0, 1 - x))]
    return [piece for piece in pieces if piece.slack < MOST_SLACK]


def _rank(piece: Domino) -> float:
    return piece.slack + PER_POINT * len(piece.points)


def _light_borders(
    parity: Parity, pieces: list[Domino], rng: Random, tries: int
) -> list[list[int]]:
    """List choices of pieces that add up to a border, with little slack and 3, 5, 7, … teeth."""
    ranks = np.array([_rank(piece) for piece in pieces])
    amounts = np.array([(piece.slack, bool(piece.points)) for piece in pieces], np.float32).T
    found: dict[tuple[int, ...], float] = {}
    for attempt in range(tries):
        noise = NOISE * np.array([rng.random() for _ in pieces]) if attempt else 0
        found |= _solutions(parity, np.argsort(ranks * (1 + noise), kind="stable"), amounts)
    return [list(chosen) for chosen in sorted(found, key=lambda each: (found[each], len(each)))]


def _solutions(parity: Parity, order: Array, amounts: Array) -> dict[tuple[int, ...], float]:
    """Each piece outside the basis gives one border. Return the good ones, with their slacks."""
    basis, matrix = parity.eliminate(order)
    slack, teeth = amounts[:, basis] @ matrix.astype(np.float32) + amounts[:, order]
    (good,) = ((slack < MOST_SLACK) & (teeth % 2 == 1) & (teeth > 1)).nonzero()
    borders = zip(order[good].tolist(), matrix[:, good].T, slack[good].tolist(), strict=True)
    return {
        tuple(sorted([piece, *basis[marks].tolist()])): round(total, 2)
        for piece, marks, total in borders
    }
