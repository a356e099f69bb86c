"""Search, the list of deadlines, the exports and the group report, for 1,000 stations."""

from itertools import count, product
from string import ascii_uppercase

from sqlalchemy import select

from filings.store.models import Station
from filings.web.app import create_app
from tests.benchmarks.measure import Result, getter, timings
from tests.benchmarks.pages import REQUESTS, fill, new_database
from tests.support.visitor import add_user, signed_in

PAGES = {
    "search, a few results": "/search?q=KAB",
    "search, every station": "/search?q=example+radio",
    "search, every filing": "/search?q=00001",
    "deadline list": "/deadlines",
}
FILES = {
    "export of 5,000 filings to Excel": "/filings/export.xlsx?status=all",
    "group report for a year": "/compliance-report.pdf",
}


def run(folder):
    database, numbers = new_database(folder), count(100_000)
    fill(database, 1000)
    with database.write("Benchmark") as work:
        for station, letters in zip(
            work.session.scalars(select(Station)), product(ascii_uppercase, repeat=3), strict=False
        ):
            station.call_sign = station.license.call_sign = "K" + "".join(letters)
            station.license_file_number = f"{next(numbers):010}"
            for filing in station.filings:
                filing.file_number = f"{next(numbers):010}" if filing.filed_on else None
    add_user(database, "engineer")
    visitor = signed_in(create_app(database), "engineer")

    def after_an_edit(path):
        with database.write("Benchmark") as work:
            work.get(Station, 7).notes = str(next(numbers))
        return timings(getter(visitor, path), 1)[0]

    for name, path in PAGES.items():
        seconds = sorted(after_an_edit(path) for _ in range(REQUESTS))
        yield Result(f"1,000 stations: {name}, 95th percentile", 1000 * seconds[int(0.95 * REQUESTS)], "ms", 150)
    for name, path in FILES.items():
        yield Result(f"1,000 stations: {name}", timings(getter(visitor, path), 3)[1], "s")
