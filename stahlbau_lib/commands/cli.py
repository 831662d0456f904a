"""The `stahlbau` command."""

import argparse
import io
import re
import signal
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from stahlbau_lib.book.changes import amount, change_lines
from stahlbau_lib.book.grid import make_grid
from stahlbau_lib.book.plan import Plan, make_plan, source_of
from stahlbau_lib.book.workspace import BUNDLED, Workspace
from stahlbau_lib.commands.init import copy_workspace, is_older_workspace
from stahlbau_lib.commands.params import parameter_lines, source_lines
from stahlbau_lib.commands.train_notes import print_train_notes
from stahlbau_lib.errors import BadInput, StahlbauError
from stahlbau_lib.evidence.verdicts import tally
from stahlbau_lib.inputs.parameter_files import read_parameter_file
from stahlbau_lib.inputs.text_files import quoted


def _workspace() -> Workspace:
    workspace = Workspace.find()
    if workspace != Workspace.shipped():
        print(f"Using the copies of the notebooks and data in {workspace.root}")
    return workspace


def _execute(workspace: Workspace, plans: Sequence[Plan], arguments: argparse.Namespace) -> None:
    # Imported late, so that bad input is refused without waiting for papermill to load.
    from stahlbau_lib.commands.build import FRONT_PAGE, build
    from stahlbau_lib.commands.cache import Cache
    from stahlbau_lib.commands.kernels import kernel_count
    from stahlbau_lib.commands.pdf import PDF, book_pdf, filing_pdf, require_extra
    from stahlbau_lib.commands.store import Store
    from stahlbau_lib.report.chapter import standing

    pdf = (book_pdf if arguments.command is _build else filing_pdf) if arguments.pdf else None
    if pdf:
        require_extra()
    cache = Cache(Store.of_user(), workspace, plans, arguments.fresh) if arguments.command is _build else None
    chapters = build(
        workspace, plans, arguments.out, kernel_count(arguments.jobs), cache, pdf, frames=not arguments.still
    )
    if arguments.refresh:
        from stahlbau_lib.commands.refresh import refresh

        for chapter in chapters:
            refresh(workspace, chapter)
        print(f"Refreshed the notebooks and figures in {workspace.root}")
    for part, record in (pair for chapter in chapters for pair in chapter.records.items()):
        if record.changes:
            changes = (f"{row['name']} = {amount(row['value'], row['unit'], 9)}" for row in record.changes)
            print(f"{part}, with {', '.join(changes)}:", *change_lines(record), sep="\n  ")
    if len(chapters) > 1:
        for chapter in chapters:
            print(f"  {chapter.plan.source}: {tally(chapter.verdicts)}")
    if result := standing(chapters):
        print(result)
    print(tally(verdict for chapter in chapters for verdict in chapter.verdicts))
    if pdf:
        print(f"PDF: {(arguments.out / 'report' / PDF).resolve()}")
    print(f"Report: {(arguments.out / FRONT_PAGE).resolve()}")


def _build(arguments: argparse.Namespace) -> None:
    workspace = _workspace()
    if arguments.refresh and workspace.root == BUNDLED:
        raise BadInput("--refresh rewrites notebooks. Use it in a checkout or a folder from `stahlbau init`.")
    if not (sources := list(dict.fromkeys(arguments.sources or workspace.sources()))):
        raise BadInput(f"There is no notebook in {workspace.root / 'notebooks'}.")
    if arguments.part is not None:
        sources = [source_of(workspace, arguments.part, sources)]
    _execute(workspace, [make_plan(workspace, source, arguments.part) for source in sources], arguments)


def _plan(workspace: Workspace, arguments: argparse.Namespace) -> Plan:
    names = [name for name, _ in arguments.parameter] + [name for name, *_ in getattr(arguments, "vary", [])]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise BadInput(f"The parameter {quoted(repeated[0])} is given twice.")
    given = {name: value for path in arguments.file for name, value in read_parameter_file(path).items()}
    return make_plan(workspace, arguments.source, arguments.part, given | dict(arguments.parameter))


def _run(arguments: argparse.Namespace) -> None:
    workspace = _workspace()
    plan = _plan(workspace, arguments)
    print_train_notes(plan)
    _execute(workspace, [plan], arguments)


def _sweep(arguments: argparse.Namespace) -> None:
    workspace = _workspace()
    grid = make_grid(_plan(workspace, arguments), arguments.vary)
    print_train_notes(grid.plan, grid.varied)
    from stahlbau_lib.commands.build import FRONT_PAGE
    from stahlbau_lib.commands.kernels import kernel_count
    from stahlbau_lib.commands.sweep import sweep

    failed = sweep(workspace, grid, arguments.out, kernel_count(arguments.jobs))
    print(f"{len(grid) - failed} of {len(grid)} points have results")
    print(f"Report: {(arguments.out / FRONT_PAGE).resolve()}")
    if failed:
        raise StahlbauError(
            f"{failed} of {len(grid)} points failed. The page and sweep.csv give the reasons."
        )


def _params(arguments: argparse.Namespace) -> None:
    workspace, source = _workspace(), arguments.source
    if source is None and arguments.part is not None:
        source = source_of(workspace, arguments.part, workspace.sources())
    lines = (
        parameter_lines(make_plan(workspace, source, arguments.part)) if source else source_lines(workspace)
    )
    print("\n".join(lines))


def _init(arguments: argparse.Namespace) -> None:
    if is_older_workspace(arguments.folder):
        print(f"{arguments.folder.resolve()} is in an earlier format, and goes on working as it is.")
        print("Nothing was copied. For today's notebooks, run `stahlbau init` on a new folder.")
        return
    written, kept = copy_workspace(arguments.folder)
    for path in kept:
        print(f"Kept your own {path}")
    print(f"Copied {len(written)} files to {arguments.folder.resolve()}")
    print("Inside that folder, the commands and the notebooks use these copies.")


def _job_count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{quoted(text)} is not a whole number from 1 upwards")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="stahlbau", description="Recompute German papers on iron and steel structures, 1901 to 1941."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version('stahlbau')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    build = commands.add_parser("build", help="run the notebooks, check them and write the report")
    build.add_argument("sources", nargs="*", metavar="SOURCE", help="for example stahlbau_1934; default: all")
    build.add_argument("--part", metavar="P", help="only this part")
    build.add_argument("--still", action="store_true", help="quicker: slider figures get no frames")
    build.add_argument("--out", type=Path, default=Path("build"), metavar="DIR", help="default: build")
    build.add_argument("--refresh", action="store_true", help="also rewrite the stored outputs and figures/")
    build.add_argument("--fresh", action="store_true", help="reuse nothing from earlier builds")
    build.set_defaults(command=_build)

    run = commands.add_parser("run", help="run a notebook, or one part, with other parameters")
    sweep = commands.add_parser("sweep", help="run one part over a grid of parameter values")
    params = commands.add_parser("params", help="list the sources and parts, or their parameters")
    for command, action in ((run, _run), (sweep, _sweep), (params, _params)):
        command.add_argument(
            "source",
            nargs="?" if command is params else None,
            metavar="SOURCE",
            help="for example stahlbau_1934",
        )
        command.add_argument("--part", metavar="P", required=command is sweep, help="only this part")
        command.set_defaults(command=action, refresh=False, still=True)
    sweep.add_argument(
        "--vary",
        nargs="+",
        action="append",
        required=True,
        metavar=("NAME", "VALUE"),
        help='a name and its values, or ranges such as 5:50:5 and "50:500:50 kN"',
    )
    for command in (run, sweep):
        command.add_argument(
            "-p",
            "--parameter",
            nargs=2,
            action="append",
            default=[],
            metavar=("NAME", "VALUE"),
            help="wins over -f",
        )
        command.add_argument(
            "-f", "--file", type=Path, action="append", default=[], help="YAML: `name: value`"
        )
        command.add_argument("--out", type=Path, required=True, metavar="DIR", help="folder for the results")
        # Left to itself, argparse takes -5e5, -0,27 and -inf for options.
        command._negative_number_matcher = re.compile(r"-([\d.,]|inf$|nan$)")
    for command in (build, run, sweep):
        command.add_argument(
            "--jobs", type=_job_count, metavar="N", help="kernels at once; default: one a core, at most 8"
        )

    for command in (build, run):
        command.add_argument("--pdf", action="store_true", help="also write report/stahlbau.pdf")

    init = commands.add_parser("init", help="copy the notebooks and data to a folder to work on")
    init.add_argument("folder", type=Path, metavar="DIR")
    init.set_defaults(command=_init)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 done, 1 a run failed, 2 bad input, 130 interrupted."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console without Greek letters should still show the rest.
            stream.reconfigure(errors="backslashreplace")
    arguments = _parser().parse_args(argv)
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        arguments.command(arguments)
    except KeyboardInterrupt:
        print("stahlbau: interrupted. Earlier results are unchanged.", file=sys.stderr)
        return 130
    except StahlbauError as error:
        print(f"stahlbau: {error}", file=sys.stderr)
        return 2 if isinstance(error, BadInput) else 1
    except BrokenPipeError:
        return 1
    except OSError as error:
        print(f"stahlbau: {error.strerror or error}: {error.filename or ''}".rstrip(": "), file=sys.stderr)
        return 1
    finally:
        signal.signal(signal.SIGTERM, before)
    return 0
