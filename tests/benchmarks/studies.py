"""A filing-grade study, the headroom page and the PDFs."""

from dataclasses import replace
from statistics import median

from filings.actions import studies
from filings.actions.importing import import_stations
from filings.demo import build_demo
from filings.exchange.station_list import read_stations
from filings.rf.sidebands import Levels
from filings.rf.terrain import Terrain, tiles_needed
from filings.web.app import create_app
from tests.benchmarks.measure import Result, getter, nationwide_file, timings
from tests.benchmarks.pages import new_database
from tests.support.stations import add_station, every_state, load_neighbors, neighbor
from tests.support.tiles import tile_bytes


def run(folder):
    yield from filing_grade(folder / "study")
    yield from headroom(folder / "headroom")
    yield from pdfs(folder / "pdfs")


def filing_grade(folder):
    neighbors = [
        neighbor("KXZA", 991000 + n, (100.9, 101.3)[n % 2], 18 * n, 100 + 3 * n, rcamsl_m=600) for n in range(20)
    ]
    with new_database(folder).write("Benchmark") as work:
        station = add_station(work, rcamsl_m=650)
        load_neighbors(work, [*every_state(), *neighbors])
        tile = tile_bytes(0, 0, lambda north, east: 480 + 20 * north + 20 * east, 3601)
        for name in {
            name for each in (station.values, *neighbors) for name in tiles_needed(each["latitude"], each["longitude"])
        }:
            (folder / f"{name}.hgt").write_bytes(tile)

        def once():
            study = studies.run_study(work, station, Terrain(folder))
            assert (study.grade, len(study.neighbors)) == ("filing", 20)

        yield Result("filing-grade study, 20 neighbors, 1-arc-second tiles", median(timings(once, 5)), "s", 1)


def headroom(folder):
    database, file = new_database(folder), read_stations(nationwide_file().read_bytes())
    with database.write("Benchmark") as work:
        import_stations(work, [replace(row, mode="MP1", levels=Levels.both(-20)) for row in file.rows[::11][:1000]])
        studies.load_neighbors(work, file, "nationwide", work.today)
    get = getter(create_app(database, demo=True).test_client(), "/headroom")
    yield Result("headroom page, 1,000 stations, first request", timings(get, 1)[0], "s")
    yield Result("headroom page, 1,000 stations", median(timings(get, 5)), "s", 1)


def pdfs(folder):
    database = new_database(folder)
    build_demo(database)
    client = create_app(database, demo=True).test_client()
    for what, path in (
        ("notification", "/filings/20.pdf"),
        ("application with exhibit", "/filings/22.pdf"),
        ("complaint package", "/cases/7/complaint.pdf"),
    ):
        yield Result(f"PDF, {what}", median(timings(getter(client, path), 5)), "s", 0.3)
