"""`stahlbau run` of each part, page included, against papermill on a notebook that only imports."""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from nbformat.v4 import new_code_cell

from benchmarks.measure import Row, run_command, timed
from stahlbau_lib.workflow.notebooks import as_notebook, to_bytes
from stahlbau_lib.workflow.plan import make_plan
from stahlbau_lib.workspace import Workspace

# Our command skips one slow, unused import (see stahlbau_lib/__main__.py). The peer gets the same favour.
PAPERMILL = (
    "import sys; sys.modules['rfc3987_syntax'] = None; from papermill.cli import papermill; papermill()"
)


def rows() -> Iterator[Row]:
    workspace = Workspace.find()
    with tempfile.TemporaryDirectory() as scratch:
        bare = Path(scratch, "bare.ipynb")
        bare.write_bytes(
            to_bytes(as_notebook([new_code_cell("import numpy, scipy, pandas, matplotlib.pyplot")]))
        )
        peer = [sys.executable, "-c", PAPERMILL, str(bare), str(bare.with_name("ran.ipynb"))]
        for source in workspace.sources():
            peer_seconds, _ = timed(partial(run_command, peer))
            times = []
            for part in make_plan(workspace, source).parts:
                own = [sys.executable, "-m", "stahlbau_lib", "run", source, "--part", part]
                seconds, peak = timed(partial(run_command, [*own, "--out", str(Path(scratch, "out"))]))
                times.append(seconds)
                yield Row(f"run {source} {part}", "papermill", peer_seconds, seconds, own_peak_mb=peak)
            yield Row(f"run {source} median", "papermill", peer_seconds, statistics.median(times))
