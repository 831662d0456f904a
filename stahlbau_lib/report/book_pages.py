"""The pages of a report of several parts."""

from collections.abc import Collection, Mapping, Sequence

from stahlbau_lib.evidence.rules import Rule
from stahlbau_lib.report.chapter import Chapter
from stahlbau_lib.report.errata import errata_page
from stahlbau_lib.report.front_page import front_page
from stahlbau_lib.report.indexes import coverage_page, gallery_page
from stahlbau_lib.report.look_up import look_up_script
from stahlbau_lib.report.originals import originals_page
from stahlbau_lib.report.part_pages import part_pages, source_page
from stahlbau_lib.report.reference import reference_pages
from stahlbau_lib.report.register import register_page, register_table
from stahlbau_lib.report.rules_page import rules_page
from stahlbau_lib.report.templating import render
from stahlbau_lib.report.timeline_picture import timeline_files


def book_pages(
    chapters: Sequence[Chapter], essays: Mapping[str, str], rules: Mapping[str, Rule], beside: Collection[str]
) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    contexts = {f"context-{chapter.plan.source}" for chapter in chapters}
    essays = {
        name: text for name, text in essays.items() if name in contexts or not name.startswith("context-")
    }
    for chapter in chapters:
        context = f"context-{chapter.plan.source}"
        files[f"{chapter.plan.source}/index.ipynb"] = source_page(chapter, context * (context in essays))
        for part in chapter.records:
            pages = part_pages(chapter, part)
            files |= {f"{chapter.plan.source}/{name}.ipynb": page for name, page in pages.items()}
    texts = {
        **essays,
        "errata": errata_page(chapters),
        "register": register_page(chapters),
        "rules": rules_page(rules, chapters),
        "coverage": coverage_page(chapters),
        "gallery": gallery_page(chapters),
        "originals": originals_page(chapters),
        **reference_pages(),
        "citing": render("citing.md"),
    }
    if "timeline" in essays:
        files |= timeline_files()
    findings_and_routes = texts.pop("front", "")
    files |= {f"{name}.md": text.encode() for name, text in texts.items() if text}
    present = {name.rpartition(".")[0] for name in files if name.endswith((".md", ".ipynb"))} | set(beside)
    files["index.md"] = front_page(chapters, findings_and_routes, present).encode()
    return files | register_table(chapters) | look_up_script(chapters)
