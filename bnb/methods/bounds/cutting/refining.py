"""Exact prices, for a node whose bound is within a rounding error of the best tour's cost.

This is iterative refinement. The exact reduced costs are scaled up and given to HiGHS as costs. The
prices that it returns are corrections to ours. Each round gains about nine digits.
"""

import numpy as np

from bnb.methods.bounds.cutting.edges import Edges
from bnb.methods.bounds.cutting.prices import FINE, Prices
from bnb.search.bound import ShouldStop
from bnb.search.weights import Array

ROUNDS = 4
GAP, LARGEST = 10**3, 10**8  # The gap is scaled up to GAP, and costs are clipped at LARGEST.


def refined(
    edges: Edges, prices: Prices, taken: Array, allowed: Array, goal: int, stop: ShouldStop
) -> tuple[int, Prices]:
    """Return the best bound found, in units, and its prices. Stop once it reaches the goal."""
    lp, columns = edges.programme, edges.columns()
    whole = map(lp.costs.whole, edges.us.tolist(), edges.vs.tolist())
    costs = np.array([cost * FINE for cost in whole], dtype=object)
    found = []
    for round_number in range(ROUNDS + 1):
        value, reduced = _exact_bound(edges, costs, prices, taken, allowed)
        found.append((-(-value // FINE), prices))
        gap = goal * FINE - value
        if gap < FINE or round_number == ROUNDS:
            break
        magnified = (reduced[columns] * GAP).clip(-LARGEST * gap, LARGEST * gap) / gap
        if (corrections := _corrections(edges, prices, magnified, stop)) is None:
            break
        prices = _corrected(
            edges, prices, [int(c * 2**40) * gap // (GAP << 40) for c in corrections]
        )
    return max(found, key=lambda each: each[0])


def _exact_bound(
    edges: Edges, costs: Array, prices: Prices, taken: Array, allowed: Array
) -> tuple[int, Array]:
    pool, n, cities = edges.programme.pool, edges.n, np.array(prices.cities, dtype=object)
    reduced = costs - cities[:n][edges.us] - cities[-n:][edges.vs]
    for cut, price in prices.cuts:
        (crossings,) = pool.coefficients([pool.number(cut)], edges.us, edges.vs)
        reduced[crossings > 0] -= crossings[crossings > 0].astype(object) * price
    sides = sum(prices.cities) * 2 * n // len(cities) + sum(c.least * p for c, p in prices.cuts)
    return sides + sum(reduced[taken | (allowed & (reduced < 0))].tolist()), reduced


def _corrections(
    edges: Edges, prices: Prices, costs: Array, stop: ShouldStop
) -> list[float] | None:
    """Solve for the corrections.

    A cut with a price is held tight, so that its price may fall too.
    """
    lp, priced = edges.programme, {cut for cut, _ in prices.cuts}
    cuts = (lp.pool.cuts[number] for number in lp.rows)
    tight = [(row, cut.least) for row, cut in enumerate(cuts, lp.degrees) if cut in priced]
    everything = np.arange(len(costs))
    lp.highs.changeColsCost(len(costs), everything, costs.astype(np.float64))
    for row, least in tight:
        lp.highs.changeRowBounds(row, least, least)
    corrections = lp.solution()[1].tolist() if lp.solve(stop) else None
    for row, least in tight:
        lp.highs.changeRowBounds(row, least, np.inf)
    lp.highs.changeColsCost(len(costs), everything, lp.costs.floats[lp.us, lp.vs])
    return corrections


def _corrected(edges: Edges, prices: Prices, corrections: list[int]) -> Prices:
    lp, before = edges.programme, dict(prices.cuts)
    cities = list(map(int.__add__, prices.cities, corrections))
    cuts = zip((lp.pool.cuts[number] for number in lp.rows), corrections[lp.degrees :], strict=True)
    now = ((cut, before.get(cut, 0) + correction) for cut, correction in cuts)
    return Prices(cities, [(cut, price) for cut, price in now if price > 0])
