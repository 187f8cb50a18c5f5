"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

from bnb.errors import InputError, quoted
from bnb.instances.readers.decoding import check_bytes, tidied
from bnb.instances.readers.table import Row, Table

FORMULA = re.compile(rb"<(\w+:)?f[ >/]")


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_workbook(data: bytes) -> tuple[Table, list[str]]:
    """Read the first sheet that holds numbers. Add a note if the workbook has other sheets."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return _first_table(data)
    except InputError:
        raise
    except Exception:  # A damaged workbook can fail anywhere in zipfile, XML or openpyxl.
        raise InputError(
            "This is not a readable .xlsx workbook. Save it again, or as CSV."
        ) from None


def _first_table(data: bytes) -> tuple[Table, list[str]]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_bytes(sum(member.file_size for member in archive.infolist()))
    parts = (archive.open(member).read(member.file_size) for member in archive.infolist())
    has_formulas = any(map(FORMULA.search, parts))
    sheets = _sheets(data, computed=True)
    for index, sheet in enumerate(sheets):
        if len(sheets) == 1 or _has_numbers(sheet):
            cells = sheet.values
            if has_formulas:  # Reading the formulas takes a second pass, which doubles the time.
                cells = map(_computed_or_typed, cells, _sheets(data, computed=False)[index].values)
            table = Table.of(_rows(cells))
            width = max(len(row.cells) for row in table.rows)
            table.rows = [Row(line, row + [""] * (width - len(row))) for line, row in table.rows]
            table.rest = table.rest and iter(list(table.rest))
            others = f"Of {len(sheets)} sheets, {quoted(sheet.title)} was read."
            return table, [others] if len(sheets) > 1 else []
    raise InputError("No sheet of this workbook holds a table of numbers in its first 100 rows.")


def _sheets(data: bytes, computed: bool) -> list[Any]:
    import openpyxl

    workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # A sheet may claim to be far larger than it is.
    return list(workbook.worksheets)


def _has_numbers(sheet: Any) -> bool:
    rows = sheet.iter_rows(max_row=100, values_only=True)
    return any(char.isdigit() for row in rows for value in row[1:] for char in _text(value))


def _computed_or_typed(computed: Iterable[object], typed: Iterable[object]) -> list[object]:
    """Use a formula's text where it has no computed value, so that it is not taken as empty."""
    return [text if value is None else value for value, text in zip(computed, typed, strict=True)]


def _rows(cells: Iterable[Iterable[object]]) -> Iterator[Row]:
    for line, values in enumerate(cells, 1):
        row = [_text(value) for value in values]
        while row and not row[-1]:
            row.pop()
        yield Row(line, row)


def _text(value: object) -> str:
    return "" if value is None else tidied(str(value)).strip()
