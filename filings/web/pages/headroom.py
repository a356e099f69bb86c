"""How high every station can go."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, Response, render_template, request

from filings.entry.signals import signal_values
from filings.exchange.headroom_export import export_headroom
from filings.status.group_headroom import HeadroomLine, group_headroom
from filings.status.neighborhood import coverage
from filings.status.overview import StationLine
from filings.status.station_filter import StationFilter
from filings.web.context import reading, station_lines
from filings.web.downloads import download
from filings.web.listing import ordered, paged
from filings.web.pages.stations import markets

blueprint = Blueprint("headroom", __name__)
SORTS: dict[str, Callable[[HeadroomLine], Any]] = {
    "call_sign": lambda line: line.station.call_sign,
    "level": lambda line: line.station.signal and line.station.signal.levels.peak,
    "gain_db": lambda line: line.gain_db,
    "gain_w": lambda line: line.gain_w,
}


def _lines(stations: list[StationLine]) -> list[HeadroomLine]:
    return ordered(group_headroom(reading(), StationFilter.of(request.args).apply(stations)), SORTS, "-gain_w")


@blueprint.get("/headroom")
def index() -> str:
    stations = station_lines(archived=True)
    oldest = min((each.as_of for each in coverage(reading())), default=None)
    return render_template(
        "headroom/index.html",
        listed=paged(_lines(stations)),
        markets=markets(stations),
        oldest=oldest,
        today=reading().today,
        signal_values=signal_values,
    )


@blueprint.get("/headroom.<any(csv, xlsx):file_format>")
def export(file_format: str) -> Response:
    return download(
        export_headroom(_lines(station_lines(archived=True)), file_format), f"Headroom {reading().today}", file_format
    )
