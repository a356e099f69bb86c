"""One station as a file gives it, and what can go wrong in a file."""

from dataclasses import dataclass, field, fields

from filings import formats
from filings.entry.fields import Values
from filings.errors import InputError
from filings.rf.channels import channel_at
from filings.rf.contours import Facility
from filings.rf.sidebands import Levels
from filings.rules.facts import StationFacts
from filings.rules.routes import FACT_NAMES
from filings.rules.study_inputs import LICENSED, StudyStation

FACT_ATTRIBUTES = frozenset(fact.name for fact in fields(StationFacts))
STUDY_FACTS = {
    name: FACT_NAMES.get(name, name) for name in ("frequency_mhz", "latitude", "longitude", "erp_kw", "haat_m")
}


@dataclass(frozen=True, slots=True)
class Problem:
    row: int
    column: str
    value: str
    remedy: str

    def __str__(self) -> str:
        shown = self.value if len(self.value) <= 60 else f"{self.value[:60]}…"
        return f"Row {self.row}, {self.column}{f', “{shown}”' if shown else ''}: {self.remedy}"


class RowsError(InputError):
    """Every bad cell of a file."""

    def __init__(self, problems: list[Problem]) -> None:
        self.problems = problems
        self.summary = f"The file has {formats.count(len(problems), 'problem')}, so none of it was used."
        super().__init__("\n".join([self.summary, *map(str, problems)]))


@dataclass(slots=True)
class StationRow:
    """Blank cells are absent from `values`, so that they never erase anything."""

    number: int
    values: Values
    mode: str | None = None
    levels: Levels | None = None
    off: bool = False
    history: Values = field(default_factory=dict)
    status: str = LICENSED
    # The rotation that the FCC lists for the pattern, which is not in its file.
    rotation_deg: float | None = None

    @property
    def call_sign(self) -> str:
        return str(self.values.get("call_sign", ""))

    @property
    def facts(self) -> StationFacts:
        known = {name: value for name, value in self.values.items() if name in FACT_ATTRIBUTES}
        frequency = self.values.get("frequency_mhz")
        return StationFacts(channel=frequency and channel_at(frequency), **known)


@dataclass(slots=True)
class StationFile:
    rows: list[StationRow]
    notes: list[str]
    fm_query: bool = False
    # Construction permits and foreign stations, which serve only as neighbors.
    others: list[StationRow] = field(default_factory=list)


def lacking_for_study(values: Values) -> list[str]:
    return [label for name, label in STUDY_FACTS.items() if values.get(name) is None]


def study_station(values: Values, status: str = LICENSED) -> StudyStation | None:
    """None when a fact that a study needs is missing."""
    channel = None if lacking_for_study(values) else channel_at(values["frequency_mhz"])
    if channel is None:
        return None
    facility = Facility(values["latitude"], values["longitude"], values["erp_kw"], values["haat_m"])
    details = (values.get(name) for name in ("station_class", "city", "state", "directional", "rcamsl_m"))
    station_class, city, state, directional, rcamsl_m = details
    return StudyStation(
        values.get("call_sign", ""),
        values.get("facility_id"),
        channel,
        facility,
        station_class,
        city,
        state,
        directional,
        rcamsl_m,
        status,
    )
