"""Taking the FCC's record of a group station as the group's own."""

from filings.actions.stations import update_station
from filings.errors import ConflictError
from filings.status.fcc_differences import differences
from filings.store.work import Work


def accept_difference(work: Work, station_id: int, summary: str) -> None:
    """`summary` is what the user was shown; anything else is not accepted in their name."""
    found = differences(work, station_id)
    if not found or found[0].summary != summary:
        raise ConflictError("The station or the FCC's data has changed since you opened this page. Look again.")
    update_station(work, found[0].station, found[0].values, found[0].station.version)
