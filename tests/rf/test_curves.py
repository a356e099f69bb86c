import re
from pathlib import Path

import numpy as np
import pytest

import filings.rf
from filings.rf import contour_km, field_dbu
from filings.rf.contours import Facility
from filings.rf.geodesy import bearing_and_km, spacing_km
from tests.support.stations import read_key

CURVES = {"F(50,50)": 300, "F(50,10)": 500}


@pytest.mark.parametrize(
    ("name", "function", "given", "wanted", "loose"),
    [
        ("fcc_fields.csv", field_dbu, "distance_km", "field_dbu", 0.1),
        ("fcc_distances.csv", contour_km, "field_dbu", "distance_km", 0.2),
    ],
)
def test_the_fccs_own_routine_is_matched(shared, name, function, given, wanted, loose):
    rows = read_key(shared, name)
    assert len(rows) >= 450
    for row in rows:
        result = function(float(row["erp_kw"]), float(row["haat_m"]), float(row[given]), row["curve"])
        assert result == pytest.approx(float(row[wanted]), abs=loose if float(row["haat_m"]) > 1524 else 0.02), row


@pytest.mark.parametrize(("curve", "name"), [("F(50,50)", "f50_50"), ("F(50,10)", "f50_10")])
def test_the_curves_pass_through_every_charted_value(curve, name):
    table = np.genfromtxt(Path(filings.rf.__file__).parent / "data" / f"{name}.csv", delimiter=",")
    km = table[0, 1:] * 1.609344
    usable = km <= CURVES[curve]
    assert field_dbu(1, table[1:, :1] * 0.3048, km[usable], curve) == pytest.approx(table[1:, 1:][:, usable], abs=1e-9)


def test_reference_facilities_reach_their_class_distances():
    assert contour_km(50, 150, 60) == pytest.approx(52.196, abs=0.002)
    assert np.rint(contour_km([6, 25, 100, 100, 100], [100, 100, 299, 450, 600], 60)).tolist() == [28, 39, 72, 83, 92]


@pytest.mark.parametrize("curve", CURVES)
def test_a_contour_is_the_farthest_point_that_reaches_its_field(curve):
    random = np.random.default_rng(1)
    erp, haat = random.uniform(0.01, 100, 20_000), random.uniform(-100, 1800, 20_000)
    km = np.exp(random.uniform(np.log(0.1), np.log(CURVES[curve] - 1), 20_000))
    field = field_dbu(erp, haat, km, curve)
    reach = contour_km(erp, haat, field, curve)
    assert (reach >= km - 1e-6).all()
    assert field_dbu(erp, haat, reach, curve) == pytest.approx(field, abs=1e-6)
    assert (field_dbu(erp, haat, reach + 0.01, curve) < field).all()


def test_close_in_the_curves_fall_back():
    assert field_dbu(1, 300, 1) == pytest.approx(106.92)
    assert field_dbu(1, 300, 14.9, "F(50,10)") == field_dbu(1, 300, 14.9)
    assert contour_km(1, 30, 100) == 1.5


def test_heights_are_clamped_and_shapes_are_kept():
    assert field_dbu(1, -78, 20) == field_dbu(1, 30, 20)
    assert field_dbu(1, 1800, 20) == field_dbu(1, 1600, 20)
    assert type(field_dbu(1, 100, 20)) is float
    assert contour_km(np.ones((2, 1)), [100, 200, 300], 60).shape == (2, 3)
    assert contour_km([], [], 60).shape == (0,)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: field_dbu(1, 100, 300.1), "ends at 300"),
        (lambda: field_dbu(1, 100, [10, 500.1], "F(50,10)"), "ends at 500"),
        (lambda: contour_km(100, 600, -30), "past 300"),
        (lambda: contour_km(100, 600, -300, "F(50,10)"), "past 500"),
        (lambda: field_dbu(0, 100, 10), "ERP"),
        (lambda: field_dbu(1, 100, 0), "Distance"),
        (lambda: field_dbu(1, float("nan"), 10), "finite"),
        (lambda: field_dbu(1, 100, 10, "F(50,90)"), "Unknown curve"),
    ],
)
def test_what_the_curves_cannot_answer_raises(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_wnycs_contour_matches_the_fccs_mean_radius(shared):
    kml = (shared / "samples" / "WNYC-FM_54dBu_2016.kml").read_text(encoding="latin-1")
    points = np.array(re.findall(r"azimuth -->\s*(-[\d.]+),([\d.]+)", kml), dtype=float)
    _, radii = bearing_and_km(40.74844, -73.98569, points[:, 1], points[:, 0])
    assert len(radii) >= 360
    assert Facility(40.74844, -73.98569, 5.2, 415).contour_km(54).mean() == pytest.approx(radii.mean(), abs=0.2)


def test_the_rules_spacing_formula_agrees_with_the_geodesic():
    assert spacing_km(40, -75, 41, -73.5) == pytest.approx(bearing_and_km(40, -75, 41, -73.5)[1], abs=0.05)
