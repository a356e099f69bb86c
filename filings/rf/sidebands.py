"""Digital sideband arithmetic (NRSC-G202-B, sections 4 and 5).

A sideband's *level* is the nominal MP1 total of a symmetric signal made of two such sidebands.
Its *sideband power*, the figure in FCC tables, is written as level - 3.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from filings import formats

Side = Literal["lower", "upper"]
SIDES: tuple[Side, Side] = ("lower", "upper")

SIDEBAND_OFFSET_DB = 3.0
OUTER_EDGE_KHZ = 198.4
DENSITY_BELOW_LEVEL_DB = 21.4
LIMIT_LINE_BELOW_LEVEL_DB = 20.0


@dataclass(frozen=True, slots=True)
class Mode:
    subcarriers: int
    throughput_kbps: int
    width_khz: int


MODES = {
    "MP1": Mode(191, 98, 70),
    "MP2": Mode(210, 112, 76),
    "MP3": Mode(229, 124, 83),
    "MP5": Mode(267, 124, 97),
    "MP6": Mode(267, 99, 97),
    "MP11": Mode(267, 148, 97),
}


def decibels(ratio: float) -> float:
    return 10 * math.log10(ratio)


def power_ratio(db: float) -> float:
    return math.pow(10, db / 10)


def round_level(level_dbc: float) -> float:
    """To 0.1 dB. A tie goes to the higher power, so rounding never hides an excess."""
    return formats.floor_to(level_dbc + 0.05, 1)


def sideband_dbc(level_dbc: float) -> float:
    return round(level_dbc - SIDEBAND_OFFSET_DB, 1)


def mode_factor(mode: str) -> float:
    """Real power over nominal power."""
    return MODES[mode].subcarriers / MODES["MP1"].subcarriers


@dataclass(frozen=True, slots=True)
class Levels:
    """The level of each sideband, in dBc, rounded to 0.1 dB."""

    lower: float
    upper: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "lower", round_level(self.lower))
        object.__setattr__(self, "upper", round_level(self.upper))

    @staticmethod
    @lru_cache(maxsize=1024)
    def both(level_dbc: float) -> "Levels":
        return Levels(level_dbc, level_dbc)

    @staticmethod
    @lru_cache(maxsize=1024)
    def if_known(lower: float | None, upper: float | None) -> "Levels | None":
        return None if lower is None or upper is None else Levels(lower, upper)

    def __getitem__(self, side: Side) -> float:
        return self.lower if side == "lower" else self.upper

    def __str__(self) -> str:
        if self.symmetric:
            return formats.dbc(self.lower)
        return f"{formats.dbc(self.lower)} lower, {formats.dbc(self.upper)} upper"

    @property
    def symmetric(self) -> bool:
        return self.lower == self.upper

    @property
    def peak(self) -> float:
        return max(self.lower, self.upper)

    @property
    def nominal_fraction(self) -> float:
        return (power_ratio(self.lower) + power_ratio(self.upper)) / 2

    @property
    def nominal_total_dbc(self) -> float:
        return decibels(self.nominal_fraction)

    def within(self, limit: "Levels") -> bool:
        return self.lower <= limit.lower and self.upper <= limit.upper

    def held_to(self, limit: "Levels") -> "Levels":
        return self if self.within(limit) else Levels(min(self.lower, limit.lower), min(self.upper, limit.upper))


@dataclass(frozen=True, slots=True)
class Signal:
    """A digital signal: a service mode and its two levels."""

    mode: str
    levels: Levels

    def __str__(self) -> str:
        return f"{self.mode} at level {self.levels}"

    def fraction(self, side: Side) -> float:
        """The real power of one sideband, as a fraction of analog ERP."""
        return power_ratio(self.levels[side]) / 2 * mode_factor(self.mode)

    @property
    def total_fraction(self) -> float:
        return self.levels.nominal_fraction * mode_factor(self.mode)

    @property
    def total_percent(self) -> float:
        return 100 * self.total_fraction

    @property
    def total_dbc(self) -> float:
        return decibels(self.total_fraction)

    def erp_w(self, side: Side, analog_erp_kw: float | None) -> float | None:
        return None if analog_erp_kw is None else 1000 * analog_erp_kw * self.fraction(side)

    def total_erp_w(self, analog_erp_kw: float | None) -> float | None:
        return None if analog_erp_kw is None else 1000 * analog_erp_kw * self.total_fraction

    def density_dbc_per_khz(self, side: Side) -> float:
        return round(self.levels[side] - DENSITY_BELOW_LEVEL_DB, 1)

    def limit_dbc_per_khz(self, side: Side) -> float:
        return round(self.levels[side] - LIMIT_LINE_BELOW_LEVEL_DB, 1)

    def held_to(self, limit: Levels) -> "Signal":
        return Signal(self.mode, self.levels.held_to(limit))


def measured_density_dbc_per_khz(sideband_dbm: float, carrier_dbm: float, rbw_hz: float) -> float:
    """An analyzer reading, referred to the carrier and scaled to a 1 kHz resolution bandwidth."""
    return sideband_dbm - carrier_dbm + decibels(1000 / rbw_hz)


def sideband_rows(
    signal: Signal, erp_kw: float | None, watts: Callable[[float | None], str] = formats.watts
) -> list[tuple[str, str, str]]:
    """What an engineer sets and measures, for the lower and the upper sideband."""
    figures: dict[str, Callable[[Side], str]] = {
        "Level": lambda side: formats.dbc(signal.levels[side]),
        "Sideband power, nominal": lambda side: formats.dbc(sideband_dbc(signal.levels[side])),
        "ERP, real": lambda side: watts(signal.erp_w(side, erp_kw)),
        "Expected on the analyzer": lambda side: formats.density(signal.density_dbc_per_khz(side)),
        "Limit line": lambda side: formats.density(signal.limit_dbc_per_khz(side)),
    }
    return [(label, figure("lower"), figure("upper")) for label, figure in figures.items()]
