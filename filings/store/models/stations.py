"""Stations, their configurations over time, and analyzer readings."""

from dataclasses import fields
from datetime import date
from typing import TYPE_CHECKING

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from filings import formats
from filings.entry.fields import Values
from filings.entry.station_fields import STATION_FIELDS
from filings.entry.station_rows import study_station
from filings.rf.channels import channel_at
from filings.rf.transmitter import Plant
from filings.rules.facts import StationFacts
from filings.rules.study_inputs import StudyStation, station_key
from filings.store.models.base import UNLOGGED, HasSignal, Versioned

if TYPE_CHECKING:
    from filings.store.models import Attachment, Case, Filing, SavedStudy

PLANNED, ON_AIR, CANCELED = "planned", "on_air", "canceled"
FACT_NAMES = tuple(fact.name for fact in fields(StationFacts))


class Station(Versioned):
    __tablename__ = "stations"

    archived: Mapped[bool] = mapped_column(default=False)
    call_sign: Mapped[str] = mapped_column(index=True)
    facility_id: Mapped[int | None] = mapped_column(unique=True)
    frequency_mhz: Mapped[float | None]
    station_class: Mapped[str | None]
    city: Mapped[str | None]
    state: Mapped[str | None]
    erp_kw: Mapped[float | None]
    haat_m: Mapped[float | None]
    latitude: Mapped[float | None]
    longitude: Mapped[float | None]
    rcamsl_m: Mapped[float | None]
    directional: Mapped[bool | None]
    license_file_number: Mapped[str | None]

    licensee: Mapped[str | None]
    frn: Mapped[str | None]
    market: Mapped[str | None]
    contact_name: Mapped[str | None]
    contact_phone: Mapped[str | None]
    contact_email: Mapped[str | None]

    combining: Mapped[str | None]
    transmitter_model: Mapped[str | None]
    analog_tpo_w: Mapped[float | None]
    antenna_gain: Mapped[float | None]
    line_efficiency_percent: Mapped[float | None]
    combiner_efficiency_percent: Mapped[float | None]
    transmitter_rating_w: Mapped[float | None]
    coupler_db: Mapped[float | None]
    reject_load_rating_w: Mapped[float | None]
    digital_transmitter_rating_w: Mapped[float | None]
    digital_antenna_gain: Mapped[float | None]
    digital_line_efficiency_percent: Mapped[float | None]

    aux_file_number: Mapped[str | None]
    aux_erp_kw: Mapped[float | None]
    aux_latitude: Mapped[float | None]
    aux_longitude: Mapped[float | None]
    aux_haat_m: Mapped[float | None]
    aux_rcamsl_m: Mapped[float | None]
    aux_agl_m: Mapped[float | None]

    lower_field_dbu: Mapped[float | None]
    upper_field_dbu: Mapped[float | None]
    field_source: Mapped[str | None]

    fcc_super_powered: Mapped[bool | None]
    fcc_max_digital_kw: Mapped[float | None]
    # The class, ERP and HAAT when the calculator's answer was recorded.
    fcc_answer_basis: Mapped[str | None] = mapped_column(info=UNLOGGED)

    configurations: Mapped[list["Configuration"]] = relationship(back_populates="station", order_by="Configuration.id")
    filings: Mapped[list["Filing"]] = relationship(back_populates="station", order_by="Filing.id")
    cases: Mapped[list["Case"]] = relationship(back_populates="station", order_by="Case.id")
    readings: Mapped[list["Reading"]] = relationship(back_populates="station", order_by="Reading.id")
    studies: Mapped[list["SavedStudy"]] = relationship(back_populates="station", order_by="SavedStudy.id")

    @property
    def label(self) -> str:
        return self.call_sign

    def subjects(self) -> dict[str, int | None]:
        return {"station_id": self.id}

    @property
    def key(self) -> str:
        return station_key(self.facility_id, self.call_sign)

    @property
    def channel(self) -> int | None:
        return None if self.frequency_mhz is None else channel_at(self.frequency_mhz)

    @property
    def community(self) -> str:
        return ", ".join(filter(None, (self.city, self.state)))

    @property
    def heading(self) -> str:
        numbered = f"Facility ID {self.facility_id}" if self.facility_id else ""
        return ", ".join(filter(None, (self.call_sign, self.community, numbered)))

    @property
    def class_erp_and_haat(self) -> str:
        return f"{self.station_class} {formats.kw(self.erp_kw)} {formats.meters(self.haat_m)}"

    @property
    def fcc_answer_stale(self) -> bool:
        return self.fcc_super_powered is not None and self.fcc_answer_basis != self.class_erp_and_haat

    @property
    def has_typed_fields(self) -> bool:
        return self.lower_field_dbu is not None or self.upper_field_dbu is not None

    @property
    def facts(self) -> StationFacts:
        return StationFacts(*(getattr(self, name) for name in FACT_NAMES))

    @property
    def plant(self) -> Plant:
        return Plant(*(getattr(self, part.name) for part in fields(Plant)))

    @property
    def values(self) -> Values:
        return {field.attribute: getattr(self, field.attribute) for field in STATION_FIELDS}

    @property
    def for_study(self) -> StudyStation | None:
        return study_station(self.values)


class Configuration(HasSignal, Versioned):
    __tablename__ = "configurations"

    station_id: Mapped[int] = mapped_column(ForeignKey("stations.id"), index=True)
    state: Mapped[str]
    planned_on: Mapped[date | None]
    # None on an on-air configuration means that it started on an unknown date, before all the others.
    on_air_on: Mapped[date | None]
    # Orders the changes of one day, which a plan's id would not.
    sequence: Mapped[int] = mapped_column(default=0, info=UNLOGGED)
    # On the air before the station was tracked here, so it opens no filing.
    inherited: Mapped[bool] = mapped_column(default=False)
    case_id: Mapped[int | None] = mapped_column(ForeignKey("cases.id"))
    note: Mapped[str | None]

    station: Mapped[Station] = relationship(back_populates="configurations")

    @property
    def label(self) -> str:
        return f"Configuration {self.signal_text}"

    @property
    def since(self) -> date:
        """`on_air_on` for comparing and sorting: an unknown start comes before every date."""
        return self.on_air_on or date.min


class Reading(Versioned):
    __tablename__ = "readings"

    station_id: Mapped[int] = mapped_column(ForeignKey("stations.id"), index=True)
    taken_on: Mapped[date]
    carrier_dbm: Mapped[float]
    lower_dbm: Mapped[float]
    upper_dbm: Mapped[float]
    rbw_hz: Mapped[float]
    instrument: Mapped[str | None]
    note: Mapped[str | None]
    filing_id: Mapped[int | None] = mapped_column(ForeignKey("filings.id"))
    case_id: Mapped[int | None] = mapped_column(ForeignKey("cases.id"))
    struck: Mapped[bool] = mapped_column(default=False)

    station: Mapped[Station] = relationship(back_populates="readings")
    attachments: Mapped[list["Attachment"]] = relationship(order_by="Attachment.id", viewonly=True)

    @property
    def label(self) -> str:
        return f"Analyzer reading of {formats.day(self.taken_on)}"
