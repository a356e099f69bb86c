"""What pleadings state, and changed equipment."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    added: dict[str, dict[str, sa.types.TypeEngine[object] | type]] = {
        "filings": {
            "certifies_drug_act": sa.Boolean,
            "term_months": sa.Integer,
            **dict.fromkeys(("hours", "results", "preparer_name", "preparer_qualifications"), sa.Text),
        },
        "attachments": {"bound": sa.Boolean},
    }
    for table, columns in added.items():
        for name, kind in columns.items():
            op.add_column(table, sa.Column(name, kind))
