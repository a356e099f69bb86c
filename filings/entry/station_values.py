"""The kinds of value that describe a station."""

import re

from filings.entry.fields import Kind, quantity, squash
from filings.entry.numbers import measure, number_and_unit, tidy
from filings.rf.channels import FIRST_CHANNEL, LAST_CHANNEL, channel_at, frequency_mhz
from filings.rules.super_power import CLASSES
from filings.states import STATE_BY_NAME, STATES

FOOT_M = 0.3048
LENGTHS = {"m": 1, "meters": 1, "metres": 1, "ft": FOOT_M, "feet": FOOT_M}
KILOWATTS = {"kW": 1, "w": 0.001, "watts": 0.001, "kilowatts": 1}
STATE_CODES = {squash(name): code for name, code in [*STATE_BY_NAME.items(), *((code, code) for code in STATES)]}
OUT_OF_SCOPE = (
    (re.compile(r"D?[KW]\d{3}[A-Z]{2}(-?FX|-FM)?"), "an FM translator"),
    (re.compile(r"D?[KW][A-Z]{2,3}-?(FM)?-?\d{1,2}"), "an FM booster"),
    (re.compile(r"D?[KW][A-Z]{2,3}(-LP|\(LP\))"), "an LPFM station"),
    (re.compile(r"D?[KW][A-Z]{2,3}(-AM|\(AM\))"), "an AM station"),
)
FULL_SERVICE = re.compile(r"D{0,2}[KW][A-Z]{2,3}(-FM)?")
AM_FREQUENCY = re.compile(r"(am ?)?(5[3-9]0|[6-9]\d0|1[,.]?[0-7]\d0)([.,]0+)? ?(am|khz)?")
_dbu = measure(0, 150, {"dBu": 1, "dbμ": 1, "dbuv": 1})


def _call_letters(text: str) -> str:
    letters = tidy(text).upper()
    return re.sub(r"(?<=\w) (?=FM|AM|LP)", "-", letters).replace(" ", "") if " " in letters else letters


def out_of_scope(call_sign: str, frequency: str = "", station_class: str = "") -> str | None:
    """What a row is, when it is not a full-service FM station."""
    letters = _call_letters(call_sign)
    for pattern, what in OUT_OF_SCOPE:
        if pattern.fullmatch(letters):
            return what
    if AM_FREQUENCY.fullmatch(tidy(frequency).lower()):
        return "an AM station"
    return "an LPFM station" if squash(station_class) in ("lp", "lp1", "l1", "lp100", "lpfm") else None


def _call_sign(text: str) -> str:
    letters = _call_letters(text).removesuffix("(FM)")
    if FULL_SERVICE.fullmatch(letters):
        return letters
    if what := out_of_scope(text):
        raise ValueError(f"That is {what}. Only full-service FM stations are tracked.")
    raise ValueError("Enter a call sign such as WXYZ or WXYZ-FM.")


def _frequency(text: str) -> float:
    advice = "Enter an FM frequency such as 101.1, with an odd last digit, or a channel from 200 to 300."
    try:
        value, unit = number_and_unit(re.sub(r"^(fm|channel|ch\.?) ?", "", text.lower()))
    except ValueError:
        raise ValueError(advice) from None
    channel = int(value) if value.is_integer() and FIRST_CHANNEL <= value <= LAST_CHANNEL else channel_at(value)
    if channel is None or unit not in ("", "mhz", "fm", "mhz fm"):
        raise ValueError(advice)
    return frequency_mhz(channel)


def _class(text: str) -> str:
    letters = squash(text).removeprefix("class").upper()
    if letters not in CLASSES:
        raise ValueError(f"Enter one of the classes {', '.join(CLASSES)}.")
    return letters


def _state(text: str) -> str:
    if squash(text) not in STATE_CODES:
        raise ValueError("Enter a US state or territory, by code or name.")
    return STATE_CODES[squash(text)]


def _frn(text: str) -> str:
    digits = re.sub(r"[-, ]", "", re.sub(r"[.,]0{1,2}$", "", tidy(text)))
    if not re.fullmatch(r"[0-9]{1,10}", digits):
        raise ValueError("An FRN has ten digits.")
    return digits.zfill(10)


CALL_SIGN = Kind(_call_sign)
FREQUENCY = Kind(_frequency, "number")
CLASS = Kind(_class, choices={name: name for name in CLASSES})
STATE = Kind(_state, choices=STATES)
FRN = Kind(_frn)
ERP = quantity(0.0001, 1000, KILOWATTS, "If the figure is in watts, add W.")
HAAT = quantity(-1500, 2500, LENGTHS, "If the figure is in feet, add ft.")
ELEVATION = quantity(-100, 5000, LENGTHS, "If the figure is in feet, add ft.")
WATTS = quantity(0.01, 1_000_000, {"W": 1, "watts": 1, "kw": 1000})
GAIN = quantity(0.01, 100, advice="This is a power ratio, not dB.")
EFFICIENCY = quantity(5, 100, {"%": 1}, "Enter 85 for 85%.")
FIELD_STRENGTH = Kind(lambda text: 0.0 if squash(text) in ("clear", "none") else _dbu(text), "number")


def bare_call_sign(call_sign: str) -> str:
    """For comparing: WXYZ and WXYZ-FM are one FM station unless their facility IDs differ."""
    return call_sign.removesuffix("-FM")
