"""Loading the FCC's data on other stations, kept apart from the group's own."""

from datetime import date

from sqlalchemy import delete, insert, select

from filings import formats
from filings.entry.station_rows import StationFile, lacking_for_study
from filings.errors import InputError
from filings.rules.study_inputs import LICENSED, station_key
from filings.status.neighborhood import FACTS
from filings.store.changelog import log_event
from filings.store.models import Neighbor
from filings.store.work import Work

DELETE_BATCH = 5000


def replace_neighbors(work: Work, file: StationFile, source: str, as_of: date | None, whole_states: bool) -> list[str]:
    """Replaces the stations in the file and, with `whole_states`, everything else held for the states it covers."""
    rows = [row for row in (*file.rows, *file.others) if not lacking_for_study(row.values)]
    if not rows:
        raise InputError("No station in the file has the frequency, coordinates, ERP and HAAT that a study needs.")
    keys = {station_key(row.values.get("facility_id"), row.call_sign) for row in rows}
    states = {row.values["state"] for row in rows if row.status == LICENSED and "state" in row.values}
    held = work.session.execute(select(Neighbor.id, Neighbor.facility_id, Neighbor.call_sign, Neighbor.state))
    old = [
        each.id
        for each in held
        if station_key(each.facility_id, each.call_sign) in keys or (whole_states and each.state in states)
    ]
    for start in range(0, len(old), DELETE_BATCH):
        work.session.execute(delete(Neighbor).where(Neighbor.id.in_(old[start : start + DELETE_BATCH])))
    shared = {"source": source, "as_of": as_of or work.today, "dated": as_of is not None}
    records = [
        {name: row.values.get(name) for name in (*FACTS, "licensee")}
        | shared
        | {"status": row.status, "call_sign": row.call_sign, "rotation_deg": row.rotation_deg}
        for row in rows
    ]
    work.session.connection().execute(insert(Neighbor), records)
    details = {
        "source": source,
        "as_of": as_of and as_of.isoformat(),
        "stations": len(rows),
        "states": ", ".join(sorted(states)),
    }
    log_event(work.session, work.actor, Neighbor.__tablename__, "Neighbor data", details)
    notes = [f"Loaded {formats.count(len(rows), 'station')} in {formats.count(len(states), 'state')}."]
    if unusable := [row.call_sign for row in file.rows if lacking_for_study(row.values)]:
        names = ", ".join(unusable[:10]) + (", …" if len(unusable) > 10 else "")
        notes.append(
            f"{formats.count(len(unusable), 'station')} lacked a frequency, site, ERP or HAAT and will look like "
            f"clear channels: {names}."
        )
    return notes
