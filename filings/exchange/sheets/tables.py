"""Finding a table of known columns in a grid, and reading its cells."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from filings import formats
from filings.entry.fields import Field, Values, squash
from filings.entry.numbers import tidy
from filings.entry.station_rows import Problem
from filings.errors import InputError
from filings.exchange.sheets.decimals import CHOSEN, separator_meanings, settle
from filings.exchange.sheets.grids import Grid, Row
from filings.exchange.spreadsheet import unguarded

HEADER_WITHIN_ROWS = 50
COMMENTS_NAMED = 20
BLANKS = frozenset({"-", "--", "–", "—", "n/a", "na", "#n/a", "null", "nan", "?", "tbd", "unknown"})
UNITS = {
    "kw": "kW", "kilowatts": "kW", "w": "W", "watts": "W", "m": "m", "meters": "m", "metres": "m", "ft": "ft",
    "feet": "ft", "mhz": "", "dbc": "dBc", "db": "dB", "dbu": "", "%": "%", "percent": "%", "pct": "%",
    "n": "N", "deg": "", "degrees": "", "nad83": "", "no": "", "number": "",
}  # fmt: skip
BARE_NUMBER = re.compile(r"[-+]? ?[\d.,' ]+(e[-+]?\d+)?|\([\d.,]+\)", re.IGNORECASE)
NUMBERED = re.compile(r"# +\d")


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    heading: str
    field: Field
    unit: str
    # Where the name it matched stands among the field's names; the lowest is the surest.
    rank: int


def _name_and_unit(heading: str) -> tuple[str, str]:
    *words, last = re.findall(r"[a-z0-9]+|%", heading.lower()) or [""]
    return ("".join(words), UNITS[last]) if words and last in UNITS else (squash(heading), "")


class Headings:
    """Recognizes a column by its name, label or an alias, with or without a unit after it."""

    def __init__(self, fields: Iterable[Field]) -> None:
        self._exact: dict[str, tuple[Field, str, int]] = {}
        self._bare: dict[str, tuple[Field, int]] = {}
        for field in fields:
            ranks: dict[str, int] = {}
            for name in (field.name, field.label, *field.aliases):
                bare, unit = _name_and_unit(name)
                rank = ranks.setdefault(bare, len(ranks))
                self._exact[squash(name)] = field, unit or UNITS.get(bare, ""), rank
                self._bare[bare] = field, rank

    def columns(self, cells: Sequence[str]) -> list[Column]:
        matches = ((index, heading, self._match(heading[:200])) for index, heading in enumerate(cells))
        return [Column(index, heading, *match) for index, heading, match in matches if match]

    def _match(self, heading: str) -> tuple[Field, str, int] | None:
        whole = squash(heading)
        if whole in self._exact:
            return self._exact[whole]
        # The unit may be a word of its own, or run on as in HAATft.
        run_on = [(whole.removesuffix(unit), UNITS[unit]) for unit in UNITS if whole.endswith(unit)]
        for bare, unit in (_name_and_unit(heading), *run_on):
            if bare in self._bare:
                return self._bare[bare][0], unit, self._bare[bare][1]
        return None


class Table:
    """The rows under a header. Problems are gathered, not raised, so that all can be reported at once."""

    def __init__(self, grid: Grid, position: int, columns: list[Column], decimal: str | None) -> None:
        number, header = grid.rows[position]
        surest = {column.field.name: column for column in sorted(columns, key=lambda column: -column.rank)}
        self.columns = {column.field.name: column for column in columns if surest[column.field.name] is column}
        self.notes: list[str] = []
        self.rows = self._without_comments([row for row in grid.rows[position + 1 :] if row[1] != header], len(header))
        self._parsed: dict[tuple[int, str, type], Any] = {}
        self.problems: list[Problem] = []
        for column in columns:
            if (twin := surest[column.field.name]).rank < column.rank:
                self.notes.append(f"The column “{column.heading}” was left out, and “{twin.heading}” was used instead.")
            elif twin is not column:
                remedy = f"This repeats the column “{twin.heading}”. Remove one of them."
                self.problems.append(Problem(number, column.heading, "", remedy))
        used = {column.index for column in columns}
        if unknown := [f"“{heading[:60]}”" for index, heading in enumerate(header) if heading and index not in used]:
            self.notes.append(f"Columns not recognized, and left out: {', '.join(unknown)}.")
        for row, cells in self.rows:
            if len(cells) > len(header) and grid.separator == ",":
                # An unquoted 50,000 moves every later value one column along.
                remedy = "This row has more cells than the header. Put quotes around any value that holds a comma."
                self.problems.append(Problem(row, f"column {len(cells)}", cells[-1], remedy))
            elif len(cells) > len(header):
                self.notes.append(f"Row {row}: cells beyond the last heading were left out.")
        numeric = [column.index for column in self.columns.values() if column.field.kind.shape == "number"]
        figures = {cells[index] for _, cells in self.rows for index in numeric if index < len(cells)}
        self._meanings = CHOSEN[decimal] if decimal else separator_meanings(figures, grid.separator)

    def _without_comments(self, rows: list[Row], width: int) -> list[Row]:
        """“# 12345” may be a facility ID, a row number or an address, but not a measurement or a date."""
        shapes = {column.index: column.field.kind.shape for column in self.columns.values()}
        may_be_numbered = shapes.get(0) not in ("number", "date")
        kept, comments = [], []
        for number, cells in rows:
            if cells[0].startswith("# ") and not (
                may_be_numbered and NUMBERED.match(cells[0]) and (len(cells) > 1 or width == 1)
            ):
                comments.append(str(number))
            else:
                kept.append((number, cells))
        if comments:
            more = f" and {len(comments) - COMMENTS_NAMED:,} more" if len(comments) > COMMENTS_NAMED else ""
            named = ", ".join(comments[:COMMENTS_NAMED])
            self.notes.append(f"Rows that start with “# ” were left out as comments: {named}{more}.")
        return kept

    def cell(self, row: Row, name: str) -> str:
        column, cells = self.columns.get(name), row[1]
        return cells[column.index] if column and column.index < len(cells) else ""

    def values(self, row: Row) -> Values | None:
        """The row's non-blank values by attribute name, or None if a cell is bad."""
        values, before = {}, len(self.problems)
        cells = row[1]
        for name, column in self.columns.items():
            text = cells[column.index] if column.index < len(cells) else ""
            try:
                value = self._read(row, column, text) if text else None
            except ValueError as error:
                self.complain(row, name, str(error))
            else:
                if value is not None:
                    values[column.field.attribute] = value
        return values if len(self.problems) == before else None

    def _read(self, row: Row, column: Column, text: str) -> Any:
        # Most columns repeat a few values, so each is parsed once.
        key = column.index, text, type(text)
        if key not in self._parsed:
            self._parsed[key] = None if text.lower() in BLANKS else column.field.read(self._prepared(row, column, text))
        return self._parsed[key]

    def _prepared(self, row: Row, column: Column, text: str) -> str:
        if column.field.kind.shape != "number":
            return unguarded(text)
        text = settle(text, self._meanings).removeprefix("'")
        if not column.unit or not BARE_NUMBER.fullmatch(text if text.isascii() else tidy(text)):
            return text
        if column.unit == "dBc" and text[0].isdigit():
            self.notes.append(f"From row {row[0]}, {text} under “{column.heading}” was read as -{text} dBc.")
            return f"-{text}"
        return f"{text.replace('(', '-').removesuffix(')')} {column.unit}"

    def complain(self, row: Row, name: str, remedy: str) -> None:
        heading = self.columns[name].heading if name in self.columns else name
        self.problems.append(Problem(row[0], heading, self.cell(row, name), remedy))


def _candidates(grid: Grid, headings: Headings, needed: Sequence[str]) -> list[tuple[int, list[Column]]]:
    rows = enumerate(headings.columns(cells) for _, cells in grid.rows[:HEADER_WITHIN_ROWS])
    return [(position, columns) for position, columns in rows if any(each.field.name in needed for each in columns)]


def find_table(grids: Iterable[Grid], headings: Headings, needed: Sequence[str], decimal: str | None = None) -> Table:
    """The table whose header names the most known columns, one of `needed` among them."""
    found = [
        (grid, *max(candidates, key=lambda candidate: len(candidate[1])))
        for grid in grids
        if (candidates := _candidates(grid, headings, needed))
    ]
    if not found:
        wanted = formats.series(needed, "or")
        raise InputError(
            f"No header row was found in the first {HEADER_WITHIN_ROWS} rows. A column must be headed {wanted}."
        )
    grid, position, columns = max(found, key=lambda each: (len(each[0].rows) > each[1] + 1, len(each[2])))
    table = Table(grid, position, columns, decimal)
    if others := [f"“{other.sheet}”" for other, _, _ in found if other is not grid]:
        table.notes.append(f"Only the sheet “{grid.sheet}” was read, not {formats.series(others, 'or')}.")
    return table
