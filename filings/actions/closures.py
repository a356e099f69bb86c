"""Days on which the FCC was closed, which move deadlines."""

from datetime import timedelta

from filings.entry.fields import DATE, TEXT, Field, Raw, clean
from filings.errors import field_error
from filings.store.models import Closure
from filings.store.work import Work

LONGEST_CLOSURE_DAYS = 120
CLOSURE_FIELDS = (
    Field("closed_on", "First day closed", DATE, required=True),
    Field("until", "Last day closed", DATE, "Leave blank for a single day."),
    Field("reason", "Reason", TEXT, "Such as the public notice that announced it.", required=True),
)


def add_closure(work: Work, raw: Raw) -> None:
    values = clean(CLOSURE_FIELDS, raw)
    first = values["closed_on"]
    days = ((values["until"] or first) - first).days + 1
    if not 1 <= days <= LONGEST_CLOSURE_DAYS:
        raise field_error("until", f"Enter a day from the first to {LONGEST_CLOSURE_DAYS} days after it.")
    closed = {first + timedelta(days=offset) for offset in range(days)} - work.policy.closures
    work.session.add_all(Closure(closed_on=day, reason=values["reason"]) for day in sorted(closed))
