"""Finding blossoms that R breaks. In a shrunk R, a blossom is a comb of the whole.

Weigh each edge by min(x, 1 − x), and call it a tooth if x > ½. A handle with an odd number of teeth
gives a broken blossom just when its border weighs less than 1 (Padberg and Rao, 1982).
"""

from collections import Counter
from collections.abc import Iterable, Iterator

from bnb.methods.bounds.cutting.inequalities import ZERO, Cut, Support
from bnb.methods.bounds.cutting.shrinking import Shrunk, components

LIGHT = 0.99


def quick_blossoms(n: int, shrunk: Shrunk) -> Iterator[Cut]:
    return _blossoms(n, shrunk, _clusters(shrunk.graph))


def all_blossoms(n: int, shrunk: Shrunk) -> Iterator[Cut]:
    """The most broken one is among these (Letchford, Reinelt and Theis, 2008)."""
    return _blossoms(n, shrunk, _minimum_cuts(_weighed(shrunk.graph)))


def _weighed(R: Support) -> Support:
    weights = {u: {v: min(x, 1 - x) for v, x in R[u].items() if x < 1 - ZERO} for u in R}
    return {u: near for u, near in weights.items() if near}


def _blossoms(n: int, shrunk: Shrunk, handles: Iterable[set[int]]) -> Iterator[Cut]:
    for handle in handles:
        if teeth := _teeth(shrunk.graph, handle):
            yield Cut.of(n, shrunk.cities(handle), map(shrunk.cities, teeth))


def _teeth(R: Support, handle: set[int]) -> list[tuple[int, int]]:
    """Where two teeth would meet, their common point changes sides of the handle."""
    for _ in range(4):
        across = {(u, v): x for u in handle for v, x in R[u].items() if v not in handle}
        teeth = {edge for edge, x in across.items() if x > 0.5}
        if across and len(teeth) % 2 == 0:
            teeth ^= {min(across, key=lambda edge: abs(across[edge] - 0.5))}
        weight = sum([1 - x if edge in teeth else x for edge, x in across.items()])
        if weight > LIGHT or len(teeth) < 3:
            break
        ends = Counter(point for tooth in teeth for point in tooth)
        if len(ends) == 2 * len(teeth):
            return list(teeth)
        handle ^= {ends.most_common(1)[0][0]}
    return []


def _clusters(R: Support) -> Iterator[set[int]]:
    """Join points along their heaviest edges first. Each odd, light cluster is a handle."""
    weights = _weighed(R)
    cluster = {u: {u} for u in weights}
    weight = {id(cluster[u]): sum(weights[u].values()) for u in weights}
    odd = {id(cluster[u]): sum([x > 0.5 for x in R[u].values()]) % 2 for u in weights}
    edges = sorted((-w, u, v) for u in weights for v, w in weights[u].items() if u < v)
    for _, u, v in edges:
        small, large = sorted((cluster[u], cluster[v]), key=len)
        if small is large:
            continue
        between = sum([w for a in small for b, w in weights[a].items() if b in large])
        weight[id(large)] += weight[id(small)] - 2 * between
        odd[id(large)] ^= odd[id(small)]
        large |= small
        cluster.update(dict.fromkeys(small, large))
        if len(large) > 2 and weight[id(large)] < (LIGHT if odd[id(large)] else 0.6):
            yield set(large)


def _minimum_cuts(weights: Support) -> Iterator[set[int]]:
    """Gusfield's (1990) way to a least cut between every two points, with one flow a point."""
    for points in components(weights):
        parent = dict.fromkeys(points, points[0])
        for source in points[1:]:
            side, is_light = _source_side(weights, source, sink := parent[source])
            for u in side:
                if u > source and parent[u] == sink:
                    parent[u] = source
            if is_light and len(side) > 2:
                yield side


def _source_side(weights: Support, source: int, sink: int) -> tuple[set[int], bool]:
    """By augmenting paths. A cut of 1 or more is of no use, so the flow stops there."""
    sent: dict[tuple[int, int], float] = {}
    total = 0.0
    while total < LIGHT:
        before, reached = {source: source}, [source]
        for u in reached:
            for v, w in weights[u].items():
                if v not in before and w - sent.get((u, v), 0) > ZERO:
                    before[v] = u
                    reached.append(v)
            if sink in before:
                break
        else:
            return set(reached), True
        path, v = [], sink
        while v != source:
            path.append((before[v], v))
            v = before[v]
        total += (room := min(weights[u][v] - sent.get((u, v), 0) for u, v in path))
        for u, v in path:
            sent[u, v], sent[v, u] = sent.get((u, v), 0) + room, sent.get((v, u), 0) - room
    return {source}, False
