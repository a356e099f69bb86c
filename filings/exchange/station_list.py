"""Reading a station list or an FM Query file."""

from collections.abc import Iterable

from filings import limits
from filings.entry.fields import Field, Values
from filings.entry.signals import LEVEL_FIELDS, has_power_figure, is_off, read_levels
from filings.entry.station_fields import COLUMNS, DIGITAL_SINCE, PAPERWORK_FIELDS, settle_sites
from filings.entry.station_rows import RowsError, StationFile, StationRow
from filings.entry.station_values import FREQUENCY, out_of_scope
from filings.errors import InputError, field_error
from filings.exchange.fm_query import is_fm_query, read_fm_query
from filings.exchange.sheets.grids import Grid, Row, is_workbook, read_grids, text_grid
from filings.exchange.sheets.tables import Headings, Table, find_table
from filings.exchange.text import decode

CHANNEL = Field("channel", "Channel", FREQUENCY, aliases=("Ch", "Chan"))
HEADINGS = Headings((*COLUMNS, CHANNEL))
HISTORY_NAMES = tuple(field.name for field in (DIGITAL_SINCE, *PAPERWORK_FIELDS))


def read_stations(data: bytes, decimal: str | None = None) -> StationFile:
    """Raises RowsError with every bad cell, or InputError when the file as a whole cannot be read."""
    limits.check_size(len(data), limits.UPLOAD_BYTES, "The file")
    if is_workbook(data):
        return _read_list(read_grids(data), decimal)
    text = decode(data)
    if not text.strip():
        raise InputError("The file is empty.")
    return read_fm_query(text) if is_fm_query(text) else _read_list([text_grid(text)], decimal)


def _read_list(grids: Iterable[Grid], decimal: str | None) -> StationFile:
    table = find_table(grids, HEADINGS, ("call_sign", "facility_id"), decimal)
    rows = []
    first_seen: dict[int | str, int] = {}
    for row in table.rows:
        if _left_out(table, row) or not (values := table.values(row)):
            continue
        try:
            station = _station(row[0], values, table.notes)
        except InputError as error:
            for name, remedy in error.fields.items():
                table.complain(row, name, remedy)
            continue
        facility_id = station.values.get("facility_id")
        if (earlier := first_seen.setdefault(facility_id or station.call_sign, row[0])) != row[0]:
            name = "facility_id" if facility_id else "call_sign"
            table.complain(row, name, f"Row {earlier} is the same station. Keep one row for each.")
        rows.append(station)
    if table.problems:
        raise RowsError(sorted(table.problems, key=lambda problem: problem.row))
    return StationFile(rows, table.notes)


def _left_out(table: Table, row: Row) -> bool:
    number, cells = row
    call_sign = table.cell(row, "call_sign")
    if what := out_of_scope(call_sign, table.cell(row, "frequency_mhz"), table.cell(row, "class")):
        table.notes.append(f"Row {number}: {call_sign[:20]} is {what} and was left out.")
        return True
    filled = [cell for cell in cells if cell]
    caption = len(filled) == 1 and len(table.columns) > 2 and " " in filled[0].replace(" FM", "").replace(" (FM)", "")
    if caption or filled[0].lower().rstrip(":") in ("total", "totals", "grand total"):
        table.notes.append(f"Row {number}: “{filled[0][:60]}” is not a station and was left out.")
        return True
    return False


def _station(number: int, values: Values, notes: list[str]) -> StationRow:
    if "call_sign" not in values and "facility_id" not in values:
        raise field_error("call_sign", "Every row needs a call sign or a facility ID.")
    if (by_channel := values.pop("channel", None)) and values.setdefault("frequency_mhz", by_channel) != by_channel:
        raise field_error("channel", f"This channel is {by_channel} MHz, not {values['frequency_mhz']}. Correct one.")
    settle_sites(values)
    off = is_off(values)
    mode, levels = (None, None) if off else (values.get("mode"), read_levels(values, values.get("erp_kw")))
    if mode not in (None, "MP1") and has_power_figure(values):
        notes.append(f"Row {number}: the percent or watts figure was taken as nominal power, not {mode}'s real total.")
    for name in ("mode", *(field.name for field in LEVEL_FIELDS)):
        values.pop(name, None)
    history = {name: values.pop(name) for name in HISTORY_NAMES if name in values}
    return StationRow(number, values, mode, levels, off, history)
