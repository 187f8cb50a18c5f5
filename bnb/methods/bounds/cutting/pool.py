"""All the cuts found so far. Testing an old cut again is cheaper than finding it again."""

from collections.abc import Sequence

import numpy as np

from bnb.methods.bounds.cutting.inequalities import Cut, Group
from bnb.search.weights import Array


class Pool:
    """Each cut has a number. Each set of cities is stored once, as a column of `inside`."""

    def __init__(self, n: int) -> None:
        self.cuts: list[Cut] = []
        self.least: list[int] = []
        self.inside: Array = np.zeros((n, 64), bool)
        self._numbers: dict[Cut, int] = {}
        self._columns: dict[Group, int] = {}
        self._sets: list[list[int]] = []

    def number(self, cut: Cut) -> int:
        if cut not in self._numbers:
            self._numbers[cut] = len(self.cuts)
            self.cuts.append(cut)
            self.least.append(cut.least)
            self._sets.append([self._column(S) for S in cut.sets])
        return self._numbers[cut]

    def _column(self, S: Group) -> int:
        if S not in self._columns:
            if len(self._columns) == self.inside.shape[1]:
                self.inside = np.hstack([self.inside, np.zeros_like(self.inside)])
            self.inside[:, len(self._columns)].put(list(S), True)
            self._columns[S] = len(self._columns)
        return self._columns[S]

    def sets(self, numbers: Sequence[int]) -> tuple[list[int], Array]:
        """Return the columns of these cuts' sets, and the number of sets in each cut."""
        columns = [column for number in numbers for column in self._sets[number]]
        return columns, np.array([len(self._sets[number]) for number in numbers], np.intp)

    def coefficients(self, numbers: Sequence[int], us: Array, vs: Array) -> Array:
        """For each cut and each edge, count how many of the cut's borders the edge crosses."""
        if not numbers:
            return np.zeros((0, len(us)), np.int8)
        columns, sizes = self.sets(numbers)
        crosses = crossed(self.inside.take(columns, axis=1), us, vs).view(np.int8)
        if len(columns) == len(numbers):
            return crosses.T
        return np.add.reduceat(crosses, sizes.cumsum() - sizes, axis=1, dtype=np.int8).T

    def slacks(self, numbers: Sequence[int], us: Array, vs: Array, x: Array) -> Array:
        """Return the slack of each of these cuts. It is negative if R violates the cut."""
        if not numbers:
            return np.zeros(0)
        columns, sizes = self.sets(numbers)
        distinct, place = np.unique(columns, return_inverse=True)
        inside = self.inside.take(distinct, axis=1)
        borders = (x.astype(np.float32) @ crossed(inside, us, vs))[place]
        least = np.array([self.least[number] for number in numbers])
        return np.asarray(np.add.reduceat(borders, sizes.cumsum() - sizes) - least)


def crossed(inside: Array, us: Array, vs: Array) -> Array:
    """For each edge and set: does the edge cross the set's border?"""
    return np.asarray(inside.take(us, axis=0) ^ inside.take(vs, axis=0))
