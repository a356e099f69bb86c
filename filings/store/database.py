"""Connections and transactions, on SQLite or PostgreSQL.

Writers take turns: each holds one lock for its whole transaction. A use case can therefore read, decide and write
with no race, and ids in the change log are in commit order. Readers see a snapshot and never wait.
"""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session

from filings import clock
from filings.errors import InputError
from filings.settings import Settings
from filings.store.changelog import log_changes
from filings.store.work import Work

WRITE_LOCK_ID = 335
SQLITE_WAIT_SECONDS = 120
POOL: dict[str, Any] = {"pool_size": 8, "max_overflow": 24, "hide_parameters": True}


class Database:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        url = _url(settings)
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.engine = _sqlite_engine(url) if self.is_sqlite else _postgresql_engine(url)
        self.reader = (
            self.engine if self.is_sqlite else self.engine.execution_options(isolation_level="REPEATABLE READ")
        )
        # SQLite polls for its lock; threads that queue here instead are served in turn.
        self._turn = threading.Lock()

    def open_reader(self) -> Work:
        return Work(Session(self.reader, autoflush=False), "", clock.today(), self.settings.asymmetric_from)

    @contextmanager
    def read(self) -> Iterator[Work]:
        work = self.open_reader()
        with work.session:
            yield work

    @contextmanager
    def write(self, actor: str, keep: bool = True) -> Iterator[Work]:
        """All or nothing. With `keep` false everything is undone at the end, which makes a preview exact."""
        with self.locked() as connection, Session(connection, expire_on_commit=False) as session:
            log_changes(session, actor)
            yield Work(session, actor, clock.today(), self.settings.asymmetric_from)
            session.flush()
            if keep:
                connection.commit()

    @contextmanager
    def locked(self, altering: bool = False) -> Iterator[Connection]:
        """A transaction that holds the write lock. It is rolled back unless the caller commits."""
        with self._turn, self.engine.connect().execution_options(begin="BEGIN IMMEDIATE") as connection:
            if self.is_sqlite and altering:
                # With foreign keys on, rebuilding a table empties its children. The pragma works only outside a
                # transaction, and the connection is thrown away afterwards.
                connection.connection.cursor().execute("PRAGMA foreign_keys = OFF")
                connection.detach()
            connection.begin()
            if not self.is_sqlite:
                connection.execute(text("SELECT pg_advisory_xact_lock(:id)"), {"id": WRITE_LOCK_ID})
            yield connection

    def close(self) -> None:
        self.engine.dispose()


def _url(settings: Settings) -> URL:
    if not settings.database_url:
        settings.instance.mkdir(parents=True, exist_ok=True, mode=0o700)
        path = settings.instance / "filings.sqlite3"
        if not path.exists():
            path.touch(mode=0o600)
        return URL.create("sqlite", database=str(path))
    advice = "FILINGS_DATABASE_URL must look like postgresql://user:password@host/database."
    try:
        url = make_url(settings.database_url)
    except (ArgumentError, ValueError):
        raise InputError(advice) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite" or url.database in (None, "", ":memory:"):
        raise InputError(advice)
    return url


def _postgresql_engine(url: URL) -> Engine:
    try:
        return create_engine(url, pool_pre_ping=True, connect_args={"connect_timeout": 10}, **POOL)
    except ImportError:
        raise InputError('PostgreSQL needs the postgres extra: pip install ".[postgres]".') from None


def _sqlite_engine(url: URL) -> Engine:
    engine = create_engine(url, connect_args={"timeout": SQLITE_WAIT_SECONDS}, **POOL)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        # The driver would otherwise begin transactions late, and never for a change of schema.
        connection.isolation_level = None
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA foreign_keys = ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql(connection.get_execution_options().get("begin", "BEGIN"))

    return engine
