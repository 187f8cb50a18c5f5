"""Finding subtours in a fractional R: sets of cities that less than one unit of flow leaves.

Flow into a set equals flow out of it, so directions can be ignored: look for a set whose
boundary weighs less than 2.
"""

from collections.abc import Iterable, Iterator

Group = frozenset[int]
Graph = dict[int, dict[int, float]]

TOLERANCE = 1e-6


def violated_sets(n: int, flows: Iterable[tuple[int, int, float]]) -> list[Group]:
    """Return the smaller side of some violated cuts: at least one, if there is any."""
    graph: Graph = {u: {} for u in range(n)}
    for u, v, flow in flows:
        graph[u][v] = graph[v][u] = graph[u].get(v, 0) + flow
    groups = {u: frozenset([u]) for u in graph}
    found = list(_shrink(graph, groups)) or list(_minimum_cuts(graph, groups))
    all_cities = frozenset(range(n))
    sides = (min(group, all_cities - group, key=lambda S: (len(S), 0 in S)) for group in found)
    return [side for side in dict.fromkeys(sides) if side]


def _shrink(graph: Graph, groups: dict[int, Group]) -> Iterator[Group]:
    """Merge along edges of weight 1 or more; this loses no violated cut (Padberg and Rinaldi)."""
    for u in list(graph):
        while len(graph) > 2 and graph.get(u):
            v = max(graph[u], key=graph[u].__getitem__)
            if graph[u][v] < 1 - TOLERANCE / 10:
                break
            _merge(graph, groups, u, v)
            if sum(graph[u].values()) < 2 - TOLERANCE:
                yield groups[u]


def _minimum_cuts(graph: Graph, groups: dict[int, Group]) -> Iterator[Group]:
    """Run Stoer and Wagner's algorithm, and yield every violated cut that its phases find."""
    while len(graph) > 1:
        attachment = dict.fromkeys(graph, 0.0)
        order = []
        while attachment:
            u = max(attachment, key=attachment.__getitem__)
            boundary = attachment.pop(u)
            order.append(u)
            for v, weight in graph[u].items():
                if v in attachment:
                    attachment[v] += weight
        if boundary < 2 - TOLERANCE:
            yield groups[order[-1]]
        _merge(graph, groups, order[-2], order[-1])


def _merge(graph: Graph, groups: dict[int, Group], u: int, v: int) -> None:
    groups[u] |= groups.pop(v)
    for w, weight in graph.pop(v).items():
        del graph[w][v]
        if w != u:
            graph[u][w] = graph[w][u] = graph[u].get(w, 0) + weight
