"""The built-in examples: each is a file in this folder, a line on what it shows, and settings."""

from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from bnb.errors import InputError, quoted
from bnb.instances.generators import rounded
from bnb.instances.instance import Instance
from bnb.instances.reading import read


@dataclass(frozen=True)
class Example:
    title: str
    shows: str
    settings: dict[str, str] = field(default_factory=dict)


EXAMPLES = {
    "first-search": Example(
        "A first search",
        "Five cities, and every kind of step: branching, both kinds of pruning, better tours.",
    ),
    "pure-branching": Example(
        "Branching with no bound",
        "Alg. 1 on three cities: a large tree for only two tours.",
        {"algorithm": "tree-search"},
    ),
    "root-optimum": Example(
        "Solved at the root",
        "The cheapest ways out already form a tour, so there is nothing to branch on.",
    ),
    "weak-bound": Example(
        "A weak bound",
        "Two distant groups of cities. The bound overlooks the trips between them, and 𝒢 grows.",
    ),
    "no-tour": Example(
        "No tour exists",
        "Every city has a way in and a way out, yet every branch ends in infeasibility.",
    ),
    "printed-bound": Example(
        "A faulty bound",
        "Alg. 2 exactly as the notes print it overestimates, and prunes the best tour.",
        {"bound": "printed", "branch": "first"},
    ),
    "little": Example(
        "Little et al. (1963)",
        "The matrix of Little, Murty, Sweeney and Karel, solved by their reduced matrices.",
        {"bound": "reduction", "evaluate": "eager"},
    ),
    "horowitz-sahni": Example(
        "Horowitz and Sahni",
        "The five cities of Horowitz and Sahni’s textbook, under the notes’ own bound.",
    ),
    "balas-toth": Example(
        "Balas and Toth (1985)",
        "Eight cities from Balas and Toth’s survey. Try the stronger bounds on them.",
    ),
    "capitals": Example(
        "European capitals",
        "Real places, great-circle distances in whole km, and the linear programme’s subtour cuts.",
        {"bound": "lp"},
    ),
    "europe": Example(
        "Twenty capitals",
        "Far too many tours to try, and a proof that fits on the screen.",
        {"bound": "lp"},
    ),
}
FIRST = next(iter(EXAMPLES))


@cache
def example(name: str) -> Instance:
    """A built-in instance.

    >>> example("little").n
    6
    """
    if name not in EXAMPLES:
        raise InputError(f"There is no example {quoted(name)}. There are: {', '.join(EXAMPLES)}.")
    data = (files(__name__) / f"{name}.csv").read_bytes()
    return rounded(read(data, title=EXAMPLES[name].title).instance)
