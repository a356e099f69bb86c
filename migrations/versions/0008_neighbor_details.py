"""The file number and hybrid flag in the FCC's data, and differences from it that were set aside."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("neighbors", sa.Column("license_file_number", sa.Text()))
    op.add_column("neighbors", sa.Column("hybrid", sa.Boolean()))
    op.add_column("neighbors", sa.Column("partial", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.create_table(
        "disagreements",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("station_id", sa.Integer(), nullable=False),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_disagreements"),
        sa.ForeignKeyConstraint(["station_id"], ["stations.id"], name="fk_disagreements_station_id"),
    )
    op.create_index("ix_disagreements_station_id", "disagreements", ["station_id"])
