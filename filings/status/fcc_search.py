"""Finding a group's stations in the FCC's data, by licensee or call sign."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy import select

from filings.entry.station_values import bare_call_sign
from filings.rules.study_inputs import LICENSED, station_key
from filings.status.fcc_differences import COMPANY_FORM
from filings.status.station_filter import folded
from filings.store.models import Neighbor, Station
from filings.store.work import Work

NO_LICENSEE = "Licensee not given"


class Listed(NamedTuple):
    key: str
    call_sign: str
    frequency_mhz: float
    community: str
    in_group: bool
    archived: bool


@dataclass(frozen=True, slots=True)
class Holder:
    name: str
    stations: list[Listed]
    # Whether the search names it.
    found: bool

    @property
    def available(self) -> list[Listed]:
        return [each for each in self.stations if not each.in_group]


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"[.'’]", "", folded(text)))


def _terms(search: str) -> Iterator[list[str]]:
    """Commas part the names, so the LLC of "Example, LLC" would otherwise find half the country."""
    for term in re.split(r"[,;]", search[:1000]):
        if words := [word for word in _words(term) if not COMPANY_FORM.fullmatch(word) and word not in ("the", "and")]:
            yield words


def _licensed(work: Work) -> Iterator[tuple[str, Listed]]:
    own = work.session.execute(select(Station.facility_id, Station.call_sign, Station.archived)).all()
    by_number = {number: archived for number, _, archived in own if number}
    by_call = {bare_call_sign(call_sign): archived for _, call_sign, archived in own}
    unnumbered = {bare_call_sign(call_sign): archived for number, call_sign, archived in own if not number}
    columns = (Neighbor.licensee, Neighbor.facility_id, Neighbor.call_sign, Neighbor.frequency_mhz)
    query = select(*columns, Neighbor.city, Neighbor.state).where(Neighbor.status == LICENSED)
    for licensee, number, call_sign, mhz, city, state in work.session.connection().execute(query).all():
        bare = bare_call_sign(call_sign)
        archived = by_number.get(number, unnumbered.get(bare)) if number else by_call.get(bare)
        community = f"{city}, {state}" if city and state else city or state or ""
        key = station_key(number, call_sign)
        yield licensee or NO_LICENSEE, Listed(key, call_sign, mhz, community, archived is not None, bool(archived))


def find_holders(work: Work, search: str, also: Callable[[str, Listed], bool]) -> list[Holder]:
    """Licensees with all their stations, largest first: those that the search names, or that `also` wants."""
    terms = list(_terms(search))
    calls = {word.upper() for words in terms for word in words}
    stations: dict[str, list[Listed]] = defaultdict(list)
    found, kept = set(), set()
    for name, each in _licensed(work):
        stations[name].append(each)
        if bare_call_sign(each.call_sign) in calls:
            found.add(name)
        if also(name, each):
            kept.add(name)
    for name in stations if terms else ():
        text = "".join(_words(name))
        if name != NO_LICENSEE and any(all(word in text for word in words) for words in terms):
            found.add(name)
    holders = (
        Holder(name, sorted(stations[name], key=lambda each: each.call_sign), name in found) for name in found | kept
    )
    return sorted(holders, key=lambda holder: (-len(holder.stations), holder.name))


@dataclass(frozen=True, slots=True)
class Picks:
    licensees: Collection[str]
    keys: Collection[str]

    def has(self, licensee: str, station: Listed) -> bool:
        return not station.in_group and (licensee in self.licensees or station.key in self.keys)

    def among(self, holder: Holder) -> list[Listed]:
        return [each for each in holder.stations if self.has(holder.name, each)]
