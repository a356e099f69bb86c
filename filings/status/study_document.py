"""A study with all its inputs, as the JSON that is stored."""

from dataclasses import asdict

from filings.rf.contours import ByAzimuth, Facility
from filings.rules.rule import Finding
from filings.rules.study import NeighborResult, SideResult, Study
from filings.rules.study_inputs import Prepared, StudyStation
from filings.store.models.base import Json

FORMAT = 1


def to_document(study: Study) -> Json:
    return {"format": FORMAT, **asdict(study)}


def from_document(document: Json) -> Study:
    lower, upper = (
        SideResult(
            tuple(NeighborResult(**each | {"prepared": _prepared(each["prepared"])}) for each in side["neighbors"])
        )
        for side in (document["lower"], document["upper"])
    )
    warnings = tuple(Finding(**each) for each in document["warnings"])
    missing, gaps = tuple(document["missing_states"]), tuple(document["gaps"])
    return Study(_prepared(document["proponent"]), lower, upper, document["search_km"], missing, gaps, warnings)


def _prepared(stored: Json) -> Prepared:
    facility = stored["station"]["facility"]
    tables = {
        name: ByAzimuth(tuple(table["azimuths"]), tuple(table["values"]))
        for name in ("radial_haats", "pattern")
        if (table := facility[name])
    }
    station = StudyStation(**stored["station"] | {"facility": Facility(**facility | tables)})
    return Prepared(station, stored["heights_from"], stored["source"], tuple(stored["gaps"]), stored["computed_haat_m"])
