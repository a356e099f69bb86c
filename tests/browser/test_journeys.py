from datetime import timedelta

from playwright.sync_api import expect

from filings import clock
from tests.support.stations import fm_query_row, pdf_text


def press(page, name):
    page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name)).first.click()


def fill(page, button, **fields):
    for name, value in fields.items():
        control = page.locator(f"[name={name}]")
        control.evaluate("element => element.closest('details')?.setAttribute('open', '')")
        is_list = control.evaluate("element => element.tagName") == "SELECT"
        control.select_option(value) if is_list else control.fill(value)
    page.get_by_role("button", name=button).click()


def shows(page, text):
    expect(page.get_by_role("main")).to_contain_text(text)


def downloaded(page, name):
    with page.expect_download() as download:
        press(page, name)
    return pdf_text(download.value.path().read_bytes())


def days_ago(days):
    return (clock.today() - timedelta(days=days)).isoformat()


def import_and_plan(page, file, call_sign):
    press(page, "Import stations")
    page.get_by_label("Station list or FM Query file").set_input_files(file)
    press(page, "Preview")
    fill(page, "Preview these", calls=call_sign)
    page.get_by_role("button", name="Import").click()
    press(page, call_sign)
    press(page, "Plan a change")
    fill(page, "Show what it takes", mode="MP3", digital_dbc="-14")
    shows(page, "File a notification (Form 2100 Schedule 335-FM)")
    shows(page, "reading, lenient")
    press(page, "Plan it and open the filings")


def test_the_main_job(page, tmp_path):
    file = tmp_path / "fmq.txt"
    file.write_text(fm_query_row() + fm_query_row("KZZB", 2), encoding="ascii")
    import_and_plan(page, file, "KZZA")
    assert "DRAFT" in downloaded(page, "Download the PDF")
    press(page, "It is on the air")
    press(page, "Record")
    press(page, "Complete it")
    answers = dict.fromkeys(("certifies_analog", "certifies_mask", "certifies_exposure"), "yes")
    fill(
        page,
        "Save",
        contact_name="Chief",
        contact_phone="202-555-0100",
        combining="common",
        signer_name="The Boss",
        **answers,
    )
    shows(page, "Ready")
    press(page, "Copy Total digital ERP")
    shows(page, "Copied")
    assert page.evaluate("navigator.clipboard.readText()") == "2.38"
    text = downloaded(page, "Download the PDF")
    assert "2.38 kW" in text and "DRAFT" not in text


def test_the_main_job_on_a_real_station(shared, page):
    import_and_plan(page, shared / "samples" / "fmq_NY_PA_2023.txt", "WNYC-FM")
    text = downloaded(page, "Download the PDF")
    assert "Facility ID 73355" in text and "248 W" in text


def test_a_complaint_from_first_contact_to_the_bureaus_decision(page):
    def add_event(kind, days, dbc=""):
        page.goto("/cases/1")
        press(page, "Add to the timeline")
        fill(page, "Add", kind=kind, happened_on=days_ago(days), **({"digital_dbc": dbc} if dbc else {}))

    page.goto("/stations/new")
    fill(
        page,
        "Add",
        call_sign="KZZA",
        erp_kw="50",
        haat_m="150",
        combining="common",
        analog_tpo_w="20 kW",
        **{"class": "B"},
    )
    press(page, "It already runs HD")
    fill(page, "Save", digital_dbc="10%", digital_since=days_ago(900), granted_on=days_ago(950))
    press(page, "Open a case")
    fill(page, "Open the case", opened_on=days_ago(230), other_call_sign="KXZA")
    add_event("first_contact", 230)
    shows(page, "0 of 6 qualifying reports")
    add_event("complaint_filed", 200)

    for dbc, watts, order_days, cut_days in (
        ("-14", "796 W", None, 100),
        ("-17", "399 W", 70, 69),
        ("-20", "200 W", 40, 39),
    ):
        if order_days:
            add_event("bureau_order", order_days, dbc)
        press(page, "Today")
        expect(page.locator("main section").first).to_contain_text(
            f"Reduce to level {dbc}.0 dBc now. Out of compliance for"
        )
        press(page, "KZZA")
        assert watts in downloaded(page, "Order for the site engineer")
        press(page, "Record the reduction")
        fill(page, "Record", on_air_on=days_ago(cut_days))
        expect(page.get_by_role("heading", level=1)).to_have_text("KZZA: notification")
        press(page, "Mark as filed")
        fill(page, "Mark as filed", filed_on=days_ago(cut_days))

    page.goto("/plan?station=1")
    fill(page, "Plan it", digital_dbc="-14")
    shows(page, "Stopped by an interference ceiling")
    add_event("decision", 1, "-17")
    shows(page, "KZZA may return to MP1 at level -17.0 dBc")
    assert "Stage: Closed" in downloaded(page, "Case record")
