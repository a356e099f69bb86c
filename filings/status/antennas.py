"""Looking up what is known of a facility's antenna."""

from collections.abc import Callable

from sqlalchemy import select

from filings.rf.terrain import Terrain
from filings.rules.study_inputs import LICENSED, Antenna, Prepared, StudyStation, prepare
from filings.store.models import AntennaData
from filings.store.work import Work


def antenna_record(work: Work, key: str) -> AntennaData | None:
    return work.session.scalar(select(AntennaData).where(AntennaData.key == key))


def antenna_finder(work: Work) -> Callable[[StudyStation], Antenna | None]:
    records = {record.key: record for record in work.session.scalars(select(AntennaData))}

    def find(station: StudyStation) -> Antenna | None:
        # A permit shares its station's facility ID but not its antenna.
        record = records.get(station.key) or records.get(station.call_sign) if station.status == LICENSED else None
        return record.antenna if record else None

    return find


def preparer(work: Work, terrain: Terrain) -> Callable[[StudyStation], Prepared]:
    find = antenna_finder(work)
    return lambda station: prepare(station, find(station), terrain)
