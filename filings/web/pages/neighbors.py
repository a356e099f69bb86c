"""Loading the FCC's data on other stations, and accepting its changes to the group's own."""

from flask import Blueprint, flash, render_template, request, url_for
from flask.typing import ResponseReturnValue
from sqlalchemy import select

from filings.actions.attachments import file_name
from filings.actions.fcc_differences import accept_difference
from filings.actions.studies import load_neighbors
from filings.entry.fields import CHECKBOX, DATE, Field, Raw, clean
from filings.errors import InputError
from filings.exchange.sheets.choices import choices_in
from filings.exchange.station_list import read_stations
from filings.states import STATES
from filings.status.fcc_differences import differences
from filings.status.neighborhood import coverage
from filings.store.models import SavedStudy
from filings.store.work import Work
from filings.web.context import reading
from filings.web.forms import FormPage, act, uploaded
from filings.web.pages.imports import DECIMAL

blueprint = Blueprint("neighbors", __name__, url_prefix="/neighbors")
LOAD_FIELDS = (
    Field(
        "as_of",
        "Saved from the FCC on",
        DATE,
        "Exhibits give this as the date of the data. If it is blank, they say that the date is not known.",
    ),
    Field(
        "whole_states",
        "The file holds whole states",
        CHECKBOX,
        "Stations of those states that it lacks are then dropped.",
    ),
    DECIMAL,
)


@blueprint.get("")
def index() -> str:
    work = reading()
    covered = coverage(work)
    return render_template(
        "neighbors/index.html",
        coverage=covered,
        states=STATES,
        lacking=[state for state in STATES if all(each.state != state for each in covered)],
        differences=differences(work),
        outdated=work.session.scalars(
            select(SavedStudy).where(SavedStudy.outdated.is_not(None)).order_by(SavedStudy.id.desc())
        ).all(),
        today=work.today,
    )


@blueprint.route("/load", methods=["GET", "POST"])
def load() -> ResponseReturnValue:
    def save(work: Work, raw: Raw) -> None:
        values, files = clean(LOAD_FIELDS, raw), uploaded()
        if not files:
            raise InputError("Choose a file.")
        for name, content in files:
            file = read_stations(content, choices_in(values))
            notes = load_neighbors(work, file, file_name(name), values["as_of"], values["whole_states"])
            flash(" ".join([*notes, *(note[:200] for note in file.notes[-3:])]), "good")

    page = FormPage(
        "Load neighbor data",
        LOAD_FIELDS,
        url_for(".index"),
        "Load",
        initial={"whole_states": True},
        upload="FM Query file or station list",
        template="neighbors/load.html",
    )
    return page.handle(save, "")


@blueprint.post("/differences/<int:station_id>/accept")
def accept(station_id: int) -> ResponseReturnValue:
    shown = request.form.get("summary", "")
    return act(
        lambda work: accept_difference(work, station_id, shown),
        "The station now matches the FCC's record.",
        url_for(".index"),
    )
