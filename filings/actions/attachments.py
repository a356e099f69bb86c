"""Attaching files to filings, cases, listener reports and readings."""

import re

from filings import clock, limits
from filings.entry.fields import UNPRINTABLE
from filings.errors import InputError
from filings.store.models import Attachment, Case, Filing, Reading, Report
from filings.store.work import Work

Owner = Filing | Case | Report | Reading


def file_name(sent: str) -> str:
    """The last part of whatever path the browser sent, on one line."""
    name = " ".join(UNPRINTABLE.sub("", re.split(r"[/\\]", sent)[-1]).split())
    return name[-limits.SHORT_TEXT_CHARACTERS :] or "file"


def attach(work: Work, owner: Owner, name: str, content: bytes) -> Attachment:
    name = file_name(name)
    limits.check_size(len(content), limits.ATTACHMENT_BYTES, name)
    if not content:
        raise InputError(f"{name} is empty.")
    attachment = Attachment(name=name, size_bytes=len(content), content=content, added_at=clock.now())
    if isinstance(owner, Report):
        attachment.report_id, attachment.case_id, attachment.station_id = owner.id, owner.case_id, owner.case.station_id
    else:
        attachment.station_id = owner.station_id
        setattr(attachment, f"{type(owner).__name__.lower()}_id", owner.id)
    work.add(attachment)
    work.session.expire(owner, ["attachments"])
    return attachment


def remove_attachment(work: Work, attachment: Attachment) -> None:
    """It leaves the lists but stays in the database."""
    if attachment.filing_id and not work.get(Filing, attachment.filing_id).unfiled:
        raise InputError("The attachments of something that has been filed are part of its record.")
    attachment.removed = True
