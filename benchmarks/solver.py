"""`bnb.solve` beside OR-Tools CP-SAT, on TSPLIB files with their cities shuffled.

    TSPLIB_DIR=… python -m benchmarks.solver [small] [larger]

Each solver gets the bare matrix in a fresh process. A time includes model building but no imports.
It is the median of three solves, or of one if that takes over 5 seconds. A capped run counts as its
cap.
"""

import csv
import multiprocessing
import os
import random
import resource
import statistics
import sys
import time
from collections.abc import Callable
from itertools import starmap
from pathlib import Path
from typing import Any, NamedTuple

import bnb

CAP = 60  # seconds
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
    solver.parameters.max_time_in_seconds = CAP
    return round(solver.objective_value) if solver.solve(model) == cp_model.OPTIMAL else None


def shuffled(path: Path, seed: int) -> bnb.Instance:
    G = bnb.load(path)
    order = random.Random(seed).sample(range(G.n), G.n)
    return bnb.Instance([[G.matrix[i][j] for j in order] for i in order])


def timed(solver: Solver, path: Path) -> Timing:
    for example in "little", "levitin":
        solver(bnb.example(example))
    times: list[float] = []
    while len(times) < 3 and sum(times[:1]) < 5:
        G = shuffled(path, len(times))
        start = time.perf_counter()
        cost = solver(G)
        times.append(min(CAP, time.perf_counter() - start))
    return Timing(cost, statistics.median(times), megabytes())


def megabytes() -> float:
    """The most memory that this process has used so far."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def apart(function: Callable[..., Any], *arguments: object) -> Any:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function, arguments)


def compare(path: Path, optimum: int) -> float:
    mine, peer = apart(timed, ours, path), apart(timed, cp_sat, path)
    assert mine.cost == optimum and peer.cost in (optimum, None)
    ratio = mine.seconds / peer.seconds
    figures = f"{mine.seconds:.3f} | {peer.seconds:.3f} | {ratio:.3f} | {mine.megabytes:.0f}"
    print(f"| {path.stem} | {figures} |", flush=True)
    return ratio


def optima(folder: Path, listing: str, sizes: range) -> dict[Path, int]:
    with (folder / listing).open() as file:
        rows = [row for row in csv.DictReader(file) if int(row["n"]) in sizes]
    return {folder / row["file"]: int(row["optimum"]) for row in rows}


def main() -> None:
    folder, wanted = Path(os.environ["TSPLIB_DIR"]), sys.argv[1:] or ["small", "larger"]
    for name, listing, most in ("small", "optima.csv", 100), ("larger", "larger.csv", 202):
        if name in wanted:
            print("| Instance | bnb, s | CP-SAT, s | Ratio | bnb, MB |")
            ratios = list(starmap(compare, optima(folder, listing, range(most + 1)).items()))
            print(f"Geometric mean of {len(ratios)}: {statistics.geometric_mean(ratios):.3f}")


if __name__ == "__main__":
    main()
