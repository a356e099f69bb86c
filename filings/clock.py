"""The only place that asks what time it is."""

from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

from filings import formats

WASHINGTON = ZoneInfo("America/New_York")


def now() -> datetime:
    return datetime.now(UTC)


def today() -> date:
    """The date in Washington, DC, where the FCC counts its days."""
    return now().astimezone(WASHINGTON).date()


def in_words(instant: datetime) -> str:
    local = instant.astimezone(WASHINGTON)
    return f"{formats.day(local.date())}, {local:%H:%M %Z}"
