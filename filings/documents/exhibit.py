"""The first-adjacent exhibit."""

from reportlab.platypus import Flowable, KeepTogether

from filings import formats
from filings.documents import blocks
from filings.documents.blocks import Story, section, table, text
from filings.documents.page import render
from filings.drawings.polar import polar_plot
from filings.drawings.study_map import study_map
from filings.rf.channels import describe_channel
from filings.rf.sidebands import SIDES, Side, sideband_dbc
from filings.rules import book
from filings.rules.first_adjacent import describe_field, rounded_up, table_rows
from filings.rules.study import FILING, GRADES, NeighborResult, Study
from filings.rules.study_inputs import Prepared
from filings.rules.study_workings import ContourPoint, Radial, SideWorkings
from filings.status.figures import Line
from filings.status.study_document import from_document, workings_in
from filings.store.models import SavedStudy

TABLE_ALONE = "These are the limits of the table alone. Any super-power cap or interference ceiling also applies."
METHOD = (
    "For each licensed full-service station one channel above or below, the 60 dBu F(50,50) contour was found at every "
    "degree. At each of those points the proponent's F(50,10) field was computed from its licensed analog facilities, "
    "with the ERP and HAAT on the bearing to the point (DA 10-208 ¶20; 47 CFR 73.313). The highest field on each side, "
    "rounded up to 0.1 dB, enters the table. A side under 40 dBu is clear.",
    "The curves of 47 CFR 73.333 are interpolated by Akima's bivariate method, with HAAT held between 30 and 1,600 m. "
    "A radial's HAAT from terrain tiles is the radiation center's height less the mean of 51 elevations from 3 to "
    "16 km. Bearings and contour points follow WGS84 geodesics; spacings follow 47 CFR 73.208(c). Where no pattern is "
    "on record, the maximum ERP is used on every bearing.",
)
TERRAIN_CREDIT = (
    "Terrain: SRTM-format tiles. SRTM and the open Terrain Tiles set are courtesy of NASA, the U.S. Geological Survey "
    "and NOAA; the set was assembled by Mapzen."
)


def exhibit_pdf(saved: SavedStudy, sample: bool = False) -> bytes:
    draft = saved.grade != FILING or saved.outdated is not None
    return render(f"{saved.station.call_sign}: first-adjacent study", exhibit_story(saved), draft, sample)


def exhibit_story(saved: SavedStudy) -> Story:
    study, workings = from_document(saved.document), workings_in(saved.document)
    own = study.proponent.station
    place = ", ".join(filter(None, (own.call_sign, own.city, own.state)))
    story = blocks.masthead(
        "Exhibit: first-adjacent study", place, f"{GRADES[study.grade]}. Computed on {formats.day(saved.made_on)}."
    )
    if saved.outdated:
        story.append(text(f"Out of date. {saved.outdated}", blocks.ALERT))
    story += section("Result", _result(study), text(TABLE_ALONE, blocks.SMALL))
    story += section("Not of filing grade, because of", *blocks.bullets(study.gaps))
    story += section("Cautions", *blocks.findings(study.warnings))
    story += section("The proponent's licensed facilities", *_facilities(study.proponent, workings.radials))
    sources = [f"Stations: {saved.data_sources}. Searched to {formats.km(study.search_km, 0)}."]
    if any(
        each.heights_from == "terrain tiles"
        for each in (study.proponent, *(result.prepared for result in study.neighbors))
    ):
        sources.append(TERRAIN_CREDIT)
    sources += [
        f"{each.station.call_sign}'s antenna data: {each.prepared.source}"
        for each in study.neighbors
        if each.prepared.source
    ]
    readings = blocks.findings(
        rule.finding() for rule in (book.FIELD_ROUNDING, book.UNPROTECTED_NEIGHBORS, book.CLASS_D_PROTECTED)
    )
    story += section("Method and data", *map(text, METHOD), *blocks.bullets(sources), *readings)
    story += section("Map", study_map(study), room=470)
    for side in SIDES:
        story += _side(study, side, workings.sides[side])
    return story


def _result(study: Study) -> Flowable:
    rows = []
    for side in SIDES:
        governing, level = study[side].governing, study[side].max_level_dbc
        field = describe_field(study[side].table_field_dbu)
        rows.append(
            (
                side.title(),
                governing.station.call_sign if governing else "None",
                field,
                formats.dbc(level),
                formats.dbc(sideband_dbc(level)),
            )
        )
    return table(
        ("Sideband", "Limiting station", "Worst field", "Maximum level", "Maximum sideband power"),
        rows,
        (2, 3, 4.5, 3, 4),
    )


def _facilities(prepared: Prepared, radials: list[Radial]) -> Story:
    station, facility = prepared.station, prepared.station.facility
    lines = [
        Line(
            "Station",
            f"{station.call_sign}, facility ID {station.facility_id or 'not on record'}, Class "
            f"{station.station_class or 'not on record'}",
        ),
        Line("Frequency", describe_channel(station.channel)),
        Line("Antenna site (NAD83)", formats.coordinates(facility.latitude, facility.longitude)),
        Line("Analog ERP and licensed HAAT", f"{formats.kw(facility.erp_kw)} at {formats.meters(facility.haat_m)}"),
        Line("Radiation center above sea level", formats.meters(station.rcamsl_m)),
        Line("Heights from", formats.capital_first(prepared.heights_from)),
        *(
            [Line("HAAT from the eight radials", formats.meters(prepared.computed_haat_m))]
            if facility.radial_haats
            else []
        ),
        *([Line("Source of antenna data", prepared.source)] if prepared.source else []),
    ]
    story: Story = [blocks.facts(lines)]
    if radials:
        rows = [
            ("HAAT, m", *(f"{each.haat_m:,.1f}" for each in radials)),
            ("ERP, kW", *(formats.number(each.erp_kw) for each in radials)),
        ]
        story.append(
            KeepTogether([table(("Bearing", *(f"{each.bearing:.0f}°" for each in radials)), rows, [1.2] + [1] * 8)])
        )
    if facility.pattern:
        story.append(KeepTogether([text("Relative field, after rotation:"), polar_plot(facility.pattern)]))
    return story


def _side(study: Study, side: Side, workings: SideWorkings) -> Story:
    own, result = study.proponent.station, study[side]
    title = f"{side.title()} side: channel {own.channel + (1 if side == 'upper' else -1)}"
    rows = [
        (
            f"{each.station.call_sign} ({each.station.facility_id or 'no ID'})",
            ", ".join(filter(None, (each.station.city, each.station.state))),
            f"{formats.kw(each.station.facility.erp_kw)}, {formats.meters(each.station.facility.haat_m)}",
            formats.km(spacing_km),
            formats.dbu(each.field_dbu, 2),
            each.treatment,
        )
        for each, spacing_km in zip(result.neighbors, workings.spacings_km, strict=True)
    ]
    header = ("Station", "Community", "ERP, HAAT", "Spacing", "Worst field", "Treatment")
    story = section(
        title,
        blocks.listing(
            header, rows, (3.2, 3.2, 3.2, 1.9, 2.1, 4), "No station in the data is close enough to reach 40 dBu."
        ),
    )
    if governing := result.governing:
        story += section(
            f"{governing.station.call_sign}'s licensed facilities",
            *_facilities(governing.prepared, workings.radials),
            room=150,
        )
        story += section(
            f"Radials of {governing.station.call_sign} around the worst point",
            _radials(governing, workings.points, own.call_sign),
            room=220,
        )
        story += section("Sample calculation", *blocks.bullets(_sample(study, governing, workings.worst)), room=120)
    levels = [level for _, level in table_rows()]
    limits = [(span, formats.dbc(level), formats.dbc(sideband_dbc(level))) for span, level in table_rows()]
    applied = table(
        ("Worst field", "Maximum level", "Maximum sideband power"),
        limits,
        (1, 1, 1),
        levels.index(result.max_level_dbc),
    )
    outcome = text(f"The shaded row applies: the {side} sideband may run level {formats.dbc(result.max_level_dbc)}.")
    return story + section(f"The table of DA 10-208 ¶20, {side} side", outcome, applied, room=140)


def _radials(neighbor: NeighborResult, points: list[ContourPoint], call_sign: str) -> Flowable:
    rows = [
        (
            f"{each.theirs.bearing}°",
            formats.number(each.theirs.erp_kw),
            f"{each.theirs.haat_m:,.1f}",
            f"{each.contour_km:.2f}",
            f"{each.ours.bearing:.1f}°",
            formats.number(each.ours.erp_kw),
            f"{each.ours.haat_m:,.1f}",
            f"{each.distance_km:.2f}",
            f"{each.field_dbu:.2f}",
        )
        for each in points
    ]
    name = neighbor.station.call_sign
    header = (
        f"{name} radial",
        "ERP, kW",
        "HAAT, m",
        "60 dBu at, km",
        f"{call_sign} bearing",
        "ERP, kW",
        "HAAT, m",
        "Distance, km",
        "Field, dBu",
    )
    return table(header, rows, [1] * 9, len(rows) // 2)


def _height(radial: Radial) -> str:
    used = radial.curve_haat_m
    return formats.meters(radial.haat_m) + (
        f" (the curves use {formats.meters(used)})" if used != radial.haat_m else ""
    )


def _sample(study: Study, neighbor: NeighborResult, point: ContourPoint) -> list[str]:
    name, own, theirs, ours = neighbor.station.call_sign, study.proponent.station.call_sign, point.theirs, point.ours
    steps = [
        f"On the FCC's propagation curves calculator, choose F(50,50) and find the distance to 60 dBu for "
        f"{formats.kw(theirs.erp_kw)} at {_height(theirs)}, {name}'s values on its {theirs.bearing}° "
        f"radial: {formats.km(point.contour_km, 2)}.",
        f"That point is at {formats.coordinates(point.latitude, point.longitude)}, which is "
        f"{formats.km(point.distance_km, 2)} from {own} on a bearing of {ours.bearing:.1f}° true.",
        f"Choose F(50,10) and find the field at {formats.km(point.distance_km, 2)} for {formats.kw(ours.erp_kw)} "
        f"at {_height(ours)}, {own}'s values on that bearing: {formats.dbu(point.field_dbu, 2)}, rounded up to "
        f"{formats.dbu(rounded_up(point.field_dbu))}.",
    ]
    return [*steps, book.INSIDE_CONTOUR.statement] if neighbor.inside else steps
