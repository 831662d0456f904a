"""All of the report's pages and the files that they link to."""

from collections.abc import Collection, Mapping, Sequence

from stahlbau_lib.book.figure_files import FRAMES_SUFFIX
from stahlbau_lib.evidence.rules import Rule
from stahlbau_lib.report.chapter import Chapter
from stahlbau_lib.report.downloads import part_downloads
from stahlbau_lib.report.part_pages import lone_page


def make_pages(
    chapters: Sequence[Chapter],
    essays: Mapping[str, str],
    rules: Mapping[str, Rule],
    beside: Collection[str] = (),
) -> dict[str, bytes]:
    """Sphinx's source files by name. A part that ran alone is its own front page.

    `beside` names files that will lie beside the front page, such as the PDF.
    """
    files = {
        chapter.figure_path(name.removesuffix(".svg")): svg
        for chapter in chapters
        for name, svg in chapter.figures.items()
    }
    for chapter in chapters:
        for part in chapter.records:
            files |= part_downloads(chapter, part)
    files |= {
        chapter.frames_path(name): script
        for chapter in chapters
        for name, script in chapter.frames.items()
        if name.endswith(FRAMES_SUFFIX)
    }
    if len(chapters) == 1 and len(chapters[0].records) == 1:
        return files | {"index.ipynb": lone_page(chapters[0], chapters[0].plan.parts[0])}
    # Only here, so that the re-run of one part need not wait for matplotlib and scipy to load.
    from stahlbau_lib.report.book_pages import book_pages

    return files | book_pages(chapters, essays, rules, beside)
