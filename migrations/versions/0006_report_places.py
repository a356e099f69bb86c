"""How exactly a listener report is placed."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column("reports", sa.Column("placed_by", sa.Text()))
    op.add_column("reports", sa.Column("placed_at", sa.Text()))
    op.add_column("reports", sa.Column("within_km", sa.Double()))
