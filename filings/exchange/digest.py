"""What needs attention, as plain text and as mail."""

import re
import smtplib
import ssl
from collections.abc import Sequence
from datetime import date
from email.message import EmailMessage
from email.utils import formatdate, make_msgid

from filings import formats
from filings.errors import InputError
from filings.settings import Settings
from filings.status.attention import TOPICS, Item

TIMEOUT_SECONDS = 30
ADDRESS = re.compile(r"[^\s@<>,;]+@[^\s@<>,;]+")


def digest_subject(items: Sequence[Item], today: date) -> str:
    urgent = sum(item.urgent for item in items)
    state = f"{urgent} urgent, {len(items) - urgent} other" if items else "nothing needs attention"
    return f"Filings, {formats.day(today)}: {state}"


def digest_text(items: Sequence[Item], today: date, public_url: str = "") -> str:
    lines = [digest_subject(items, today)]
    for topic, title in TOPICS.items():
        if group := [f"  {item.call_sign}: {item.text}" for item in items if item.topic == topic]:
            lines += ["", title, *group]
    return "\n".join([*lines, *(["", public_url] if public_url else [])]) + "\n"


def mail_digest(settings: Settings, recipients: Sequence[str], subject: str, body: str) -> None:
    if not settings.smtp_host or not settings.mail_from:
        raise InputError("To send mail, set FILINGS_SMTP_HOST and FILINGS_MAIL_FROM.")
    for address in (settings.mail_from, *recipients):
        if not ADDRESS.fullmatch(address):
            raise InputError(f"{address!r} is not an email address.")
    message = EmailMessage()
    message["From"], message["To"], message["Subject"] = settings.mail_from, ", ".join(recipients), subject
    message["Date"], message["Message-ID"] = (
        formatdate(usegmt=True),
        make_msgid(domain=settings.mail_from.split("@")[1]),
    )
    message.set_content(body, cte="quoted-printable")
    try:
        with _connect(settings) as server:
            if settings.smtp_security == "starttls":
                server.starttls(context=ssl.create_default_context())
            if settings.smtp_user:
                server.login(settings.smtp_user, settings.smtp_password)
            refused = server.send_message(message)
    except (OSError, OverflowError, UnicodeError) as error:
        raise InputError(
            f"The digest was not sent through {settings.smtp_host}:{settings.smtp_port}: {error}"
        ) from None
    if refused:
        raise InputError(f"The mail server refused {formats.series(refused)}.")


def _connect(settings: Settings) -> smtplib.SMTP:
    # Naming the sender's domain spares smtplib a slow look-up of this machine's own name.
    address = settings.smtp_host, settings.smtp_port, settings.mail_from.split("@")[1]
    if settings.smtp_security == "ssl":
        return smtplib.SMTP_SSL(*address, timeout=TIMEOUT_SECONDS, context=ssl.create_default_context())
    return smtplib.SMTP(*address, timeout=TIMEOUT_SECONDS)
