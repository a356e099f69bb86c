"""Which version of the schema a database has, and moving it to another."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from filings.errors import InputError
from filings.settings import resource_folder


class Schema:
    def __init__(self, migrations: Path | None = None) -> None:
        self._config = Config()
        self._config.set_main_option(
            "script_location", str(migrations or resource_folder("migrations")).replace("%", "%%")
        )
        scripts = ScriptDirectory.from_config(self._config)
        self.revisions = [script.revision for script in scripts.walk_revisions()]
        self.head = self.revisions[0]

    def revision_of(self, connection: Connection) -> str | None:
        revision = MigrationContext.configure(connection).get_current_revision()
        if revision is not None:
            self.require_known(revision, "The database")
        return revision

    def require_known(self, revision: str, what: str) -> None:
        if revision not in self.revisions:
            raise InputError(
                f"{what} was made by a newer version of Filings (schema {revision}; this version knows up to "
                f"{self.head}). Upgrade Filings. Nothing was changed."
            )

    def migrate(self, connection: Connection, revision: str = "head") -> None:
        """Runs inside the caller's transaction."""
        self._config.attributes["connection"] = connection
        command.upgrade(self._config, revision)


def check_references(connection: Connection) -> None:
    """SQLite's foreign keys are off while tables are altered, so they are checked before the commit."""
    if connection.dialect.name == "sqlite" and (
        broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first()
    ):
        raise InputError(f"A row of {broken[0]} refers to a missing row of {broken[2]}. Nothing was changed.")
