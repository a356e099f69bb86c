import pytest

from filings.errors import InputError
from filings.exchange.azimuth_tables import read_pattern, read_radials

EXPECTED = [[azimuth, 0.95] for azimuth in range(0, 360, 45)]


def table(line, header="", azimuths=range(0, 361, 45)):
    return (header + "".join(line.format(azimuth) + "\n" for azimuth in azimuths)).encode()


@pytest.mark.parametrize(
    ("line", "header"),
    [("{} 0.95", ""), ("{},0.95", ""), ("{};0,95", ""), ("{}°\t.950", "My antenna\n"), ("{} 0,95", ""),
     ("0.95,-0.4,{}", "Relative field,dB,Azimuth (deg)\n")],
)  # fmt: skip
def test_a_pattern_in_any_layout(line, header):
    assert read_pattern(table(line, header)) == EXPECTED


@pytest.mark.parametrize("header", ["", "Azimuth,Relative field\n"])
def test_a_commented_azimuth_is_not_read(header):
    assert read_pattern(table("{},0.95", header + "# 10,0.2\n")) == EXPECTED


@pytest.mark.parametrize(
    ("line", "header"),
    [("{} -152.4", ""), ("{} -500 ft", ""), ("{},-500", "Bearing,HAAT (ft)\n"), ("{} -500", "Heights in feet\n")],
)
def test_radials_in_meters_or_feet(line, header):
    assert read_radials(table(line, header))[0] == [0, -152.4]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (table("{} 95"), "ratio"),
        (table("{} 0.5"), "Scale the pattern"),
        (table("{} 1 2"), "two values"),
        (table("{} 1", azimuths=range(0, 200, 10)), "between 190° and 0°"),
        (table("{} 1") + b"45 0.9\n", "another value"),
    ],
)
def test_a_pattern_that_would_mislead_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        read_pattern(data)
