"""Adding, editing and archiving stations."""

from sqlalchemy import select

from filings.actions.obligations import reconcile
from filings.actions.study_freshness import mark_outdated
from filings.entry.fields import Raw, Values, clean
from filings.entry.station_fields import STATION_FIELDS, settle_sites
from filings.errors import field_error
from filings.store.models import Station
from filings.store.work import Work, assign, check_version


def set_facts(station: Station, values: Values) -> None:
    answer = station.fcc_super_powered, station.fcc_max_digital_kw
    assign(station, values)
    if (station.fcc_super_powered, station.fcc_max_digital_kw) != answer:
        station.fcc_answer_basis = station.class_erp_and_haat


def _checked(work: Work, raw: Raw, station: Station | None) -> Values:
    values = (station.values if station else {}) | clean(STATION_FIELDS, raw, partial=station is not None)
    settle_sites(values)
    if values["fcc_max_digital_kw"] is not None and not values["fcc_super_powered"]:
        raise field_error("fcc_super_powered", "The calculator gives a maximum only for a super-powered station.")
    if values["facility_id"] is None:
        name, same = "call_sign", Station.call_sign == values["call_sign"]
    else:
        name, same = "facility_id", Station.facility_id == values["facility_id"]
    for twin in work.session.scalars(select(Station).where(same)):
        if twin is not station:
            raise field_error(
                name, f"{twin.call_sign}{', which is archived,' if twin.archived else ''} already has this."
            )
    return values


def create_station(work: Work, raw: Raw) -> Station:
    station = Station()
    set_facts(station, _checked(work, raw, None))
    work.add(station)
    mark_outdated(work)
    return station


def update_station(work: Work, station: Station, raw: Raw, version: int | None) -> Station:
    check_version(station, version)
    before = station.for_study
    set_facts(station, _checked(work, raw, station))
    reconcile(work, station)
    if station.for_study != before:
        mark_outdated(work)
    return station


def set_archived(work: Work, station: Station, archived: bool) -> None:
    station.archived = archived
    mark_outdated(work)
