from playwright.sync_api import expect

from tests.support.server import serving
from tests.support.stations import pdf_text


def test_stations_are_checked_printed_and_planned_without_javascript(browser):
    with (
        serving("--demo") as server,
        browser.new_context(base_url=server.address, java_script_enabled=False) as context,
    ):
        page = context.new_page()
        page.goto("/headroom?market=River")
        for call_sign in ("KZZP", "KZZR"):
            page.get_by_label(f"Select {call_sign}").check()
        with page.expect_download() as download:
            page.get_by_role("button", name="Print the checked stations").click()
        printed = pdf_text(download.value.path().read_bytes())
        assert "River: 2 selected stations" in printed and "KZZR" in printed and "KZZQ" not in printed

        page.get_by_role("button", name="Plan the checked stations").click()
        page.get_by_role("group", name="KZZR").get_by_label("Leave it as it is").check()
        page.get_by_role("button", name="Plan them and open the filings").click()
        expect(page.get_by_role("status")).to_have_text("Planned 1 change and opened 1 filing.")
