"""Deciding where a listener report is, and keeping that true as the report is corrected."""

from dataclasses import asdict, fields

from filings.entry import placing
from filings.entry.fields import Values
from filings.entry.placing import AREAS, TYPED, Placing, Search, Site
from filings.store.models import Case, Report
from filings.store.work import assign, check_version

UNPLACED = dict.fromkeys(each.name for each in fields(Placing))


def affected_site(case: Case) -> Site | None:
    station = case.station
    north, east = (case.other_latitude, case.other_longitude) if case.accused else (station.latitude, station.longitude)
    return None if north is None or east is None else (north, east)


def search_places(case: Case, text: str) -> Search:
    """With no site for the affected station, ours serves: a first-adjacent neighbor is never far."""
    north, east = case.station.latitude, case.station.longitude
    return placing.search(text, affected_site(case) or (None if north is None or east is None else (north, east)))


def placing_of(report: Report) -> Placing | None:
    if report.latitude is None or report.longitude is None:
        return None
    return Placing(report.latitude, report.longitude, report.placed_by or TYPED, report.placed_at, report.within_km)


def place_report(case: Case, values: Values, chosen: Placing | None = None, before: Report | None = None) -> Values:
    """The values, with the place's columns settled. Coordinates that someone typed come before anything found."""
    site = values["latitude"], values["longitude"]
    earlier = placing_of(before) if before else None
    reworded = before is None or before.place != values["place"]
    found = next((each for each in (chosen, earlier) if each and (each.latitude, each.longitude) == site), None)
    if site[0] is None:
        found = chosen or (search_places(case, values["place"]).sure if reworded else None)
    elif found is None or found.placed_by == TYPED:
        # A radius that came with other coordinates says nothing about these.
        stale = any(
            each and each.placed_by != TYPED and each.within_km == values["within_km"] for each in (chosen, earlier)
        )
        return values | {"placed_by": None, "placed_at": None} | ({"within_km": None} if stale else {})
    elif found.placed_by not in AREAS:
        return (
            values
            | asdict(found)
            | {"within_km": values["within_km"] if values["within_km"] is not None else found.within_km}
        )
    elif reworded or found is chosen:
        again = search_places(case, values["place"] or "")
        found = again.sure or (found if found in again.choices else None)
    return values | (asdict(found) if found else UNPLACED)


def wants_address(report: Report) -> bool:
    """Whether the geocoder might do better: the place is not exact, and it has a house number or a crossing."""
    inexact = report.latitude is None or report.placed_by in AREAS
    return inexact and not report.struck and placing.has_street(report.place or "")


def move_report(report: Report, found: Placing, version: int) -> Report:
    check_version(report, version)
    assign(report, asdict(found))
    return report
