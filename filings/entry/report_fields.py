"""The facts of a listener report."""

from filings.entry.fields import DATE, LATITUDE, LONG_TEXT, LONGITUDE, TEXT, YES_NO, Field, Kind, squash

NATURES = {"ongoing": "Ongoing", "transitory": "Transitory"}


def _nature(text: str) -> str:
    """A column headed Ongoing holds yes or no."""
    if squash(text) in NATURES:
        return squash(text)
    try:
        return "ongoing" if YES_NO.parse(text) else "transitory"
    except ValueError:
        raise ValueError("Enter ongoing or transitory.") from None


# fmt: off
REPORT_FIELDS = (
    Field("reported_on", "Date", DATE, required=True, aliases=("Reported", "Report Date", "Date Reported")),
    Field("place", "Place", TEXT, "An address or a landmark.", aliases=("Location", "Address", "Where")),
    Field("latitude", "Latitude", LATITUDE, aliases=("Lat",)),
    Field("longitude", "Longitude", LONGITUDE, aliases=("Lon", "Long", "Lng")),
    Field("nature", "Ongoing or transitory", Kind(_nature, choices=NATURES), aliases=("Ongoing", "Type")),
    Field("description", "Description", LONG_TEXT, "The nature and extent of the interference.",
          aliases=("Details", "Comments", "Notes", "Complaint")),
    Field("listener_name", "Listener's name", TEXT, "Left out of PDFs unless you ask for it.",
          aliases=("Listener", "Name")),
    Field("listener_contact", "Listener's contact details", TEXT, aliases=("Contact", "Phone or Email")),
)
