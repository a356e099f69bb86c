"""The embedded font. ReportLab's own fonts lack the micro sign, primes and the Hawaiian okina."""

from functools import cache
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"

for _name in (REGULAR, BOLD):
    pdfmetrics.registerFont(TTFont(_name, str(Path(__file__).parent / "fonts" / f"{_name}.ttf")))
pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD, italic=REGULAR, boldItalic=BOLD)


@cache
def _glyphs() -> frozenset[int]:
    return frozenset(pdfmetrics.getFont(REGULAR).face.charToGlyph)  # type: ignore[attr-defined]


def printable(text: str) -> str:
    """A character that the font lacks would vanish without a trace, so it is written as its code point."""
    if text.isascii():
        return text
    return "".join(each if each.isspace() or ord(each) in _glyphs() else f"[U+{ord(each):04X}]" for each in text)


def shortened(text: str, font: str, size: float, width: float) -> str:
    text = printable(text)
    while pdfmetrics.stringWidth(text, font, size) > width and len(text) > 1:
        text = text[:-2] + "…"
    return text
