"""JSON: a list of rows or records, or an object that holds one."""

import json
import re
from typing import Any

from bnb.errors import InputError
from bnb.instances.instance import MAX_CITIES, check_size
from bnb.instances.readers.table import Row, Table, too_many_cities

NAME_KEYS = ("names", "cities", "labels", "nodes", "columns")
MATRIX_KEYS = ("matrix", "costs", "cost", "distances", "distancematrix", "costmatrix", "weights")
HEADERS = {
    **dict.fromkeys(("arcs", "edges", "links"), ("from", "to", "cost")),
    **dict.fromkeys(("points", "coordinates", "coords"), ("x", "y")),
}


def is_json(text: str) -> bool:
    """A bare list of lists is left to the reader of literals, which takes it row by row."""
    return re.match(r'\s*(\[\s*)?\{\s*"|\s*\[\s*\[\s*"[^"\n]*\\', text) is not None


def read_json(text: str) -> Table:
    if text.count(",") > 1.01 * MAX_CITIES**2:
        raise too_many_cities("this JSON holds more numbers than their matrix has")
    try:
        # Numbers stay text, so that they are read exactly, like those of any other format.
        data = json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"Row {error.lineno}, column {error.colno}: this JSON is damaged or truncated "
            f"({error.msg}). Mend it there."
        ) from None
    except RecursionError:
        raise InputError("This JSON is nested too deeply to be a cost matrix.") from None
    header, rows = _from_object(data) if isinstance(data, dict) else _from_list(data)
    numbered = ([(0, header)] if header else []) + list(enumerate(rows, 1))
    return Table.of(Row(number, [_cell(value) for value in row]) for number, row in numbered)


Rows = tuple[list[Any], list[list[Any]]]


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise InputError("An object in this JSON has the same key twice. Rename or remove one.")
    return found


def _from_object(data: dict[str, Any]) -> Rows:
    fields = {re.sub(r"[\W_]", "", key.lower()): value for key, value in data.items()}
    lists = {key: value for key, value in fields.items() if isinstance(value, list) and value}
    names = next((lists[key] for key in NAME_KEYS if key in lists), None)
    for key in (*MATRIX_KEYS, "data", *HEADERS, *NAME_KEYS):
        if key in lists and isinstance(lists[key][0], list | dict):
            header, rows = _from_list(lists[key])
            return (header, rows) if header else _with_names(key, rows, names)
    if all(isinstance(row, dict) for row in data.values()):
        cities = list(dict.fromkeys([*data, *(v for row in data.values() for v in row)]))
        check_size(len(cities))
        matrix = [[data.get(u, {}).get(v) for v in cities] for u in cities]
        return _with_names("matrix", matrix, cities)
    if all(isinstance(row, list) for row in data.values()):
        return [], [[name, *row] for name, row in data.items()]
    raise InputError('This JSON has no instance. Give it a "matrix", "arcs" or "points" list.')


def _from_list(items: list[Any]) -> Rows:
    if all(isinstance(item, dict) for item in items):
        keys = list(items[0])
        return keys, [[item.get(key) for key in keys] for item in items]
    for number, item in enumerate(items, 1):
        if not isinstance(item, list):
            raise InputError(f"Row {number} of this JSON is not a list. Make each row a list.")
    return [], items


def _with_names(key: str, rows: list[list[Any]], names: list[Any] | None) -> Rows:
    header = list(HEADERS.get(key, ()))
    if not names or header[:1] == ["from"] or isinstance(names[0], list | dict):
        return header, rows
    if len(names) != len(rows):
        raise InputError(f"There are {len(names)} names but {len(rows)} rows. Give one name a row.")
    named = [[name, *row] for name, row in zip(names, rows, strict=True)]
    return ["name", *(header or names)], named


def _cell(value: Any) -> str:
    return "null" if value is None else str(value).strip()
