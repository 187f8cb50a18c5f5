"""Design an instance: find small whole costs whose search tree is as a teacher wishes.

This is a local search. It draws a matrix, and then changes one cost at a time. A change is kept
unless it takes the tree further from the wishes. Assignments name an instance only by its seed,
so the result for a seed must never change.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from bnb.costs import Cost
from bnb.errors import InputError
from bnb.instances import words
from bnb.instances.generators import SeededRandom
from bnb.instances.instance import Arc, City, Instance
from bnb.runs.settings import Settings
from bnb.search.bound import never
from bnb.search.events import Bounded, Event, IncumbentUpdate, Status
from bnb.search.first_tours import nearest_neighbour
from bnb.search.limits import Limits, Supervisor
from bnb.search.tours import arcs_of
from bnb.study.design_ties import count_ties
from bnb.study.design_wishes import WISHES, Wishes, check_possible, kinds_of_prune, nodes_from
from bnb.study.drills import Drill
from bnb.trace.recording import Recording

__all__ = ["Wishes", "design", "nodes_from"]

Report = Callable[[float, str], None]

HIGHEST_COST, HIGHEST_WITHOUT_TIES = 30, 60
WORK = 150_000  # nodes of all the trees that are tried, before we give up
PATIENCE = 150  # changes that bring no progress, before we draw a new matrix
CHOOSY = 100  # For so many tries, we also want a root whose bound is below the optimum.


@dataclass(frozen=True)
class Trial:
    """One instance that was tried."""

    G: Instance
    nodes: int
    is_finished: bool  # If it is not, the tree has more nodes than that.
    tour: tuple[City, ...]  # the best one known
    miss: int  # by how many nodes the size is wrong
    faults: dict[str, int]  # for each wish that is not met, how often it is broken
    is_dull: bool = False  # The root's bound is already the optimum.

    @property
    def distance(self) -> float:
        return self.miss + sum(self.faults.values()) + self.is_dull / 2


def design(
    settings: Settings,
    wishes: Wishes,
    seed: int,
    *,
    by_hand: bool = False,
    report: Report = lambda share, text: None,
) -> Instance:
    """With `by_hand`, the tree is the one that an exercise on these settings has."""
    if seed < 0:
        raise InputError(f"The seed must be a whole number from 0, not {seed}.")
    designer = Designer(settings, wishes, seed, by_hand)
    check_possible(designer.method, wishes)
    nearest = None
    for tries, trial in enumerate(designer.trials()):
        if not (trial.miss or trial.faults or (trial.is_dull and tries < CHOOSY)):
            return trial.G
        nearest = min(nearest or trial, trial, key=lambda each: (each.miss, each.distance))
        if tries % 100 == 99:
            report(designer.work / WORK, f"Tried {tries + 1:,} instances…")
    assert nearest
    raise InputError(_failure(nearest, wishes))


class Designer:
    def __init__(self, settings: Settings, wishes: Wishes, seed: int, by_hand: bool) -> None:
        self.settings, self.wishes, self.rng = settings, wishes, SeededRandom(seed)
        self.method = Drill(settings).method if by_hand else settings.configured
        self.symmetric = wishes.symmetric or self.method.symmetric
        self.highest = HIGHEST_WITHOUT_TIES if wishes.no_ties else HIGHEST_COST
        self.work = 0

    def trials(self) -> Iterator[Trial]:
        while self.work < WORK:
            yield (current := self.tried(self.drawn()))
            waited = 0
            while waited < PATIENCE and self.work < WORK:
                yield (trial := self.tried(self.changed(current)))
                waited = 0 if trial.distance < current.distance else waited + 1
                if trial.distance <= current.distance:
                    current = trial

    @cached_property
    def arcs(self) -> list[Arc]:
        cities = range(1, self.wishes.cities + 1)
        return [(u, v) for u in cities for v in cities if u < v or (u > v and not self.symmetric)]

    def drawn(self) -> Instance:
        costs = {arc: self.rng.between(1, self.highest) for arc in self.arcs}
        return self.with_costs([[0] * self.wishes.cities for _ in range(self.wishes.cities)], costs)

    def changed(self, trial: Trial) -> Instance:
        """A tree tends to shrink if its best tour gets cheaper, or if another arc costs more."""
        G, rng, costs = trial.G, self.rng, dict[Arc, int]()
        on_tour = arcs_of(trial.tour)
        for _ in range(rng.between(1, 3)):
            arcs = on_tour if rng.random() < 0.4 else self.arcs
            u, v = arcs[rng.between(0, len(arcs) - 1)]
            low, high = 1, self.highest
            if trial.miss and rng.random() < 0.7:
                is_on_tour = (u, v) in on_tour or (self.symmetric and (v, u) in on_tour)
                is_too_large = trial.nodes > self.wishes.nodes[0]
                now = int(G.d(u, v))
                low, high = (low, now) if is_on_tour == is_too_large else (now, high)
            costs[u, v] = rng.between(low, high)
        return self.with_costs([list(row) for row in G.matrix], costs)

    def with_costs(self, matrix: list[list[Cost]], costs: dict[Arc, int]) -> Instance:
        for (u, v), cost in costs.items():
            matrix[u - 1][v - 1] = cost
            if self.symmetric:
                matrix[v - 1][u - 1] = cost
        return Instance(matrix)

    def tried(self, G: Instance) -> Trial:
        method, sizes = self.method, self.wishes.nodes
        supervisor = Supervisor(Limits(2 * sizes[-1] + 10))
        events = list(supervisor.run(iter(method.search(method.plugins(G))), valid_bound=True))
        result = supervisor.tally.result(0)
        self.work += result.nodes + G.n
        is_finished = result.status is not Status.LIMIT
        nodes = result.nodes if is_finished else 2 * sizes[-1] + 10
        tour = result.tour or tuple(nearest_neighbour(G, method.chosen, never))
        miss = max(sizes[0] - nodes, nodes - sizes[-1], 0)
        trial = Trial(G, nodes, is_finished, tour, miss, {})
        if not is_finished:
            return trial
        root = next((event.relaxation for event in events if isinstance(event, Bounded)), None)
        is_dull = bool(root and nodes > 1 and root.proves >= G.cost(arcs_of(tour)))
        return replace(trial, faults=self.faults(trial, events), is_dull=is_dull)

    def faults(self, trial: Trial, events: list[Event]) -> dict[str, int]:
        G, wishes, faults = trial.G, self.wishes, dict[str, int]()
        if wishes.no_ties:
            faults["no_ties"] = count_ties(Recording(G, self.settings, events, self.method))
        if wishes.one_optimum:
            optimal = _tours_within(G, (1,), G.cost(arcs_of(trial.tour)))
            faults["one_optimum"] = int(optimal > (2 if self.symmetric else 1))
        if wishes.first_tour_not_best:
            tours = sum(isinstance(event, IncumbentUpdate) for event in events)
            faults["first_tour_not_best"] = int(tours < 2)
        if wishes.every_prune:
            faults["every_prune"] = len(set(kinds_of_prune(self.method)) - set(map(type, events)))
        return {wish: count for wish, count in faults.items() if count}


def _tours_within(G: Instance, path: tuple[City, ...], budget: Cost) -> int:
    """By brute force: in how many ways can the path be completed for at most that cost?"""
    if budget < 0:
        return 0
    if len(path) == G.n:
        return int(G.d(path[-1], path[0]) <= budget)
    onward = (v for v in G.cities if v not in path)
    return sum(_tours_within(G, (*path, v), budget - G.d(path[-1], v)) for v in onward)


def _failure(nearest: Trial, wishes: Wishes) -> str:
    opening = f"We found no such instance of {wishes.cities} cities."
    if not nearest.miss:
        unmet = words.listing(f"“{WISHES[wish]}”" for wish in nearest.faults)
        return (
            f"{opening} The nearest had the right size, but not {unmet}. Drop a wish, or allow "
            "more nodes or another number of cities."
        )
    size = words.count(nearest.nodes, "node")
    if not nearest.is_finished:
        size = f"over {size}"
    if nearest.nodes > wishes.nodes[-1]:
        return f"{opening} The nearest had {size}. Ask for more nodes, or for fewer cities."
    return f"{opening} The nearest had {size}. Ask for fewer nodes, or for more cities."
