"""FM channel numbers and their frequencies."""

from filings import formats

FIRST_CHANNEL = 200
LAST_CHANNEL = 300


def frequency_mhz(channel: int) -> float:
    return round(87.9 + 0.2 * (channel - FIRST_CHANNEL), 1)


CHANNELS = {frequency_mhz(channel): channel for channel in range(FIRST_CHANNEL, LAST_CHANNEL + 1)}


def channel_at(mhz: float) -> int | None:
    return CHANNELS.get(round(mhz, 3))


def describe_channel(channel: int | None) -> str:
    return formats.UNKNOWN if channel is None else f"{frequency_mhz(channel)} MHz, channel {channel}"
