"""A part without the cells that only show something, for a sweep, which keeps only headline results."""

import re
from collections.abc import Iterable

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from stahlbau_lib.book.cell_failure import CellFailed, explain
from stahlbau_lib.book.dataflow import flow_of
from stahlbau_lib.book.outline import Cells, Outline, as_notebook, tags

FOLDED = {"hide-input", "solution"}
RECORDS = re.compile(r"\.(headline|caution|finish|part|retrace)\(")


def _needed(cells: Cells) -> Cells:
    """The method stays whole, with its cross-checks. A folded cell stays if another depends on it."""
    flows = {cell.id: flow_of(cell.source) for cell in cells if cell.cell_type == "code"}
    kept = {
        cell.id
        for cell in cells
        if cell.id in flows
        and (not FOLDED & set(tags(cell)) or RECORDS.search(cell.source) or flows[cell.id].changes)
    }
    while True:
        wanted = set[str]().union(*(flows[name].takes for name in kept))
        if not (more := {name for name, flow in flows.items() if flow.binds & wanted} - kept):
            return [cell for cell in cells if cell.id in kept]
        kept |= more


def lean(outline: Outline, part: str) -> NotebookNode:
    """The part's code runs as one cell, since a kernel spends longer on most cells than their code does.

    Cells that Python alone cannot parse, as with IPython's magics, keep the part as it is.
    """
    try:
        sources = [cell.source for cell in _needed(outline.parts[part])]
    except SyntaxError:
        return outline.alone(part)
    call = f"from {__name__} import run_cells as _run_cells\n_run_cells({sources!r}, globals())"
    return as_notebook([*outline.preamble, new_code_cell(call)])


def run_cells(sources: Iterable[str], names: dict[str, object]) -> None:
    for source in sources:
        try:
            exec(source, names)
        except Exception as error:
            raise CellFailed(explain(source, type(error).__name__, str(error))) from error
