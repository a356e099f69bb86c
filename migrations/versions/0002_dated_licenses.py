"""Dated licenses, and the plant apart from the station."""

from collections import defaultdict
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

Types = dict[str, type[sa.types.TypeEngine[Any]]]
JSON = sa.JSON(none_as_null=True)
LICENSED: Types = {
    **dict.fromkeys(("licensee", "station_class", "city", "state", "license_file_number"), sa.Text),
    **dict.fromkeys(("frequency_mhz", "erp_kw", "haat_m", "latitude", "longitude", "rcamsl_m"), sa.Double),
    **dict.fromkeys(("lower_field_dbu", "upper_field_dbu", "fcc_max_digital_kw"), sa.Double),
    **dict.fromkeys(("field_source", "fcc_answer_basis"), sa.Text),
    **dict.fromkeys(("directional", "fcc_super_powered"), sa.Boolean),
}
PLANT: Types = {
    **dict.fromkeys(("combining", "transmitter_model", "aux_file_number"), sa.Text),
    **dict.fromkeys(("analog_tpo_w", "antenna_gain", "line_efficiency_percent", "coupler_db"), sa.Double),
    **dict.fromkeys(("combiner_efficiency_percent", "transmitter_rating_w", "reject_load_rating_w"), sa.Double),
    **dict.fromkeys(("digital_transmitter_rating_w", "digital_antenna_gain"), sa.Double),
    **dict.fromkeys(("digital_line_efficiency_percent", "aux_erp_kw", "aux_latitude", "aux_longitude"), sa.Double),
    **dict.fromkeys(("aux_haat_m", "aux_rcamsl_m", "aux_agl_m"), sa.Double),
}
CHANGES = sa.table(
    "changes",
    *map(sa.column, ("id", "action", "record_table", "record_id")),
    sa.column("before", JSON),
    sa.column("after", JSON),
)


def upgrade() -> None:
    _create_tables()
    _add_columns()
    licensed, plant = ", ".join(LICENSED), ", ".join(PLANT)
    op.execute(
        f'INSERT INTO licenses (station_id, call_sign, version, struck, "current", new_pattern, {licensed}) '
        f"SELECT id, call_sign, 1, FALSE, TRUE, FALSE, {licensed} FROM stations ORDER BY id"
    )
    any_known = " OR ".join(f"{name} IS NOT NULL" for name in PLANT)
    op.execute(f"INSERT INTO plants (station_id, {plant}) SELECT id, {plant} FROM stations WHERE {any_known}")
    op.execute("UPDATE studies SET license_id = (SELECT id FROM licenses WHERE station_id = studies.station_id)")
    op.execute(
        "UPDATE antennas SET license_id = (SELECT min(licenses.id) FROM licenses JOIN stations "
        "ON stations.id = station_id WHERE antennas.key IN (CAST(facility_id AS TEXT), stations.call_sign))"
    )
    _note_neighbors_sites()
    _recover_former_names()
    _mark_filings_for_plans()
    with op.batch_alter_table("stations") as stations:
        for name in (*LICENSED, *PLANT):
            stations.drop_column(name)


def _link(table: str, column: str, target: str) -> tuple[sa.Column[int], sa.ForeignKeyConstraint]:
    key = sa.ForeignKeyConstraint([column], [f"{target}.id"], name=f"fk_{table}_{column}")
    return sa.Column(column, sa.Integer(), nullable=False), key


def _create(table: str, *parts: sa.schema.SchemaItem) -> None:
    identity = sa.Column("id", sa.Integer(), nullable=False), sa.PrimaryKeyConstraint("id", name=f"pk_{table}")
    op.create_table(table, *identity, *_link(table, "station_id", "stations"), *parts)


def _create_tables() -> None:
    _create(
        "licenses",
        sa.Column("licensed_on", sa.Date()),
        *(sa.Column(name, sa.Boolean(), nullable=False) for name in ("struck", "current", "new_pattern")),
        sa.Column("given", JSON),
        sa.Column("call_sign", sa.Text(), nullable=False),
        *(sa.Column(name, kind) for name, kind in LICENSED.items()),
        sa.Column("version", sa.Integer(), nullable=False),
    )
    _create(
        "plants",
        *(sa.Column(name, kind) for name, kind in PLANT.items()),
        sa.UniqueConstraint("station_id", name="uq_plants_station_id"),
    )
    _create(
        "carry_overs",
        *_link("carry_overs", "filing_id", "filings"),
        *_link("carry_overs", "license_id", "licenses"),
        sa.Column("basis", sa.Text(), nullable=False),
        sa.Column("recorded_on", sa.Date(), nullable=False),
        sa.Column("recorded_by", sa.Text(), nullable=False),
    )
    for table in ("licenses", "carry_overs"):
        op.create_index(f"ix_{table}_station_id", table, ["station_id"])


def _add_columns() -> None:
    op.add_column("stations", sa.Column("former_names", JSON))
    op.add_column("stations", sa.Column("notes", sa.Text()))
    op.add_column("configurations", sa.Column("on_air_precision", sa.Text()))
    op.add_column("closures", sa.Column("moves_to", sa.Date()))
    op.add_column("antennas", sa.Column("made_for", JSON))
    op.add_column("studies", sa.Column("tile_stamps", JSON))
    for table, flag in (("filings", "for_plan"), ("studies", "terrain_replaced")):
        op.add_column(table, sa.Column(flag, sa.Boolean(), nullable=False, server_default=sa.false()))
    for table in ("filings", "studies", "antennas"):
        with op.batch_alter_table(table) as batch:
            batch.add_column(sa.Column("license_id", sa.Integer()))
            batch.create_foreign_key(f"fk_{table}_license_id", "licenses", ["license_id"], ["id"])


def _note_neighbors_sites() -> None:
    antennas = sa.table("antennas", sa.column("id"), sa.column("made_for", JSON))
    rows = op.get_bind().execute(
        sa.text(
            "SELECT antennas.id, latitude, longitude, haat_m FROM antennas JOIN neighbors ON status = 'licensed' "
            "AND antennas.key = CAST(facility_id AS TEXT) WHERE license_id IS NULL"
        )
    )
    for number, latitude, longitude, haat_m in rows.all():
        site = {"latitude": latitude, "longitude": longitude, "haat_m": haat_m}
        op.get_bind().execute(antennas.update().where(antennas.c.id == number).values(made_for=site))


def _logged(table: str, action: str) -> list[sa.Row[Any]]:
    query = sa.select(CHANGES).where(CHANGES.c.record_table == table, CHANGES.c.action == action)
    return list(op.get_bind().execute(query.order_by(CHANGES.c.id)))


def _recover_former_names() -> None:
    """The change log has every call sign and licensee that was typed over."""
    former: dict[int, dict[str, list[str]]] = defaultdict(dict)
    for change in _logged("stations", "changed"):
        for name in ("call_sign", "licensee"):
            if (old := change.before.get(name)) and old not in former[change.record_id].setdefault(name, []):
                former[change.record_id][name].append(old)
    stations = sa.table("stations", sa.column("id"), sa.column("former_names", JSON))
    for number, names in former.items():
        op.get_bind().execute(stations.update().where(stations.c.id == number).values(former_names=names))


def _mark_filings_for_plans() -> None:
    op.execute(
        "UPDATE filings SET for_plan = TRUE WHERE configuration_id IN "
        "(SELECT id FROM configurations WHERE state = 'planned' OR planned_on IS NOT NULL)"
    )
    mark = sa.text("UPDATE filings SET for_plan = TRUE WHERE configuration_id = :id")
    for change in _logged("configurations", "created"):
        if change.after.get("state") == "planned":
            op.get_bind().execute(mark, {"id": change.record_id})
