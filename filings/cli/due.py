"""filings due"""

import click

from filings.actions.study_freshness import check_terrain
from filings.cli.common import note
from filings.cli.database import opened
from filings.exchange.digest import digest_subject, digest_text, mail_digest
from filings.status.overview import Overview, by_urgency

# Distinct from 1, bad input, and 2, bad usage, so that a script can tell them apart.
SOMETHING_IS_OVERDUE = 3


@click.command("due")
@click.option(
    "--mail", "recipients", multiple=True, metavar="ADDRESS", help="Mail the digest to this address too. Repeatable."
)
def due_command(recipients: tuple[str, ...]) -> None:
    """Print what needs attention. Exits with 3 when something is overdue or out of compliance."""
    with opened() as database:
        check_terrain(database)
        with database.read() as work:
            lines = Overview().lines(work)
    if not lines:
        note(f"The database at {database.where} has no stations.")
    items = [item for group in by_urgency(lines).values() for item in group]
    text = digest_text(items, work.today, database.settings.public_url)
    click.echo(text, nl=False)
    if recipients:
        mail_digest(database.settings, recipients, digest_subject(items, work.today), text)
        note(f"Mailed to {', '.join(recipients)}.")
    if any(item.urgent for item in items):
        raise SystemExit(SOMETHING_IS_OVERDUE)
