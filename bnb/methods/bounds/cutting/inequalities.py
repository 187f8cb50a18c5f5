"""Inequalities that every tour satisfies. x(δ(S)) is the total value on the border of S."""

from collections.abc import Iterable
from typing import NamedTuple

Group = frozenset[int]
Support = dict[int, dict[int, float]]  # R as a graph: each city's neighbours, with their values

ZERO = 1e-6


class Cut(NamedTuple):
    """A subtour cut, x(δ(H)) ≥ 2, or with t teeth a comb: x(δ(H)) + Σ x(δ(T)) ≥ 3t + 1.

    The teeth are disjoint and odd in number, and each has a city inside the handle and one outside.
    A comb whose teeth are single edges is a blossom.
    """

    handle: Group
    teeth: tuple[Group, ...] = ()

    @classmethod
    def of(cls, n: int, handle: Group, teeth: Iterable[Group] = ()) -> "Cut":
        """Make a cut in its standard form: the smaller side of the handle, and sorted teeth."""
        if (2 * len(handle), 0 in handle) > (n, False):
            handle = frozenset(range(n)) - handle
        return cls(handle, tuple(sorted(teeth, key=min)))

    @property
    def sets(self) -> tuple[Group, ...]:
        return self.handle, *self.teeth

    @property
    def least(self) -> int:
        return 3 * len(self.teeth) + 1 if self.teeth else 2

    def crossings(self, R: Support) -> list[float]:
        return [border(R, S) for S in self.sets]


def border(R: Support, S: Group) -> float:
    return sum([x for u in S for v, x in R[u].items() if v not in S])


def support(n: int, us: list[int], vs: list[int], values: list[float]) -> Support:
    R: Support = {u: {} for u in range(n)}
    for u, v, x in zip(us, vs, values, strict=True):
        R[u][v] = R[v][u] = R[u].get(v, 0) + x
    return R
