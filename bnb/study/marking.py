"""Marking one move of Alg. 3. Every right answer passes, and a wrong one gets its reason."""

import math
from enum import StrEnum
from typing import Any, NamedTuple

from bnb.costs import INF, Cost, exact, show
from bnb.instances import words
from bnb.instances.instance import Arc, Instance
from bnb.instances.readers import cells
from bnb.methods.bounds import matrices
from bnb.methods.bounds.matrices import Reduction
from bnb.search.events import PrunedByInfeasibility
from bnb.search.nodes import Node
from bnb.search.obstacle_words import obstacle_clause
from bnb.search.relaxation import Relaxation
from bnb.trace.recording import Recording

# One of {"node"}, {"infeasible"}, {"bound"} or {"bound", "R"}, {"fate"} and {"arc"}, as JSON.
Answer = dict[str, Any]
Mistake = tuple[str, str]  # the reason, and a hint


class Skill(StrEnum):
    QUEUE = "Choosing the next node"
    BOUND = "Feasibility and bound"
    FATE = "Deciding a node’s fate"
    ARC = "Choosing the arc"


class Question(NamedTuple):
    skill: Skill
    step: int  # of the event that the student is to predict
    node: Node


class Verdict(NamedTuple):
    right: bool
    reason: str = ""
    hint: str = ""


def mark(trace: Recording, question: Question, answer: Answer) -> Verdict:
    mistake = MARKERS[question.skill](trace, question, answer)
    return Verdict(False, *map(words.tidy, mistake)) if mistake else Verdict(True)


def typed_number(text: str) -> Cost | None:
    value = cells.number(text.strip().replace(",", "."))
    return None if value is None else exact(value)


def is_value(text: str, value: Cost) -> bool:
    """A value that the screen has to round may be typed as it is shown."""
    typed = typed_number(text.lstrip("≈"))
    if typed is None or not show(value).startswith("≈"):
        return typed == value
    return math.isclose(typed, value, rel_tol=2e-5)


def _next_node(trace: Recording, question: Question, answer: Answer) -> Mistake | None:
    waiting = {node.id: trace.waiting_bound(node) for node in trace.state(question.step - 1).queue}
    chosen = answer["node"]
    hint = "Compare the “≥” values of the dashed nodes. Of equal ones, any will do."
    if chosen not in waiting:
        return f"Node {chosen} is not in Q: it has had its turn.", hint
    if waiting[chosen] > min(waiting.values()):
        return f"Node {chosen} waits under {show(waiting[chosen])}, and Q has a lower bound.", hint
    return None


def _bound(trace: Recording, question: Question, answer: Answer) -> Mistake | None:
    G, node, event = trace.instance, question.node, trace.events[question.step]
    if isinstance(event, PrunedByInfeasibility):
        why = f"This node needs no bound: {obstacle_clause(G, event.obstacle)}."
        return None if "infeasible" in answer else (why, "Test for feasibility before you bound.")
    if "infeasible" in answer:
        return (
            "The test finds no obstacle: Y has no short circuit or fork, and no city is shut in.",
            "A node that passes the test gets a bound, even if it later proves to hold no tour.",
        )
    R = trace.relaxation(node)
    assert R
    if isinstance(R, Reduction):
        return (
            None
            if is_value(answer["bound"], R.bound)
            else _reduction_slip(trace, node, R, answer["bound"])
        )
    arcs = [(u, v) for u, v in answer["R"] if (u, v) not in node.Y]
    if mistake := _relaxed_solution(G, node, R, arcs):
        return mistake
    return None if is_value(answer["bound"], R.bound) else _sum_slip(G, node, arcs, answer["bound"])


def _relaxed_solution(G: Instance, node: Node, R: Relaxation, arcs: list[Arc]) -> Mistake | None:
    """Any cheapest way out is as good as the one that the engine took."""
    least, left = {u: G.d(u, v) for u, v in R.arcs}, {u for u, _ in node.Y}
    hint = "Each city that no arc of Y leaves gets one arc: its cheapest that is not in N."
    for arc in arcs:
        city, name = words.city(G, arc[0]), words.arc(G, arc)
        if arc[0] in left:
            return f"{name} is one too many: {city} already has an arc in Y.", hint
        if arc in node.N:
            return f"{name} is in N, so R may not use it.", hint
        if G.d(*arc) > least[arc[0]]:
            return (
                f"{name} costs {show(G.d(*arc))}, but {city} has a cheaper way out.",
                "R need not look like a tour: take the cheapest arc even if it closes a circuit.",
            )
    for u in G.cities:
        if u not in left and (count := sum(tail == u for tail, _ in arcs)) != 1:
            has = f"{count} ways out" if count else "no way out"
            return f"In your R, {words.city(G, u)} has {has}.", hint
    return None


def _sum_slip(G: Instance, node: Node, arcs: list[Arc], text: str) -> Mistake:
    terms = " + ".join(show(G.d(*arc)) for arc in sorted([*node.Y, *arcs]))
    if typed_number(text) is None:
        return "R is right, but d̄ must be a number.", f"Add {terms}."
    if node.Y and is_value(text, G.cost(arcs)):
        return "R is right, but your sum leaves out the arcs of Y.", f"Add {terms}."
    return f"R is right, but its costs do not add up to {text}.", f"Add {terms}."


def _reduction_slip(trace: Recording, node: Node, R: Reduction, text: str) -> Mistake:
    parent = trace.relaxation(node.parent) if node.parent else None
    step, typed = matrices.Subtraction(trace.instance, node, parent, R), typed_number(text)
    rows = ", ".join(map(show, step.rows.values()))
    hint = f"Rows first, then columns. The row constants are {rows}." if rows else "No row is left."
    if typed is None:
        return "d̄ must be a number.", hint
    for amount, source, _ in step.terms:
        if amount and typed == R.bound - amount:
            return f"{text} is what you get without the term for {SOURCES[source]}.", hint
    if typed > R.bound:
        return f"{text} is too high: subtract only the least cell of each row and column.", hint
    return f"{text} is too low: every row and every column must end up with a zero.", hint


def _fate(trace: Recording, question: Question, answer: Answer) -> Mistake | None:
    truth = trace.events[question.step].kind
    R, S = trace.relaxation(question.node), trace.incumbent(question.step - 1)
    assert R
    hint = "First ask whether d̄ ≥ d(S), then whether R is a tour. If neither, branch."
    if answer["fate"] == truth:
        return None
    bound, best = f"d̄ = {show(R.bound)}", f"d(S) = {show(S.cost)}"
    if truth == "pruned_by_bound":
        tie = " A tie is no improvement." if R.bound == S.cost else ""
        return f"{bound} is not below {best}, so nothing here can beat the incumbent.{tie}", hint
    if answer["fate"] == "pruned_by_bound":
        why = "there is no incumbent yet" if S.cost == INF else f"{bound} is below {best}"
        return f"Pruning could lose a better tour: {why}.", hint
    if truth == "incumbent_update":
        return "Follow R from city to city: it is a tour, so there is nothing left to split.", hint
    return f"There is no new incumbent here: {trace.bound.flaw(R)}.", hint


def _arc(trace: Recording, question: Question, answer: Answer) -> Mistake | None:
    G, node, arc = trace.instance, question.node, tuple(answer["arc"])
    R, name = trace.relaxation(node), words.arc(G, arc)
    assert R
    if arc in node.Y or arc in node.N:
        return f"{name} is already decided at this node.", "Choose an arc outside Y and N."
    if isinstance(R, Reduction):
        penalty = matrices.penalties(G, node, R)
        hint = "A zero’s penalty is the least other cell of its row plus that of its column."
        if arc not in penalty:
            return f"{name} is not a zero of the reduced matrix.", hint
        lower = f"The penalty of {name} is {show(penalty[arc])}, and another zero has a higher one."
        return (lower, hint) if penalty[arc] < max(penalty.values()) else None
    undecided, hint = set(R.arcs) - set(node.Y), "Look at the dashed arcs, and take a cheapest."
    if arc not in undecided:
        return f"{name} is not in R, so leaving it out would not change the bound.", hint
    dearer = f"{name} costs {show(G.d(*arc))}, and R has a cheaper undecided arc."
    return (dearer, hint) if G.d(*arc) > min(G.d(*other) for other in undecided) else None


SOURCES = {
    "parent": "the parent’s bound",
    "the cell taken": "the cell taken",
    "rows": "the rows",
    "columns": "the columns",
}
MARKERS = {Skill.QUEUE: _next_node, Skill.BOUND: _bound, Skill.FATE: _fate, Skill.ARC: _arc}
