"""Seeded instances whose trees are small enough to work by hand."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from bnb.errors import InputError
from bnb.instances.generators import Dice, asymmetric
from bnb.instances.instance import Instance
from bnb.runs import engine
from bnb.runs.settings import Settings
from bnb.search.events import Result, Status
from bnb.search.limits import Limits, Supervisor

BOUNDS = ("successor", "reduction")
OWN_CITIES, OWN_NODES = 8, 151


class Level(NamedTuple):
    cities: int
    nodes: range


LEVELS = {
    "easy": Level(4, range(5, 8)),
    "medium": Level(5, range(9, 12)),
    "hard": Level(5, range(13, 22)),
}


@lru_cache(maxsize=256)
def problem(level: str, bound: str, seed: int) -> Instance:
    return next(candidates(level, bound, seed))


def candidates(level: str, bound: str, seed: int) -> Iterator[Instance]:
    """Links and worksheets name a problem by its seed, so this series must never change."""
    (cities, nodes), dice = LEVELS[level], Dice(seed)
    while True:
        G = asymmetric(cities, dice)
        result = outcome(G, Settings.of(bound=bound), nodes[-1])
        if result.status is Status.OPTIMAL and result.nodes in nodes:
            yield G


def check_workable(G: Instance, bound: str) -> None:
    """Is the student's own instance small enough?"""
    if G.n > OWN_CITIES:
        raise InputError(f"An exercise has up to {OWN_CITIES} cities, and yours has {G.n}.")
    if outcome(G, Settings.of(bound=bound), OWN_NODES).status is Status.LIMIT:
        raise InputError(
            f"With this bound your instance takes over {OWN_NODES} nodes, too many to work by "
            "hand. Try the other bound, or fewer cities."
        )


def outcome(G: Instance, settings: Settings, most_nodes: int) -> Result:
    return engine.result_of(engine.run(G, settings, Supervisor(Limits(most_nodes))))
