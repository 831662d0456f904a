"""Timing, peak memory, and the row that every benchmark returns."""

import contextlib
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import psutil

Result = TypeVar("Result")


@dataclass(frozen=True)
class Timing:
    """`largest_difference` is between the two results, relative to the peer's.

    `own_peak_mb` is a command's largest process, or what a function allocates.
    """

    case: str
    peer: str
    peer_seconds: float
    own_seconds: float
    largest_difference: float | None = None
    own_peak_mb: float | None = None


def timed(job: Callable[[], Result], repeats: int = 3) -> tuple[float, Result]:
    """The median time of a job, and its result."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = job()
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), result


def by_turns(peer: Callable[[], object], own: Callable[[], Result]) -> tuple[float, float, Result]:
    """The median times of three turns each, since a shared machine's speed drifts, and our last result."""
    turns = [(timed(peer, repeats=1)[0], *timed(own, repeats=1)) for _ in range(3)]
    theirs, ours, results = zip(*turns, strict=True)
    return statistics.median(theirs), statistics.median(ours), results[-1]


def run_command(command: Sequence[str], **options: Any) -> float:
    """Run a command to its end. Returns the most memory that any one of its processes held, in MB."""
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)
    peak = 0
    while True:
        with contextlib.suppress(psutil.Error):
            peak = max(peak, *(p.memory_info().rss for p in (process, *process.children(recursive=True))))
        with contextlib.suppress(psutil.TimeoutExpired):
            if status := process.wait(0.1):
                raise subprocess.CalledProcessError(status, command)
            return peak / 2**20
