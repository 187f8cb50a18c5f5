"""Finding blossom inequalities that R violates. A blossom of a shrunk R is a comb of R.

Give each edge the weight min(x, 1 − x), and call it a tooth if x > ½. A handle with an odd number
of teeth gives a violated blossom exactly when its border weighs less than 1 (Padberg and Rao,
1982).
"""

from collections import Counter
from collections.abc import Iterable, Iterator

from bnb.methods.bounds.cutting.inequalities import ZERO, Cut, Support
from bnb.methods.bounds.cutting.shrinking import Shrunk, components

LIGHT = 0.99  # A border is light if it weighs less than this.


def quick_blossoms(n: int, shrunk: Shrunk) -> Iterator[Cut]:
    return _blossoms(n, shrunk, _clusters(shrunk.graph))


def all_blossoms(n: int, shrunk: Shrunk) -> Iterator[Cut]:
    """Yield blossoms that include the most violated (Letchford, Reinelt and Theis, 2008)."""
    return _blossoms(n, shrunk, _minimum_cuts(_weighed(shrunk.graph)))


def _weighed(R: Support) -> Support:
    weights = {u: {v: min(x, 1 - x) for v, x in R[u].items() if x < 1 - ZERO} for u in R}
    return {u: near for u, near in weights.items() if near}


def _blossoms(n: int, shrunk: Shrunk, handles: Iterable[set[int]]) -> Iterator[Cut]:
    for handle in handles:
        if teeth := _teeth(shrunk.graph, handle):
            yield Cut.of(n, shrunk.cities(handle), map(shrunk.cities, teeth))


def _teeth(R: Support, handle: set[int]) -> list[tuple[int, int]]:
    """Return the teeth that make this handle a violated blossom, or none.

    If two teeth share a point, that point moves to the other side of the handle, and we try again.
    """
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
    """Yield likely handles: merge points along the heaviest edges, and keep the light clusters."""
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
    """Find a minimum cut between every two points, with one flow per point (Gusfield, 1990)."""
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
    """Find the source's side of a minimum cut by augmenting paths, and whether the cut is light.

    A cut of weight 1 or more is of no use, so the flow stops when it reaches that value.
    """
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
        total += (capacity := min(weights[u][v] - sent.get((u, v), 0) for u, v in path))
        for u, v in path:
            sent[u, v], sent[v, u] = sent.get((u, v), 0) + capacity, sent.get((v, u), 0) - capacity
    return {source}, False
