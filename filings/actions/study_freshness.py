"""Noticing when the inputs of a saved study have changed."""

import hashlib
from collections.abc import Callable

from sqlalchemy import select
from sqlalchemy.orm import joinedload, undefer

from filings import formats
from filings.rules.study import Neighborhood
from filings.rules.study_inputs import Antenna, StudyStation
from filings.status.antennas import antenna_finder
from filings.status.neighborhood import neighborhood
from filings.store.models import SavedStudy
from filings.store.work import Work

NAMES_SHOWN = 5


def fingerprints(
    proponent: StudyStation, others: Neighborhood, search_km: float, find: Callable[[StudyStation], Antenna | None]
) -> dict[str, str]:
    """A digest of each station that could bear on a study, by call sign. Saved studies hold these: keep them stable."""
    nearby = [
        each
        for each in others.stations
        if abs(each.channel - proponent.channel) == 1 and proponent.facility.spacing_km(each.facility) <= search_km
    ]
    digests: dict[str, list[str]] = {}
    for each in (proponent, *nearby):
        facility, antenna = each.facility, find(each) or Antenna()
        figures = (
            facility.latitude,
            facility.longitude,
            facility.erp_kw,
            facility.haat_m,
            each.rcamsl_m,
            antenna.rcamsl_m,
        )
        tables = [table and table.pairs for table in (antenna.pattern, antenna.radial_haats)]
        excluded = others.exclusions.get((proponent.key, each.key))
        inputs = (
            each.status,
            each.channel,
            each.directional,
            [figure and float(figure) for figure in figures],
            tables,
            excluded,
        )
        digests.setdefault(each.call_sign, []).append(hashlib.sha256(repr(inputs).encode()).hexdigest()[:16])
    return {call_sign: "+".join(sorted(each)) for call_sign, each in digests.items()}


def mark_outdated(work: Work) -> None:
    """Call after anything that a study reads has changed. A change that is undone clears the mark again."""
    query = select(SavedStudy).options(undefer(SavedStudy.fingerprints), joinedload(SavedStudy.station))
    studies = work.session.scalars(query).all()
    if not studies:
        return
    others = neighborhood(work, {channel for study in studies if (channel := study.station.channel)})
    find = antenna_finder(work)
    for study in studies:
        proponent = study.station.for_study
        now = fingerprints(proponent, others, study.search_km, find) if proponent else {}
        changed = sorted(name for name in {*now, *study.fingerprints} if now.get(name) != study.fingerprints.get(name))
        if len(changed) > NAMES_SHOWN:
            changed[NAMES_SHOWN - 1 :] = [f"{len(changed) - NAMES_SHOWN + 1} others"]
        study.outdated = f"The data for {formats.series(changed)} has changed." if changed else None
