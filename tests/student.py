"""A model student, who works each question out from the rules alone and knows every tie."""

import math
from itertools import product

from bnb.costs import spell
from bnb.study.marking import Skill
from tests import oracle


def right_answers(exercise):
    return WORK[exercise.question.skill](exercise, exercise.question.node)


def other_answers(exercise):
    """A spread of answers that could be given, less the right ones."""
    G, question, right = exercise.G, exercise.question, right_answers(exercise)
    if question.skill is Skill.QUEUE:
        possible = [{"node": node} for node in exercise.trace.state(exercise.step).fates]
    elif question.skill is Skill.FATE:
        possible = [{"fate": f} for f in ("branch", "pruned_by_bound", "incumbent_update")]
    elif question.skill is Skill.ARC:
        possible = [{"arc": list(arc)} for arc in G.arcs()]
    else:
        some = {"bound": "0", "R": []} | right[0]
        some.pop("infeasible", None)
        possible = [{"infeasible": True}, *(some | {"bound": text} for text in ("-1", "", "1e30"))]
        if exercise.settings.bound == "successor":
            free = [list(arc) for arc in G.arcs() if arc not in question.node.Y]
            R = some["R"]
            changed = [sorted([*R, a]) for a in free if a not in R] + [R[1:]] * bool(R)
            changed += [sorted([*R[1:], a]) for a in free if a not in R]
            possible += [some | {"R": arcs} for arcs in changed]
    return [answer for answer in possible if answer not in right]


def next_node(exercise, node):
    fates, trace = exercise.trace.state(exercise.step).fates, exercise.trace
    waiting = {
        n: trace.relaxation(trace.histories[n].node.parent).bound
        for n in fates
        if fates[n] == "open"
    }
    return [{"node": n} for n in waiting if waiting[n] == min(waiting.values())]


def fails_phi(G, Y):
    successor = dict(Y)
    if not len(Y) == len(successor) == len(set(successor.values())):
        return True
    for start in successor:
        city, length = successor[start], 1
        while city in successor and city != start:
            city, length = successor[city], length + 1
        if city == start and length < G.n:
            return True
    return False


def reduced(G, node):
    """Little's method as it is done on paper: the matrix at a node and its bound, or None."""
    if node.parent is None:
        cells, total = {arc: G.d(*arc) for arc in G.arcs()}, 0
    else:
        cells, total = reduced(G, node.parent)
        take, leave, _ = node.decision
        taken = cells.pop(*take, *leave)
        if take:
            total += taken
            cells = {
                (u, v): c for (u, v), c in cells.items() if not fails_phi(G, [*node.Y, (u, v)])
            }
    for end in 0, 1:
        for city in set(G.cities) - {arc[end] for arc in node.Y}:
            line = [arc for arc in cells if arc[end] == city]
            if not line:
                return None
            least = min(cells[arc] for arc in line)
            total += least
            cells |= {arc: cells[arc] - least for arc in line}
    return cells, total


def bound(exercise, node):
    G = exercise.G
    if fails_phi(G, node.Y):
        return [{"infeasible": True}]
    if exercise.settings.bound == "reduction":
        worked = reduced(G, node)
        return [{"bound": spell(worked[1])} if worked else {"infeasible": True}]
    ties = []
    for u in sorted(set(G.cities) - {u for u, _ in node.Y}):
        ways = [arc for arc in G.arcs() if arc[0] == u and arc not in node.N]
        ties.append([list(arc) for arc in ways if G.d(*arc) == min(G.d(*way) for way in ways)])
    answers = [{"R": list(R), "bound": spell(G.cost([*node.Y, *R]))} for R in product(*ties)]
    return answers or [{"infeasible": True}]


def fate(exercise, node):
    R = exercise.trace.relaxation(node)
    if R.bound >= exercise.trace.incumbent(exercise.step).cost:
        return [{"fate": "pruned_by_bound"}]
    is_tour = any(set(R.arcs) == arcs for _, arcs, _ in oracle.tours(exercise.G))
    return [{"fate": "incumbent_update" if is_tour else "branch"}]


def arc(exercise, node):
    G = exercise.G
    if exercise.settings.bound == "successor":
        merit = {a: -G.d(*a) for a in exercise.trace.relaxation(node).arcs if a not in node.Y}
    else:
        cells = reduced(G, node)[0]

        def next_best(zero, end):
            return min(
                (cells[a] for a in cells if a != zero and a[end] == zero[end]), default=math.inf
            )

        merit = {a: next_best(a, 0) + next_best(a, 1) for a in cells if cells[a] == 0}
    return [{"arc": list(a)} for a in merit if merit[a] == max(merit.values())]


WORK = {Skill.QUEUE: next_node, Skill.BOUND: bound, Skill.FATE: fate, Skill.ARC: arc}
