"""A map drawn offline: outlines, contours and markers, on an azimuthal equidistant projection."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from reportlab.graphics.shapes import Circle, Polygon
from reportlab.lib.colors import Color, HexColor, white
from reportlab.pdfbase.pdfmetrics import stringWidth

from filings.drawings.drawing import INK, Key, Sketch
from filings.drawings.style import GRAY, WIDTH
from filings.drawings.typeface import BOLD, REGULAR, shortened
from filings.rf.arrays import Floats
from filings.rf.geodesy import bearing_and_km, destination
from filings.rf.outlines import lines_within

FOOT = 44
SMALLEST_SPAN_KM = 8
SCALE_BARS_KM = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000)
COUNTY, STATE = HexColor("#d0d5db"), HexColor("#7d8792")


@dataclass(frozen=True)
class Marker:
    latitude: float
    longitude: float
    label: str
    color: Color
    # "station" is a triangle with its label beside it; "point" is a disc with its label inside.
    shape: str = "station"


@dataclass(frozen=True)
class Ring:
    latitude: Floats
    longitude: Floats
    color: Color
    dash: tuple[float, ...] | None = None


class Map:
    """Framed to hold the rings and markers given. Outlines are projected once for any number of drawings."""

    def __init__(self, rings: Sequence[Ring], markers: Sequence[Marker], height: float = 400) -> None:
        self._rings, self._height = rings, height
        north = np.concatenate([*(ring.latitude for ring in rings), [each.latitude for each in markers]])
        east = np.concatenate([*(ring.longitude for ring in rings), [each.longitude for each in markers]])
        east = east[0] + (east - east[0] + 180) % 360 - 180
        self._center = float(north.min() + north.max()) / 2, float(east.min() + east.max()) / 2
        self._low, self._high = np.array([0.0, FOOT]), np.array([WIDTH, height])
        half_km = np.maximum(np.abs(self._km(north, east)).max(axis=0), SMALLEST_SPAN_KM / 2)
        self._points_per_km = float(((self._high - self._low) / 2 / (1.15 * half_km)).min())
        self._outlines = list(self._project_outlines())

    def _km(self, latitude: ArrayLike, longitude: ArrayLike) -> Floats:
        bearing, km = bearing_and_km(*self._center, np.atleast_1d(latitude), np.atleast_1d(longitude))
        return np.column_stack([km * np.sin(np.radians(bearing)), km * np.cos(np.radians(bearing))])

    def _project(self, latitude: ArrayLike, longitude: ArrayLike) -> Floats:
        return np.asarray((self._low + self._high) / 2 + self._km(latitude, longitude) * self._points_per_km)

    def _project_outlines(self) -> Iterator[tuple[list[float], bool]]:
        reach_km = min(float(np.hypot(*(self._high - self._low))) / 2 / self._points_per_km, 2000)
        north, east = destination(*self._center, np.arange(0, 360, 15), reach_km)
        lines = sorted(lines_within(east.min(), north.min(), east.max(), north.max()), key=lambda line: line[1])
        if not lines:
            return
        joined = np.vstack([points for points, _ in lines])
        ends = np.cumsum([len(points) for points, _ in lines])[:-1]
        for points, (_, of_state) in zip(np.split(self._project(joined[:, 1], joined[:, 0]), ends), lines, strict=True):
            yield from ((run, of_state) for run in self._clipped(points))

    def _clipped(self, points: Floats) -> Iterator[list[float]]:
        """The parts of a line that lie inside the frame."""
        if ((points >= self._low) & (points <= self._high)).all():
            yield points.ravel().tolist()
            return
        start, step = points[:-1], np.diff(points, axis=0)
        step[step == 0] = 1e-9
        crossings = np.stack([(self._low - start) / step, (self._high - start) / step])
        enters = np.maximum(crossings.min(axis=0).max(axis=1), 0)
        leaves = np.minimum(crossings.max(axis=0).min(axis=1), 1)
        seen = np.flatnonzero(enters < leaves)
        for run in np.split(seen, np.flatnonzero((np.diff(seen) > 1) | (enters[seen[1:]] > 0)) + 1):
            if len(run):
                first = start[run[0]] + enters[run[0]] * step[run[0]]
                yield np.vstack([first, start[run] + leaves[run, None] * step[run]]).ravel().tolist()

    def draw(self, markers: Sequence[Marker], keys: Sequence[Key], note: str) -> Sketch:
        sketch = Sketch(self._height)
        for run, of_state in self._outlines:
            sketch.trace(run, STATE if of_state else COUNTY, 1 if of_state else 0.5)
        for ring in self._rings:
            points = self._project(ring.latitude, ring.longitude)
            for run in self._clipped(np.vstack([points, points[:1]])):
                sketch.trace(run, ring.color, 1.3, ring.dash)
        spots = self._project([each.latitude for each in markers], [each.longitude for each in markers])
        for marker, (x, y) in zip(markers, spots.tolist(), strict=True):
            if 0 <= x <= WIDTH and FOOT <= y <= self._height:
                self._mark(sketch, marker, x, y, spots)
        self._scale_and_north(sketch)
        sketch.box(0, FOOT, WIDTH, self._height - FOOT, None, GRAY)
        sketch.legend(2, FOOT - 14, keys)
        sketch.label(2, 16, shortened(note, REGULAR, 7, WIDTH - 4), color=INK, size=7)
        sketch.label(
            2, 5, "State and county outlines: US Census Bureau. Azimuthal equidistant projection.", color=GRAY, size=7
        )
        return sketch

    def _mark(self, sketch: Sketch, marker: Marker, x: float, y: float, spots: Floats) -> None:
        if marker.shape == "point":
            sketch.add(Circle(x, y, 6.5, fillColor=marker.color, strokeColor=white, strokeWidth=0.8))
            sketch.label(x, y - 2.4, marker.label, "middle", white, 6.5, bold=True)
            return
        sketch.add(
            Polygon([x - 5, y - 4, x + 5, y - 4, x, y + 6], fillColor=marker.color, strokeColor=white, strokeWidth=0.8)
        )
        label = shortened(marker.label, BOLD, 8, 120)
        half = stringWidth(label, BOLD, 8) / 2 + 2
        sides = ((x, y - 11), (x, y + 13), (x + half + 6, y), (x - half - 6, y))
        places = [(min(max(across, half), WIDTH - half), up) for across, up in sides]
        across, up = min(places, key=lambda place: (np.abs(spots - place) < (half + 5, 10)).all(axis=1).sum())
        sketch.label(across, up - 3, label, "middle", marker.color, bold=True)

    def _scale_and_north(self, sketch: Sketch) -> None:
        km = max((each for each in SCALE_BARS_KM if each * self._points_per_km <= 130), default=1)
        length = km * self._points_per_km
        sketch.box(6, FOOT + 5, max(length, 70) + 12, 24, white)
        sketch.trace([12, FOOT + 14, 12, FOOT + 10, 12 + length, FOOT + 10, 12 + length, FOOT + 14], INK, 1)
        sketch.label(12, FOOT + 18, f"{km:,} km ({km / 1.609344:,.1f} mi)", size=7)
        x, y = WIDTH - 18, self._height - 14
        sketch.add(Polygon([x, y - 4, x + 5, y - 22, x, y - 18, x - 5, y - 22], fillColor=INK, strokeColor=None))
        sketch.label(x, y - 1, "N", "middle", bold=True)
