"""The task that goes with each bound and each branching. Any other gets the plain one."""

from typing import Any

from bnb.methods.aho_hopcroft_ullman import FirstEdge
from bnb.methods.backtracking import CostSoFar
from bnb.methods.bounds.assignment import AssignmentBound
from bnb.methods.bounds.half_sum import HalfSumBound, RoundedHalfSumBound
from bnb.methods.bounds.one_move import OneMove
from bnb.methods.bounds.one_tree import OneTreeBound
from bnb.methods.bounds.reduction import ReductionBound
from bnb.methods.bounds.successor import SuccessorBound
from bnb.methods.branching.arcs import CheapestArc, HighestPenalty
from bnb.methods.branching.circuits import BreakSubtour
from bnb.methods.dasgupta import TreeOfTheRest
from bnb.methods.held_karp import AtABusyCity
from bnb.methods.neapolitan import WaysOutOfAPath
from bnb.methods.one_tree import BreakItsCircuit
from bnb.search.method import Method
from bnb.study.tasks import picking, splitting
from bnb.study.tasks.adding import Adding, Closing
from bnb.study.tasks.ascending import Ascending
from bnb.study.tasks.assigning import Assigning
from bnb.study.tasks.reducing import Reducing
from bnb.study.tasks.spanning import OneTrees, RestOfTheTour
from bnb.study.tasks.task import BoundTask, BranchTask, Help, Place

BOUNDS: dict[type[Any], type[BoundTask]] = {
    SuccessorBound: picking.WaysOut,
    WaysOutOfAPath: picking.WaysOn,
    HalfSumBound: picking.TwoEdges,
    RoundedHalfSumBound: picking.RoundedTwoEdges,
    ReductionBound: Reducing,
    AssignmentBound: Assigning,
    OneTreeBound: OneTrees,
    OneMove: Ascending,
    TreeOfTheRest: RestOfTheTour,
    CostSoFar: Adding,
}
BRANCHINGS: dict[type[Any], type[BranchTask]] = {
    CheapestArc: splitting.OneArc,
    HighestPenalty: splitting.Penalties,
    BreakSubtour: splitting.ASubtour,
    BreakItsCircuit: splitting.ItsCircuit,
    AtABusyCity: splitting.TwoAtACity,
    FirstEdge: splitting.Concluding,
}


def kinds(method: Method) -> tuple[type[BoundTask], type[BranchTask]]:
    return _bounding(method.bound), _splitting(method.branching)


def bound_task(at: Place, help: Help) -> BoundTask:
    is_leaf = at.branching.only_tour(at.node) is not None
    return (Closing if is_leaf else _bounding(type(at.branching.bound)))(at, help)


def branch_task(at: Place, help: Help) -> BranchTask:
    return _splitting(type(at.branching))(at, help)


def _bounding(bound: type[Any]) -> type[BoundTask]:
    return next((BOUNDS[kind] for kind in bound.__mro__ if kind in BOUNDS), BoundTask)


def _splitting(branching: type[Any]) -> type[BranchTask]:
    return next((BRANCHINGS[kind] for kind in branching.__mro__ if kind in BRANCHINGS), BranchTask)
