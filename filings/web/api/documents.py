"""The PDFs."""

from collections.abc import Callable

from flask import Response
from flask_smorest import Blueprint

from filings.web import pdfs
from filings.web.downloads import TYPES

blueprint = Blueprint("api_documents", __name__, description="PDFs")
ROUTES: dict[str, tuple[Callable[..., Response], str]] = {
    "/filings/<int:filing_id>/pdf": (pdfs.filing, "A filing; once filed, the frozen copy"),
    f"/filings/<int:filing_id>/pdf/<{pdfs.FILING_DOCUMENTS}:document>": (
        pdfs.filing,
        "A filing's keying worksheet, or its notes for counsel",
    ),
    "/filings/<int:filing_id>/package": (pdfs.package, "A filing's documents and attachments, as a zip"),
    "/stations/<int:station_id>/pdf": (pdfs.station, "A station summary"),
    "/configurations/<int:configuration_id>/pdf": (pdfs.setup_sheet, "A transmitter set-up sheet"),
    "/studies/<int:study_id>/pdf": (pdfs.exhibit, "A saved study's exhibit"),
    f"/cases/<int:case_id>/pdf/<{pdfs.CASE_DOCUMENTS}:document>": (
        pdfs.case,
        "A case document; add ?listeners=yes for names",
    ),
    "/compliance-report/pdf": (
        pdfs.group,
        "The group compliance report; it takes from, to and the station list's filters",
    ),
}

for path, (view, summary) in ROUTES.items():
    sent = TYPES["zip" if view is pdfs.package else "pdf"]
    documented = blueprint.response(200, {"type": "string", "format": "binary"}, content_type=sent)(view)
    blueprint.get(path)(blueprint.doc(summary=summary)(documented))
