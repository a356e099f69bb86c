"""A directional pattern, or heights by radial, as a polar plot."""

import math
from collections.abc import Callable

from filings.drawings.drawing import BLUE, GRID, Sketch
from filings.drawings.style import GRAY
from filings.rf.contours import ByAzimuth

SIZE = 240
RADIUS = 92
RING_STEP_M = 50


def polar_plot(pattern: ByAzimuth) -> Sketch:
    return _plot(pattern, 0, 1, lambda field: f"{field:.1f}")


def radials_plot(heights: ByAzimuth) -> Sketch:
    """The center is 0 m, or lower where a radial is."""
    low = min(0, math.floor(min(heights.values) / RING_STEP_M) * RING_STEP_M)
    high = max(low + RING_STEP_M, math.ceil(max(heights.values) / RING_STEP_M) * RING_STEP_M)
    return _plot(heights, low, high, lambda height: f"{height:,.0f} m")


def _plot(table: ByAzimuth, low: float, high: float, label: Callable[[float], str]) -> Sketch:
    sketch = Sketch(SIZE, SIZE)

    def point(azimuth: float, share: float) -> tuple[float, float]:
        angle = math.radians(azimuth)
        return SIZE / 2 + RADIUS * share * math.sin(angle), SIZE / 2 + RADIUS * share * math.cos(angle)

    for ring in (0.25, 0.5, 0.75, 1.0):
        sketch.trace([value for azimuth in range(0, 361, 5) for value in point(azimuth, ring)], GRID, 0.6)
    for azimuth in range(0, 360, 30):
        sketch.rule(*point(0, 0), *point(azimuth, 1))
        x, y = point(azimuth, 1.16)
        sketch.label(x, y - 3, f"{azimuth}°" if azimuth else "True north", "middle", GRAY, 7)
    for ring in (0.5, 1.0):
        sketch.label(*point(15, ring - 0.1), label(low + ring * (high - low)), "middle", GRAY, 7)
    shares = ((table.at(list(range(361))) - low) / (high - low)).tolist()
    sketch.trace([value for azimuth, share in enumerate(shares) for value in point(azimuth, share)], BLUE)
    return sketch
