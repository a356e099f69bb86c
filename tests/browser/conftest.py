import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.server import serving
from tests.support.visitor import PASSWORD

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("FILINGS_TEST_CHROMIUM", "chromium"), "chromium-browser", "google-chrome", "msedge")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.skip("Chromium is not on the PATH and FILINGS_TEST_CHROMIUM is not set")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def page(browser):
    """Signed in as the first administrator of a new installation."""
    with (
        serving() as server,
        browser.new_context(base_url=server.address, permissions=["clipboard-read", "clipboard-write"]) as context,
    ):
        page, complaints = context.new_page(), []
        page.on(
            "console", lambda message: "Content Security Policy" in message.text and complaints.append(message.text)
        )
        page.goto(server.setup_link())
        for label, value in (("Username", "boss"), ("Full name", "The Boss"), ("Password", PASSWORD)):
            page.get_by_label(label).fill(value)
        page.keyboard.press("Enter")
        expect(page.get_by_role("heading", level=1)).to_have_text("What needs you today")
        yield page
        assert complaints == []
