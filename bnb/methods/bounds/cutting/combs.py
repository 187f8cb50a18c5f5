"""Finding combs: shrink some pairs of sets to look like whole edges, and look for blossoms again.

A domino is two sets that a value of 1 joins, each with a border of 2. It makes as good a tooth as a
whole edge does.
"""

from collections.abc import Iterator
from random import Random

from bnb.methods.bounds.cutting.blossoms import quick_blossoms
from bnb.methods.bounds.cutting.inequalities import Cut, Group
from bnb.methods.bounds.cutting.shrinking import Shrunk

Domino = tuple[Group, Group]


def combs(n: int, shrunk: Shrunk, dice: Random, tries: int) -> Iterator[Cut]:
    found = (domino for _ in range(1 + tries // 4) for domino in _dominoes(shrunk, dice))
    dominoes = list(dict.fromkeys(found))
    for _ in range(min(tries, 2 * len(dominoes))):
        yield from quick_blossoms(n, _with_some(shrunk, dominoes, dice))


def _dominoes(shrunk: Shrunk, dice: Random) -> Iterator[Domino]:
    """Merging along a value of 1 can make new such values. The order decides which."""
    merging, half = Shrunk(shrunk.graph), len(shrunk.graph) / 2
    pending = dice.sample(list(merging.graph), len(merging.graph))
    for u in pending:
        if u in merging.graph and (whole := merging.whole_neighbours(u)):
            v = dice.choice(whole)
            A, B = sorted((merging.members[u], merging.members[v]), key=min)
            if len(A) + len(B) <= half:
                if len(A) + len(B) > 2:
                    yield A, B
                merging.merge(u, v)
                pending.append(u)


def _with_some(shrunk: Shrunk, dominoes: list[Domino], dice: Random) -> Shrunk:
    """With a random choice of dominoes that do not touch."""
    result, used, share = shrunk.copy(), set[int](), dice.uniform(0.2, 1)
    for A, B in dice.sample(dominoes, max(1, round(share * len(dominoes)))):
        if used.isdisjoint(A) and used.isdisjoint(B):
            used |= A | B
            for first, *others in map(sorted, (A, B)):
                for other in others:
                    result.merge(first, other)
    return result
