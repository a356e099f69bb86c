"""The letter-size page that every PDF is printed on."""

import io
import threading
from collections.abc import Sequence
from typing import Any

from reportlab import rl_config
from reportlab.lib.colors import Color
from reportlab.lib.pagesizes import letter
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from filings.drawings.style import GRAY, RED, WIDTH
from filings.drawings.typeface import BOLD, REGULAR, shortened

# ASCII85 only makes a PDF larger, and is slow without ReportLab's optional C module.
rl_config.useA85 = 0

PAGE_WIDTH, PAGE_HEIGHT = letter
MARGIN = (PAGE_WIDTH - WIDTH) / 2
# Saving cuts subsets out of the shared fonts, each of which has one read position for all threads.
_SAVING = threading.Lock()


def render(title: str, story: Sequence[Flowable], draft: bool = False, sample: bool = False) -> bytes:
    """The same content always gives the same bytes."""
    banner = "   ".join(filter(None, ("DRAFT: NOT READY TO FILE" * draft, "SAMPLE: FICTIONAL STATIONS" * sample)))
    stamp = "DRAFT" if draft else "SAMPLE" if sample else ""

    class NumberedCanvas(Canvas):
        """Holds each page back until the last is laid out, when their number is known."""

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            self.held: list[dict[str, Any]] = []

        def showPage(self) -> None:
            self.held.append(dict(vars(self)))
            self._startPage()  # type: ignore[attr-defined]

        def save(self) -> None:
            for number, page in enumerate(self.held, 1):
                vars(self).update(page)
                _furnish(self, title, f"Page {number} of {len(self.held)}", banner, stamp)
                super().showPage()
            with _SAVING:
                super().save()

    output = io.BytesIO()
    frame = Frame(MARGIN, MARGIN, WIDTH, PAGE_HEIGHT - 2 * MARGIN, 0, 0, 0, 0)
    document = BaseDocTemplate(
        output,
        pagesize=letter,
        pageTemplates=[PageTemplate(frames=[frame])],
        title=title,
        author="",
        subject="",
        creator="Filings",
        invariant=True,
        initialFontName=REGULAR,
        lang="en-US",
    )
    document.build(list(story), canvasmaker=NumberedCanvas)
    return output.getvalue()


def _furnish(canvas: Canvas, title: str, numbering: str, banner: str, stamp: str) -> None:
    canvas.saveState()
    canvas.setFont(REGULAR, 7.5)
    canvas.setFillColor(GRAY)
    canvas.drawString(MARGIN, 32, shortened(title, REGULAR, 7.5, WIDTH - 90))
    canvas.drawRightString(PAGE_WIDTH - MARGIN, 32, numbering)
    if stamp:
        canvas.setFont(BOLD, 8.5)
        canvas.setFillColor(RED)
        canvas.drawRightString(PAGE_WIDTH - MARGIN, PAGE_HEIGHT - 36, banner)
        canvas.translate(PAGE_WIDTH / 2, PAGE_HEIGHT / 2)
        canvas.rotate(45)
        canvas.setFont(BOLD, 110)
        canvas.setFillColor(Color(0.4, 0.4, 0.4, alpha=0.08))
        canvas.drawCentredString(0, -40, stamp)
    canvas.restoreState()
