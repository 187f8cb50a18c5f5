"""What the tests check the engine against: brute force, which shares no code with it."""

import math
from fractions import Fraction
from itertools import permutations

from hypothesis import strategies as st

from bnb import Instance
from bnb.runs.settings import CHOICES, Settings, options


def arcs(tour):
    return {(tour[i - 1], tour[i]) for i in range(len(tour))}


def tours(G):
    """Every tour, with its set of arcs and its cost."""
    found = []
    for rest in permutations(range(2, G.n + 1)):
        used = arcs((1, *rest))
        costs = [G.matrix[u - 1][v - 1] for u, v in used]
        if math.inf not in costs:
            found.append(((1, *rest), used, sum(Fraction(str(cost)) for cost in costs)))
    return found


def fitting(all_tours, node, undirected=False):
    Y, N = set(node.Y), set(node.N)
    lines = edges if undirected else set
    return [entry for entry in all_tours if lines(entry[1]) >= Y and not N & lines(entry[1])]


def edges(arcs):
    return {tuple(sorted(arc)) for arc in arcs}


def cheapest(some_tours):
    return min((cost for _, _, cost in some_tours), default=math.inf)


def _every_setting(chosen, names):
    if not names:
        yield Settings.of(**chosen)
        return
    for value in options(names[0], chosen) or [None]:
        yield from _every_setting(chosen | {names[0]: value}, names[1:])


EVERY_SETTING = list(dict.fromkeys(_every_setting({}, list(CHOICES))))
VALID_SETTINGS = [settings for settings in EVERY_SETTING if settings.valid_bound]
BINARY_SETTINGS = [settings for settings in VALID_SETTINGS if not settings.needs_method]

COSTS = [
    st.integers(0, 2),
    st.integers(1, 30),
    st.integers(0, 30).map(lambda tenths: tenths / 10),
    st.fractions(0, 5, max_denominator=7),
    st.integers(1, 30).map(lambda k: float(f"{k}e-6")),
    st.integers(0, 9).map(lambda k: 10**9 + k),
    st.sampled_from([1e-6, 2e-6, 1, 3, 1e9, 1e9 + 1]),
    st.floats(0.01, 100),
]


@st.composite
def instances(draw, smallest=2, largest=7, symmetric=False):
    """With ties, zeros, missing arcs, decimals, fractions, and very large and small costs."""
    n = draw(st.integers(smallest, largest))
    cost = draw(st.sampled_from(COSTS))
    if draw(st.booleans()):
        cost = st.one_of(cost, cost.map(lambda c: c), cost.filter(lambda c: True), st.none())
    matrix = [[draw(cost) for _ in range(n)] for _ in range(n)]
    if symmetric or draw(st.integers(0, 3)) == 0:
        matrix = [[matrix[min(u, v)][max(u, v)] for v in range(n)] for u in range(n)]
    return Instance(matrix)


def most_cities(settings):
    """The size up to which these settings finish in a moment."""
    if settings.is_tree_search:
        return 3 if settings.feasibility == "basic" else 4
    if settings.bound in ("successor", "printed"):
        return 4 if settings.feasibility == "basic" else 5 if settings.branch == "first" else 6
    if settings.method in ("backtracking", "faulty-half-sum", "one-tree", "taha"):
        return 6
    return 5 if settings.branch == "first" else 7


@st.composite
def runs(draw, among=VALID_SETTINGS):
    method = draw(st.sampled_from(sorted({settings.method for settings in among})))
    settings = draw(st.sampled_from([each for each in among if each.method == method]))
    G = draw(instances(largest=most_cities(settings), symmetric=settings.configured.symmetric))
    return G, settings.chosen()


HOSTILE_NAMES = ["<img src=x onerror=alert(1)>", "</script>", '"a\\N"', "$x^2$", "**b**", "=1+1"]
