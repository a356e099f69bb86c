"""The tables. Only what happened is stored; what is due or allowed is derived in `dossier`."""

from filings.records.models.base import Base, Logged, Versioned
from filings.records.models.cases import Case, CaseEvent, Report
from filings.records.models.filings import Attachment, Filing
from filings.records.models.people import SignInFailure, Token, User
from filings.records.models.stations import Configuration, Reading, Station
from filings.records.models.studies import AntennaData, Exclusion, Neighbor, SavedStudy
from filings.records.models.system import Change, Closure, Submission, Upload

__all__ = [
    "AntennaData", "Attachment", "Base", "Case", "CaseEvent", "Change", "Closure", "Configuration", "Exclusion",
    "Filing", "Logged", "Neighbor", "Reading", "Report", "SavedStudy", "SignInFailure", "Station", "Submission",
    "Token", "Upload", "User", "Versioned",
]  # fmt: skip
