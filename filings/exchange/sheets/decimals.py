"""Whether a file writes one and a half as 1.5 or as 1,5."""

import re
from collections.abc import Iterable

from filings.exchange.sheets.grids import Exact

MARKS = {"point": "A point: 1,500 is fifteen hundred", "comma": "A comma: 1,500 is one and a half"}
# Either a decimal or a thousands separator: 1,500 or 1.500.
EITHER = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,])")
DECIMAL = re.compile(r"\d([.,])\d+\D*$")

# What each separator in a number like 1,500 stands for. One that is absent is in doubt.
Meanings = dict[str, str]
CHOSEN: dict[str, Meanings] = {"point": {".": ".", ",": ""}, "comma": {",": ".", ".": ""}}


def separator_meanings(cells: Iterable[str], separator: str) -> Meanings:
    """From the file's column separator, and from the decimal marks of the numbers that leave no doubt."""
    shown = {
        match[1]
        for cell in cells
        if not isinstance(cell, Exact) and (match := DECIMAL.search(cell)) and not EITHER.search(cell)
    }
    if separator == "," and shown != {","}:
        return CHOSEN["point"]
    if separator == ";":
        return {",": "."} if not shown else CHOSEN["comma"] if shown == {","} else {".": "."} if shown == {"."} else {}
    if shown == {","}:
        return {} if separator == "," else CHOSEN["comma"]
    return CHOSEN["point"] if shown == {"."} else {} if shown else {".": "."}


def settle(cell: str, meanings: Meanings) -> str:
    """The cell with its doubtful separator resolved."""
    match = None if isinstance(cell, Exact) else EITHER.search(cell)
    if match is None:
        return cell
    if match[1] not in meanings:
        raise ValueError(
            "The file does not show whether that separator is decimal or marks thousands. Write the number without "
            "it, or choose the decimal mark (--decimal point or comma)."
        )
    return cell[: match.start(1)] + meanings[match[1]] + cell[match.end(1) :]
