"""Every method. To add one, write its file in this folder and name it here."""

from importlib import import_module

from bnb.instances.instance import Instance
from bnb.search.method import Method

FILES = (
    "liberti",
    "little",
    "horowitz_sahni",
    "levitin",
    "neapolitan",
    "dasgupta",
    "backtracking",
    "aho_hopcroft_ullman",
    "taha",
    "carpaneto_toth",
    "one_tree",
    "held_karp",
    "branch_and_cut",
    "faulty_half_sum",
)
_methods: list[Method] = [import_module(f"bnb.methods.{file}").METHOD for file in FILES]
METHODS = {method.name: method for method in _methods}
DEFAULT = _methods[0]


def fitting(G: Instance) -> list[Method]:
    """The methods that take this instance, and whose bound is valid."""
    return [method for method in METHODS.values() if method.fits(G) and not method.bound.doubt]
