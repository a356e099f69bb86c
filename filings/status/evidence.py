"""A case's listener reports, tested against the affected station's protected contour."""

from dataclasses import dataclass
from functools import cached_property

from filings import formats
from filings.entry.fields import Values, squash
from filings.entry.station_rows import lacking_for_study, study_station
from filings.rf.channels import channel_at
from filings.rf.geodesy import spacing_km
from filings.rf.terrain import Terrain
from filings.rules.complaints import protected_contour_dbu, sufficiency
from filings.rules.rule import Check
from filings.rules.study_inputs import Prepared
from filings.status.antennas import preparer
from filings.status.case_state import CaseState
from filings.store.models import Case, Report
from filings.store.models.cases import KNOWN_FACTS
from filings.store.work import Work

# Two reports this close together are taken to be one location.
SAME_SPOT_KM = 0.05


@dataclass(frozen=True, slots=True)
class Assessed:
    report: Report
    computed_inside: bool | None
    position: str
    duplicate_of: int | None

    @property
    def inside(self) -> bool | None:
        return self.computed_inside if self.report.inside_override is None else self.report.inside_override

    @property
    def overridden(self) -> bool:
        return self.report.inside_override is not None or self.report.not_duplicate

    @property
    def flaws(self) -> list[str]:
        report = self.report
        tests = (
            (self.inside is False, "Outside the contour"),
            # A complaint needs a map of every report, so an override cannot stand in for coordinates.
            (self.inside is None or report.latitude is None, "Cannot be placed"),
            (report.nature == "transitory", "Transitory"),
            (report.nature is None, "Not said whether ongoing"),
            (not report.description, "No description"),
            (
                self.duplicate_of is not None and not report.not_duplicate,
                f"Looks like a duplicate of {self.duplicate_of}",
            ),
        )
        return ["Entered by mistake"] if report.struck else [flaw for failed, flaw in tests if failed]

    @property
    def qualifies(self) -> bool:
        return not self.flaws


def _other_values(case: Case) -> Values:
    return {fact: getattr(case, name) for name, fact in KNOWN_FACTS.items()} | {"call_sign": case.other_call_sign}


class Evidence:
    def __init__(self, work: Work, state: CaseState, terrain: Terrain) -> None:
        self.state = state
        case = self.case = state.case
        ours: Values = case.station.values
        theirs = _other_values(case)
        self.digital, self.affected = (ours, theirs) if case.accused else (theirs, ours)
        frequency = self.affected["frequency_mhz"]
        self.contour_dbu = protected_contour_dbu(frequency and channel_at(frequency), self.affected["station_class"])
        station = study_station(self.affected)
        self.protected: Prepared | None = preparer(work, terrain)(station) if station and self.contour_dbu else None

    @property
    def contour_basis(self) -> str:
        """How the contour was drawn, or why it could not be."""
        call_sign = self.case.affected_call_sign
        if self.protected is None:
            lacking = lacking_for_study(self.affected) or ["class"]
            return f"The protected contour cannot be drawn without {call_sign}'s {formats.series(lacking)}."
        station = self.protected.station
        pattern = " and its directional pattern" if station.facility.pattern else ""
        caveat = " It is directional, but no pattern is on record." if station.directional and not pattern else ""
        return (
            f"{call_sign}'s {self.contour_dbu:.0f} dBu F(50,50) contour, from "
            f"{self.protected.heights_from}{pattern}.{caveat}"
        )

    def _place(self, report: Report) -> tuple[bool | None, str]:
        if report.latitude is None or report.longitude is None:
            return None, "No coordinates"
        if self.protected is None or self.contour_dbu is None:
            return None, "No contour to test against"
        bearing, km, contour = self.protected.station.facility.place(
            report.latitude, report.longitude, self.contour_dbu
        )
        return km <= contour, f"{formats.km(km)} at {bearing:.0f}° true; the contour is at {formats.km(contour)}"

    @cached_property
    def reports(self) -> list[Assessed]:
        assessed = []
        # Only a report that counts can make a later one redundant.
        counting: list[Report] = []
        for report in self.case.reports:
            twin = next((each.number for each in counting if _alike(each, report)), None)
            assessed.append(Assessed(report, *self._place(report), twin))
            if assessed[-1].qualifies:
                counting.append(report)
        return assessed

    @property
    def qualifying(self) -> list[Assessed]:
        return [each for each in self.reports if each.qualifies]

    @property
    def checks(self) -> list[Check]:
        case, state = self.case, self.state
        return sufficiency(
            state.applicability[0],
            len(self.qualifying),
            state.kinds,
            bool(case.tests_and_equipment),
            bool(case.efforts),
        )


def _alike(one: Report, other: Report) -> bool:
    """The same spot, or the same named place from the same listener."""
    sites = [value for value in (one.latitude, one.longitude, other.latitude, other.longitude) if value is not None]
    if len(sites) == 4 and spacing_km(*sites) <= SAME_SPOT_KM:
        return True
    if not (one.place and one.listener_name and other.place and other.listener_name):
        return False
    return (squash(one.place), squash(one.listener_name)) == (squash(other.place), squash(other.listener_name))
