"""The browser's `linear_sum_assignment` gives SciPy's answer, whichever way a tie could go."""

import numpy as np
import pytest
import scipy.optimize

from bnb.browser.stand_ins.scipy import optimize


def answer(solver, costs, maximize=False):
    try:
        return [side.tolist() for side in solver.linear_sum_assignment(costs, maximize=maximize)]
    except ValueError as error:
        return str(error)


def matrices(count, largest):
    rng = np.random.default_rng(largest)
    for _ in range(count):
        rows = rng.integers(1, largest)
        shape = rows, rows if rng.random() < 0.7 else rng.integers(1, largest)
        # Tenths are not exact as floats, so the order of the additions decides some ties.
        costs = rng.integers(0, rng.choice([2, 3, 6, 50]), shape) * rng.choice([1, 0.1, 1e15 / 7])
        costs[rng.random(shape) < rng.choice([0, 0.2, 0.7])] = np.inf
        yield costs


@pytest.mark.parametrize("few_columns", [0, 1000], ids=["arrays", "lists"])
@pytest.mark.parametrize(("count", "largest"), [(1000, 12), (30, 90)])
def test_ties_go_the_same_way(monkeypatch, few_columns, count, largest):
    monkeypatch.setattr(optimize, "FEW_COLUMNS", few_columns)
    for costs in matrices(count, largest):
        assert answer(optimize, costs) == answer(scipy.optimize, costs)
        assert answer(optimize, costs == 0, True) == answer(scipy.optimize, costs == 0, True)


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize(
    "costs",
    [[1, 2], [[np.nan]], [[1, -np.inf]], [[np.inf]], [[]], np.zeros((0, 3)), np.zeros((3, 0))],
)
def test_odd_matrices_get_the_same_answer_or_error(costs, maximize):
    assert answer(optimize, costs, maximize) == answer(scipy.optimize, costs, maximize)
