"""Restoring a backup, in one transaction."""

from pathlib import Path
from typing import IO, Any

from sqlalchemy import Connection, MetaData, Table, func, insert, select
from sqlalchemy.exc import DataError, IntegrityError

from filings.errors import InputError
from filings.files import replacing
from filings.limits import MB
from filings.store.backup import DAMAGE, Backup, data_tables, write_backup
from filings.store.database import Database
from filings.store.schema import Schema, check_references
from filings.store.upgrade import safety_copy_path

BATCH_BYTES = 4 * MB


def restore(database: Database, file: IO[bytes], overwrite: bool, schema: Schema | None = None) -> Path | None:
    """Returns where the data that was replaced has been saved, if there was any."""
    schema = schema or Schema()
    backup = Backup(file)
    schema.require_known(backup.revision, "The backup")
    safety_copy = None
    with database.locked(altering=True) as connection:
        existing = data_tables(connection)
        if schema.revision_of(connection) is None and existing:
            raise InputError("The database holds tables that are not Filings'. Restore into an empty database.")
        if any(connection.execute(select(table).limit(1)).first() for table in existing):
            if not overwrite:
                raise InputError(
                    "The database already holds data. Add --overwrite to replace it; a copy is kept first."
                )
            safety_copy = safety_copy_path(database, "before-restore")
            with replacing(safety_copy, private=True) as copy:
                write_backup(connection, copy)
        everything = MetaData()
        everything.reflect(connection)
        everything.drop_all(connection)
        # The rows fit the schema they were saved from; the migrations then bring them forward.
        schema.migrate(connection, backup.revision)
        try:
            for table in data_tables(connection):
                _load(connection, backup, table)
        except (*DAMAGE, DataError, IntegrityError):
            raise InputError(
                "The backup's rows do not fit its schema, so it is damaged. Nothing was changed."
            ) from None
        schema.migrate(connection)
        check_references(connection)
        connection.commit()
    return safety_copy


def _load(connection: Connection, backup: Backup, table: Table) -> None:
    expected = backup.tables[table.name]
    batch: list[dict[str, Any]] = []
    size = 0
    for row, length in backup.rows(table):
        batch.append(row)
        size += length
        if size > BATCH_BYTES:
            connection.execute(insert(table), batch)
            batch, size = [], 0
    if batch:
        connection.execute(insert(table), batch)
    if connection.dialect.name == "postgresql" and expected:
        connection.execute(select(func.setval(func.pg_get_serial_sequence(table.name, "id"), func.max(table.c.id))))
