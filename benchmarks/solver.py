"""`bnb.solve` beside OR-Tools CP-SAT and python-tsp, on the TSPLIB files of up to 100 cities.

    TSPLIB_DIR=… python -m benchmarks.solver

Each solver gets a loaded instance in a fresh process. A time is the median of three solves, with
model building and without imports. python-tsp is timed once, if it is installed.
"""

import csv
import multiprocessing
import os
import resource
import statistics
import time
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import bnb

PYTHON_TSP_CAP = 5  # seconds
Solver = Callable[[bnb.Instance], object]


class Timing(NamedTuple):
    cost: object
    seconds: float
    megabytes: float


def ours(G: bnb.Instance) -> object:
    result = bnb.solve(G)
    assert result.status == "optimal"
    return result.cost


def cp_sat(G: bnb.Instance) -> object:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    used = {arc: model.new_bool_var("") for arc in G.arcs()}
    model.add_circuit([(u - 1, v - 1, x) for (u, v), x in used.items()])
    model.minimize(cp_model.LinearExpr.weighted_sum([*used.values()], [G.d(*a) for a in used]))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value)


def python_tsp(G: bnb.Instance) -> object:
    import numpy as np
    from python_tsp.exact import solve_tsp_branch_and_bound

    return solve_tsp_branch_and_bound(np.nan_to_num(np.array(G.matrix), posinf=0))[1]


def timed(solver: Solver, path: Path, repeats: int) -> Timing:
    solver(bnb.example("little"))
    times = []
    for _ in range(repeats):
        G = bnb.load(path)
        forget_earlier_solves()
        start = time.perf_counter()
        cost = solver(G)
        times.append(time.perf_counter() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return Timing(cost, statistics.median(times), peak)


def forget_earlier_solves() -> None:
    from bnb.search.weights import weights_of

    weights_of.cache_clear()


def apart(solver: Solver, path: Path, repeats: int = 3, cap: float | None = None) -> Timing | None:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(timed, (solver, path, repeats)).get(cap and cap + 1)
        except multiprocessing.TimeoutError:
            return None


def compare(path: Path, optimum: int) -> float:
    mine, peer = apart(ours, path), apart(cp_sat, path)
    assert mine and peer and mine.cost == peer.cost == optimum
    other = "not installed"
    if find_spec("python_tsp"):
        slow = apart(python_tsp, path, 1, PYTHON_TSP_CAP)
        other = f"{slow.seconds:.2f} (cost {slow.cost:g})" if slow else f"> {PYTHON_TSP_CAP}"
    ratio = mine.seconds / peer.seconds
    figures = f"{mine.seconds:.3f} | {peer.seconds:.3f} | {ratio:.2f} | {mine.megabytes:.0f}"
    print(f"| {path.stem} | {figures} | {other} |", flush=True)
    return ratio


def main() -> None:
    folder = Path(os.environ["TSPLIB_DIR"])
    with (folder / "optima.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if int(row["n"]) <= 100]
    print("| Instance | bnb, s | CP-SAT, s | Ratio | bnb, MB | python-tsp, s |")
    ratios = [compare(folder / row["file"], int(row["optimum"])) for row in rows]
    print(f"Geometric mean of {len(ratios)} ratios: {statistics.geometric_mean(ratios):.3f}")
    print("rbg323:", apart(ours, folder / "rbg323.atsp", 1))


if __name__ == "__main__":
    main()
