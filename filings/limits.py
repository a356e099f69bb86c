"""Limits on what comes in. docs/team.md states each one."""

from filings.errors import InputError

MB = 1024 * 1024

UPLOAD_BYTES = 50 * MB
ATTACHMENT_BYTES = 25 * MB
XLSX_UNPACKED_BYTES = 100 * MB
ODS_UNPACKED_BYTES = 25 * MB
JSON_BYTES = 1 * MB
PASTED_BYTES = 5 * MB
TILE_BYTES = 30 * MB
LOG_BYTES = 5 * MB
FILE_ROWS = 100_000
FILE_COLUMNS = 250
POPULATION_ROWS = 500_000
REPORTS_PER_CASE = 500
ADDRESSES_AT_ONCE = 25
SHORT_TEXT_CHARACTERS = 200
LONG_TEXT_CHARACTERS = 10_000


def check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(f"{what} is larger than the limit of {limit // MB} MB.")


def check_rows(count: int) -> None:
    if count > FILE_ROWS:
        raise InputError(f"The file has more than the limit of {FILE_ROWS:,} rows.")
