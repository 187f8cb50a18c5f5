"""Finding combs: shrink some pairs of sets to look like whole edges, and look for blossoms again.

A domino is a pair of sets, each with a border of value 2, joined by edges of total value 1.
It can serve as a tooth, just as a whole edge can.
"""

from collections.abc import Iterator
from random import Random

from bnb.methods.bounds.cutting.blossoms import quick_blossoms
from bnb.methods.bounds.cutting.inequalities import Cut, Group
from bnb.methods.bounds.cutting.shrinking import Shrunk

Domino = tuple[Group, Group]


def combs(n: int, shrunk: Shrunk, rng: Random, tries: int) -> Iterator[Cut]:
    found = (domino for _ in range(1 + tries // 4) for domino in _dominoes(shrunk, rng))
    dominoes = list(dict.fromkeys(found))
    for _ in range(min(tries, 2 * len(dominoes))):
        yield from quick_blossoms(n, _with_some(shrunk, dominoes, rng))


def _dominoes(shrunk: Shrunk, rng: Random) -> Iterator[Domino]:
    """Find dominoes by merging along whole edges. Each random order may find different ones."""
    merging, half = Shrunk(shrunk.graph), len(shrunk.graph) / 2
    pending = rng.sample(list(merging.graph), len(merging.graph))
    for u in pending:
        if u in merging.graph and (whole := merging.whole_neighbours(u)):
            v = rng.choice(whole)
            A, B = sorted((merging.members[u], merging.members[v]), key=min)
            if len(A) + len(B) <= half:
                if len(A) + len(B) > 2:
                    yield A, B
                merging.merge(u, v)
                pending.append(u)


def _with_some(shrunk: Shrunk, dominoes: list[Domino], rng: Random) -> Shrunk:
    """Shrink both sets of some dominoes, chosen at random so that no two of them overlap."""
    result, used, share = shrunk.copy(), set[int](), rng.uniform(0.2, 1)
    for A, B in rng.sample(dominoes, max(1, round(share * len(dominoes)))):
        if used.isdisjoint(A) and used.isdisjoint(B):
            used |= A | B
            for first, *others in map(sorted, (A, B)):
                for other in others:
                    result.merge(first, other)
    return result
