"""Everything that follows from one station's records, as of a date."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from filings import formats
from filings.rf.sidebands import Levels, Signal
from filings.rules import routes
from filings.rules.authority import Grant, authorized_levels, grants_lacking, in_light_of_grants
from filings.rules.deadlines import ONE_DAY
from filings.rules.facts import Policy, StationFacts
from filings.rules.routes import Determination, determine
from filings.rules.stepdown import Ceiling, governing
from filings.rules.study import FILING
from filings.rules.super_power import SuperPower, assess, assess_all
from filings.status.case_state import CaseState
from filings.store.models import Configuration, Filing, SavedStudy, Station
from filings.store.models.stations import ON_AIR, PLANNED
from filings.store.work import Work


@dataclass
class Dossier:
    station: Station
    today: date
    policy: Policy

    @classmethod
    def of(cls, work: Work, station: Station) -> "Dossier":
        return cls(station, work.today, work.policy)

    @classmethod
    def of_all(cls, work: Work, stations: Sequence[Station]) -> list["Dossier"]:
        dossiers = [cls.of(work, station) for station in stations]
        for dossier, status in zip(dossiers, assess_all([each.typed_facts for each in dossiers]), strict=True):
            dossier.super_power = status
        return dossiers

    @cached_property
    def typed_facts(self) -> StationFacts:
        return self.station.facts

    @cached_property
    def super_power(self) -> SuperPower:
        return assess(self.typed_facts)

    @cached_property
    def study(self) -> SavedStudy | None:
        """The saved study to rely on: the newest of filing grade, else none if a consultant's figures are typed."""
        studies = [study for study in self.station.studies if study.outdated is None]
        fallback = [] if self.station.has_typed_fields else studies
        usable = [study for study in studies if study.grade == FILING] or fallback
        return usable[-1] if usable else None

    def facts_with(self, study: SavedStudy | None) -> StationFacts:
        if study is None:
            return self.typed_facts
        return replace(self.typed_facts, lower_field_dbu=study.lower_field_dbu, upper_field_dbu=study.upper_field_dbu)

    @cached_property
    def facts(self) -> StationFacts:
        return self.facts_with(self.study)

    @cached_property
    def history(self) -> list[Configuration]:
        aired = (each for each in self.station.configurations if each.state == ON_AIR)
        return sorted(aired, key=lambda each: (each.since, each.sequence))

    @cached_property
    def plans(self) -> list[Configuration]:
        return [each for each in self.station.configurations if each.state == PLANNED]

    def on_air(self, day: date) -> Configuration | None:
        return next((each for each in reversed(self.history) if each.since <= day), None)

    def signal_on(self, day: date) -> Signal | None:
        configuration = self.on_air(day)
        return configuration.signal if configuration else None

    @cached_property
    def current(self) -> Configuration | None:
        return self.on_air(self.today)

    @property
    def signal(self) -> Signal | None:
        return self.current.signal if self.current else None

    @property
    def signal_text(self) -> str:
        return self.current.signal_text if self.current else "None on record"

    def earlier_than(self, configuration: Configuration) -> list[Configuration]:
        return self.history[: self.history.index(configuration)] if configuration.state == ON_AIR else self.history

    def start_of(self, configuration: Configuration) -> date:
        """The day by whose rules a configuration is judged."""
        if configuration.state == ON_AIR:
            return configuration.on_air_on or self.today
        return max(configuration.planned_on or self.today, self.today)

    def determine(self, signal: Signal | None, day: date, level_unknown: bool = False) -> Determination:
        result = determine(self.facts, signal, day, self.policy, self.super_power, level_unknown)
        return in_light_of_grants(result, signal.levels, self.grants, day) if signal else result

    def determination_of(self, configuration: Configuration, day: date | None = None) -> Determination:
        return self.determine(configuration.signal, day or self.start_of(configuration), configuration.level_unknown)

    @cached_property
    def determination(self) -> Determination:
        return self.determination_of(self.current, self.today) if self.current else self.determine(None, self.today)

    @cached_property
    def grants(self) -> list[Grant]:
        return [grant for filing in self.station.filings if (grant := filing.grant)]

    def lacking(self, signal: Signal | None, day: date) -> list[str]:
        """The kinds of grant that a signal needs on a day and the station does not hold."""
        return grants_lacking(self.determine(signal, day), signal.levels, self.grants, day) if signal else []

    def authorized(self, day: date) -> tuple[Levels | None, Grant | None]:
        signal = self.signal_on(day)
        return authorized_levels(self.super_power, self.grants, day, signal.levels if signal else None)

    @property
    def authority_text(self) -> str:
        levels, grant = self.authorized(self.today)
        if levels is None:
            return "Level -20.0 dBc; more depends on facts that are not on record"
        if grant is None:
            return f"Up to level {levels}, by notification"
        until = f", until {formats.day(grant.last_day)}" if grant.last_day else ""
        return f"Up to level {levels}, by the grant of {formats.day(grant.start)}{until}"

    def filings_for(self, configuration: Configuration, kind: str) -> list[Filing]:
        return [each for each in self.station.filings if each.kind == kind and each.configuration is configuration]

    def notifications_of(self, configuration: Configuration) -> list[Filing]:
        """Those that stand, and that describe the configuration as it now reads."""
        filings = self.filings_for(configuration, routes.NOTIFICATION)
        return [each for each in filings if each.status != "withdrawn" and each.signal == configuration.signal]

    @cached_property
    def cases(self) -> list[CaseState]:
        return [CaseState(case, self.history, self.today, self.policy) for case in self.station.cases]

    def case(self, case_id: int) -> CaseState:
        return next(state for state in self.cases if state.case.id == case_id)

    @cached_property
    def ceilings(self) -> list[Ceiling]:
        return [ceiling for state in self.cases if state.case.accused for ceiling in state.ceilings]

    def ceiling_on(self, day: date) -> Levels | None:
        return governing(self.ceilings, day)

    def turning_points(self) -> list[date]:
        """Every day on which the level, the authority or a ceiling can change."""
        days = [each.on_air_on for each in self.history]
        days += [day for ceiling in self.ceilings for day in (ceiling.start, ceiling.lifted_on)]
        for grant in self.grants:
            days += [grant.start, grant.last_day and grant.last_day + ONE_DAY]
        return sorted({day for day in days if day})
