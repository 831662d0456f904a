"""`stahlbau run` of each part with a changed parameter, against papermill on a notebook that only imports."""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from nbformat.v4 import new_code_cell

from benchmarks.measure import Timing, run_command, timed
from benchmarks.release import STAHLBAU
from stahlbau_lib.book.outline import as_notebook, to_bytes
from stahlbau_lib.book.plan import Plan, make_plan
from stahlbau_lib.book.workspace import Workspace

# Our command skips one slow, unused import (see stahlbau_lib/own_process.py). The peer gets the same favour.
PAPERMILL = (
    "import sys; sys.modules['rfc3987_syntax'] = None; from papermill.cli import papermill; papermill()"
)


def _change(plan: Plan, part: str) -> list[str]:
    """The part's first parameter that takes fractions, a hundredth of the way to its farther end."""
    for name, parameter in plan.parameters_of(part).items():
        if isinstance(default := parameter.default, float):
            low, high = parameter.ends
            end = high if high - default > default - low else low
            return ["-p", name, f"{default + (end - default) / 100:.6g}"]
    return []


def rows() -> Iterator[Timing]:
    workspace = Workspace.find()
    with tempfile.TemporaryDirectory() as scratch:
        bare = Path(scratch, "bare.ipynb")
        bare.write_bytes(
            to_bytes(as_notebook([new_code_cell("import numpy, scipy, pandas, matplotlib.pyplot")]))
        )
        peer = [sys.executable, "-c", PAPERMILL, str(bare), str(bare.with_name("ran.ipynb"))]
        theirs, ours = [], []
        for source in workspace.sources():
            plan, (peer_seconds, _) = make_plan(workspace, source), timed(partial(run_command, peer))
            for part in plan.parts:
                own = [
                    *STAHLBAU,
                    "run",
                    source,
                    "--part",
                    part,
                    *_change(plan, part),
                    "--out",
                    f"{scratch}/out",
                ]
                seconds, peak = timed(partial(run_command, own), repeats=1)
                theirs.append(peer_seconds)
                ours.append(seconds)
                yield Timing(f"run {source} {part}", "papermill", peer_seconds, seconds, own_peak_mb=peak)
        yield Timing(
            "run, median of all parts", "papermill", statistics.median(theirs), statistics.median(ours)
        )
