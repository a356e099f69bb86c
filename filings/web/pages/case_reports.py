"""A case's listener reports."""

from flask import Blueprint, Response, flash, render_template
from flask.typing import ResponseReturnValue

from filings import formats
from filings.actions import listener_reports as reports
from filings.drawings.case_drawings import CaseMap
from filings.entry.fields import Raw, stored_text
from filings.entry.report_fields import REPORT_FIELDS
from filings.exchange.report_list import read_reports, report_template
from filings.status.evidence import Evidence
from filings.store.models import Case, Report
from filings.store.work import Work
from filings.web.context import dossier_of, page_of, reading, terrain
from filings.web.downloads import download, drawing
from filings.web.forms import FormPage, version_in
from filings.web.pages.attachments import attach_uploads
from filings.web.pages.imports import PASTED, file_or_pasted

blueprint = Blueprint("case_reports", __name__, url_prefix="/cases")
UPLOAD = "Recordings, photos or letters"


def _back(case_id: int) -> str:
    return page_of("case", reading().get(Case, case_id).id) + "#reports"


def evidence_of(case: Case) -> Evidence:
    return Evidence(reading(), dossier_of(case.station).case(case.id), terrain())


@blueprint.get("/reports/<int:report_id>")
def show(report_id: int) -> str:
    report = reading().get(Report, report_id)
    return render_template("case_reports/show.html", each=evidence_of(report.case).reports[report.number - 1])


@blueprint.get("/reports/<int:report_id>/map.svg")
def close_up(report_id: int) -> Response:
    report = reading().get(Report, report_id)
    evidence = evidence_of(report.case)
    return drawing(CaseMap(evidence, close_up=True).draw([evidence.reports[report.number - 1]]))


@blueprint.route("/<int:case_id>/reports/new", methods=["GET", "POST"])
def new(case_id: int) -> ResponseReturnValue:
    page = FormPage(
        "Add a listener report",
        REPORT_FIELDS,
        _back(case_id),
        "Add",
        initial={"reported_on": reading().today},
        upload=UPLOAD,
    )
    return page.handle(
        lambda work, raw: attach_uploads(work, reports.add_report(work, work.get(Case, case_id), raw)), "Added."
    )


@blueprint.route("/reports/<int:report_id>/edit", methods=["GET", "POST"])
def edit(report_id: int) -> ResponseReturnValue:
    def save(work: Work, raw: Raw) -> None:
        attach_uploads(work, reports.correct_report(work, work.get(Report, report_id), raw, version_in(raw)))

    report = reading().get(Report, report_id)
    page = FormPage(
        f"Correct listener report {report.number}",
        {"The report": REPORT_FIELDS, "Your review": reports.REVIEW_FIELDS},
        _back(report.case_id),
        initial=stored_text(reports.CORRECTION_FIELDS, report),
        version=report.version,
        upload=UPLOAD,
    )
    return page.handle(save)


@blueprint.route("/<int:case_id>/reports/import", methods=["GET", "POST"])
def load(case_id: int) -> ResponseReturnValue:
    def save(work: Work, _: Raw) -> None:
        rows, notes = read_reports(file_or_pasted()[1])
        added = len(reports.import_reports(work, work.get(Case, case_id), rows))
        held = [f"{len(rows) - added} already in the case were passed over."] if added < len(rows) else []
        flash(
            " ".join([f"Added {formats.count(added, 'report')}.", *held, *(note[:300] for note in notes[:3])]), "good"
        )

    page = FormPage(
        "Load listener reports",
        (PASTED,),
        _back(case_id),
        "Load",
        upload="CSV or xlsx file",
        template="case_reports/load.html",
    )
    return page.handle(save, "")


@blueprint.get("/reports/template.csv")
def template() -> Response:
    return download(report_template(), "Listener report template", "csv")
