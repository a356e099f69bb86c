"""What is on the air against what is authorized."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from filings import formats
from filings.rf.sidebands import SIDES, Signal, measured_density_dbc_per_khz
from filings.rules import routes
from filings.rules.deadlines import ONE_DAY
from filings.rules.readings import SidebandVerdict, judge_sideband
from filings.status.dossier import Dossier
from filings.status.due_dates import conversion_deadline, due
from filings.store.models import Reading

# Worst first.
STATES = {
    "above_ceiling": "Above its ceiling",
    "above_authority": "Above its authority",
    "overdue": "Notification overdue",
    "no_grant_on_record": "No grant on record",
    "undetermined": "Cannot determine yet",
    "notification_due": "Notification due",
    "nothing_on_record": "No filing on record",
    "authorized": "Authorized",
    "no_digital": "No digital signal",
}


@dataclass(frozen=True, slots=True)
class Compliance:
    state: str
    text: str
    since: date | None = None


def compliance(dossier: Dossier) -> Compliance:
    current, signal, today, determination = dossier.current, dossier.signal, dossier.today, dossier.determination
    if current is None:
        return Compliance("no_digital", "No digital operation is on record.")
    if _above_ceiling(dossier, today):
        since = _since(dossier, _above_ceiling)
        return Compliance(
            "above_ceiling", f"Reduce to level {dossier.ceiling_on(today)} now.{_days_out(since, today)}", since
        )
    if determination.route == routes.NOT_PERMITTED:
        return Compliance("above_authority", determination.action)
    if determination.route == routes.UNDETERMINED:
        return Compliance("undetermined", determination.action)
    if lacking := dossier.lacking(signal, today):
        needs = formats.series(routes.GRANT_KINDS[kind].lower() for kind in lacking)
        decided = (each for each in dossier.station.filings if each.granted_on or each.status == "denied")
        if current.inherited and not any(each.kind in lacking for each in decided):
            return Compliance(
                "no_grant_on_record", f"This needs a granted {needs}, and none is on record. Record it or apply."
            )
        since = _since(dossier, lambda each, day: bool(each.lacking(each.signal_on(day), day)))
        text = f"No granted {needs} covers this. Reduce power until one does.{_days_out(since, today)}"
        return Compliance("above_authority", text, since)

    expiry = conversion_deadline(dossier)
    if expiry and expiry < today:
        return Compliance(
            "overdue", f"Experimental authority ended on {formats.day(expiry)} with no notification to replace it."
        )
    notifications = dossier.notifications_of(current)
    owed = [due(dossier, each) for each in dossier.station.filings if each.unfiled and each.kind == routes.NOTIFICATION]
    if dates := [each.on for each in owed if each.firm and each.on]:
        if min(dates) < today:
            return Compliance("overdue", f"A notification was due on {formats.day(min(dates))}. File it now.")
        return Compliance("notification_due", f"Within its authority. Notify the FCC by {formats.day(min(dates))}.")
    if signal is None:
        return Compliance("no_digital", "Digital is off.")
    if determination.grants_needed:
        return Compliance("authorized", "A grant covers what is on the air.")
    if any(not each.unfiled for each in notifications):
        filed = any(each.status == "filed" for each in notifications)
        return Compliance(
            "authorized", f"No grant is needed, and the notification is {'filed' if filed else 'marked as not needed'}."
        )
    return Compliance("nothing_on_record", "This level needs only a notification, but none is on record here.")


def _above_ceiling(dossier: Dossier, day: date) -> bool:
    signal, ceiling = dossier.signal_on(day), dossier.ceiling_on(day)
    return bool(signal and ceiling and not signal.levels.within(ceiling))


def _since(dossier: Dossier, at_fault: Callable[[Dossier, date], bool]) -> date | None:
    """The first day of the unbroken run of fault that reaches today; None if it began before the records do."""
    since = None
    for day in reversed(dossier.turning_points()):
        if day <= dossier.today:
            if not at_fault(dossier, day):
                return since
            since = day
    return None if since and at_fault(dossier, since - ONE_DAY) else since


def _days_out(since: date | None, today: date) -> str:
    if since is None:
        return ""
    return f" Out of compliance for {formats.count((today - since).days + 1, 'day')}, since {formats.day(since)}."


def may_return_to(dossier: Dossier) -> Signal | None:
    """After a ceiling has lifted: what ran before it, as far as today's authority and ceilings allow."""
    lifted = [each for each in dossier.ceilings if each.lifted_on and each.lifted_on <= dossier.today]
    current = dossier.current
    if not lifted or current is None:
        return None
    first = min(each.start for each in lifted)
    if current.since > max(each.lifted_on or date.min for each in lifted):
        return None
    before = [each for each in dossier.history if each.since < first and each.case_id is None]
    signal, (authorized, _) = before[-1].signal if before else None, dossier.authorized(dossier.today)
    if signal is None or authorized is None:
        return None
    signal = signal.held_to(authorized).held_to(dossier.ceiling_on(dossier.today) or authorized)
    return None if current.levels and signal.levels.within(current.levels) else signal


def judge_reading(dossier: Dossier, reading: Reading) -> list[SidebandVerdict]:
    """Against the configuration, authority and ceiling of the day it was taken."""
    day = reading.taken_on
    limits = dossier.signal_on(day), dossier.authorized(day)[0], dossier.ceiling_on(day)
    return [
        judge_sideband(side, measured_density_dbc_per_khz(dbm, reading.carrier_dbm, reading.rbw_hz), *limits)
        for side, dbm in zip(SIDES, (reading.lower_dbm, reading.upper_dbm), strict=True)
    ]


def reading_faults(dossier: Dossier, reading: Reading) -> list[str]:
    return [fault for verdict in judge_reading(dossier, reading) for fault in verdict.faults]


def standing_readings(dossier: Dossier) -> list[Reading]:
    """Newest first."""
    readings = (each for each in dossier.station.readings if not each.struck)
    return sorted(readings, key=lambda each: (each.taken_on, each.id), reverse=True)
