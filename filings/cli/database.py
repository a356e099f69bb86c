"""The database, for commands."""

import getpass
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy.exc import DBAPIError

from filings.errors import InputError
from filings.settings import Settings, load_settings
from filings.store.database import Database
from filings.store.schema import Schema
from filings.store.upgrade import upgrade


def command_actor() -> str:
    try:
        return f"Command line ({getpass.getuser()})"
    except (OSError, KeyError, ImportError):
        return "Command line"


@contextmanager
def connected(settings: Settings | None = None) -> Iterator[Database]:
    database = Database(settings or load_settings())
    try:
        yield database
    except DBAPIError as error:
        where = database.engine.url.render_as_string(hide_password=True)
        raise InputError(f"The database at {where} could not be used: {str(error.orig).strip()}") from None
    finally:
        database.close()


@contextmanager
def opened(settings: Settings | None = None, create: bool = False) -> Iterator[Database]:
    """Brought up to date. Unless `create` is set it must exist, so that a mistyped folder is not read as all clear."""
    with connected(settings) as database:
        schema = Schema()
        if not create:
            require_existing(database, schema)
        upgrade(database, schema)
        yield database


def require_existing(database: Database, schema: Schema) -> None:
    with database.reader.connect() as connection:
        if schema.revision_of(connection) is None:
            where = database.engine.url.render_as_string(hide_password=True)
            raise InputError(f"There are no records at {where}. Check FILINGS_INSTANCE, or run filings serve first.")
