"""Python source as data. It is parsed, and never evaluated."""

import ast
import warnings
from typing import Any

from bnb.errors import InputError
from bnb.instances.readers import cells

MOST_CHARACTERS = 300_000  # A longer text is left to `literals.py`, which builds no syntax tree.
WRAPPERS = {"array", "asarray", "matrix", "tensor", "list", "tuple", "dict", "float", "int"}


class LineLabel(str):
    """The key, such as "line 3", of a value that the script does not assign to a name."""


class NotData(ValueError):
    """An expression that would have to be run."""


def python_data(text: str) -> dict[str, Any] | None:
    """Return the values that a script assigns, by name.

    Return None for a single list of lists, which `literals.py` reads.
    """
    if len(text) > MOST_CHARACTERS or not any(mark in text for mark in "[{("):
        return None
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(text.strip()).body
    except (MemoryError, RecursionError, SyntaxError, ValueError):
        return None
    values: dict[str, Any] = {}
    for statement in statements:
        if isinstance(statement, ast.Assign | ast.AnnAssign | ast.Expr) and statement.value:
            _assign(values, statement)
    tables = [value for value in values.values() if isinstance(value, list | dict)]
    nested = any(
        isinstance(value, dict) or isinstance(value[0], list | dict) for value in tables if value
    )
    return values if nested and (len(tables) > 1 or _has_a_dict(tables[0])) else None


def _has_a_dict(value: Any) -> bool:
    return isinstance(value, dict) or isinstance(value[0], dict)


def _assign(values: dict[str, Any], statement: ast.Assign | ast.AnnAssign | ast.Expr) -> None:
    target = (
        statement.targets[0]
        if isinstance(statement, ast.Assign)
        else getattr(statement, "target", None)
    )
    if isinstance(target, ast.Subscript):
        raise InputError(
            f"Row {statement.lineno} changes a value, and this code is read but never run. "
            "Print the finished matrix, and paste that."
        )
    try:
        assert statement.value
        key = getattr(target, "id", LineLabel(f"line {statement.lineno}"))
        values[key] = _value(statement.value, values)
    except (NotData, RecursionError):
        return


def _value(node: ast.expr | None, known: dict[str, Any]) -> Any:
    match node:
        case ast.Constant(value) if not isinstance(value, bytes | complex):
            return value if isinstance(value, bool | None) else str(value)
        case ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as value)):
            return f"-{value}"
        case ast.List(items) | ast.Tuple(items):
            return [_value(item, known) for item in items]
        case ast.Dict(keys, items):
            return _dict(
                node, [_value(key, known) for key in keys], [_value(v, known) for v in items]
            )
        case ast.Name(name) | ast.Attribute(attr=name) if (
            cells.is_missing(name) or name == "maxsize"
        ):
            return "inf"
        case ast.Name(name) if isinstance(known.get(name), str):
            return known[name]
        case ast.Call(ast.Name(name) | ast.Attribute(attr=name), [first]) if name in WRAPPERS:
            return _value(first, known)
    raise NotData


def _dict(node: ast.Dict, keys: list[Any], items: list[Any]) -> dict[Any, Any]:
    if any(
        isinstance(key, dict) or (isinstance(key, list) and {*map(type, key)} != {str})
        for key in keys
    ):
        raise NotData
    found = dict(
        zip((tuple(key) if isinstance(key, list) else str(key) for key in keys), items, strict=True)
    )
    if len(found) < len(keys):
        raise InputError(f"Row {node.lineno}: this dict has the same key twice. Remove one.")
    return found
