"""Remembered choices for a file's columns. The decimal mark is now one of them."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "column_choices",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("signature", sa.Text(), nullable=False),
        sa.Column("choices", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_column_choices")),
        sa.UniqueConstraint("signature", name=op.f("uq_column_choices_signature")),
    )
    with op.batch_alter_table("uploads") as batch:
        batch.drop_column("decimal")
