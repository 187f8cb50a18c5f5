"""What the lessons' live figures say about the arcs that a student has clicked."""

from collections import Counter
from collections.abc import Sequence
from itertools import permutations

from bnb.costs import INF, show
from bnb.instances import words
from bnb.instances.instance import Arc, Instance
from bnb.methods.bounds.successor import SuccessorBound
from bnb.search import feasibility
from bnb.search.feasibility import Obstacle
from bnb.search.nodes import Node
from bnb.search.obstacle_words import obstacle_clause
from bnb.search.relaxation import Relaxation
from bnb.search.tours import Tour, arcs_of, as_tour, subtours
from bnb.trace.exact import best_tour_below


def every_tour(G: Instance) -> list[Tour]:
    orders = ((1, *rest) for rest in permutations(G.cities[1:]))
    return [tour for tour in orders if G.cost(arcs_of(tour)) < INF]


def about_a_solution(G: Instance, arcs: Sequence[Arc]) -> list[str]:
    cost, tour = f"The arcs cost {words.addition(G, arcs)}.", as_tour(G, arcs)
    if not tour:
        return [f"τ = 0: {_why_no_tour(G, arcs)}.", cost]
    excess = G.cost(arcs) - best_tour_below(G, Node()).cost
    verdict = f"A tour exists that is cheaper by {show(excess)}. Can you find it?"
    best = "That is the optimum: you can match it, but nobody can beat it."
    return [f"τ = 1: {words.route(G, tour)} is a tour.", cost, verdict if excess else best]


def _why_no_tour(G: Instance, arcs: Sequence[Arc]) -> str:
    for end, verb in (0, "left"), (1, "entered"):
        city, times = next(iter(Counter(arc[end] for arc in arcs).most_common(1)), (0, 0))
        if times > 1:
            return f"{words.city(G, city)} is {verb} {times} times"
    if len(arcs) < G.n:
        return f"a tour has {G.n} arcs, and you have chosen {len(arcs)}"
    return f"the arcs form {len(subtours(arcs))} separate circuits"


def about_feasibility(G: Instance, node: Node) -> list[str]:
    obstacles = {"The notes’ formula": feasibility.basic, "With the fork test": feasibility.degree}
    found = {name: phi(G, node.Y, node.N) for name, phi in obstacles.items()}
    lines = [
        f"{name}: φ = 0, since {obstacle_clause(G, why)}." if why else f"{name}: φ = 1."
        for name, why in found.items()
    ]
    if tour := best_tour_below(G, node).tour:
        return [*lines, f"The truth: a tour fits, such as {words.route(G, tour)}."]
    missed = " This is a case that φ misses." * (None in found.values())
    return [*lines, f"The truth: no tour fits.{missed}"]


def relaxed(G: Instance, node: Node) -> Relaxation | Obstacle:
    return feasibility.degree(G, node.Y, node.N) or SuccessorBound(G)(node)


def about_a_bound(G: Instance, node: Node) -> list[str]:
    R, best = relaxed(G, node), best_tour_below(G, node)
    if isinstance(R, Obstacle):
        return [f"There is nothing to bound: {obstacle_clause(G, R)}."]
    bound = f"d̄ = d(R) = {words.addition(G, R.arcs)}."
    if as_tour(G, R.arcs):
        return [bound, "R is a tour, so it is the best tour that fits."]
    truth = f"The best tour that fits costs {show(best.cost)}." if best.tour else "No tour fits."
    return [bound, f"R is not a tour: {_why_no_tour(G, R.arcs)}.", truth]
