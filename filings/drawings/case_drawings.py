"""The map and the chart of an interference case."""

from datetime import date

from filings.drawings.drawing import BLUE, DISC, GREEN, ORANGE, Key, Sketch
from filings.drawings.level_chart import level_chart, station_chart
from filings.drawings.maps import Map, Marker, Ring
from filings.drawings.style import GRAY, RED
from filings.rf.geodesy import spacing_km
from filings.rf.sidebands import Levels
from filings.rules.stepdown import governing
from filings.status.case_state import CaseState
from filings.status.dossier import Dossier
from filings.status.evidence import Assessed, Evidence

# A point farther than this from the first one drawn is a typing error, and would shrink the map to nothing.
FARTHEST_KM = 600


class CaseMap:
    def __init__(self, evidence: Evidence, close_up: bool = False) -> None:
        """A close-up frames the protected contour, and shows the digital station only if it falls inside."""
        self._evidence = evidence
        roles = ((evidence.affected, "", BLUE), (evidence.digital, " (digital)", RED))
        self._stations = [
            Marker(values["latitude"], values["longitude"], values["call_sign"] + role, color)
            for values, role, color in roles
            if values["latitude"] is not None
        ]
        rings = []
        if evidence.protected and evidence.contour_dbu:
            rings.append(Ring(*evidence.protected.station.facility.contour(evidence.contour_dbu), BLUE))
        reports = self._reports(evidence.qualifying if close_up else evidence.reports)
        markers = [*self._stations[: 1 if close_up else 2], *reports]
        near = [
            each
            for each in markers
            if spacing_km(markers[0].latitude, markers[0].longitude, each.latitude, each.longitude) < FARTHEST_KM
        ]
        self._map = Map(rings, near) if near else None

    @staticmethod
    def _reports(reports: list[Assessed]) -> list[Marker]:
        return [
            Marker(report.latitude, report.longitude, str(report.number), GREEN if each.qualifies else GRAY, "point")
            for each in reports
            if (report := each.report).latitude is not None and report.longitude is not None and not report.struck
        ]

    def draw(self, reports: list[Assessed]) -> Sketch:
        if self._map is None:
            sketch = Sketch(30)
            sketch.label(4, 12, "There is nothing to map until a station or a report has coordinates.", color=ORANGE)
            return sketch
        keys: list[Key] = [("Protected contour", BLUE, None)] if self._evidence.protected else []
        keys += [("Qualifying report", GREEN, DISC)]
        keys += [("Other report", GRAY, DISC)] if not all(each.qualifies for each in reports) else []
        return self._map.draw([*self._stations, *self._reports(reports)], keys, self._evidence.contour_basis)


def case_chart(dossier: Dossier, state: CaseState) -> Sketch:
    if state.case.accused:
        return station_chart(dossier, state.began_on)

    def as_reported(_: date) -> Levels | None:
        return state.case.levels

    days = sorted({day for ceiling in state.ceilings for day in (ceiling.start, ceiling.lifted_on) if day})
    return level_chart(
        days, state.today, state.began_on, as_reported, lambda _: None, lambda day: governing(state.ceilings, day)
    )
