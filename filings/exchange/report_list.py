"""Listener reports from a spreadsheet."""

from filings.entry.fields import Values
from filings.entry.report_fields import REPORT_FIELDS
from filings.entry.station_rows import RowsError
from filings.exchange.sheets.grids import read_grids
from filings.exchange.sheets.tables import Headings, find_table
from filings.exchange.spreadsheet import write_table

HEADINGS = Headings(REPORT_FIELDS)


def read_reports(data: bytes) -> tuple[list[tuple[int, Values]], list[str]]:
    """The numbered rows, and notes on what was left out."""
    table = find_table(read_grids(data), HEADINGS, ("place", "latitude"))
    rows = [(row[0], values) for row in table.rows if (values := table.values(row))]
    if table.problems:
        raise RowsError(table.problems)
    return rows, table.notes


def report_template() -> bytes:
    return write_table("csv", "Reports", [field.name for field in REPORT_FIELDS], [])
