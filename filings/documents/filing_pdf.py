"""A filing as a PDF: a worksheet for a notification, or a signed request."""

from reportlab.platypus import PageBreak

from filings.documents import blocks
from filings.documents.blocks import Story, section, text
from filings.documents.exhibit import exhibit_story
from filings.documents.page import render
from filings.errors import InputError
from filings.rules import routes
from filings.status.checklist import FilingReview
from filings.status.dossier import Dossier
from filings.status.filing_sheet import Sheet, sheet_of
from filings.store.models import Filing, SavedStudy

TITLES = {
    routes.NOTIFICATION: "Digital notification worksheet",
    routes.APPLICATION: "Informal application to increase FM digital power",
    routes.SUPER_POWER: "Informal request to increase the digital power of a super-powered FM station",
    routes.EXPERIMENTAL: "Request for experimental authorization",
}
NOTES_NOTE = "Not part of the request. Leave this page off when you file."
WORKSHEET_NOTE = (
    "Values to key into Form 2100 Schedule 335-FM in LMS. This is not the FCC's form, and printing it files nothing."
)


def pdf_of(dossier: Dossier, filing: Filing, sample: bool = False) -> bytes:
    """The copy frozen when it was filed, or else the filing as it stands today."""
    if not filing.has_document:
        raise InputError("This was closed unfiled or was filed outside Filings, so there is no document to print.")
    review = FilingReview(dossier, filing)
    return filing.frozen_pdf or filing_pdf(sheet_of(review), review.study, sample)


def filing_pdf(sheet: Sheet, study: SavedStudy | None, sample: bool = False) -> bytes:
    title = TITLES[sheet.kind]
    dated = f"Prepared on {sheet.prepared_on}.{f' {sheet.filed}.' if sheet.filed else ''}"
    if sheet.kind == routes.NOTIFICATION:
        story = blocks.masthead(title, sheet.heading, f"{WORKSHEET_NOTE} {dated}")
    else:
        story = [*blocks.caption(title, sheet.heading), text(dated, blocks.SMALL)]
    story.append(text(sheet.request))
    story += section("Still to do", *blocks.bullets(sheet.to_do))
    story += section("Statement", *([text(sheet.narrative)] if sheet.narrative else []))
    for heading, lines in (sheet.sections | sheet.showings).items():
        story += section(heading, blocks.facts(lines), room=100)
    story += _grounds(sheet) if sheet.kind == routes.NOTIFICATION else []
    story += section("Enclosures", *blocks.bullets(sheet.enclosures))
    signed = blocks.signature(sheet.signer_name, sheet.signer_title, sheet.licensee)
    if sheet.certifications:
        answered = text(f"Answered by {sheet.signer_name}." if sheet.signer_name else "Nobody has answered these yet.")
        story += section("Certifications", answered, blocks.facts(sheet.certifications, 0.8), signed, room=220)
    else:
        story.append(signed)
    if study:
        story += [PageBreak(), *exhibit_story(study)]
    if sheet.kind != routes.NOTIFICATION:
        # Advice to the licensee does not belong in what the FCC reads, so it has a page that can be left off.
        story += [PageBreak(), *blocks.masthead("Notes for counsel", sheet.heading, NOTES_NOTE), *_grounds(sheet)]
    return render(f"{sheet.call_sign}: {title}", story, draft=bool(sheet.to_do), sample=sample)


def _grounds(sheet: Sheet) -> Story:
    story = section("Why this filing applies", *blocks.findings(sheet.reasons))
    return story + section("Points to note", *blocks.findings(sheet.warnings), *blocks.bullets(sheet.remarks))
