"""What pleadings state, and changed equipment."""

from datetime import date, timedelta

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    _add_columns()
    _add_equipment_changes()
    _link_cases_between_our_stations()
    _mark_dated_neighbors()


def _add_columns() -> None:
    added: dict[str, dict[str, sa.types.TypeEngine[object] | type]] = {
        "filings": {
            "certifies_drug_act": sa.Boolean,
            "term_months": sa.Integer,
            **dict.fromkeys(("hours", "results", "preparer_name", "preparer_qualifications"), sa.Text),
        },
        "attachments": {"bound": sa.Boolean},
        "cases": {
            "other_station_id": sa.Integer,
            "responded_on": sa.Date,
            **dict.fromkeys(("other_licensee", "other_community", "other_address", "position", "relief"), sa.Text),
            **dict.fromkeys(("preparer_name", "preparer_qualifications"), sa.Text),
        },
        "neighbors": {"dated": sa.Boolean, "licensee": sa.Text},
    }
    for table, columns in added.items():
        for name, kind in columns.items():
            op.add_column(table, sa.Column(name, kind))


def _add_equipment_changes() -> None:
    dates = ("changed_on", "measured_on", "modification_filed_on", "due_override")
    texts = ("description", "measured_by", "kept_at", "modification_file_number", "due_override_reason")
    op.create_table(
        "equipment_changes",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("uid", sa.Text, nullable=False),
        sa.Column("station_id", sa.Integer, nullable=False),
        sa.Column("configuration_id", sa.Integer),
        sa.Column("equipment", sa.Text, nullable=False),
        *(sa.Column(name, sa.Date) for name in dates),
        *(sa.Column(name, sa.Text) for name in texts),
        sa.Column("struck", sa.Boolean, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_equipment_changes"),
        sa.ForeignKeyConstraint(["station_id"], ["stations.id"], name="fk_equipment_changes_station_id"),
        sa.ForeignKeyConstraint(
            ["configuration_id"], ["configurations.id"], name="fk_equipment_changes_configuration_id"
        ),
    )
    op.create_index("ix_equipment_changes_station_id", "equipment_changes", ["station_id"])
    with op.batch_alter_table("attachments") as batch:
        batch.add_column(sa.Column("equipment_change_id", sa.Integer))
        batch.create_foreign_key(
            "fk_attachments_equipment_change_id", "equipment_changes", ["equipment_change_id"], ["id"]
        )


def _link_cases_between_our_stations() -> None:
    op.execute(
        "UPDATE cases SET other_station_id = (SELECT min(id) FROM stations WHERE id <> cases.station_id AND ("
        "facility_id = cases.other_facility_id OR (cases.other_facility_id IS NULL AND call_sign IN "
        "(cases.other_call_sign, cases.other_call_sign || '-FM'))))"
    )


def _mark_dated_neighbors() -> None:
    """The form offered the day of loading, so only an earlier date is one that somebody gave."""
    changes = sa.table("changes", sa.column("record_table"), sa.column("at", sa.DateTime), sa.column("after", sa.JSON))
    neighbors = sa.table("neighbors", sa.column("source"), sa.column("as_of", sa.Date), sa.column("dated", sa.Boolean))
    loads = op.get_bind().execute(sa.select(changes.c.at, changes.c.after).where(changes.c.record_table == "neighbors"))
    for at, load in loads.all():
        as_of = date.fromisoformat(load["as_of"])
        # The log is in UTC, and the day offered was Washington's.
        if as_of < (at - timedelta(hours=5)).date():
            op.execute(neighbors.update().filter_by(source=load["source"], as_of=as_of).values(dated=True))
