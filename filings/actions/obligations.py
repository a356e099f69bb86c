"""Opening and withdrawing drafts, so that they match what is needed."""

from filings.rf.sidebands import Signal
from filings.rules import routes
from filings.status.checklist import CERTIFICATION_TEXTS
from filings.status.dossier import Dossier
from filings.status.needs import kinds_needed, pending_request
from filings.store.models import Configuration, Filing, Station
from filings.store.models.stations import CANCELED
from filings.store.work import Work

NO_LONGER_NEEDED = "The change was canceled, or no longer needs it."


def new_filing(
    work: Work, dossier: Dossier, configuration: Configuration | None, kind: str, signal: Signal | None
) -> Filing:
    study = dossier.study if kind in routes.CARRY_SHOWING else None
    filing = Filing(kind=kind, status="draft", configuration=configuration, study=study, station=dossier.station)
    filing.signal = signal
    work.session.add(filing)
    return filing


def reconcile(work: Work, station: Station) -> None:
    """Open the filings that the station's configurations need, and withdraw drafts that they no longer do."""
    dossier = Dossier.of(work, station)
    needs = [(each, kinds_needed(dossier, each)) for each in station.configurations]
    for configuration, needed in needs:
        for filing in station.filings:
            if filing.configuration is configuration and filing.unfiled and filing.amends is None:
                _follow(dossier, filing, configuration, needed)
    for configuration, needed in needs:
        for kind in needed:
            if not _dealt_with(dossier, configuration, kind):
                new_filing(work, dossier, configuration, kind, configuration.signal)


def _follow(dossier: Dossier, filing: Filing, configuration: Configuration, needed: list[str]) -> None:
    undecided = dossier.determination_of(configuration).route == routes.UNDETERMINED
    keep = filing.kind in needed or (configuration.state != CANCELED and (configuration.inherited or undecided))
    if not keep:
        filing.status, filing.status_reason = "withdrawn", NO_LONGER_NEEDED
        filing.closed_on = dossier.today
    elif filing.signal != configuration.signal:
        # The certifications were answers about another signal.
        filing.signal, filing.status = configuration.signal, "draft"
        for name in CERTIFICATION_TEXTS:
            setattr(filing, name, None)


def _dealt_with(dossier: Dossier, configuration: Configuration, kind: str) -> bool:
    if kind == routes.NOTIFICATION:
        return bool(dossier.notifications_of(configuration))
    # After a denial, a withdrawal or an expiry, asking again is the user's decision.
    tried = (each for each in dossier.filings_for(configuration, kind) if each.status_reason != NO_LONGER_NEEDED)
    return any(each.signal == configuration.signal for each in tried) or bool(
        pending_request(dossier.station, kind, configuration.signal)
    )
