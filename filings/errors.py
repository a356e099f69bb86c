"""Errors whose message is written for the user."""

from collections.abc import Mapping


class InputError(ValueError):
    """Something the user can put right. `fields` maps a field name to what is wrong with it."""

    def __init__(self, message: str = "", fields: Mapping[str, str] | None = None) -> None:
        self.message = message
        self.fields = dict(fields or {})
        super().__init__(message or " ".join(f"{name}: {problem}" for name, problem in self.fields.items()))


class NotFoundError(InputError):
    """No such record."""


class ConflictError(InputError):
    """Someone else changed the record after this edit began."""


def field_error(name: str, problem: str) -> InputError:
    return InputError(fields={name: problem})
