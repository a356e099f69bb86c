"""A CSV, TSV or xlsx file as rows of text cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from filings import limits
from filings.entry.fields import as_text
from filings.errors import InputError
from filings.exchange.text import decode

SEPARATORS = ",;\t|"
PREVIEW_CHARACTERS = 20_000
# The last row of an Excel sheet. Formatting can make a short list claim all of them.
LAST_SHEET_ROW = 1_048_576
Row = tuple[int, list[str]]


class Exact(str):
    """A cell that the workbook held as a number, so its separators are not in doubt."""


@dataclass(frozen=True)
class Grid:
    rows: list[Row]  # numbered as the user sees them, without the blank ones
    separator: str = ""
    sheet: str = ""


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_grids(data: bytes) -> Iterator[Grid]:
    """One grid per visible sheet, or one for a text file."""
    if is_workbook(data):
        yield from _sheets(data)
    else:
        yield text_grid(decode(data))


def text_grid(text: str) -> Grid:
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        separator, text = declared[1], "\n" + text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda candidate: _fit(text[:PREVIEW_CHARACTERS], candidate))
    reader = _reader(text, separator)
    try:
        rows = _collect(enumerate(reader, 1))
    except csv.Error as error:
        raise InputError(f"Line {reader.line_num} cannot be read ({error}). Check for an unclosed quote.") from None
    for number, cells in rows[-1:]:
        if "\n" in cells[-1] and separator in cells[-1] and text.count('"') % 2:
            raise InputError(f"Row {number} opens a quote that is never closed, which swallows the rows after it.")
    return Grid(rows, separator)


def _reader(text: str, separator: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _fit(sample: str, separator: str) -> tuple[int, bool]:
    """The right separator splits the most rows, and evenly. Commas also occur inside values, so they lose a tie."""
    widths = [len(cells) for cells in _reader(sample, separator) if len(cells) > 1]
    evenly = max(map(widths.count, set(widths)), default=0)
    return 2 * len(widths) + evenly, bool(widths) != (separator == ",")


def _collect(numbered: Iterable[Row]) -> list[Row]:
    rows = []
    for number, cells in numbered:
        cells = [cell if isinstance(cell, Exact) else cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) > limits.FILE_COLUMNS:
            raise InputError(f"Row {number} has more than the limit of {limits.FILE_COLUMNS} columns.")
        if cells:
            rows.append((number, cells))
        limits.check_rows(len(rows))
    return rows


def _sheets(data: bytes) -> list[Grid]:
    # Imported on first use: reading a text file should not wait for it.
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        limits.check_size(unpacked, limits.XLSX_UNPACKED_BYTES, "The unpacked workbook")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [_sheet(sheet) for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    except InputError:
        raise
    except Exception:  # openpyxl reports a damaged workbook with whatever error its parsers happen to hit
        raise InputError("This is not a readable .xlsx workbook. Save it again as .xlsx or CSV.") from None


def _sheet(sheet: Any) -> Grid:
    # Some programs record the wrong size for a sheet.
    sheet.reset_dimensions()
    numbered = zip(range(1, LAST_SHEET_ROW + 1), sheet.iter_rows(), strict=False)
    rows = ((number, [_cell(cell) for cell in cells[: limits.FILE_COLUMNS + 1]]) for number, cells in numbered)
    return Grid(_collect(rows), sheet=sheet.title)


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime):
        return value.date().isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return as_text(value)
    if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return Exact(f"{as_text(round(value * 100.0, 10))}%")
    return Exact(as_text(value))
