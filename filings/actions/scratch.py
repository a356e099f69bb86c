"""Short-lived records: forms already saved, and files waiting for confirmation."""

import secrets
from datetime import timedelta

from sqlalchemy import delete, select

from filings import clock
from filings.actions.attachments import file_name
from filings.errors import NotFoundError
from filings.store.models import Submission, Upload
from filings.store.work import Work

KEPT_FOR = timedelta(days=1)


def earlier_submission(work: Work, key: str) -> str | None:
    return work.session.scalar(select(Submission.location).where(Submission.key == key))


def remember_submission(work: Work, key: str, location: str) -> None:
    work.session.execute(delete(Submission).where(Submission.at < clock.now() - KEPT_FOR))
    work.session.add(Submission(key=key, location=location, at=clock.now()))


def hold_upload(work: Work, name: str, content: bytes) -> Upload:
    work.session.execute(delete(Upload).where(Upload.at < clock.now() - KEPT_FOR))
    key = secrets.token_hex(16)
    return work.add(Upload(key=key, name=file_name(name), content=content, at=clock.now()))


def held_upload(work: Work, key: str) -> Upload:
    upload = work.session.scalar(select(Upload).where(Upload.key == key)) if key.isalnum() else None
    if upload is None:
        raise NotFoundError("That upload is more than a day old. Upload the file again.")
    return upload
