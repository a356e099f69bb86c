"""Entering listener reports."""

from filings import limits
from filings.actions.readings import STRUCK
from filings.entry.coordinates import settle_site
from filings.entry.fields import CHECKBOX, TEXT, YES_NO, Field, Raw, Values, clean, not_after
from filings.entry.report_fields import REPORT_FIELDS
from filings.entry.station_rows import Problem, RowsError
from filings.errors import InputError, field_error
from filings.store.models import Case, Report
from filings.store.work import Work, assign, check_version

REVIEW_FIELDS = (
    Field(
        "inside_override", "Override: inside the protected contour", YES_NO, "Leave blank to use the computed answer."
    ),
    Field("not_duplicate", "Override: this is not a duplicate", CHECKBOX),
    Field("override_reason", "Reason for an override", TEXT),
    STRUCK,
)
CORRECTION_FIELDS = (*REPORT_FIELDS, *REVIEW_FIELDS)


def _checked(work: Work, values: Values) -> Values:
    not_after(work.today, values, "reported_on")
    settle_site(values)
    if values.get("reported_on") is None:
        raise field_error("reported_on", "Every report needs its date.")
    if not values.get("place") and values.get("latitude") is None:
        raise field_error("place", "Give the place, its coordinates, or both.")
    overridden = values.get("inside_override") is not None or values.get("not_duplicate")
    if overridden and not values.get("override_reason"):
        raise field_error("override_reason", "Say why; the reason is printed with the report.")
    return values


def _append(case: Case, values: Values) -> Report:
    if len(case.reports) >= limits.REPORTS_PER_CASE:
        raise InputError(f"A case holds at most {limits.REPORTS_PER_CASE} reports.")
    report = Report(number=len(case.reports) + 1, **values)
    case.reports.append(report)
    return report


def add_report(work: Work, case: Case, raw: Raw) -> Report:
    return work.add(_append(case, _checked(work, clean(REPORT_FIELDS, raw))))


def import_reports(work: Work, case: Case, rows: list[tuple[int, Values]]) -> list[Report]:
    """Rows that the case already holds are passed over, so a growing spreadsheet can be loaded again."""
    held = [{field.name: getattr(report, field.name) for field in REPORT_FIELDS} for report in case.reports]
    added, problems = [], []
    for number, row in rows:
        try:
            values = _checked(work, {field.name: row.get(field.name) for field in REPORT_FIELDS})
        except InputError as error:
            problems += [Problem(number, name, "", remedy) for name, remedy in error.fields.items()]
        else:
            if values not in held:
                added.append(_append(case, values))
    if problems:
        raise RowsError(problems)
    work.session.flush()
    return added


def correct_report(work: Work, report: Report, raw: Raw, version: int | None) -> Report:
    check_version(report, version)
    assign(report, _checked(work, clean(CORRECTION_FIELDS, raw)))
    return report
