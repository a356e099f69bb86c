"""Directional patterns and per-radial heights: two columns, an azimuth and a value."""

import re
from collections.abc import Callable
from itertools import pairwise

from filings import formats
from filings.entry.fields import Field, Kind, as_text
from filings.entry.numbers import measure, tidy
from filings.entry.station_rows import Problem, RowsError
from filings.entry.station_values import HAAT
from filings.errors import InputError
from filings.exchange.sheets.grids import Row, is_workbook, read_grids
from filings.exchange.sheets.tables import Headings, find_table
from filings.exchange.text import decode

Pairs = list[list[float]]
WIDEST_GAP_DEG = 45
MOST_POINTS = 3600
LONGEST_LINE = 200
# A table in steps of 10 degrees can miss the true maximum, but not by more than this.
LOWEST_PEAK = 0.9
STARTS_WITH_NUMBER = re.compile(r"[-+]?\.?\d[\d.,]*°?")
_azimuth = measure(0, 360, {"degrees": 1, "°": 1, "deg": 1})
_relative_field = measure(0, 1, {}, "Relative field is a ratio, not dB, percent or kW.")
AZIMUTH = Field("azimuth", "Azimuth", Kind(_azimuth, "number"), aliases=("Az", "Bearing", "Radial"))
PATTERN = Field("relative_field", "Relative field", Kind(_relative_field, "number"), aliases=("Field", "Rel Field"))
HEIGHT = Field("haat_m", "HAAT", HAAT, aliases=("Radial HAAT", "Height"))


def read_pattern(data: bytes) -> Pairs:
    pairs = _pairs(_headed(data, PATTERN) or _rows(data), "relative field", _relative_field)
    if (peak := max(value for _, value in pairs)) < LOWEST_PEAK:
        raise InputError(f"The largest relative field is {formats.number(peak)}. Scale the pattern so that it is 1.")
    return pairs


def read_radials(data: bytes) -> Pairs:
    if headed := _headed(data, HEIGHT):
        return _pairs(headed, "HAAT", HAAT.parse)
    rows = _rows(data)
    headings = " ".join(cell for _, cells in rows if not _is_data(cells) for cell in cells).lower()
    in_feet = re.search(r"(?<![a-z])(ft|feet)\b", headings) is not None
    return _pairs(rows, "HAAT", lambda text: HAAT.parse(f"{text} ft" if in_feet and text[-1].isdigit() else text))


def _headed(data: bytes, value: Field) -> list[Row]:
    """The two columns, if a header names both. They may then be in any order, among others."""
    try:
        table = find_table(read_grids(data), Headings((AZIMUTH, value)), (value.name,))
    except InputError:
        return []
    if AZIMUTH.name not in table.columns:
        return []
    rows = [(row[0], table.values(row)) for row in table.rows]
    if table.problems:
        raise RowsError(table.problems)
    return [(number, [as_text(found.get(each.name)) for each in (AZIMUTH, value)]) for number, found in rows if found]


def _rows(data: bytes) -> list[Row]:
    if is_workbook(data):
        sheets = (grid.rows for grid in read_grids(data))
        return next((rows for rows in sheets if any(_is_data(cells) for _, cells in rows)), [])
    lines = decode(data).split("\n")
    if len(lines) > 10 * MOST_POINTS:
        raise InputError(f"The table has more than the limit of {MOST_POINTS:,} azimuths.")
    return [(number, cells) for number, line in enumerate(lines, 1) if (cells := _split(line))]


def _split(line: str) -> list[str]:
    """Tables pasted from a PDF are separated by spaces, so each line is split by the strongest separator it has."""
    line = line.strip()[:LONGEST_LINE]
    for separator in (r"[\t;|]", r'",\s*"?|,\s*"', r",\s+|\s+,\s*", r"\s+(?=[-−+.\d])", ","):
        if len(cells := [cell.strip(" \"',") for cell in re.split(separator, line)]) > 1:
            return [cell for cell in cells if cell]
    return [line] if line else []


def _is_data(cells: list[str]) -> bool:
    return STARTS_WITH_NUMBER.fullmatch(tidy(next(filter(None, cells), ""))) is not None


def _pairs(rows: list[Row], what: str, parse: Callable[[str], float]) -> Pairs:
    found: dict[float, float] = {}
    problems = []
    started = False
    for number, all_cells in rows:
        cells = [cell for cell in all_cells if cell]
        started |= _is_data(cells)
        if not _is_data(cells) and not (started and len(cells) == 2 and _is_data(cells[1:])):
            continue
        try:
            if len(cells) != 2:
                raise ValueError(f"Give two values on each line: the azimuth and the {what}.")
            azimuth, value = _azimuth(cells[0].rstrip("°")) % 360, parse(cells[1])
            if found.setdefault(azimuth, value) != value:
                raise ValueError("This azimuth is already listed with another value.")
        except ValueError as error:
            problems.append(Problem(number, f"azimuth and {what}", " ".join(cells), str(error)))
    if problems:
        raise RowsError(problems)
    if not found or len(found) > MOST_POINTS:
        raise InputError(f"Give from 8 to {MOST_POINTS:,} lines, each with an azimuth and its {what}.")
    azimuths = sorted(found)
    for start, end in pairwise([*azimuths, azimuths[0] + 360]):
        if end - start > WIDEST_GAP_DEG:
            span = f"{formats.number(start)}° and {formats.number(end % 360)}°"
            raise InputError(f"Nothing is listed between {span}. Give a value at least every {WIDEST_GAP_DEG}°.")
    return [[azimuth, found[azimuth]] for azimuth in azimuths]
