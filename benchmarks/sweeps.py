"""A sweep of 24 points, against the release and against the part's own cells."""

import os
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from unittest import mock

from benchmarks.measure import Timing, by_turns, run_command
from benchmarks.release import STAHLBAU, run_release, unpack_release
from stahlbau_lib.book.lean import lean
from stahlbau_lib.book.plan import make_plan
from stahlbau_lib.book.record import RESULTS_ONLY_VARIABLE
from stahlbau_lib.book.workspace import Workspace
from stahlbau_lib.notebook.in_process import Namespace

SOURCE, PART, NAME = "bautechnik_1931", "faure", "faure_wind_t_m"
# Spelt out, since the release takes no ranges.
VALUES = [(10 + number) / 100 for number in range(24)]


def _sweep(scratch: Path) -> list[str]:
    """Into a new folder each time, so that no point is done already."""
    out = tempfile.mkdtemp(dir=scratch)
    return ["sweep", SOURCE, "--part", PART, "--vary", NAME, *map(str, VALUES), "--out", out]


def _own_cells(values: list[float]) -> None:
    """The cells as a point runs them, in this process."""
    cells = lean(make_plan(Workspace.find(), SOURCE, PART).outline, PART).cells
    with mock.patch.dict(os.environ, {RESULTS_ONLY_VARIABLE: "1"}):
        for value in values:
            Namespace("timed", {NAME: value}).run_all(cells)


def rows() -> Iterator[Timing]:
    case = f"sweep of {PART}, {len(VALUES)} points"
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)

        def sweep(*options: str) -> float:
            return run_command([*STAHLBAU, *_sweep(scratch), *options])

        if release := unpack_release(scratch):
            theirs, ours, peak = by_turns(lambda: run_release(release, *_sweep(scratch)), sweep)
            yield Timing(case, "the release", theirs, ours, own_peak_mb=peak)
        # So that all modules are loaded.
        _own_cells(VALUES[:1])
        theirs, ours, peak = by_turns(partial(_own_cells, VALUES), partial(sweep, "--jobs", "1"))
        yield Timing(f"{case}, --jobs 1", "its own cells", theirs, ours, own_peak_mb=peak)
