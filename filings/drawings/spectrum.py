"""The spectrum of a hybrid signal, as an analyzer would show it."""

from reportlab.graphics.shapes import Polygon
from reportlab.lib.colors import HexColor

from filings import formats
from filings.drawings.drawing import BLUE, DASHED, INK, PALE_BLUE, Sketch
from filings.drawings.style import GRAY, RED, WIDTH
from filings.rf.sidebands import MODES, OUTER_EDGE_KHZ, SIDES, Signal

SPAN_KHZ = 250
FLOOR_DB = -60
ANALOG = HexColor("#c9ced4")


def spectrum(signal: Signal, height: float = 210) -> Sketch:
    sketch = Sketch(height)
    left, right, bottom, top = 34, WIDTH - 8, 46, height - 18

    def x(khz: float) -> float:
        return left + (khz + SPAN_KHZ) / (2 * SPAN_KHZ) * (right - left)

    def y(db: float) -> float:
        return top - db / FLOOR_DB * (top - bottom)

    for db in range(0, FLOOR_DB - 1, -10):
        sketch.rule(left, y(db), right, y(db))
        sketch.label(left - 5, y(db) - 3, str(db), "end", GRAY)
    for khz in range(-200, 201, 100):
        sketch.label(x(khz), bottom - 12, f"{khz:+} kHz" if khz else "Carrier", "middle", GRAY)
    sketch.label(2, height - 10, "dBc/kHz", color=GRAY)
    sketch.add(Polygon([x(-100), bottom, x(0), y(-8), x(100), bottom], fillColor=ANALOG, strokeColor=None))
    sketch.rule(x(0), bottom, x(0), top, INK, 1)
    sketch.label(x(0) + 5, top - 10, "Analog (schematic)", color=GRAY)
    for side, sign in zip(SIDES, (-1, 1), strict=True):
        density, limit = signal.density_dbc_per_khz(side), signal.limit_dbc_per_khz(side)
        outer = x(sign * OUTER_EDGE_KHZ)
        inner = x(sign * (OUTER_EDGE_KHZ - MODES[signal.mode].width_khz))
        for edge, color in ((inner, PALE_BLUE), (x(sign * (OUTER_EDGE_KHZ - MODES["MP1"].width_khz)), BLUE)):
            sketch.box(min(outer, edge), bottom, abs(outer - edge), y(density) - bottom, color)
        sketch.trace([outer + 6 * sign, y(limit), inner - 6 * sign, y(limit)], RED, 1, DASHED)
        sketch.label((outer + inner) / 2, y(limit) + 16, f"Limit {formats.density(limit)}", "middle", RED)
        sketch.label((outer + inner) / 2, y(limit) + 5, f"Expect {formats.density(density)}", "middle")
    extended = [("Extended subcarriers", PALE_BLUE, None)] if signal.mode != "MP1" else []
    sketch.legend(left, 8, [("Main subcarriers", BLUE, None), *extended, ("Limit line", RED, DASHED)])
    return sketch
