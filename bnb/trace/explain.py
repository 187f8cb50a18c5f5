"""Each bound and each branching rule in words, and a bound's working written out."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from bnb.costs import Cost, share, show
from bnb.instances.instance import Arc, City, Instance
from bnb.search.bounds import reduction
from bnb.search.bounds.reduction import Matrix, Reduction
from bnb.search.nodes import Node
from bnb.search.relaxation import Flow, Relaxation
from bnb.search.tours import as_tour, subtours
from bnb.trace import words
from bnb.trace.trace import Trace

LARGEST_TABLE = 15
Working = dict[str, Any]  # lines of text, and tables with a caption, a head and rows


def bound_sentence(trace: Trace, node: Node, R: Relaxation) -> str:
    G, bound = trace.instance, trace.settings.bound
    if isinstance(R, Reduction):
        return _reduction_sentence(trace, node, R)
    if isinstance(R, Flow):
        return _flow_sentence(G, node, R)
    total = words.addition(G, R.arcs)
    if bound == "successor":
        keeps = "keeps Y and gives every other city" if node.Y else "gives each city"
        return (
            f"Every city must be left once, so R {keeps} its cheapest allowed way out: no tour "
            f"at node {node.id} can cost less than d̄ = {total}."
        )
    if bound == "printed":
        twice = _repeated(u for u, _ in R.arcs)
        fault = f", but that charges {words.city(G, twice)} for leaving twice" if twice else ""
        return (
            f"At node {node.id} the printed Alg. 2 adds a cheapest way out of each city that Y "
            f"does not enter, and claims d̄ = {total}{fault}."
        )
    if bound == "assignment":
        return (
            f"The cheapest way to leave and enter every city once is R, {_circuits(G, R)}: no "
            f"tour at node {node.id} can cost less than d̄ = {total}."
        )
    if bound == "lp" and R.bound >= trace.incumbent(trace.histories[node.id].bounded).cost:
        return (
            f"Node {node.id} keeps its parent’s bound, d̄ = {show(R.bound)}: that already reaches "
            "the incumbent’s cost, so there is no need to solve its linear programme."
        )
    if bound == "lp":
        return (
            f"The linear programme at node {node.id} could not be solved reliably, so the node "
            f"keeps the bound that is already proven, d̄ = {show(R.bound)}."
        )
    return f"Your bound {bound} gives d̄ = {show(R.bound)} for node {node.id}."


def flaw(G: Instance, R: Relaxation) -> str:
    """Why R does not settle its node."""
    if isinstance(R, Reduction):
        return "the zeros do not yet single out a tour"
    if isinstance(R, Flow) and R.fractions():
        return f"R is not a tour ({len(R.fractions())} of its arcs are fractional)"
    if as_tour(G, R.arcs):
        return "the bound does not prove R to be the best tour here"
    for end, verb in (1, "entered"), (0, "left"):
        if city := _repeated(arc[end] for arc in R.arcs):
            return f"R is not a tour ({words.city(G, city)} is {verb} more than once)"
    if len(R.arcs) < G.n:
        return "R is not yet a tour"
    return f"R is not a tour (it falls into {len(subtours(R.arcs))} subtours)"


def choice(trace: Trace, node: Node, R: Relaxation | None, arc: Arc) -> str:
    """Why the rule chose this arc."""
    rule = trace.settings.branch
    if not isinstance(rule, str):
        return f"as {rule} chose"
    if rule == "first" or R is None or arc not in R.arcs:
        return "the first undecided arc"
    if rule == "regret" and isinstance(R, Reduction):
        penalty = reduction.penalties(trace.instance, node, R)[arc]
        return f"the zero with the highest penalty ({show(penalty)})"
    if rule == "subtour":
        return "to break the subtour with the fewest undecided arcs"
    if rule != "relaxed" and isinstance(R, Flow) and arc in R.fractions():
        why = "is nearest to ½" if rule == "fractional" else "is the most promising to settle"
        return f"whose value {share(R.fractions()[arc])} {why}"
    return "the cheapest undecided arc of R"


def working(trace: Trace, node: Node, R: Relaxation) -> Working:
    written = _working(trace, node, R)
    return written | {"lines": [words.tidy(line) for line in written["lines"]]}


def _working(trace: Trace, node: Node, R: Relaxation) -> Working:
    G = trace.instance
    if isinstance(R, Reduction):
        return _reduction_working(trace, node, R)
    if isinstance(R, Flow):
        return _flow_working(G, R)
    if trace.settings.bound not in ("successor", "printed", "assignment"):
        return {"lines": [f"d̄ = {show(R.bound)}"]}
    lines = [f"d̄ = d(R) = {words.addition(G, R.arcs, whole=True)}"]
    if trace.settings.bound == "assignment":
        lines += [f"R holds {words.route(G, c, whole=True)}" for c in subtours(R.arcs)]
    return {"lines": lines}


def _repeated(cities: Iterable[City]) -> City | None:
    return next((city for city, times in sorted(Counter(cities).items()) if times > 1), None)


def _circuits(G: Instance, R: Relaxation) -> str:
    circuits = subtours(R.arcs)
    if len(circuits) == 1:
        return "a single circuit"
    routes = words.listing(words.route(G, circuit) for circuit in circuits)
    return f"the subtours {routes}" if len(routes) <= 60 else f"a set of {len(circuits)} subtours"


class Subtraction:
    """What one node subtracts from its parent's reduced matrix."""

    def __init__(self, trace: Trace, node: Node, R: Reduction) -> None:
        G = trace.instance
        parent = trace.relaxation(node.parent) if node.parent else None
        rows, columns = reduction.constants(G, parent)
        self.before = reduction.reduced_matrix(G, node, rows, columns)
        free = reduction.free_columns(self.before)
        self.rows = {u: R.rows[u - 1] - rows[u - 1] for u in self.before}
        self.columns = {v: R.columns[v - 1] - columns[v - 1] for v in free}
        self.terms: list[tuple[Cost, str]] = [(parent.bound, "parent")] if parent else []
        if node.arc and node.taken:
            u, v = node.arc
            if cell := G.d(u, v) - rows[u - 1] - columns[v - 1]:
                self.terms.append((cell, "the cell taken"))
        self.terms += [(sum(self.rows.values()), "rows"), (sum(self.columns.values()), "columns")]
        self.sum = " + ".join(f"{show(x)} ({label})" for x, label in self.terms)


def _reduction_sentence(trace: Trace, node: Node, R: Reduction) -> str:
    matrix = f"node {node.id}’s matrix" if node.parent else "the cost matrix"
    return (
        f"A tour uses one cell of each row and column, so we subtract the least cell of each from "
        f"{matrix}: every tour here pays at least d̄ = {Subtraction(trace, node, R).sum} = "
        f"{show(R.bound)}."
    )


def _reduction_working(trace: Trace, node: Node, R: Reduction) -> Working:
    G, step = trace.instance, Subtraction(trace, node, R)
    lines = [f"d̄ = {step.sum} = {show(R.bound)}"]
    if closing := reduction.closing_arcs(G, node.Y):
        arcs = ", ".join(words.arc(G, arc) for arc in closing)
        lines.append(f"Set to ∞, as it would close a path of Y early: {arcs}")
    penalty = reduction.penalties(G, node, R)
    if len(step.before) > LARGEST_TABLE:
        for label, taken in ("Row", step.rows), ("Column", step.columns):
            listed = ", ".join(f"{words.name(G, u)}: {show(x)}" for u, x in taken.items() if x)
            lines.append(f"{label} constants other than 0: {listed or 'none'}")
        top = sorted(penalty, key=lambda arc: -penalty[arc])[:LARGEST_TABLE]
        listed = ", ".join(f"{words.arc(G, arc)}: {show(penalty[arc])}" for arc in top)
        lines.append(f"Highest penalties: {listed}")
        return {
            "lines": [*lines, f"The matrix is shown once it has {LARGEST_TABLE} rows or fewer."]
        }
    if not step.before:
        return {"lines": lines}
    after = reduction.reduced_matrix(G, node, R.rows, R.columns)
    before = _table("Before, with what is subtracted", step.before)
    before |= {
        "right": [show(x) for x in step.rows.values()],
        "below": [show(x) for x in step.columns.values()],
    }
    reduced = _table("Reduced, with each zero’s penalty", after)
    reduced["raised"] = {f"{u},{v}": show(x) for (u, v), x in penalty.items()}
    return {"lines": lines, "tables": [before, reduced]}


def _table(caption: str, matrix: Matrix) -> dict[str, Any]:
    return {
        "caption": caption,
        "rows": list(matrix),
        "columns": reduction.free_columns(matrix),
        "cells": [[show(cell) for cell in row.values()] for row in matrix.values()],
    }


def _flow_sentence(G: Instance, node: Node, R: Flow) -> str:
    if not R.cuts:
        cuts = "needs no new subtour cut"
    else:
        named = [words.cities(G, cut) for cut in sorted(R.cuts, key=len)[:2]]
        more = [f"{len(R.cuts) - 2} more"] if len(R.cuts) > 2 else []
        subtour = "subtour" if len(R.cuts) == 1 else "subtours"
        cuts = f"cuts off the {subtour} on {words.listing(named + more)}"
    return (
        f"At node {node.id} the linear programme, which may use fractions of arcs, {cuts}; "
        f"{_flow_value(R)}."
    )


def _flow_value(R: Flow) -> str:
    value, bound = f"{R.value:.10g}", show(R.bound)
    if abs(R.value - R.bound) <= 1e-9 * abs(R.value):
        return f"its R costs d̄ = {bound}"
    if R.value < R.bound:
        return f"its R costs {value}, and as no tour can cost between that and {bound}, d̄ = {bound}"
    return f"its R costs {value}, and its dual prices prove d̄ = {bound}"


def _flow_working(G: Instance, R: Flow) -> Working:
    fractions = R.fractions()
    whole = [arc for arc in R.arcs if arc not in fractions]
    terms = [f"{show(G.cost(whole))} ({words.count(len(whole), 'whole arc')})"] if whole else []
    terms += [f"{x:g} × {show(G.d(*arc))}" for arc, x in fractions.items()]
    lines = [f"d(R) = {' + '.join(terms)} = {R.value:.10g}", f"d̄ = {show(R.bound)}"]
    if fractions:
        values = (f"{words.arc(G, arc)}: {x:g}" for arc, x in fractions.items())
        lines.append(f"Fractional arcs: {', '.join(values)}")
    cuts = ("{" + ", ".join(words.name(G, u) for u in cut) + "}" for cut in R.cuts)
    return {"lines": lines + [f"Subtour cut off here: {cut}" for cut in cuts]}
