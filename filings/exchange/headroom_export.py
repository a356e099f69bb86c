"""The headroom table as a spreadsheet."""

from collections.abc import Iterable
from typing import Any

from filings import formats
from filings.exchange.spreadsheet import write_table
from filings.rules.routes import ROUTES
from filings.status.group_headroom import HeadroomLine

HEADER = (
    "Call sign", "Facility ID", "Market", "Lower level now (dBc)", "Upper level now (dBc)",
    "Most by notification, level (dBc)", "Most symmetric, level (dBc)", "Route, symmetric", "Most lower level (dBc)",
    "Most upper level (dBc)", "Route, per sideband", "Gain (dB)", "Gain (W)", "Lower side limited by",
    "Upper side limited by", "Basis", "Cautions",
)  # fmt: skip


def _row(line: HeadroomLine) -> list[Any]:
    station, now, symmetric, best = line.station, line.station.signal, line.headroom.symmetric, line.best
    return [
        station.call_sign,
        station.facility_id,
        station.market,
        *((now.levels.lower, now.levels.upper) if now else (None, None)),
        line.headroom.by_notification and line.headroom.by_notification.signal.levels.peak,
        *((symmetric.signal.levels.peak, ROUTES[symmetric.determination.route]) if symmetric else (None, None)),
        *(
            (best.signal.levels.lower, best.signal.levels.upper, ROUTES[best.determination.route])
            if best
            else (None,) * 3
        ),
        line.gain_db and round(line.gain_db, 1),
        line.gain_w and formats.floor_to(line.gain_w, 1),
        line.limited_by["lower"],
        line.limited_by["upper"],
        line.basis,
        " ".join(line.cautions),
    ]


def export_headroom(lines: Iterable[HeadroomLine], file_format: str) -> bytes:
    return write_table(file_format, "Headroom", HEADER, map(_row, lines))
