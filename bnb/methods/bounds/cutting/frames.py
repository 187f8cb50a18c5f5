"""The working of branch-and-cut: the cuts one by one, as the search met them."""

from collections.abc import Iterator
from dataclasses import replace

from bnb.costs import amount, exact, share, show
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds.cutting.inequalities import Cut
from bnb.methods.bounds.cutting.solution import CutSolution, Round
from bnb.search.bound import Bounding
from bnb.search.working import Cell, Frame, Rise, Sum, Term, list_table, set_names


def frames(G: Instance, at: Bounding[CutSolution], symbol: str) -> Iterator[Frame]:
    R, edges = at.R, at.parent.edges if at.parent else None
    bounds = [*(now.bound for now in R.rounds), R.bound]
    for number, now in enumerate(R.rounds, 1):
        for index, (cut, crossings) in enumerate(now.shown, 1):
            heading = f"Round {number}, cut {index} of {now.added}."
            if index == 1:
                heading += f" The bound is now {show(now.bound)}."
            frame = _broken(G, now, cut, crossings)
            sentence = f"{heading} {frame.sentence} {ruled_out(G, now.edges, edges)}".rstrip()
            brief = f"Round {number}: {show(now.bound)}, then {words.count(now.added, 'cut')}."
            rise, edges = Rise(bounds, number, at.ceiling), now.edges
            yield replace(frame, sentence=sentence, rise=rise, brief=brief if index == 1 else "")
    rows: list[list[Cell]] = [
        [f"round {number}", now.bound, now.added] for number, now in enumerate(R.rounds, 1)
    ]
    rows = [*rows[:: 1 + len(rows) // 11], ["in the end", R.bound, ""]]
    yield Frame(
        f"The last linear programme proves that no tour at node {at.node.id} costs less than "
        f"{show(R.bound)}. {ruled_out(G, R.edges, edges)}".rstrip(),
        list_table("The bound in each round", ["bound", "new cuts"], rows),
        {"R": R.arcs},
        sum=Sum(symbol, [Term(R.bound)]),
        values=R.fractions(),
        rise=Rise(bounds, len(bounds), at.ceiling),
        opens_paragraph=True,
    )


def ruled_out(G: Instance, left: int, before: int | None) -> str:
    """A sentence on the edges that are ruled out, if fewer are `left` than `before`."""
    undirected = G.is_symmetric and G.n > 2
    total, kind = (G.arc_count // 2, "edges") if undirected else (G.arc_count, "arcs")
    if left >= (total if before is None else before):
        return ""
    are = "is" if total - left == 1 else "are"
    return (
        f"By now {total - left:,} of the {total:,} {kind} {are} ruled out, as too expensive for "
        "a better tour."
    )


def _broken(G: Instance, now: Round, cut: Cut, crossings: tuple[float, ...]) -> Frame:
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
    rows: list[list[Cell]] = [
        [name, len(S), _written(x)]
        for name, S, x in zip(set_names(sets), sets, crossings, strict=True)
    ]
    terms = [Term(exact(x), text=_written(x)) for x in crossings]
    R = dict(now.values)
    return Frame(
        f"{rule} But the values that cross, x(δ), add up to only {amount(carried)}.",
        list_table("What crosses each border", ["cities", "x(δ)"], rows),
        {"R": list(R), "branch": _across(R, sets[0])},
        sum=Sum("Σ x(δ)", terms, result=amount(carried), versus=f"< {cut.least}"),
        values={arc: x for arc, x in R.items() if x < 1},
        sets=sets,
        opens_paragraph=True,
    )


def _written(x: float) -> str:
    return share(x) if x < 1 else amount(x)


def _across(R: dict[Arc, float], S: tuple[City, ...]) -> list[Arc]:
    inside = set(S)
    return [(u, v) for u, v in R if (u in inside) != (v in inside)]
