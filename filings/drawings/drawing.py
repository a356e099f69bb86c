"""What the drawings share. One drawing serves as SVG on a page and as vector art in a PDF."""

import re
from collections.abc import Sequence
from typing import Literal

from reportlab.graphics import renderSVG
from reportlab.graphics.shapes import Circle, Drawing, Line, PolyLine, Rect, String
from reportlab.lib.colors import Color, HexColor, white
from reportlab.pdfbase.pdfmetrics import stringWidth

from filings.drawings.style import GRAY, WIDTH
from filings.drawings.typeface import BOLD, REGULAR, printable

INK = HexColor("#1c2530")
GRID = HexColor("#dfe3e8")
BLUE = HexColor("#1d5fb0")
PALE_BLUE = HexColor("#8fb6e6")
GREEN = HexColor("#1e7a46")
ORANGE = HexColor("#b45f06")
DASHED = (5.0, 3.0)
# In a legend, stands for a marker instead of a line.
DISC = (0.0,)
Key = tuple[str, Color, tuple[float, ...] | None]


class Sketch(Drawing):
    def __init__(self, height: float, width: float = WIDTH) -> None:
        super().__init__(width, height, initialFontName=REGULAR)
        self.box(0, 0, width, height, white)

    def box(
        self, x: float, y: float, width: float, height: float, fill: Color | None, edge: Color | None = None
    ) -> None:
        shape = Rect(x, y, width, height)
        shape.setProperties({"fillColor": fill, "strokeColor": edge, "strokeWidth": 0.6})
        self.add(shape)

    def label(
        self,
        x: float,
        y: float,
        text: str,
        anchor: Literal["start", "middle", "end"] = "start",
        color: Color = INK,
        size: float = 8,
        bold: bool = False,
    ) -> None:
        font = BOLD if bold else REGULAR
        self.add(String(x, y, printable(text), fontName=font, fontSize=size, fillColor=color, textAnchor=anchor))

    def rule(self, x1: float, y1: float, x2: float, y2: float, color: Color = GRID, width: float = 0.5) -> None:
        self.add(Line(x1, y1, x2, y2, strokeColor=color, strokeWidth=width))

    def trace(
        self, points: Sequence[float], color: Color, width: float = 1.5, dash: tuple[float, ...] | None = None
    ) -> None:
        line = PolyLine([round(each, 1) for each in points], strokeColor=color, strokeWidth=width, strokeLineJoin=1)
        line.setProperties({"strokeDashArray": dash})
        self.add(line)

    def legend(self, x: float, y: float, keys: Sequence[Key]) -> None:
        for text, color, dash in keys:
            if dash == DISC:
                self.add(Circle(x + 13, y + 3, 4, fillColor=color, strokeColor=None))
            else:
                self.trace([x, y + 3, x + 18, y + 3], color, 2, dash)
            self.label(x + 22, y, text, color=GRAY)
            x += 36 + stringWidth(text, REGULAR, 8)


def to_svg(drawing: Drawing) -> str:
    svg = renderSVG.drawToString(drawing)
    svg = svg.replace(f"font-family: {BOLD}", f"font-weight: bold; font-family: {REGULAR}")
    svg = svg.replace(f"font-family: {REGULAR}", "font-family: 'DejaVu Sans', Verdana, sans-serif")
    # Keeps any XML reader from fetching the DTD.
    return re.sub(r"<!DOCTYPE[^>]*>", "", svg)
