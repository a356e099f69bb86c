"""Keeping what is slow to derive for each station, for as long as its inputs stay the same."""

import threading
from collections.abc import Callable, Iterable, Mapping
from datetime import datetime
from typing import Generic, TypeVar

from sqlalchemy import select

from filings.store.models import Base, Change
from filings.store.work import Work

Value = TypeVar("Value")


def last_change(work: Work, *models: type[Base]) -> tuple[int, datetime] | None:
    """It differs whenever one of these tables does. The time tells apart the changes before and after a restore."""
    query = select(Change.id, Change.at).where(Change.record_table.in_([each.__tablename__ for each in models]))
    newest = work.session.execute(query.order_by(Change.id.desc()).limit(1)).first()
    return (newest.id, newest.at) if newest else None


class Remembered(Generic[Value]):
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._held: dict[int, tuple[object, Value]] = {}

    def values(self, inputs: Mapping[int, object], derive: Callable[[list[int]], Iterable[Value]]) -> dict[int, Value]:
        """By station id. `derive` is given the ids whose inputs have changed, and answers in the same order."""
        with self._lock:
            held = self._held
            if stale := [key for key, given in inputs.items() if key not in held or held[key][0] != given]:
                held.update({key: (inputs[key], value) for key, value in zip(stale, derive(stale), strict=True)})
            return {key: held[key][1] for key in inputs}
