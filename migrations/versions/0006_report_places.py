"""How exactly a listener report is placed."""

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    pass
