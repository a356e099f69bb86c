"""Where the FCC's record of a group station differs from the group's own."""

from dataclasses import dataclass

from sqlalchemy import select

from filings import formats
from filings.entry.fields import Values
from filings.rf.geodesy import spacing_km
from filings.rules.study_inputs import LICENSED
from filings.store.models import Neighbor, Station
from filings.store.work import Work

# The FCC gives coordinates to a tenth of a second, about 3 m; rounding on either side can double that.
SAME_SITE_KM = 0.01


@dataclass(frozen=True)
class Difference:
    station: Station
    # What differs, with the group's value and the FCC's.
    lines: list[tuple[str, str, str]]
    values: Values

    @property
    def summary(self) -> str:
        return "; ".join(f"{what}: {ours} → {theirs}" for what, ours, theirs in self.lines)


def _described(record: Station | Neighbor) -> dict[str, tuple[str, Values]]:
    site = {"latitude": record.latitude, "longitude": record.longitude}
    return {
        "Call sign": (record.call_sign, {"call_sign": record.call_sign}),
        "Frequency": (formats.fixed(record.frequency_mhz, "MHz"), {"frequency_mhz": record.frequency_mhz}),
        "Class": (record.station_class or formats.UNKNOWN, {"class": record.station_class}),
        "Analog ERP": (formats.kw(record.erp_kw), {"erp_kw": record.erp_kw}),
        "HAAT": (formats.meters(record.haat_m), {"haat_m": record.haat_m}),
        "Site": (formats.coordinates(record.latitude, record.longitude), site),
        "Radiation center": (formats.meters(record.rcamsl_m), {"rcamsl_m": record.rcamsl_m}),
        "Directional": (
            {True: "Yes", False: "No", None: formats.UNKNOWN}[record.directional],
            {"directional": record.directional},
        ),
    }


def _compare(station: Station, fcc: Neighbor) -> Difference:
    ours, difference = _described(station), Difference(station, [], {})
    for what, (text, values) in _described(fcc).items():
        if what == "Site" and station.latitude is not None and station.longitude is not None:
            same = spacing_km(station.latitude, station.longitude, fcc.latitude, fcc.longitude) <= SAME_SITE_KM
        else:
            same = text == ours[what][0] or text in (formats.UNKNOWN, "", "NEW")
        if not same:
            difference.lines.append((what, ours[what][0], text))
            difference.values.update(values)
    return difference


def differences(work: Work, station_id: int | None = None) -> list[Difference]:
    query = select(Station, Neighbor).join(Neighbor, Neighbor.facility_id == Station.facility_id)
    query = query.where(Neighbor.status == LICENSED, ~Station.archived).order_by(Station.call_sign)
    rows = work.session.execute(query if station_id is None else query.where(Station.id == station_id))
    return [difference for station, fcc in rows if (difference := _compare(station, fcc)).lines]
