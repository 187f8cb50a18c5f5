"""The part of `highspy` that our linear programmes use, on HiGHS compiled to WebAssembly."""

import weakref
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bnb.browser.bridge import library

Array = NDArray[Any]


class HighsModelStatus(IntEnum):
    kOptimal = 7
    kInfeasible = 8
    kIterationLimit = 14


class Solution(NamedTuple):
    col_value: Array
    row_value: Array
    row_dual: Array


class Highs:
    """Where `highspy` returns a status that we never read, this returns None in its place."""

    def __init__(self) -> None:
        self._model = library("highs").model()
        weakref.finalize(self, self._model.dispose)  # Nothing else frees HiGHS's memory.

    def setOptionValue(self, name: str, value: bool | float | str) -> None:
        if name != "parallel":  # This HiGHS has one thread, and refuses the option.
            self._model.setOption(name, value)

    def addRows(self, count: int, lower: Array, upper: Array, *matrix: Any) -> None:
        if count:
            self._model.addRows(_floats(lower), _floats(upper), *_sparse(*matrix))

    def addCols(self, count: int, costs: Array, lower: Array, upper: Array, *matrix: Any) -> None:
        if count:
            self._model.addColumns(*map(_floats, (costs, lower, upper)), *_sparse(*matrix))

    def deleteRows(self, count: int, rows: Array) -> None:
        if count:
            self._model.deleteRows(_indices(rows))

    def deleteCols(self, count: int, columns: Array) -> None:
        if count:
            self._model.deleteColumns(_indices(columns))

    def changeColBounds(self, column: int, lower: float, upper: float) -> None:
        self._model.boundColumn(column, float(lower), float(upper))

    def changeColsBounds(self, count: int, columns: Array, lower: Array, upper: Array) -> None:
        if count:
            self._model.boundColumns(_indices(columns), _floats(lower), _floats(upper))

    def changeColsCost(self, count: int, columns: Array, costs: Array) -> None:
        if count:
            self._model.setCosts(_indices(columns), _floats(costs))

    def run(self) -> None:
        self._model.run()

    def getModelStatus(self) -> int:
        return int(self._model.status())

    def getObjectiveValue(self) -> float:
        return float(self._model.objective())

    def getSolution(self) -> Solution:
        solution = self._model.solution()
        return Solution(*map(_array, (solution.colValue, solution.rowValue, solution.rowDual)))

    def getDualRay(self) -> tuple[None, bool, Array | None]:
        ray = self._model.ray()
        return (None, False, None) if ray is None else (None, True, _array(ray))

    def getBasis(self) -> object:
        return self._model.basis()

    def setBasis(self, basis: object) -> None:
        self._model.setBasis(basis)


def _sparse(count: int, starts: Array, indices: Array, values: Array) -> tuple[object, ...]:
    """In JavaScript, the list of starts also says where the last line ends."""
    return _indices(np.append(starts, count)), _indices(indices), _floats(values)


def _floats(values: ArrayLike) -> object:
    return _typed_array(values, np.float64)


def _indices(values: ArrayLike) -> object:
    return _typed_array(values, np.int32)


def _typed_array(values: ArrayLike, dtype: type[np.generic]) -> object:
    from pyodide.ffi import to_js  # type: ignore[import-not-found]

    return to_js(np.ascontiguousarray(values, dtype).data)


def _array(typed_array: Any) -> Array:
    return np.frombuffer(typed_array.to_bytes(), np.float64)
