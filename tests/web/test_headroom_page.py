from filings.status.overview import Overview
from tests.support.stations import add_station, level


def test_the_page_refreshes_the_overview_once(engineer, database, monkeypatch):
    with database.write("Tester") as work:
        add_station(work, level(-20), market="Prairie")
    refreshes, lines = [], Overview.lines
    monkeypatch.setattr(Overview, "lines", lambda *arguments: refreshes.append(1) or lines(*arguments))
    assert "Prairie" in engineer.read("/headroom")
    assert len(refreshes) == 1
