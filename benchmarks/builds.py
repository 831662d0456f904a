"""The whole book built cold, with frames and without, and again after an edit to one part."""

import os
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import Timing, by_turns, run_command, timed
from benchmarks.release import STAHLBAU, run_release, unpack_release
from stahlbau_lib.book.outline import Outline, to_bytes
from stahlbau_lib.book.workspace import Workspace
from stahlbau_lib.commands.store import CACHE_VARIABLE

# A part of middling length, and one of the longest.
EDITED = (("bautechnik_1931", "faure"), ("handbuch_1901", "trains"))


def _edit(notebook: Path, part: str) -> None:
    outline = Outline.read(notebook)
    next(cell for cell in outline.parts[part] if cell.cell_type == "code").source += "\nprint('Edited.')"
    notebook.write_bytes(to_bytes(outline.whole()))


def rows() -> Iterator[Timing]:
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        copy, environment = (
            Workspace(scratch / "copy"),
            {**os.environ, CACHE_VARIABLE: str(scratch / "cache")},
        )
        run_command([*STAHLBAU, "init", str(copy.root)])

        def build(*options: str) -> float:
            return run_command([*STAHLBAU, "build", *options], cwd=copy.root, env=environment)

        build_still = partial(build, "--fresh", "--still")
        if release := unpack_release(scratch):
            theirs, still, peak = by_turns(partial(run_release, release, "build"), build_still)
            yield Timing("cold build, --still", "the release", theirs, still, own_peak_mb=peak)
        else:
            still, _ = timed(build_still, repeats=1)
        cold, peak = timed(partial(build, "--fresh"), repeats=1)
        yield Timing("cold build with frames", "a cold --still one", still, cold, own_peak_mb=peak)
        for source, part in EDITED:
            _edit(copy.notebook(source), part)
            seconds, peak = timed(build, repeats=1)
            yield Timing(f"build after an edit to {part}", "a cold one", cold, seconds, own_peak_mb=peak)
