"""A student's list of nodes: a line for each, with its label and then its value."""

import re
from typing import NamedTuple

from bnb.costs import INF, Cost
from bnb.errors import InputError, quoted
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.branching.paths import ExtendPath
from bnb.search.branching import Branching
from bnb.search.nodes import Node
from bnb.search.tours import edge
from bnb.study.tasks.parts import typed_cost

MOST_LINES, MOST_CHARACTERS = 151, 20_000
NO_VALUE = ("infeasible", "mirror", "pruned", "none", "✕")
NOT = re.compile(r"¬|!|~|(?:^|(?<=\s))[-−–](?=[\w(])|\b(?:not|no|without|leave)\b", re.IGNORECASE)
FILLER = re.compile(r"\b(?:root|with|take|path|and)\b|[-+−–→>,;.:()\[\]{}\s]+", re.IGNORECASE)


class Line(NamedTuple):
    number: int
    text: str
    value: str  # as typed; "∞" for a node that has none
    taken: tuple[City, ...] = ()
    left: tuple[City, ...] = ()

    @property
    def has_label(self) -> bool:
        return bool(self.taken or self.left)

    @property
    def cost(self) -> Cost:
        return typed_cost(self.value) or 0

    def names(self, branching: Branching, node: Node) -> bool:
        """Could its label stand for this node? A line with none could be any."""
        if not self.has_label:
            return True
        if isinstance(branching, ExtendPath):
            return not self.left and _is_path(
                self.taken, branching.path(node), branching.is_leaf(node)
            )
        take, leave, _ = node.decision.chosen()
        taken, left = (_arcs(branching, cities) for cities in (self.taken, self.left))
        return left == set(leave) and (set(take) <= taken or (bool(leave) and not taken))


def read_lines(G: Instance, text: str) -> list[Line]:
    numbered = [(k, line.strip()) for k, line in enumerate(text.splitlines(), 1) if line.strip()]
    if not numbered:
        raise InputError("List your nodes, one on each line, beginning with the root.")
    if len(numbered) > MOST_LINES:
        raise InputError(f"Up to {MOST_LINES} nodes are checked, and you list {len(numbered):,}.")
    return [_line(G, number, line) for number, line in numbered]


def written(branching: Branching, node: Node) -> str:
    """A node's label, in a form that `read_lines` takes."""
    G, (take, leave, _) = branching.G, node.decision.chosen()
    if node.parent is None:
        return "root"
    if isinstance(branching, ExtendPath):
        return "-".join(map(G.name, branching.path(node)))
    taken, left = ([f"{G.name(u)}-{G.name(v)}" for u, v in arcs] for arcs in (take, leave))
    return " ".join(taken + [f"not {arc}" for arc in left])


def _line(G: Instance, number: int, text: str) -> Line:
    *label, value = re.split(r"[\s:=≥]+", text.rstrip("*"))
    if value.lower() in NO_VALUE or typed_cost(value) == INF:
        value = "∞"
    elif typed_cost(value) is None:
        raise InputError(
            f"Line {number}, {quoted(text)}, must end in the node’s bound or its tour’s cost, or "
            "in x if it has neither."
        )
    taken, *left = NOT.split(" ".join(label))
    try:
        return Line(number, text, value, _cities(G, taken), _cities(G, " ".join(left)))
    except KeyError as error:
        names = words.cities(G, G.cities)
        raise InputError(f"Line {number}: {quoted(error.args[0])} is none of {names}.") from None


def _cities(G: Instance, label: str) -> tuple[City, ...]:
    """Names may be run together, as in abd, and the longest that fits is read."""
    names = sorted(G.cities, key=lambda u: -len(G.name(u)))
    cities, rest = [], label
    while rest:
        city = next((u for u in names if rest.lower().startswith(G.name(u).lower())), None)
        filler = FILLER.match(rest)
        if filler and (city is None or filler.end() > len(G.name(city))):
            rest = rest[filler.end() :]
        elif city:
            cities.append(city)
            rest = rest[len(G.name(city)) :]
        else:
            raise KeyError(rest.split()[0])
    return tuple(cities)


def _arcs(branching: Branching, cities: tuple[City, ...]) -> set[Arc]:
    pairs = zip(cities[::2], cities[1::2], strict=False)
    return {edge(*pair) if branching.undirected else pair for pair in pairs}


def _is_path(typed: tuple[City, ...], path: tuple[City, ...], is_leaf: bool) -> bool:
    """The path, its end, or the whole tour that it leaves."""
    return typed == path[-len(typed) :] or (is_leaf and typed[: len(path)] == path)
