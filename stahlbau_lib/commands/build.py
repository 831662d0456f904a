"""From plans to a filled output folder: run the parts, gather their records, write the report."""

import csv
import importlib
import io
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from stahlbau_lib.book.outline import Outline, join, to_bytes
from stahlbau_lib.book.plan import Plan
from stahlbau_lib.book.record import TABLE_COLUMNS, Record
from stahlbau_lib.book.workspace import Workspace, rules_beside
from stahlbau_lib.commands.cache import Cache
from stahlbau_lib.commands.out_folder import OutFolder
from stahlbau_lib.commands.pdf import PDF
from stahlbau_lib.commands.runner import Job, PartRun, run_parts
from stahlbau_lib.errors import StahlbauError
from stahlbau_lib.evidence.rules import read_rules
from stahlbau_lib.report.chapter import Chapter
from stahlbau_lib.report.essay_pages import Unfilled, essay_pages
from stahlbau_lib.report.lessons import LESSONS, Packs, RunLesson, make_packs
from stahlbau_lib.report.pages import make_pages
from stahlbau_lib.report.rerun_notebook import executed_notebook

FRONT_PAGE = "report/index.html"
Done = Mapping[Path, PartRun | StahlbauError]
PdfMaker = Callable[[Mapping[str, bytes], Sequence[Chapter]], bytes]


def load_sphinx() -> None:
    """It takes seconds, so it happens while the kernels work."""
    importlib.import_module("stahlbau_lib.report.site")


def build(
    workspace: Workspace,
    plans: Sequence[Plan],
    out: Path,
    kernels: int,
    cache: Cache | None = None,
    pdf: PdfMaker | None = None,
    frames: bool = False,
) -> list[Chapter]:
    """Nothing reaches `out` unless every part and the report succeed."""
    folder = OutFolder(out)
    rules = read_rules(rules_beside(workspace.data(plans[0].source)))
    notebook_names = [f"notebooks/{plan.source}.ipynb" for plan in plans]
    folder.require_free([*(f"{table}.csv" for table in TABLE_COLUMNS), *notebook_names, FRONT_PAGE])
    with tempfile.TemporaryDirectory(prefix="stahlbau-", ignore_cleanup_errors=True) as temporary:
        scratch = Path(temporary)
        jobs = [
            Job(
                plan.source,
                part,
                plan.outline.alone(part),
                plan.values,
                scratch / "runs" / plan.source / part,
                frames=frames,
            )
            for plan in plans
            for part in plan.parts
        ]
        lessons = _lesson_jobs(workspace, plans, scratch)
        done = _runs(workspace, jobs, lessons, kernels, cache)
        runs = _succeeded(jobs, done)
        chapters = [_chapter(plan, [run for run in runs if run.job.source == plan.source]) for plan in plans]
        essays = _essays(workspace, chapters)
        packs = _packs(workspace, chapters, lessons, done) or Packs({}, {})
        pages = make_pages(chapters, essays | packs.pages, rules, beside=[PDF] if pdf else [])
        site = _site(pages, scratch / "report", kernels, cache) | packs.files
    if pdf:
        site[PDF] = pdf(site, chapters)
    reusable = {name: content for chapter in chapters for name, content in _stored_files(chapter).items()}
    tables = {f"{table}.csv": _csv_bytes(table, [run.record for run in runs]) for table in TABLE_COLUMNS}
    folder.publish(reusable | tables | {f"report/{name}": content for name, content in site.items()})
    return chapters


def _runs(
    workspace: Workspace, parts: Sequence[Job], lessons: Sequence[Job], kernels: int, cache: Cache | None
) -> Done:
    """Lessons borrow from the saved notebooks, so they need not wait for the parts."""
    reused: dict[Path, PartRun] = {}
    for noun, jobs in (("part", parts), ("lesson", lessons)):
        if cache and jobs:
            found = {job.folder: run for job in jobs if (run := cache.restore(job))}
            print(
                f"Reused {len(found)} of {len(jobs)} {noun}{'s' * (len(jobs) > 1)} from earlier builds",
                flush=True,
            )
            reused |= found
    rest = [job for job in (*parts, *lessons) if job.folder not in reused]
    return reused | run_parts(
        workspace, rest, kernels, load_sphinx, cache.keep if cache else lambda run: None
    )


def _succeeded(jobs: Sequence[Job], done: Done) -> list[PartRun]:
    runs = []
    for run in (done[job.folder] for job in jobs):
        if isinstance(run, StahlbauError):
            raise run
        runs.append(run)
    return runs


def _site(pages: Mapping[str, bytes], scratch: Path, cores: int, cache: Cache | None) -> dict[str, bytes]:
    from stahlbau_lib.report.site import build_site
    from stahlbau_lib.report.site_work import SiteWork

    if cache is None:
        return build_site(pages, scratch, cores)
    work = SiteWork(cache.site_work(pages))
    site = build_site(pages, scratch, cores, work)
    cache.keep_site_work(pages, work.files)
    return site


def _is_whole_book(workspace: Workspace, plans: Iterable[Plan]) -> bool:
    ran_whole = [plan.source for plan in plans if plan.is_whole and not plan.values]
    return sorted(ran_whole) == sorted(workspace.sources())


def _leave_out(workspace: Workspace, page: str, reason: object) -> None:
    """Only the shipped book owes its reader every page. A user's copy may have been changed on purpose."""
    if workspace == Workspace.shipped():
        raise StahlbauError(f"The page '{page}' cannot be filled in: {str(reason).rstrip('.')}.")
    print(f"Left out the page '{page}': {str(reason).rstrip('.')}.")


def _essays(workspace: Workspace, chapters: Sequence[Chapter]) -> dict[str, str]:
    essays, left_out = essay_pages(chapters)
    for page, reason in left_out.items() if _is_whole_book(workspace, (c.plan for c in chapters)) else ():
        _leave_out(workspace, page, reason)
    return essays


def _lesson_jobs(workspace: Workspace, plans: Sequence[Plan], scratch: Path) -> list[Job]:
    """No job at all if a lesson cannot be read; `_packs` tells why."""
    if not _is_whole_book(workspace, plans):
        return []
    try:
        notebooks = {path.stem: Outline.read(path).whole() for path in workspace.lessons()}
    except StahlbauError:
        return []
    return [
        Job(LESSONS, name, cells, {}, scratch / LESSONS / name, optional=True)
        for name, cells in notebooks.items()
    ]


def _packs(
    workspace: Workspace, chapters: Sequence[Chapter], jobs: Sequence[Job], done: Done
) -> Packs | None:
    if not _is_whole_book(workspace, (chapter.plan for chapter in chapters)):
        return None
    try:
        if not jobs:
            for path in workspace.lessons():
                Outline.read(path)
            raise Unfilled("this workspace has no folder of lessons")
        runs = _succeeded(jobs, done)
        lessons = [RunLesson(run.job.part, run.notebook.cells, _figures([run])) for run in runs]
        return make_packs(lessons, chapters)
    except (Unfilled, StahlbauError) as reason:
        _leave_out(workspace, LESSONS, reason)
        return None


def _figures(runs: Sequence[PartRun]) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for run in runs for path in sorted(run.job.folder.glob("*.svg"))}


def _chapter(plan: Plan, runs: Sequence[PartRun]) -> Chapter:
    records = {run.job.part: run.record for run in runs}
    frames = {path.name: path.read_bytes() for run in runs for path in run.job.folder.glob("*.frames.*")}
    return Chapter(plan, join([run.notebook for run in runs]), records, _figures(runs), frames)


def _stored_files(chapter: Chapter) -> dict[str, bytes]:
    """The executed notebook and its figures."""
    source = chapter.plan.source
    figures = {f"figures/{source}/{name}": content for name, content in chapter.figures.items()}
    return {f"notebooks/{source}.ipynb": to_bytes(executed_notebook(chapter)), **figures}


def _csv_bytes(table: str, records: Sequence[Record]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, TABLE_COLUMNS[table], lineterminator="\n", extrasaction="ignore")
    writer.writeheader()
    writer.writerows(row for record in records for row in getattr(record, table))
    return text.getvalue().encode()
