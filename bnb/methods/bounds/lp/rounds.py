"""The working of a linear programme: solve, find a set that breaks its inequality, add that.

The search keeps one programme warm, with the cuts of all earlier nodes. Here a node's programme is
solved again from no cuts at all, as one would by hand, and the last frame is the search's own R.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from bnb.costs import Cost, amount, exact, share, show
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds.lp.flow import Flow
from bnb.search.bound import Bounding
from bnb.search.relaxation import Relaxation
from bnb.search.working import Cell, Frame, Mark, Sum, Table, Term, list_table

Cut = tuple[City, ...]


def frames(G: Instance, at: Bounding[Relaxation], R: Flow, sentence: str) -> Iterator[Frame]:
    from bnb.methods.bounds.lp.solver import Solver

    own = {frozenset(cut) for cut in R.cuts}
    rounds = Solver(G, cuts_ahead=False).rounds(at.node, R.cuts)
    for number, now in enumerate(rounds, 1):
        if not now.cuts or now.value > R.bound + 1e-6 * abs(now.value):
            break
        rules = "Each city is left once and entered once" if number == 1 else "With the cuts so far"
        yield _solution(
            G, f"Round {number}. {rules}, the cheapest R costs {amount(now.value)}.", now
        )
        yield _broken(G, now, frozenset(now.cuts[0]) in own)
    yield _solution(G, sentence, R, (at.symbol, R.bound))


def _solution(G: Instance, sentence: str, R: Flow, bound: tuple[str, Cost] | None = None) -> Frame:
    x = R.fractions()
    whole = [arc for arc in R.arcs if arc not in x]
    terms = [Term(G.cost(whole), words.count(len(whole), "whole arc"))] * bool(whole)
    terms += [Term(_exactly(x[a]) * G.d(*a), text=f"{share(x[a])}×{show(G.d(*a))}") for a in x]
    rows: list[list[Cell]] = [[words.arc(G, a), share(x.get(a, 1)), G.d(*a)] for a in x or R.arcs]
    table = list_table("Fractional arcs" if x else "The arcs of R", ["value", "cost"], rows)
    total = Sum("d(R)", terms, result=amount(R.value), so=bound)
    return Frame(sentence, table, {"R": R.arcs}, sum=total, values=x)


def _broken(G: Instance, R: Flow, is_new: bool) -> Frame:
    S, x = R.cuts[0], dict(zip(R.arcs, R.values, strict=True))
    inside = {(u, v): x[u, v] for u, v in x if u in S and v in S}
    carried, others = float(sum(map(_exactly, inside.values()))), len(R.cuts) - 1
    more = f" The round adds {others} more like it." * bool(others)
    sentence = (
        f"A tour has at most {words.count(len(S) - 1, 'arc')} inside the {len(S)} cities "
        f"{words.cities(G, S)}, but R has {amount(carried)}. So we add that inequality.{more}"
    )
    known = " The search had it from an earlier node." * (not is_new)
    terms = [Term(_exactly(value), text=share(value)) for value in inside.values()]
    total = Sum("x(inside)", terms, result=amount(carried), versus=f"> {len(S) - 1}")
    marks = {"R": R.arcs, "witness": list(inside)}
    return Frame(sentence + known, _inside(G, S, inside), marks, S, total, R.fractions(), [S])


def _inside(G: Instance, S: Sequence[City], x: Mapping[Arc, float]) -> Table:
    rows = [[words.arc(G, arc), share(value)] for arc, value in x.items()]
    caption = f"New: x(inside) ≤ {len(S)} − 1 = {len(S) - 1}"
    return list_table(caption, ["value"], rows, dict.fromkeys(range(len(rows)), Mark.COUNTED))


def _exactly(x: float) -> Cost:
    """The simple fraction that a value of six places stands for, if there is one."""
    simple = Fraction(x).limit_denominator(100)
    return exact(simple if abs(x - simple) < 1e-6 else x)
