"""Importing stations: upload, pick, preview, confirm."""

import hashlib

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from filings.actions import scratch
from filings.actions.importing import Outcome, import_stations, summarize
from filings.actions.studies import load_neighbors
from filings.entry.fields import LONG_TEXT, Field, choice, clean
from filings.entry.station_picks import pick_stations
from filings.entry.station_rows import RowsError, StationFile, StationRow
from filings.errors import ConflictError, InputError
from filings.exchange.sheets.decimals import MARKS
from filings.exchange.station_list import read_stations
from filings.status.station_filter import folded
from filings.store.work import Work
from filings.web.context import reading, writing
from filings.web.forms import FormPage, commit, uploaded
from filings.web.listing import paged

blueprint = Blueprint("imports", __name__, url_prefix="/import")
PASTED = Field("pasted", "Or paste rows from a spreadsheet, with the header row", LONG_TEXT)
DECIMAL = Field("decimal", "Decimal mark", choice(MARKS), "Leave blank unless you are asked for it.")
LICENSEES_SHOWN = 200


def file_or_pasted() -> tuple[str, bytes]:
    files, pasted = uploaded(), request.form.get(PASTED.name, "")
    if bool(files) == bool(pasted.strip()):
        raise InputError("Choose a file or paste rows, but not both." if files else "Choose a file, or paste rows.")
    return files[0] if files else ("Pasted rows", pasted.encode())


@blueprint.route("", methods=["GET", "POST"])
def start() -> ResponseReturnValue:
    page = FormPage(
        "Import stations",
        (PASTED, DECIMAL),
        url_for("stations.index"),
        "Preview",
        upload="Station list or FM Query file",
        template="imports/start.html",
    )
    if request.method != "POST":
        return page.render({})
    try:
        name, content = file_or_pasted()
        decimal = clean((DECIMAL,), request.form)["decimal"]
        if not (file := read_stations(content, decimal)).rows:
            raise InputError(" ".join(["The file holds no full-service FM stations.", *file.notes[:10]]))
    except InputError as error:
        return page.render(request.form, error), 422
    with writing() as work:
        key = scratch.hold_upload(work, name, content, decimal).key
    return redirect(url_for(".preview", key=key), 303)


def _picked(file: StationFile) -> tuple[list[StationRow], list[str]]:
    """From an FM Query file, the stations asked for, and the call signs that it lacks."""
    if not file.fm_query or request.args.get("all"):
        return file.rows, []
    licensees = set(request.args.getlist("licensee"))
    return pick_stations(file.rows, request.args.getlist("calls"), lambda name: name in licensees)


def _pick_page(name: str, file: StationFile) -> str:
    wanted = folded(request.args.get("q", "")).split()
    licensees: dict[str, list[str]] = {}
    for row in file.rows:
        licensees.setdefault(row.values.get("licensee", ""), []).append(row.call_sign)
    matching = [
        (licensee, calls)
        for licensee, calls in licensees.items()
        if licensee and all(word in folded(" ".join([licensee, *calls])) for word in wanted)
    ]
    matching.sort(key=lambda each: (-len(each[1]), each[0]))
    return render_template(
        "imports/pick.html", name=name, file=file, licensees=matching[:LICENSEES_SHOWN], matching=len(matching)
    )


def _digest(outcomes: list[Outcome]) -> str:
    return hashlib.sha256(repr(outcomes).encode()).hexdigest()


@blueprint.route("/<key>", methods=["GET", "POST"])
def preview(key: str) -> ResponseReturnValue:
    upload = scratch.held_upload(reading(), key)
    file = read_stations(upload.content, upload.decimal)
    rows, absent = _picked(file)
    if not rows:
        if request.args.get("calls"):
            flash("None of those call signs is a licensed full-service station in this file.", "bad")
        return _pick_page(upload.name, file)

    def save(work: Work) -> None:
        outcomes = import_stations(work, rows)
        if _digest(outcomes) != request.form.get("previewed"):
            raise ConflictError(
                "The stations changed after this preview was made, so nothing was imported. Look again."
            )
        flash(f"Imported: {summarize(outcomes)}.", "good")
        if request.form.get("neighbors"):
            flash("Neighbor data: " + " ".join(load_neighbors(work, file, upload.name, None)), "good")

    status = 200
    try:
        if request.method == "POST":
            try:
                return redirect(commit(save, url_for("stations.index")), 303)
            except ConflictError as error:
                flash(error.message, "bad")
                status = 409
        with writing(keep=False) as work:
            outcomes = import_stations(work, rows)
    except RowsError as error:
        return render_template("imports/problems.html", error=error), 422
    shown = sorted(outcomes, key=lambda each: (each.action == "Unchanged", each.new, not each.notes))
    context = {"listed": paged(shown), "summary": summarize(outcomes), "previewed": _digest(outcomes), "absent": absent}
    return render_template("imports/preview.html", name=upload.name, file=file, **context), status
