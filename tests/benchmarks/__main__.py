"""Measures each speed and memory target: python -m tests.benchmarks [name ...]. See docs/performance.md."""

import gc
import sys
import tempfile
from pathlib import Path

from filings.cli import GC_THRESHOLD
from tests.benchmarks import commands, curves, maps, pages, studies

BENCHMARKS = {
    "curves": curves.run,
    "commands": commands.run,
    "studies": studies.run,
    "pages": pages.run,
    "maps": maps.run,
}

# As in the serve command.
gc.set_threshold(GC_THRESHOLD)
missed = 0
for name in sys.argv[1:] or BENCHMARKS:
    with tempfile.TemporaryDirectory() as folder:
        for result in BENCHMARKS[name](Path(folder)):
            print(result, flush=True)
            missed += result.missed
sys.exit(bool(missed))
