"""The working of a bound that picks some cells from each row of the cost matrix."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from bnb.costs import exact
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.search.bound import Bounding
from bnb.search.relaxation import Relaxation
from bnb.search.working import (
    LARGEST_TABLE,
    Frame,
    Margin,
    Mark,
    Sum,
    Table,
    cost_matrix,
    costs_of,
    list_table,
    matrix_table,
)

COSTS = "Costs, from row to column"


def decided_table(G: Instance, marks: Mapping[Arc, Mark]) -> Table | None:
    return matrix_table(G, COSTS, cost_matrix(G), marks) if G.n <= LARGEST_TABLE else None


def picks_table(
    G: Instance, title: str, picks: Sequence[Arc], marks: Mapping[Arc, Mark], new: Collection[Arc]
) -> Table:
    """The picks with each row's share. A large instance lists the rows with `new` picks."""
    rows: dict[City, list[City]] = {u: [] for u in G.cities}
    for u, v in picks:
        rows[u].append(v)
    shares = {u: exact(sum(G.d(u, v) for v in row)) if row else "" for u, row in rows.items()}
    if G.n <= LARGEST_TABLE:
        counted = dict.fromkeys(picks, Mark.COUNTED) | dict(marks)
        margin = Margin(title, list(shares.values()))
        return matrix_table(G, COSTS, cost_matrix(G), counted, right=margin)
    changed = dict.fromkeys(u for u, v in picks if (u, v) in new) or rows
    listed = [
        [words.name(G, u), ", ".join(words.name(G, v) for v in rows[u]), shares[u]] for u in changed
    ]
    caption = "The rows" if len(changed) == G.n else "The rows that differ from the parent’s"
    return list_table(caption, ["to", title], listed)


def ways_out(
    G: Instance, at: Bounding[Relaxation], rules: str, struck: Collection[Arc], conclusion: str
) -> Iterator[Frame]:
    """What `rules` strike out, then each row's least entry, then their sum."""
    Y, R = at.node.Y, at.R.arcs
    marks = dict.fromkeys(struck, Mark.STRUCK) | dict.fromkeys(Y, Mark.TAKEN)
    if marks:
        yield Frame(rules, decided_table(G, marks), interim=True)
    new = set(R).difference(at.parent.arcs if at.parent else ())
    table = picks_table(G, "least", R, marks, new)
    which = "other row, take the least entry that is left" if Y else "row, take the least entry"
    yield Frame(
        f"In each {which}: it is that city’s cheapest way out.", table, {"R": R}, interim=True
    )
    yield Frame(conclusion, table, {"R": R}, sum=Sum(at.symbol, costs_of(G, R)))
