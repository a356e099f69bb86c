"""Licensees, markets and owners."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

CONTACT = ("contact_name", "contact_phone", "contact_email")
SIGNING = ("licensee_address", "licensee_form", "signer_name", "signer_title", "counsel")


def upgrade() -> None:
    _create("licensees", "frn", *SIGNING, *CONTACT)
    _create("markets", *CONTACT)
    with op.batch_alter_table("stations") as stations:
        # What each station held becomes its own override, so every station reads as it did.
        for name in ("frn", *CONTACT):
            stations.alter_column(name, new_column_name=f"own_{name}")
        for name in SIGNING:
            stations.add_column(sa.Column(f"own_{name}", sa.Text()))
        for record in ("licensee", "market"):
            stations.add_column(sa.Column(f"{record}_id", sa.Integer()))
            stations.create_foreign_key(f"fk_stations_{record}_id", f"{record}s", [f"{record}_id"], ["id"])
            stations.create_index(f"ix_stations_{record}_id", [f"{record}_id"])
    for table in ("stations", "markets", "filings", "cases"):
        with op.batch_alter_table(table) as batch:
            batch.add_column(sa.Column("owner_id", sa.Integer()))
            batch.create_foreign_key(f"fk_{table}_owner_id", "users", ["owner_id"], ["id"])
    op.add_column("users", sa.Column("only_mine", sa.Boolean(), nullable=False, server_default=sa.false()))
    _fill("licensee", 'SELECT station_id, licensee FROM licenses WHERE "current" AND licensee IS NOT NULL ORDER BY 1')
    _fill("market", "SELECT id, market FROM stations WHERE market IS NOT NULL ORDER BY 1")


def _create(table: str, *texts: str) -> None:
    op.create_table(
        table,
        *(sa.Column(name, sa.Integer(), nullable=False) for name in ("id", "version")),
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("name", "key")),
        *(sa.Column(name, sa.Text()) for name in texts),
        sa.PrimaryKeyConstraint("id", name=f"pk_{table}"),
        sa.UniqueConstraint("key", name=f"uq_{table}_key"),
    )


def _fill(record: str, named: str) -> None:
    connection = op.get_bind()
    rows = [
        {"id": number, "name": name, "key": "".join(filter(str.isalnum, name.casefold())) or name}
        for number, name in connection.execute(sa.text(named)).all()
    ]
    if rows:
        first_spellings = list({row["key"]: row for row in reversed(rows)}.values())
        insert = f"INSERT INTO {record}s (name, key, version) VALUES (:name, :key, 1)"
        connection.execute(sa.text(insert), first_spellings)
        link = f"UPDATE stations SET {record}_id = (SELECT id FROM {record}s WHERE key = :key) WHERE id = :id"
        connection.execute(sa.text(link), rows)
