"""FM channel numbers and their frequencies."""

from filings import formats

FIRST_CHANNEL = 200
LAST_CHANNEL = 300


def frequency_mhz(channel: int) -> float:
    return round(87.9 + 0.2 * (channel - FIRST_CHANNEL), 1)


def channel_at(mhz: float) -> int | None:
    channel = FIRST_CHANNEL + round((mhz - 87.9) / 0.2)
    on_the_dial = FIRST_CHANNEL <= channel <= LAST_CHANNEL and abs(frequency_mhz(channel) - mhz) < 0.001
    return channel if on_the_dial else None


def describe_channel(channel: int | None) -> str:
    return formats.UNKNOWN if channel is None else f"{frequency_mhz(channel)} MHz, channel {channel}"
