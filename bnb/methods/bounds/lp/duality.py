"""A lower bound from dual prices. It is valid even if the prices are not exact.

Give each row of the programme any price (0 or less for a cut). A tour then costs at least the
rows' total price plus the reduced costs of its arcs. So the solver's round-off can weaken this
bound, but never make it too high.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from bnb.methods.bounds.lp.programme import Programme
from bnb.search.weights import Array

FINE = 2**32  # exact prices are whole multiples of 1 / FINE
REFINEMENTS = 3


class Certificate(NamedTuple):
    """No tour of the node costs less than `value`.

    A tour that uses an undecided arc costs at least that arc's `reduced` cost more.
    """

    value: Any
    reduced: Array


def certify(costs: Array, cuts: Array, prices: Array, forced: Array, allowed: Array) -> Certificate:
    """Compute the bound that these prices prove. The arrays may hold floats or exact integers."""
    n = len(costs)
    leave, enter, on_cuts = prices[:n], prices[n : 2 * n], prices[2 * n :]
    binding = on_cuts < 0
    members, on_cuts = cuts[binding].astype(int).astype(prices.dtype), on_cuts[binding]
    reduced = costs - leave[:, None] - enter - (members.T * on_cuts) @ members
    rows = leave.sum() + enter.sum() + (on_cuts * (members.sum(axis=1) - 1)).sum()
    return Certificate(rows + reduced[forced | (allowed & (reduced < 0))].sum(), reduced)


def round_off(prices: Array, n: int) -> float:
    """Return a margin that is larger than any rounding error in `certify`."""
    return float(np.abs(prices).sum() * n * (n + len(prices)) * np.finfo(np.float64).eps)


def exact_bound(programme: Programme, prices: Array, forced: Array, allowed: Array) -> int:
    """Return the bound in whole units, after refining the prices in exact arithmetic."""
    costs = programme.whole.astype(object) * FINE
    exact = _integers(prices * FINE) * programme.scale
    bounds = []
    for _ in range(REFINEMENTS):
        value, reduced = certify(costs, programme.cuts, exact, forced, allowed)
        bounds.append(-(-value // FINE))
        if abs(reduced).max() > 2**1000:
            break
        exact = exact + _integers(programme.price_correction(reduced))
    return programme.offset + int(max(bounds))


def _integers(floats: Array) -> Array:
    return np.array([round(x) if math.isfinite(x) else 0 for x in floats.tolist()], dtype=object)
