"""Backtracking: extend a path depth first, and turn back when it already costs too much."""

from bnb.methods import levitin
from bnb.methods.bounds.cost_so_far import CostSoFar
from bnb.methods.branching.paths import ExtendPath
from bnb.search.book import Book
from bnb.search.notation import Notation

BOOK = Book(
    name="backtracking",
    authors="Backtracking",
    idea="only the cost so far",
    source="Common to many courses; no one book",
    looks="Paths, depth first, with no estimate: a node shows only what its path has cost",
    example=levitin.EXAMPLE,
    rules={"bound": CostSoFar, "branch": ExtendPath, "order": "depth"},
    notation=Notation(
        bound="cost so far",
    ),
)
