"""Finding a Table in the lists and objects of JSON or Python. Unused fields are reported."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from bnb.errors import InputError, quoted
from bnb.instances.instance import check_size
from bnb.instances.readers import headings
from bnb.instances.readers.python_data import LineLabel
from bnb.instances.readers.table import Doubt, Row, Table

NAME_KEYS = (
    "names",
    "cities",
    "labels",
    "nodes",
    "columns",
    "citynames",
    "sources",
    "originaddresses",
)
MATRIX_KEYS = (
    "matrix",
    "costs",
    "cost",
    "distances",
    "distancematrix",
    "costmatrix",
    "weights",
    "data",
)
HEADERS = {
    **dict.fromkeys(("arcs", "edges", "links"), ("from", "to", "cost")),
    **dict.fromkeys(("points", "coordinates", "coords"), ("x", "y")),
}
Object = dict[Any, Any]


class DataTable(NamedTuple):
    header: list[Any]
    rows: list[list[Any]]
    layout: str | None = None

    @property
    def is_matrix(self) -> bool:
        square = len(self.rows) > 1 and all(len(row) == len(self.rows) for row in self.rows)
        return square and not self.header

    @property
    def is_arcs(self) -> bool:
        return headings.columns_of(list(map(str, self.header)), "from", "to") is not None


def table_of(data: Any, cost: str | None) -> Table:
    """Find the table in parsed data. If there are several, `cost` names the field to read."""
    is_holder = isinstance(data, dict) and data.get("type") != "FeatureCollection"
    if is_holder and (tables := _tables_in(data)):
        return _chosen(data, tables, cost)
    if not (found := _as_rows(data)):
        raise InputError('This holds no instance. Give it a "matrix", "arcs" or "points" list.')
    return replace(_table(found), cost=cost)


def _table(found: DataTable) -> Table:
    numbered = ([(0, found.header)] if found.header else []) + list(enumerate(found.rows, 1))
    rows = (Row(number, [_cell(value) for value in row]) for number, row in numbered)
    return Table.of(rows, layout=found.layout)


def _cell(value: Any) -> str:
    return "null" if value is None else str(value).strip()


def _plain(key: Any) -> str:
    return re.sub(r"[\W_]", "", str(key).lower())


def _tables_in(data: Object, depth: int = 0) -> dict[str, DataTable]:
    """Return the fields that hold a table. Return none if the object itself is a table."""
    if _by_city(data) and not any(_plain(key) in (*MATRIX_KEYS, *HEADERS) for key in data):
        return {}
    tables: dict[str, DataTable] = {}
    for key, value in data.items():
        if _plain(key) == "rows" and (measures := _google(value)):
            tables |= measures
        elif isinstance(value, dict) and depth < 3 and (inner := _tables_in(value, depth + 1)):
            tables |= inner
        elif found := _as_rows(value):
            header = found.header or list(HEADERS.get(_plain(key), ()))
            tables[str(key)] = found._replace(header=header)
    return tables


def _chosen(data: Object, tables: dict[str, DataTable], cost: str | None) -> Table:
    """Choose among several tables: a cost matrix first, then a list of arcs, then points."""

    def kind(key: str) -> int:
        found = tables[key]
        is_costs = found.layout == "matrix" or (
            found.is_matrix and not re.search("coord|point|loc", _plain(key))
        )
        return 0 if is_costs or _plain(key) in MATRIX_KEYS else 1 if found.is_arcs else 2

    def rank(key: str) -> tuple[int, bool, bool]:
        return kind(key), _plain(key) not in (*MATRIX_KEYS, *HEADERS), "dist" not in _plain(key)

    key = cost if cost in tables else min(tables, key=rank)
    assert key is not None
    found, (names_key, names) = tables[key], _names(data, key)
    table = _table(_as_graph(data, found, names) if found.is_arcs else _named(found, names))
    unused = [
        str(k)
        for k in data
        if k not in (key, names_key, "directed", "multigraph") and key in data and data[k]
    ]
    if not any(isinstance(name, LineLabel) and name == key for name in data):
        table.remarks.append(f"from {quoted(key)}")
    if unused:
        table.remarks.append(f"{', '.join(map(quoted, unused[:6]))} set aside")
    if others := [
        k for k in tables if k not in (key, names_key) and kind(k) == kind(key) < 2 and cost != key
    ]:
        doubt = (
            f"{quoted(key)} was read, but the costs could be {' or '.join(map(quoted, others))}."
        )
        table.doubts.append(Doubt(doubt, "cost", tuple(others)))
    table.cost = None if cost == key else cost
    return table


def _names(data: Object, costs: str) -> tuple[str | None, list[Any]]:
    for key in sorted(data, key=lambda key: (*NAME_KEYS, _plain(key)).index(_plain(key))):
        if (
            _plain(key) in NAME_KEYS
            and key != costs
            and isinstance(items := data[key], list)
            and items
        ):
            names = [_name(item) for item in items]
            if all(isinstance(name, str) and name for name in names) and (
                isinstance(items[0], str) or len(set(names)) == len(names)
            ):
                return key, names
    return None, []


def _name(item: Any) -> Any:
    if not isinstance(item, dict):
        return item
    fields = {_plain(key): value for key, value in item.items()}
    return next((fields[key] for key in ("name", "city", "label", "id") if key in fields), None)


def _named(found: DataTable, names: list[Any]) -> DataTable:
    header, rows = found.header, found.rows
    if not names or found.layout or header not in ([], ["x", "y"]):
        return found
    if len(names) != len(rows):
        raise InputError(f"There are {len(names)} names but {len(rows)} rows. Give one name a row.")
    named = [[name, *row] for name, row in zip(names, rows, strict=True)]
    return DataTable(["name", *(header or names)], named)


def _as_graph(data: Object, found: DataTable, names: list[Any]) -> DataTable:
    """Read the node-link form of NetworkX and D3. A node with no arcs is still a city."""
    directed = data.get("directed")
    layout = ("arcs" if directed else "edges") if isinstance(directed, bool) else None
    ends = headings.columns_of(list(map(str, found.header)), "from", "to") or []
    nodes = (
        [
            item.get("id", _name(item)) if isinstance(item, dict) else item
            for item in data.get("nodes") or ()
        ]
        if isinstance(data.get("nodes"), list)
        else []
    )
    used = {_cell(row[j]) for row in found.rows for j in ends if j < len(row)}
    rows = found.rows
    if nodes and used <= set(map(_cell, nodes)):
        rows = [
            *([node if j in ends else "0" for j in range(len(found.header))] for node in nodes),
            *rows,
        ]
    if data.get("multigraph") is True:
        raise InputError(
            "This is a multigraph. Open it with networkx.node_link_graph, and pass that to "
            "bnb.Instance.from_networkx."
        )
    return DataTable(found.header, rows, layout or found.layout)


def _as_rows(value: Any) -> DataTable | None:
    if isinstance(value, dict):
        return _geojson(value) if value.get("type") == "FeatureCollection" else _by_city(value)
    if not isinstance(value, list) or not value or not isinstance(value[0], list | dict):
        return None
    if all(isinstance(item, dict) for item in value):
        records = [dict(_flattened(item)) for item in value]
        keys = list(dict.fromkeys(key for record in records for key in record))
        return DataTable(keys, [[record.get(key, "") for key in keys] for record in records])
    for number, item in enumerate(value, 1):
        if not isinstance(item, list):
            raise InputError(f"Row {number} of this data is not a list. Make each row a list.")
    return DataTable([], value)


def _flattened(record: Object) -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        yield from value.items() if isinstance(value, dict) else [(key, value)]


def _by_city(data: Object) -> DataTable | None:
    """Read an object whose keys are cities, or pairs of cities."""
    values = list(data.values())
    if len(values) < 2:
        return None
    if all(isinstance(key, tuple) and len(key) == 2 for key in data):
        return DataTable(list(HEADERS["arcs"]), [[*pair, cost] for pair, cost in data.items()])
    if all(
        isinstance(row, dict) and not any(isinstance(x, list | dict) for x in row.values())
        for row in values
    ):
        return _of_objects(data)
    if not all(isinstance(row, list) for row in values):
        return None
    pairs = [(u, item) for u, row in data.items() for item in row]
    if pairs and all(
        isinstance(item, list) and len(item) == 2 and _cell(item[0]) in data for _, item in pairs
    ):
        return DataTable(list(HEADERS["arcs"]), [[u, *item] for u, item in pairs], "arcs")
    if any(isinstance(item, list | dict) for _, item in pairs):
        return None
    if (
        headings.heads_a_list(list(map(str, data)))
        and len(set(map(len, values))) == 1
        and len(values[0]) != len(data)
    ):
        return DataTable(list(data), list(map(list, zip(*values, strict=True))))
    return DataTable([], [[name, *row] for name, row in data.items()])


def _of_objects(data: Object) -> DataTable:
    inner = list(dict.fromkeys(v for row in data.values() for v in row))
    if data.keys().isdisjoint(inner) and headings.heads_a_list(list(map(str, inner))):
        return DataTable(
            ["name", *inner], [[u, *(row.get(v, "") for v in inner)] for u, row in data.items()]
        )
    cities = list(dict.fromkeys([*data, *inner]))
    check_size(len(cities))
    rows = [[u, *(data.get(u, {}).get(v) for v in cities)] for u in cities]
    return DataTable(["name", *cities], rows, "matrix")


def _geojson(data: Object) -> DataTable:
    """Read the points of a GeoJSON file, which gives each longitude before its latitude."""
    rows = []
    for number, feature in enumerate(data.get("features") or (), 1):
        match feature:
            case {"geometry": {"type": "Point", "coordinates": [longitude, latitude, *_]}}:
                rows.append([_name(feature.get("properties") or {}), latitude, longitude])
            case _:
                raise InputError(
                    f"Feature {number} of this GeoJSON is not a point. Keep only points."
                )
    names = [row[0] for row in rows]
    if all(isinstance(name, str) and name for name in names) and len(set(names)) == len(names):
        return DataTable(["name", "latitude", "longitude"], rows, "latlon")
    return DataTable(["latitude", "longitude"], [row[1:] for row in rows], "latlon")


def _google(rows: Any) -> dict[str, DataTable]:
    """Read the answer of a routing service: rows of elements with a distance and a duration."""
    try:
        elements = [row["elements"] for row in rows]
        return {
            measure: DataTable(
                [], [[each.get(measure, {}).get("value") for each in row] for row in elements]
            )
            for measure in ("distance", "duration")
            if any(measure in each for row in elements for each in row)
        }
    except (AttributeError, LookupError, TypeError):
        return {}
