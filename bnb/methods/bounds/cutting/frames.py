"""The working of branch-and-cut: the cuts one by one, as the search met them."""

from collections.abc import Iterator

from bnb.costs import amount, exact, share, show
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds.cutting.inequalities import Cut
from bnb.methods.bounds.cutting.solution import CutSolution, Round
from bnb.search.bound import Bounding
from bnb.search.working import Cell, Frame, Sum, Term, list_table


def frames(G: Instance, at: Bounding[CutSolution], symbol: str) -> Iterator[Frame]:
    R = at.R
    for number, now in enumerate(R.rounds, 1):
        for index, (cut, crossings) in enumerate(now.shown, 1):
            heading = f"Round {number}, cut {index} of {now.added}. The bound is {show(now.bound)}."
            yield _broken(G, heading, now, cut, crossings)
    rows: list[list[Cell]] = [
        [f"round {number}", now.bound, now.added] for number, now in enumerate(R.rounds, 1)
    ]
    rows = [*rows[:: 1 + len(rows) // 11], ["in the end", R.bound, ""]]
    yield Frame(
        f"The prices of the last programme prove that no tour at node {at.node.id} costs less than "
        f"{show(R.bound)}. {ruled_out(G, R.edges)}".rstrip(),
        list_table("The bound rising", ["bound", "new cuts"], rows),
        {"R": R.arcs},
        sum=Sum(symbol, [Term(R.bound)]),
        values=R.fractions(),
    )


def ruled_out(G: Instance, left: int) -> str:
    undirected = G.is_symmetric and G.n > 2
    total, kind = (G.arc_count // 2, "edges") if undirected else (G.arc_count, "arcs")
    if total - left == 1:
        return f"Of the {total:,} {kind}, 1 is ruled out."
    return f"Of the {total:,} {kind}, {total - left:,} are ruled out." if left < total else ""


def _broken(G: Instance, heading: str, now: Round, cut: Cut, crossings: tuple[float, ...]) -> Frame:
    sets = [tuple(sorted(city + 1 for city in S)) for S in cut.sets]
    carried, t = sum(crossings), len(cut.teeth)
    if t:
        kind = "blossom" if all(len(tooth) == 2 for tooth in cut.teeth) else "comb"
        rule = (
            f"A tour crosses the borders of this {kind}’s handle and its {t} teeth at least "
            f"3 × {t} + 1 = {cut.least} times in all."
        )
    else:
        rule = f"A tour crosses the border of {words.cities(G, sets[0])} at least twice."
    names = ["handle", *(f"tooth {i + 1}" for i in range(t))] if t else ["the set"]
    rows: list[list[Cell]] = [
        [name, len(S), _written(x)] for name, S, x in zip(names, sets, crossings, strict=True)
    ]
    terms = [Term(exact(x), text=_written(x)) for x in crossings]
    R, shortfall = dict(now.values), f"The solution has only {amount(carried)}."
    return Frame(
        f"{heading} {rule} {shortfall} {ruled_out(G, now.edges)}".rstrip(),
        list_table("What crosses each border", ["cities", "x(δ)"], rows),
        {"R": list(R), "branch": _across(R, sets[0])},
        sum=Sum("Σ x(δ)", terms, result=amount(carried), versus=f"< {cut.least}"),
        values={arc: x for arc, x in R.items() if x < 1},
        sets=sets,
    )


def _written(x: float) -> str:
    return share(x) if x < 1 else amount(x)


def _across(R: dict[Arc, float], S: tuple[City, ...]) -> list[Arc]:
    inside = set(S)
    return [(u, v) for u, v in R if (u in inside) != (v in inside)]
