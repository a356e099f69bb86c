"""Alembic's entry point. Migrations run only on a connection that Filings supplies, inside its transaction."""

from alembic import context

from filings.store.models import Base

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=Base.metadata,
    render_as_batch=True,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
