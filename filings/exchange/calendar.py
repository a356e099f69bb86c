"""Deadlines as iCalendar."""

from collections.abc import Callable, Iterable
from datetime import datetime, timedelta

from icalendar import Alarm, Calendar, Event

from filings.status.attention import Deadline

REMINDER_DAYS = {"filing": (3, 1), "expiry": (60, 14), "day-90": (14, 3, 1), "ceiling": (3, 1)}


def to_calendar(deadlines: Iterable[Deadline], now: datetime, link: Callable[[tuple[str, int]], str]) -> bytes:
    """A deadline keeps its UID when its date moves, so a calendar moves the entry instead of adding another."""
    calendar = Calendar()
    for name, value in (
        ("prodid", "-//Filings//Deadlines//EN"),
        ("version", "2.0"),
        ("x-wr-calname", "FCC deadlines"),
        ("x-published-ttl", "PT6H"),
    ):
        calendar.add(name, value)
    for deadline in deadlines:
        summary = f"{deadline.call_sign}: {deadline.title}"
        event = Event()
        event.add("uid", f"{deadline.uid}@filings")
        event.add("dtstamp", now)
        event.add("dtstart", deadline.on)
        event.add("dtend", deadline.on + timedelta(days=1))
        event.add("summary", summary)
        event.add("description", deadline.text)
        event.add("url", link(deadline.target))
        event.add("transp", "TRANSPARENT")
        for days in REMINDER_DAYS[deadline.kind]:
            alarm = Alarm()
            alarm.add("action", "DISPLAY")
            alarm.add("description", summary)
            alarm.add("trigger", -timedelta(days=days))
            event.add_component(alarm)
        calendar.add_component(event)
    return bytes(calendar.to_ical())
