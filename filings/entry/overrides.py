"""Moving a due date by hand."""

from filings.entry.fields import DATE, TEXT, Field, Values
from filings.errors import field_error

OVERRIDE_FIELDS = (
    Field("due_override", "Due date override", DATE, "Only when a public notice has moved the deadline."),
    Field("due_override_reason", "Reason for the override", TEXT),
)


def check_override(values: Values) -> None:
    if values.get("due_override") and not values.get("due_override_reason"):
        raise field_error("due_override_reason", "Say why the date moved, such as the public notice that moved it.")
