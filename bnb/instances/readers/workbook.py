"""Excel workbooks (.xlsx)."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from bnb.errors import InputError, quoted
from bnb.instances.readers.decoding import check_bytes, tidied
from bnb.instances.readers.table import Row, Table


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_workbook(data: bytes) -> tuple[Table, list[str]]:
    """The first sheet that holds numbers, and a note if there were others to choose from."""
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
    import openpyxl

    check_bytes(sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist()))
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=computed).worksheets
        for computed in (True, False)
    )
    for sheet, as_typed in zip(values, formulas, strict=True):
        if len(values) == 1 or _has_numbers(sheet):
            table = Table.of(_rows(sheet, as_typed))
            width = max(len(row.cells) for row in table.rows)
            table.rows = [Row(line, row + [""] * (width - len(row))) for line, row in table.rows]
            table.rest = table.rest and iter(list(table.rest))
            others = f"Of {len(values)} sheets, {quoted(sheet.title)} was read."
            return table, [others] if len(values) > 1 else []
    raise InputError("No sheet of this workbook holds a table of numbers in its first 100 rows.")


def _has_numbers(sheet: Any) -> bool:
    return any(char.isdigit() for row in _first_rows(sheet) for cell in row[1:] for char in cell)


def _first_rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # A sheet may claim to be far larger than it is.
    return (
        [_text(value) for value in row] for row in sheet.iter_rows(max_row=100, values_only=True)
    )


def _rows(sheet: Any, as_typed: Any) -> Iterator[Row]:
    """A formula that was never computed comes as its text, so it cannot pass for an empty cell."""
    sheet.reset_dimensions()
    as_typed.reset_dimensions()
    for line, (values, typed) in enumerate(zip(sheet.values, as_typed.values, strict=True), 1):
        row = [_text(text if v is None else v) for v, text in zip(values, typed, strict=True)]
        while row and not row[-1]:
            row.pop()
        yield Row(line, row)


def _text(value: object) -> str:
    return "" if value is None else tidied(str(value)).strip()
