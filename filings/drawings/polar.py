"""A directional pattern as a polar plot."""

import math

from filings.drawings.drawing import BLUE, GRID, Sketch
from filings.drawings.style import GRAY
from filings.rf.contours import ByAzimuth

SIZE = 240
RADIUS = 92


def polar_plot(pattern: ByAzimuth) -> Sketch:
    sketch = Sketch(SIZE, SIZE)

    def point(azimuth: float, field: float) -> tuple[float, float]:
        angle = math.radians(azimuth)
        return SIZE / 2 + RADIUS * field * math.sin(angle), SIZE / 2 + RADIUS * field * math.cos(angle)

    for ring in (0.25, 0.5, 0.75, 1.0):
        sketch.trace([value for azimuth in range(0, 361, 5) for value in point(azimuth, ring)], GRID, 0.6)
    for azimuth in range(0, 360, 30):
        sketch.rule(*point(0, 0), *point(azimuth, 1))
        x, y = point(azimuth, 1.16)
        sketch.label(x, y - 3, f"{azimuth}°" if azimuth else "True north", "middle", GRAY, 7)
    for ring in (0.5, 1.0):
        sketch.label(*point(15, ring - 0.1), f"{ring:.1f}", "middle", GRAY, 7)
    fields = pattern.at(list(range(361))).tolist()
    sketch.trace([value for azimuth, field in enumerate(fields) for value in point(azimuth, field)], BLUE)
    return sketch
