"""Parts run through papermill, each in a kernel of its own, several at a time."""

import logging
import sys
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import papermill
from nbformat import NotebookNode
from tqdm import tqdm
from zmq import ZMQError

from stahlbau_lib.book.cell_failure import explain
from stahlbau_lib.book.record import (
    FRAMES_VARIABLE,
    NO_PICTURES_VARIABLE,
    RECORD_VARIABLE,
    RESULTS_ONLY_VARIABLE,
    Record,
)
from stahlbau_lib.book.workspace import WORKSPACE_VARIABLE, Workspace
from stahlbau_lib.commands.kernels import Kernel, warm_parent
from stahlbau_lib.errors import StahlbauError
from stahlbau_lib.inputs.parameters import Value

# Papermill gives up after 4 s without output and 60 s without a kernel, even if it was only paused.
# A kernel that has died is noticed without these limits.
ENDLESS_SECONDS = 10**9
# Papermill logs what is reported here in one sentence.
logging.getLogger("papermill").addHandler(logging.NullHandler())
# For its own lock, tqdm would start a process on Python 3.14, which outlives the command.
tqdm.set_lock(threading.RLock())


@dataclass(frozen=True)
class Job:
    """One part with the preamble before it. Its figures and record go to `folder`."""

    source: str
    part: str
    notebook: NotebookNode
    values: Mapping[str, Value]
    folder: Path
    pictures: bool = True
    frames: bool = False
    optional: bool = False


@dataclass(frozen=True)
class PartRun:
    job: Job
    notebook: NotebookNode
    record: Record


def _run(job: Job, kernel: Kernel) -> PartRun:
    where = f"{job.source}, part {job.part}"
    job.folder.mkdir(parents=True)
    try:
        executed = papermill.execute_notebook(
            job.notebook,
            None,
            dict(job.values),
            kernel_name="python3",
            progress_bar=False,
            km=kernel,
            start_timeout=ENDLESS_SECONDS,
            iopub_timeout=ENDLESS_SECONDS,
        )
    except papermill.PapermillExecutionError as error:
        raise StahlbauError(f"{where}: {explain(error.source, error.ename, error.evalue)}") from None
    except RuntimeError as error:
        raise StahlbauError(f"{where}: the kernel stopped ({error}).") from None
    except ZMQError as error:
        raise StahlbauError(f"{where}: no connection to a kernel ({error}). Try fewer --jobs.") from None
    finally:
        kernel.close()
    try:
        return PartRun(job, executed, Record.load(job.folder))
    except FileNotFoundError:
        raise StahlbauError(f"{where}: no cell calls {job.part}.finish().") from None


def run_jobs(
    workspace: Workspace,
    jobs: Iterable[Job],
    total: int,
    kernels: int,
    unit: str,
    finished: Callable[[Job, PartRun | StahlbauError], object],
    meanwhile: Callable[[], object] = lambda: None,
) -> None:
    """Run the jobs, so many `kernels` at a time, and hand each result or failure to `finished`.

    If that raises, or on an interrupt, all kernels are killed. `meanwhile` uses the first wait.
    """
    stopped, waiting = threading.Event(), iter(jobs)
    running: dict[Future[PartRun], tuple[Job, Kernel]] = {}
    bar = f"{{desc}} |{{bar}}| {{n}}/{{total}} {unit}, {{elapsed}}"
    with (
        ThreadPoolExecutor(kernels) as pool,
        # Left first: on an interrupt the pool's threads may be waiting for it.
        warm_parent(needed=total > 0) as parent,
        tqdm(
            total=total, desc="Running", bar_format=bar, ncols=70, file=sys.stderr, disable=not total
        ) as progress,
    ):

        def start_kernels() -> None:
            for job in islice(waiting, kernels - len(running)):
                variables = {WORKSPACE_VARIABLE: str(workspace.root), RECORD_VARIABLE: str(job.folder)}
                variables[FRAMES_VARIABLE] = "1" if job.frames else ""
                variables |= dict.fromkeys(
                    (NO_PICTURES_VARIABLE, RESULTS_ONLY_VARIABLE), "" if job.pictures else "1"
                )
                kernel = Kernel(variables, stopped, parent)
                running[pool.submit(_run, job, kernel)] = job, kernel

        try:
            start_kernels()
            meanwhile()
            while running:
                # On Windows, Ctrl-C does not reach a wait without a timeout.
                for future in wait(running, 0.5, FIRST_COMPLETED).done:
                    job, error = running.pop(future)[0], future.exception()
                    finished(job, error if isinstance(error, StahlbauError) else future.result())
                    progress.update()
                start_kernels()
        except BaseException:
            stopped.set()
            progress.leave = False
            for _, kernel in running.values():
                kernel.kill()
            raise


def run_parts(
    workspace: Workspace,
    jobs: Sequence[Job],
    kernels: int,
    meanwhile: Callable[[], object],
    keep: Callable[[PartRun], object],
) -> dict[Path, PartRun | StahlbauError]:
    """The runs by their folders. `keep` sees each at once. Only an `optional` job may fail."""
    runs: dict[Path, PartRun | StahlbauError] = {}

    def finished(job: Job, run: PartRun | StahlbauError) -> None:
        if isinstance(run, PartRun):
            keep(run)
        elif not job.optional:
            raise run
        runs[job.folder] = run

    # The longest first, so that no core is left idle at the end.
    queue = sorted(jobs, key=lambda job: -len(job.notebook.cells))
    run_jobs(
        workspace,
        queue,
        len(jobs),
        kernels,
        "runs" if any(job.optional for job in jobs) else "parts",
        finished,
        meanwhile,
    )
    return runs
