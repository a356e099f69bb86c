"""The maps that pan and zoom."""

from contextlib import closing
from itertools import combinations

import pytest
from playwright.sync_api import expect

from filings.demo import build_demo
from filings.settings import Settings
from filings.store.database import Database

# Keeps what the last frame wrote, with the box of each label.
WATCH_LABELS = """
const write = CanvasRenderingContext2D.prototype.fillText, scale = CanvasRenderingContext2D.prototype.scale;
CanvasRenderingContext2D.prototype.scale = function (...parts) { window.labels = []; scale.apply(this, parts); };
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
  const size = this.measureText(text);
  labels.push([text, x - size.actualBoundingBoxLeft, y - size.actualBoundingBoxAscent,
    x + size.actualBoundingBoxRight, y + size.actualBoundingBoxDescent]);
  write.call(this, text, x, y);
};
"""


@pytest.fixture
def demo(page, instance):
    with closing(Database(Settings(instance))) as database:
        build_demo(database)
    page.add_init_script(WATCH_LABELS)
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    assert errors == []


def labels(page):
    """The words on the map once it is painted, none of which may cover another."""
    expect(page.locator(".map")).to_have_attribute("data-painted", "whole")
    boxes = page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(labels))))")
    assert [
        (a[0], b[0]) for a, b in combinations(boxes, 2) if a[1] < b[3] and b[1] < a[3] and a[2] < b[4] and b[2] < a[4]
    ] == []
    return [each[0] for each in boxes]


@pytest.mark.parametrize("by_keyboard", [False, True])
def test_a_report_is_placed_on_the_map(demo, by_keyboard):
    demo.goto("/cases/7/reports/new")
    assert any(each.endswith("COUNTY") for each in labels(demo))
    demo.get_by_label("Ongoing or transitory").select_option("ongoing")
    demo.get_by_label("Description").fill("Hiss")
    demo.locator(".map").press("Enter") if by_keyboard else demo.locator(".map").click()
    assert "This report" in labels(demo)
    # Enter saves the form, and never sends an address anywhere.
    demo.get_by_label("Place", exact=True).press("Enter")
    expect(demo.get_by_role("status").first).to_contain_text("Report 7 qualifies.")
    expect(demo.get_by_role("status").first).to_contain_text("Placed on a map, to within about")
