"""The report's pages, as Markdown and notebooks for Sphinx."""

import html
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from stahlbau_lib.evidence.verdicts import VERDICTS, tally
from stahlbau_lib.markup import cell, html_table, inline
from stahlbau_lib.workflow.notebooks import Cells, Outline, as_notebook, tags, title, to_bytes
from stahlbau_lib.workflow.parameters import changed_values, describe
from stahlbau_lib.workflow.plan import Plan
from stahlbau_lib.workflow.record import Record

INTRODUCTION = """\
# Stahlbau

German papers on iron and steel structures, worked through again. Each page tells in plain English what an
author set out to do, carries out his method in code, and puts every legible printed result beside its
recomputed value. No German is needed, and the code can be skipped.
"""
READING_NOTES = """\
The documents survive here as machine-read text without scans, and their numbers were transcribed by a
language model. So a difference may be the author's, the printer's or the transcription's, and the
report never claims to know which. Figures are drawn afresh from the equations; red rings mark printed
values. The old kilogram and tonne are forces: 1 t is 9.81 kN, and 1000 kg/cm² is 98.1 N/mm².
This is history, not design advice.
"""


@dataclass(frozen=True)
class Chapter:
    """All that came of running one source."""

    plan: Plan
    executed: Outline
    records: dict[str, Record]
    figures: dict[str, bytes]

    @property
    def verdicts(self) -> list[str]:
        return [verdict for record in self.records.values() for verdict in record.verdicts]


def make_pages(chapters: Sequence[Chapter]) -> dict[str, bytes]:
    """Sphinx's source files by name. A part that ran alone is its own front page."""
    pages = {
        f"_static/figures/{chapter.plan.source}/{name}": svg
        for chapter in chapters
        for name, svg in chapter.figures.items()
    }
    if len(chapters) == 1 and len(chapters[0].records) == 1:
        return pages | {"index.ipynb": _part_page(chapters[0], chapters[0].plan.parts[0], root="")}
    pages["index.md"] = _front_page(chapters).encode()
    for chapter in chapters:
        pages[f"{chapter.plan.source}/index.ipynb"] = _source_page(chapter)
        for part in chapter.records:
            pages[f"{chapter.plan.source}/{part}.ipynb"] = _part_page(chapter, part, root="../")
    return pages


def _toctree(entries: Sequence[str], option: str) -> str:
    return "\n".join(["```{toctree}", option, "", *entries, "```"])


def _front_page(chapters: Sequence[Chapter]) -> str:
    everything = [verdict for chapter in chapters for verdict in chapter.verdicts]
    used = [verdict for verdict in VERDICTS if verdict in everything]
    lines = [INTRODUCTION, f"**{tally(everything)}.**\n"]
    for chapter in chapters:
        source = chapter.plan.source
        lines += [f"## [{title(chapter.executed.preamble)}]({source}/index.ipynb)\n"]
        lines += [f"| Part | {' | '.join(used)} |", "|:--|" + "--:|" * len(used)]
        for part, record in chapter.records.items():
            counts = Counter(record.verdicts)
            link = f"[{title(chapter.executed.parts[part])}]({source}/{part}.ipynb)"
            lines.append(f"| {link} | {' | '.join(str(counts[verdict] or '–') for verdict in used)} |")
        lines.append("")
    lines += ["## How to read the verdicts\n", *(f"- **{v}**: {VERDICTS[v]}." for v in used), ""]
    lines += [READING_NOTES, _toctree([f"{chapter.plan.source}/index" for chapter in chapters], ":hidden:")]
    return "\n".join(lines)


def _source_page(chapter: Chapter) -> bytes:
    contents = new_markdown_cell(_toctree(list(chapter.records), ":maxdepth: 1"))
    preamble = chapter.executed.preamble
    cells = [contents if "contents" in tags(each) else each for each in preamble]
    return to_bytes(as_notebook(cells if any(each is contents for each in cells) else [*cells, contents]))


def _part_page(chapter: Chapter, part: str, root: str) -> bytes:
    page = as_notebook(chapter.executed.parts[part])
    for each in page.cells:
        if each.cell_type == "markdown":
            each.source = _raise_headings(each.source)
        elif each.cell_type == "code":
            _use_svg(each, f"{root}_static/figures/{chapter.plan.source}")
            if "solution" in tags(each):
                each.metadata.mystnb = {
                    "code_prompt_show": "Show solution",
                    "code_prompt_hide": "Hide solution",
                }
    heading, _, rest = page.cells[0].source.partition("\n")
    page.cells[0].source = "\n\n".join([heading, _standing(chapter, part), rest])
    page.cells += _parameter_section(chapter.plan, part)
    return to_bytes(page)


def _raise_headings(markdown: str) -> str:
    """A part's heading is of the second level in its notebook and of the first on its page."""
    return re.sub(r"(?ms)^(```.*?^```)|^#(#+ )", lambda match: match[1] or match[2], markdown)


def _standing(chapter: Chapter, part: str) -> str:
    verdicts = tally(chapter.records[part].verdicts)
    line = f'<p class="sb-standing">{inline(title(chapter.executed.preamble))} · {verdicts}</p>'
    if not (changed := changed_values(chapter.plan.parameters_of(part), chapter.plan.values)):
        return line
    return (
        f'{line}\n\n<div class="admonition"><p class="admonition-title">A re-run with other numbers</p>'
        f"<p>This page was made with <code>{html.escape(describe(changed))}</code>. Figures, tables and "
        "recomputed values follow these. The text around them tells the source's case.</p></div>"
    )


def _parameter_section(plan: Plan, part: str) -> Cells:
    if not (parameters := plan.parameters_of(part)):
        return []
    changed = changed_values(parameters, plan.values)
    head = [cell(name, header=True, left=True) for name in ("Parameter and meaning", "Default", "Range")]
    body = []
    for name, p in parameters.items():
        default = inline(f"{p.default_text} {p.unit}") + ("" if p.origin == "source" else f"<br>({p.origin})")
        if name in changed:
            default += f"<br><strong>run with {html.escape(str(changed[name]))}</strong>"
        columns = (f"<code>{html.escape(name)}</code><br>{inline(p.meaning)}", default, inline(p.range))
        body.append([cell(column, left=True) for column in columns])
    command = f"stahlbau run {plan.source} --part {part} -p NAME VALUE --out DIR"
    text = f"## Parameters\n\nTo get this page for other numbers:\n\n```text\n{command}\n```\n\n"
    return [new_markdown_cell(text + html_table("", [head], body))]


def _use_svg(code_cell: NotebookNode, folder: str) -> None:
    """Fold each stored PNG and the caption after it into one figure that shows the SVG."""
    outputs, merged = iter(code_cell.outputs), []
    for output in outputs:
        if about := output.get("metadata", {}).get("stahlbau"):
            caption = next(outputs).data["text/html"]
            alt = html.escape(html.unescape(re.sub(r"<[^>]+>", "", caption)))
            if sliders := about.get("sliders"):
                named = inline("; ".join(sliders))
                caption += f'<p class="sb-note"><small>Sliders in JupyterLab: {named}.</small></p>'
            path = f"{folder}/{about['figure']}.svg"
            picture = f'<a href="{path}"><img src="{path}" alt="{alt}"></a>'
            figure = f'<figure class="sb-figure" id="{about["figure"]}">{picture}{caption}</figure>'
            output.data, output.metadata = {"text/html": figure}, {}
        merged.append(output)
    code_cell.outputs = merged
