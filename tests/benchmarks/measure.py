import os
import sys
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Result:
    what: str
    value: float
    unit: str
    at_most: float | None = None

    @property
    def missed(self):
        return self.at_most is not None and self.value > self.at_most

    def __str__(self):
        target = "" if self.at_most is None else f"  target {self.at_most:g}{'  MISSED' * self.missed}"
        return f"{self.what:<66}{self.value:>10,.{3 if self.value < 10 else 0}f} {self.unit:<8}{target}"


def timings(action, runs):
    """Seconds, shortest first."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        action()
        seconds.append(time.perf_counter() - start)
    return sorted(seconds)


def getter(client, path):
    def get():
        with client.get(path) as response:
            assert response.status_code == 200

    return get


def nationwide_file():
    if not (folder := os.environ.get("FILINGS_REFERENCE_DIR")):
        sys.exit("This benchmark needs FILINGS_REFERENCE_DIR, for samples/us_fm_2026-08.csv.")
    return Path(folder) / "samples" / "us_fm_2026-08.csv"


def census_file():
    return nationwide_file().parent / "census" / "CenPop2020_Mean_BG.csv.xz"
