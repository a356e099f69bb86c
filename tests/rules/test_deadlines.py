from datetime import UTC, date, datetime

import pytest
import time_machine

from filings import clock
from filings.rules import due_date
from filings.rules.deadlines import federal_holidays

CASES = {
    "a plain weekday stays": ("2026-03-02", "2026-03-12"),
    "Saturday moves to Monday": ("2026-03-04", "2026-03-16"),
    "Sunday moves to Monday": ("2026-03-05", "2026-03-16"),
    "Thanksgiving moves to Friday": ("2026-11-16", "2026-11-27"),
    "a weekend before a Monday holiday moves to Tuesday": ("2026-08-26", "2026-09-08"),
    "a Saturday holiday is observed on Friday": ("2026-06-23", "2026-07-06"),
    "New Year's Day can be observed in the year before": ("2027-12-21", "2028-01-03"),
    "Christmas Eve by executive order is not assumed": ("2025-12-14", "2025-12-24"),
    "a day of mourning is not assumed": ("2024-12-30", "2025-01-09"),
    "Juneteenth was no holiday in 2020": ("2020-06-09", "2020-06-19"),
}


@pytest.mark.parametrize(("event", "due"), CASES.values(), ids=CASES)
def test_ten_days(event, due):
    assert due_date(date.fromisoformat(event), 10) == date.fromisoformat(due)


def test_a_year_has_eleven_holidays_on_weekdays():
    assert sum(day.weekday() < 5 for day in federal_holidays(2026)) == 11


def test_a_closure_moves_the_last_day_only():
    assert due_date(date(2026, 3, 2), 10, {date(2026, 3, 5), date(2026, 3, 12)}) == date(2026, 3, 13)


@time_machine.travel(datetime(2026, 12, 2, 3, tzinfo=UTC))
def test_today_is_the_date_in_washington():
    assert clock.today() == date(2026, 12, 1)
