"""Planning a change, and recording what went on the air."""

from dataclasses import replace
from datetime import date

from filings import formats
from filings.entry.fields import DATE, TEXT, Field, Raw, Values, clean, not_after
from filings.entry.signals import MODE, SIGNAL_FIELDS, read_signal, signal_values
from filings.errors import InputError, field_error
from filings.records.dossier import Dossier
from filings.records.models import Case, Configuration, Station
from filings.records.models.stations import CANCELED, ON_AIR, PLANNED
from filings.records.obligations import Verdict, reconcile, weigh_plan
from filings.records.work import Work, check_version
from filings.rf.sidebands import Signal

NOTE = Field("note", "Note", TEXT)
PLANNED_ON = Field("planned_on", "Planned for", DATE, "Optional. It is used to project the due date.")
ON_AIR_ON = Field("on_air_on", "On the air from", DATE, required=True)
PLAN_FIELDS = (
    replace(MODE, help="Leave blank to keep the mode on the air, or MP1."),
    *SIGNAL_FIELDS[1:],
    PLANNED_ON,
    NOTE,
)
ON_AIR_FIELDS = (*SIGNAL_FIELDS, ON_AIR_ON, NOTE)


def fields_for(configuration: Configuration) -> tuple[Field, ...]:
    if configuration.state == PLANNED:
        return PLAN_FIELDS
    return (*SIGNAL_FIELDS, replace(ON_AIR_ON, required=not configuration.inherited), NOTE)


def stored_values(configuration: Configuration) -> Values:
    mode = {"mode": configuration.mode} if configuration.mode else {}
    dates = {"planned_on": configuration.planned_on, "on_air_on": configuration.on_air_on}
    return {**signal_values(configuration.signal), **mode, **dates, "note": configuration.note}


def preview_plan(
    dossier: Dossier, values: Values, editing: Configuration | None = None
) -> tuple[Signal | None, Verdict]:
    mode = values["mode"] or (dossier.current.mode if dossier.current else None) or "MP1"
    signal = read_signal(values | {"mode": mode}, dossier.station.erp_kw)
    if values["planned_on"] and values["planned_on"] < dossier.today and editing is None:
        raise field_error("planned_on", "This has passed. To enter a change already made, record it as on the air.")
    verdict = weigh_plan(dossier, signal, values["planned_on"])
    obstacle = None
    if dossier.station.archived:
        obstacle = "The station is archived. Bring it back first."
    elif signal == dossier.signal and not (dossier.current and dossier.current.level_unknown):
        obstacle = "This is already on the air, so there is nothing to plan." if signal else "Digital is already off."
    elif any(plan.signal == signal and plan is not editing for plan in dossier.plans):
        obstacle = "This is already planned."
    return signal, replace(verdict, action=obstacle, stopped=True, kinds=()) if obstacle else verdict


def plan_change(work: Work, station: Station, raw: Raw) -> Configuration:
    values = clean(PLAN_FIELDS, raw)
    signal, verdict = preview_plan(Dossier.of(work, station), values)
    if verdict.stopped:
        raise InputError(f"{station.call_sign}: {verdict.action}")
    plan = Configuration(state=PLANNED, planned_on=values["planned_on"], note=values["note"], inherited=False)
    plan.signal = signal
    station.configurations.append(plan)
    reconcile(work, station)
    work.session.flush()
    return plan


def air(station: Station, configuration: Configuration, day: date | None) -> None:
    configuration.sequence = 1 + max((each.sequence or 0 for each in station.configurations), default=0)
    configuration.state, configuration.on_air_on = ON_AIR, day
    if configuration not in station.configurations:
        station.configurations.append(configuration)


def plan_or_new(station: Station, signal: Signal | None, day: date) -> Configuration:
    """The plan that a change carries out, if there is one and the change is the station's latest."""
    latest = all((each.on_air_on or date.min) <= day for each in station.configurations if each.state == ON_AIR)
    for each in station.configurations:
        if latest and each.state == PLANNED and each.signal == signal:
            return each
    configuration = Configuration(inherited=False)
    configuration.signal = signal
    return configuration


def record_on_air(work: Work, station: Station, raw: Raw, case: Case | None = None) -> Configuration:
    """Whatever is on the air can be recorded, lawful or not; the station is then flagged."""
    values = clean(ON_AIR_FIELDS, raw)
    not_after(work.today, values, "on_air_on")
    signal, day = read_signal(values, station.erp_kw), values["on_air_on"]
    then = Dossier.of(work, station).on_air(day)
    if signal == (then.signal if then else None) and not (then and then.level_unknown):
        raise InputError(f"That is already on record for {formats.day(day)}, so it is not a change.")
    configuration = plan_or_new(station, signal, day)
    configuration.note = values["note"] or configuration.note
    configuration.case_id = case.id if case else None
    air(station, configuration, day)
    reconcile(work, station)
    work.session.flush()
    return configuration


def put_on_air(work: Work, plan: Configuration, raw: Raw) -> Configuration:
    values = clean((ON_AIR_ON,), raw)
    not_after(work.today, values, "on_air_on")
    if plan.state != PLANNED:
        raise InputError("This is no longer a plan.")
    air(plan.station, plan, values["on_air_on"])
    reconcile(work, plan.station)
    return plan


def correct_configuration(work: Work, configuration: Configuration, raw: Raw, version: int | None) -> Configuration:
    check_version(configuration, version)
    if configuration.state == CANCELED:
        raise InputError("This configuration has been canceled.")
    station, values = configuration.station, clean(fields_for(configuration), raw)
    if configuration.state == PLANNED:
        signal, verdict = preview_plan(Dossier.of(work, station), values, configuration)
        if verdict.stopped:
            raise InputError(verdict.action)
        configuration.planned_on = values["planned_on"]
    else:
        not_after(work.today, values, "on_air_on")
        signal = read_signal(values, station.erp_kw)
        configuration.on_air_on = values["on_air_on"]
    configuration.signal, configuration.note = signal, values["note"]
    reconcile(work, station)
    return configuration


def cancel_configuration(work: Work, configuration: Configuration) -> Configuration:
    """Drops a plan, or strikes an entry made by mistake. It stays in the history."""
    configuration.state = CANCELED
    reconcile(work, configuration.station)
    return configuration
