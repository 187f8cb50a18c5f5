"""R's `matrix(c(…), nrow = n)`, which fills its columns first unless told otherwise."""

import math
import re

from bnb.errors import InputError
from bnb.instances.instance import check_size
from bnb.instances.readers.table import Row, Table

CALL = re.compile(r"\bmatrix\(\s*(?:data\s*=\s*)?c\(([^()]*)\)")
NAMES = re.compile(r"""\bc\(\s*(["'][^()]*)\)""")


def is_r_matrix(text: str) -> bool:
    return re.search(r"\bmatrix\(\s*(?:data\s*=\s*)?c\(", text[:5000]) is not None


def read_r_matrix(text: str) -> Table:
    text = re.sub(r"#.*", "", text)
    if not (call := CALL.search(text)):
        raise InputError("This R matrix is not a plain c(…) of numbers. Print it, and paste that.")
    values = [cell.strip().removesuffix("L") for cell in call[1].split(",")]
    options = text[call.end() :]
    check_size(n := math.isqrt(len(values)))
    sizes = re.findall(r"\b(?:nrow|ncol)\s*=\s*(\d{1,9})\b|^\s*,\s*(\d{1,9})\b", options)
    if n * n != len(values) or any(int(named or bare) != n for named, bare in sizes):
        raise InputError(
            f"This R matrix has {len(values):,} values, and is not square. Correct it."
        )
    by_row = (
        re.search(r"\bbyrow\s*=\s*T(RUE)?\b|^(\s*,\s*\w+){2}\s*,\s*T(RUE)?\b", options) is not None
    )
    rows = [values[u * n : (u + 1) * n] if by_row else values[u::n] for u in range(n)]
    lists = {tuple(re.findall(r"""["']([^"']*)["']""", names)) for names in NAMES.findall(text)}
    if len(lists) == 1 and len(names := lists.pop()) == n:
        rows = [["", *names], *([name, *row] for name, row in zip(names, rows, strict=True))]
    table = Table.of((Row(number, row) for number, row in enumerate(rows, 1)), layout="matrix")
    return table.with_remarks("from R, filled by rows" if by_row else "from R, filled by columns")
