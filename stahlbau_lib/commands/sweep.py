"""One part run at every point of a grid of parameter values."""

import csv
import importlib
import io
import tempfile
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from nbformat import NotebookNode

from stahlbau_lib.book.grid import Grid
from stahlbau_lib.book.lean import lean
from stahlbau_lib.book.record import TABLE_COLUMNS, Outcome
from stahlbau_lib.book.workspace import Workspace
from stahlbau_lib.commands.build import FRONT_PAGE, load_sphinx
from stahlbau_lib.commands.journal import Journal
from stahlbau_lib.commands.out_folder import OutFolder
from stahlbau_lib.commands.runner import Job, run_jobs
from stahlbau_lib.inputs.parameters import Value
from stahlbau_lib.own_process import collect_as_usual


def sweep(workspace: Workspace, grid: Grid, out: Path, kernels: int) -> int:
    """Run the points that have no results yet, and write `sweep.csv` and the page.

    Returns how many failed.
    """
    folder, journal = OutFolder(out), Journal(workspace, grid, out)
    folder.require_free(["sweep.csv", FRONT_PAGE])
    waiting = sum(not journal.has_results(values) for values in grid)
    if waiting < len(grid):
        print(f"{len(grid) - waiting} of {len(grid)} points are done already")
    # A point does not run the source's case beside its own, as a single run does.
    extra = [] if journal.has_results(grid.source_case) or grid.source_case in grid else [grid.source_case]
    with tempfile.TemporaryDirectory(prefix="stahlbau-", ignore_cleanup_errors=True) as scratch:
        notebook = _bare_code(workspace, grid)
        jobs = (
            Job(grid.plan.source, grid.part, notebook, values, Path(scratch, str(number)), pictures=False)
            for number, values in enumerate(chain(grid, extra))
            if not journal.has_results(values)
        )
        run_jobs(workspace, jobs, waiting + len(extra), kernels, "runs", journal.write, _prepare)
        from stahlbau_lib.report.site import build_site
        from stahlbau_lib.report.sweep_page import sweep_files

        source_case = journal.outcome(grid.source_case)
        site = build_site(sweep_files(grid, journal.outcomes(), source_case), Path(scratch, "report"))
    table = _csv_bytes(grid, journal.outcomes(), source_case)
    folder.publish({"sweep.csv": table} | {f"report/{name}": content for name, content in site.items()})
    return sum(bool(outcome.error) for _, outcome in journal.outcomes())


def _prepare() -> None:
    """While the first points run: load what makes the page, then keep no point's outputs for long."""
    load_sphinx()
    importlib.import_module("stahlbau_lib.report.sweep_page")
    collect_as_usual()


def _bare_code(workspace: Workspace, grid: Grid) -> NotebookNode:
    """Papermill would copy and validate the prose and the stored outputs at every point."""
    # In format 1, cells pass things on in ways that cannot be read from their code.
    outline = grid.plan.outline
    notebook = lean(outline, grid.part) if workspace.format > 1 else outline.alone(grid.part)
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in notebook.cells:
        cell.outputs = []
    return notebook


def _as_cell(value: Value) -> Value:
    """A spreadsheet takes a file called "=1+1.csv" for a formula. "./" keeps it text and a valid path."""
    return f"./{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@")) else value


def _csv_bytes(
    grid: Grid, outcomes: Iterator[tuple[dict[str, Value], Outcome]], source_case: Outcome
) -> bytes:
    defaults = {result["name"]: result["value"] for result in source_case.results}
    text = io.StringIO()
    writer = csv.DictWriter(
        text,
        [*TABLE_COLUMNS["results"][:6], *grid.varied, "error", *TABLE_COLUMNS["results"][6:]],
        lineterminator="\n",
        extrasaction="ignore",
    )
    writer.writeheader()
    for values, outcome in outcomes:
        point = {"source": grid.plan.source, "part": grid.part, "error": outcome.error}
        varied = {name: _as_cell(values[name]) for name in grid.varied}
        results = [result | {"default_value": defaults.get(result["name"])} for result in outcome.results]
        writer.writerows({**point, **varied, **result} for result in results or [{}])
    return text.getvalue().encode()
