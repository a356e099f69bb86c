"""Dated licenses, and the plant apart from the station."""

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    pass
