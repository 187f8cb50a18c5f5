"""Branching by extending a path from city 1, one city at a time. Y is the path."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from bnb.costs import Cost
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.search.bound import Bound, Solution
from bnb.search.branching import Branching, Splitting, closed
from bnb.search.events import Outcome, PrunedByDominance, PrunedBySymmetry
from bnb.search.feasibility import Obstacle, Reason
from bnb.search.method import Chosen, Method
from bnb.search.nodes import Decision, Node
from bnb.search.relaxation import OnlyTour, Relaxation
from bnb.search.tours import Incumbent

Path = tuple[City, ...]
WIDEST_LABEL = 9  # characters


def path_of(node: Node) -> Path:
    return (1, *(v for _, v in node.Y))


def unvisited(G: Instance, path: Path) -> list[City]:
    """U."""
    visited = set(path)
    return [u for u in G.cities if u not in visited]


class ExtendPath(Branching):
    """A child for each unvisited city that an arc leads to. A path of all cities is a tour."""

    key: ClassVar = {"Y": "Y the path"}
    legend = "a label is the node’s path, or the end of it"
    spare_cities = 0  # A path that leaves so few unvisited is a tour.

    def choose(self, node: Node, R: Any) -> tuple[Arc, ...]:
        G, path = self.G, path_of(node)
        return tuple((path[-1], v) for v in unvisited(G, path) if G.has_arc(path[-1], v))

    def split(self, node: Node, arcs: tuple[Arc, ...]) -> Sequence[Decision]:
        return [Decision((arc,)) for arc in arcs]

    def is_leaf(self, node: Node) -> bool:
        return self.G.n == 2 or node.depth + 1 + self.spare_cities >= self.G.n

    def only_tour(self, node: Node) -> OnlyTour | Obstacle | None:
        if not self.is_leaf(node):
            return None
        path = path_of(node)
        return closed(self.G, (*path, *unvisited(self.G, path)))

    @cached_property
    def cheapest_paths(self) -> dict[tuple[int, City], tuple[Cost, Node]]:
        """For dominance: the best path so far, by its set of cities (as bits) and its end."""
        return {}

    def label(self, node: Node) -> Sequence[str]:
        """The whole path if it is short, and otherwise its end."""
        G = self.G
        names = [words.tag(G, u) for u in path_of(node)[-WIDEST_LABEL - 1 :]]
        link = "" if words.has_letters(G) else "→" if G.is_named else "-"
        if len(link.join(names)) <= WIDEST_LABEL or node.parent is None:
            return (link.join(names),)
        return (f"…{link}{names[-1]}",)

    def summary(self, node: Node) -> str:
        return f"path {words.path(self.G, path_of(node))}"

    def phrase(self, node: Node) -> str:
        return f"holds the {self.summary(node)}"

    def root_phrase(self, root: Node) -> str:
        return f"its path is only {words.city(self.G, 1)}"

    def flaw(self, R: Relaxation) -> str:
        return "cities are still unvisited"

    def sentence(self, at: Splitting) -> str:
        G, path = self.G, path_of(at.node)
        if not at.children:
            end = words.city(G, path[-1])
            return f"try to extend it, but no arc leads from {end} to an unvisited city: a dead end"
        cities = words.some((words.name(G, v) for _, v in at.arcs), 6)
        reach = " that it can reach" * (len(at.arcs) < G.n - len(path))
        each = f"each unvisited city{reach}" if len(at.arcs) > 1 else f"the one city left{reach}"
        ids = words.numbered("node", [child.id for child in at.children])
        return f"extend the path {words.path(G, path)} by {each}, {cities}: that makes {ids}"


class ExtendPathToLastButOne(ExtendPath):
    """A path of n − 1 cities is a tour already, as the rest is forced."""

    spare_cities = 1


def mirror_image(
    branching: Branching, node: Node, R: Relaxation | None, S: Incumbent
) -> Outcome | None:
    """A tour and its reverse cost the same, so only the one with city 2 before city 3 is kept."""
    reaches_3 = any(v == 3 for _, v in node.decision.take)
    return PrunedBySymmetry(node, (3, 2)) if reaches_3 and 2 not in path_of(node) else None


def dominated(
    branching: Branching, node: Node, R: Relaxation | None, S: Incumbent
) -> Outcome | None:
    """Paths through the same cities to the same end can go on in the same ways: keep the cheapest.

    A mirror image must be dropped before it gets here. Its tours are left to their reverses, so it
    may not stand in for another path.
    """
    assert isinstance(branching, ExtendPath)
    if branching.is_leaf(node):
        return None
    path, cost = path_of(node), branching.G.cost(node.Y)
    state = sum(1 << u for u in path), path[-1]
    known, rival = branching.cheapest_paths.setdefault(state, (cost, node))
    if cost < known:
        branching.cheapest_paths[state] = cost, node
    return PrunedByDominance(node, None, rival) if known <= cost and rival is not node else None


def overtaken(
    branching: Branching, node: Node, R: Relaxation | None, S: Incumbent
) -> Outcome | None:
    """A cheaper path may have turned up while this one waited in Q."""
    outcome = dominated(branching, node, R, S)
    return replace(outcome, bound=R.bound) if R and isinstance(outcome, PrunedByDominance) else None


@dataclass(frozen=True, kw_only=True)
class PathMethod(Method):
    """A method that extends a path, and so can use dominance."""

    branching: type[Branching] = ExtendPath

    def options(self, setting: str, chosen: Chosen) -> tuple[str, ...]:
        return ("off", "on") if setting == "dominance" else super().options(setting, chosen)

    def configured(self, chosen: Chosen) -> Method:
        method = super().configured(chosen)
        if chosen["dominance"] == "off":
            return method
        return replace(
            method,
            before_bounding=(*self.before_bounding, dominated),
            before_branching=(*self.before_branching, overtaken),
            code="\n".join(_with_dominance(self.code)),
        )


def _with_dominance(code: str) -> Iterator[str]:
    """Its two tests go before the lines that close a tour and that branch."""
    for line in code.splitlines():
        indent, cues = " " * (len(line) - len(line.lstrip())), line.partition("#")[2].split()
        if "incumbent_update" in cues:
            yield f"{indent}if it is dominated: drop it  # dominated"
        if "branch" in cues:
            yield f"{indent}if now dominated: drop it  # overtaken"
        yield line


class PathBound(Bound[Solution]):
    """A bound of a path says in a path's words why a city is shut in."""

    def obstacle(self, why: Obstacle) -> str:
        if why.reason not in (Reason.NO_WAY_OUT, Reason.NO_WAY_IN):
            return super().obstacle(why)
        city, way = words.city(self.G, why.cities[0]), why.reason.value.removeprefix("no_way_")
        return f"{city} has no way {way} that the rest of a tour could use"
