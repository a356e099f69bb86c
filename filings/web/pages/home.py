"""What needs attention today, and the deadlines as a calendar."""

from flask import Blueprint, Response, abort, render_template, request

from filings import clock
from filings.actions import people
from filings.exchange.calendar import to_calendar
from filings.status.overview import all_deadlines, by_urgency
from filings.web import pdfs
from filings.web.access import ANYONE, needs
from filings.web.context import absolute, page_of, reading, station_lines
from filings.web.downloads import download
from filings.web.listing import paged

blueprint = Blueprint("home", __name__)
SHOWN_PER_TOPIC = 15
blueprint.add_url_rule("/compliance-report.pdf", "report", pdfs.group)


@blueprint.get("/")
def index() -> str:
    everything = station_lines(archived=True)
    lines, topics = [line for line in everything if not line.archived], by_urgency(everything)
    topic = request.args.get("topic", "")
    if topic in topics:
        return render_template("home/topic.html", topic=topic, listed=paged(topics[topic]))
    unrecorded = sum(line.compliance.state == "nothing_on_record" for line in lines)
    return render_template(
        "home/index.html",
        topics=topics,
        shown=SHOWN_PER_TOPIC,
        stations=len(lines),
        unrecorded=unrecorded,
        today=reading().today,
    )


def _calendar() -> bytes:
    return to_calendar(
        all_deadlines(station_lines(archived=True)), clock.now(), lambda target: absolute(page_of(*target))
    )


@blueprint.get("/deadlines.ics")
def calendar() -> Response:
    return download(_calendar(), "FCC deadlines", "ics")


@blueprint.get("/feed/<secret>.ics")
@needs(ANYONE)
def feed(secret: str) -> Response:
    if people.token_holder(reading(), "calendar", secret) is None:
        abort(404)
    return Response(_calendar(), mimetype="text/calendar")
