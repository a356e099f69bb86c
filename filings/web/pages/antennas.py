"""Directional patterns and typed radials."""

from collections.abc import Callable

from flask import Blueprint, Response, request, url_for
from flask.typing import ResponseReturnValue

from filings.actions.studies import ANTENNA_FIELDS, save_antenna
from filings.drawings.polar import polar_plot
from filings.entry.fields import LONG_TEXT, Field, Raw, as_text, stored_text
from filings.entry.station_rows import RowsError
from filings.errors import InputError, NotFoundError, field_error
from filings.exchange.azimuth_tables import read_pattern, read_radials
from filings.status.antennas import antenna_record
from filings.status.neighborhood import find_known, listed_rotation_deg
from filings.store.models import Neighbor, Station
from filings.store.models.base import Pairs
from filings.store.work import Work
from filings.web.context import reading
from filings.web.downloads import drawing
from filings.web.forms import FormPage, uploaded, version_in

blueprint = Blueprint("antennas", __name__, url_prefix="/antennas")
TABLES: dict[Field, Callable[[bytes], Pairs]] = {
    Field(
        "pattern",
        "Directional pattern",
        LONG_TEXT,
        "One line for each azimuth: degrees, then relative field from 0 to 1.",
    ): read_pattern,
    Field(
        "radials",
        "HAAT by radial",
        LONG_TEXT,
        "One line for each azimuth: degrees true, then meters. These replace terrain tiles.",
    ): read_radials,
}


def _facility(key: str) -> Station | Neighbor:
    numbered = key.isascii() and key.isdigit() and len(key) < 10
    found = find_known(reading(), key, int(key) if numbered else None) if key.isprintable() else None
    if found is None:
        raise NotFoundError("No station of the group or of the neighbor data has that facility ID or call sign.")
    return found


def _table(field: Field, raw: Raw) -> Pairs | None:
    files = uploaded(f"{field.name}_file")
    data = files[0][1] if files else raw[field.name].strip().encode()
    try:
        return TABLES[field](data) if data else None
    except RowsError as error:
        raise field_error(field.name, " ".join(map(str, error.problems[:20]))) from None
    except InputError as error:
        raise field_error(field.name, error.message) from None


@blueprint.route("/<key>", methods=["GET", "POST"])
def edit(key: str) -> ResponseReturnValue:
    def save(work: Work, raw: Raw) -> None:
        save_antenna(
            work, key, facility.call_sign, raw, {field.name: _table(field, raw) for field in TABLES}, version_in(raw)
        )

    facility, record = _facility(key), antenna_record(reading(), key)
    initial = stored_text(ANTENNA_FIELDS, record)
    for field in TABLES:
        pairs = getattr(record, field.name, None) or []
        initial[field.name] = "\n".join(f"{as_text(azimuth)} {as_text(value)}" for azimuth, value in pairs)
    studied = request.args.get("station", type=int)
    page = FormPage(
        f"Antenna data for {facility.call_sign}",
        (*TABLES, *ANTENNA_FIELDS),
        url_for("studies.live", station_id=studied) if studied and studied > 0 else url_for("neighbors.index"),
        intro="Paste each table or upload it. The FCC's FM Query text holds no pattern values.",
        initial=initial,
        version=record.version if record else None,
        template="antennas/edit.html",
        context={
            "key": key,
            "rotation_deg": listed_rotation_deg(reading(), facility.facility_id),
            "has_pattern": bool(record and record.pattern),
        },
    )
    return page.handle(save)


@blueprint.get("/<key>/pattern.svg")
def pattern(key: str) -> Response:
    _facility(key)
    record = antenna_record(reading(), key)
    if record is None or (table := record.antenna.pattern) is None:
        raise NotFoundError("No pattern is on record for that station.")
    return drawing(polar_plot(table))
