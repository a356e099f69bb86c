"""The law: pure functions from facts and a date to results with cited reasons."""

from filings.rules.deadlines import due_date
from filings.rules.stepdown import automatic_cut

__all__ = ["automatic_cut", "due_date"]
