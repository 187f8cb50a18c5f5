"""Alg. 2: every city must be left, so charge each its cheapest way out."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import filterfalse

from bnb.costs import INF, Cost, show
from bnb.instances import words
from bnb.instances.instance import Arc, City, Instance
from bnb.methods.bounds import picks
from bnb.search.bound import Bound, Bounding
from bnb.search.feasibility import Obstacle, dead_end
from bnb.search.nodes import Node
from bnb.search.relaxation import Relaxation
from bnb.search.tours import as_tour, subtours
from bnb.search.working import Frame


class SuccessorBound(Bound[Relaxation]):
    key = "R relaxed"

    def __call__(
        self, node: Node, parent: Relaxation | None = None, ceiling: Cost = INF
    ) -> Relaxation | Obstacle:
        Y, N = node.Y, set(node.N)
        R = set(Y)
        for u in self.cities_to_leave(Y):
            arc = next(filterfalse(N.__contains__, self.ways_out(u)), None)
            if arc is None:
                return dead_end(u, node.N)
            R.add(arc)
        return Relaxation(self.G.cost(R), tuple(sorted(R)))

    def cities_to_leave(self, Y: Sequence[Arc]) -> list[City]:
        """V ∖ Λ⁺(Y): the cities that no arc of Y leaves."""
        left = {u for u, _ in Y}
        return [u for u in self.G.cities if u not in left]

    def ways_out(self, u: City) -> list[Arc]:
        """The arcs that leave u, cheapest first; ties go to the lowest city number."""
        if u not in self._ways_out:
            arcs = [(u, v) for v in self.G.cities if self.G.d(u, v) < INF]
            self._ways_out[u] = sorted(arcs, key=lambda arc: self.G.d(*arc))
        return self._ways_out[u]

    @cached_property
    def _ways_out(self) -> dict[City, list[Arc]]:
        return {}

    def sentence(self, at: Bounding[Relaxation]) -> str:
        keeps = "keeps Y and gives every other city" if at.node.Y else "gives each city"
        return (
            f"Every city must be left once, so R {keeps} its cheapest allowed way out: no tour at "
            f"node {at.node.id} can cost less than {at.symbol} = "
            f"{words.addition(self.G, at.R.arcs)}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        rules = [
            "Each arc of Y is its city’s way out, so it is paid in full." * bool(at.node.Y),
            "No tour here may use an arc of N, so those are struck out." * bool(at.node.N),
        ]
        return picks.ways_out(self.G, at, " ".join(rules).strip(), at.node.N, self.conclusion(at))

    def conclusion(self, at: Bounding[Relaxation]) -> str:
        return (
            f"A tour leaves every city once, and by no cheaper way than these: so at node "
            f"{at.node.id} it costs at least their sum, {show(at.R.bound)}."
        )

    def flaw(self, R: Relaxation) -> str:
        return why_no_tour(self.G, R)


class PrintedBound(SuccessorBound):
    """Alg. 2 as the notes print it. FAULTY: it can charge a city for leaving twice."""

    doubt = "the printed bound is faulty"

    def cities_to_leave(self, Y: Sequence[Arc]) -> list[City]:
        """V ∖ Λ⁻(Y): the cities that no arc of Y *enters*. This is the mistake."""
        entered = {v for _, v in Y}
        return [u for u in self.G.cities if u not in entered]

    def sentence(self, at: Bounding[Relaxation]) -> str:
        twice = _repeated(u for u, _ in at.R.arcs)
        fault = f", but that charges {words.city(self.G, twice)} for leaving twice" if twice else ""
        return (
            f"At node {at.node.id} the printed Alg. 2 adds a cheapest way out of each city that Y "
            f"does not enter, and claims {at.symbol} = {words.addition(self.G, at.R.arcs)}{fault}."
        )

    def working(self, at: Bounding[Relaxation]) -> Iterator[Frame]:
        *_, last = super().working(at)
        yield last

    def conclusion(self, at: Bounding[Relaxation]) -> str:
        return self.sentence(at)


def why_no_tour(G: Instance, R: Relaxation) -> str:
    """Why a set of arcs does not settle its node."""
    if as_tour(G, R.arcs):
        return "the bound does not prove R to be the best tour here"
    for end, verb in (1, "entered"), (0, "left"):
        if city := _repeated(arc[end] for arc in R.arcs):
            return f"R is not a tour ({words.city(G, city)} is {verb} more than once)"
    if len(R.arcs) < G.n:
        return "R is not yet a tour"
    return f"R is not a tour (it falls into {len(subtours(R.arcs))} subtours)"


def _repeated(cities: Iterable[City]) -> City | None:
    return next((city for city, times in sorted(Counter(cities).items()) if times > 1), None)
