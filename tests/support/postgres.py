import secrets
from contextlib import contextmanager

import psycopg
from sqlalchemy import make_url


@contextmanager
def new_postgres_database(server, options=""):
    """The address of an empty database, which is dropped afterward."""
    name = f"filings_test_{secrets.token_hex(6)}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} {options}")
        try:
            yield make_url(server).set(database=name).render_as_string(hide_password=False)
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
