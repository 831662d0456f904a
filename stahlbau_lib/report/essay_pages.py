"""Pages written across the parts. Their numbers, figures and links are filled in from what ran.

In the Markdown files of the folder `essays`:
`{{kalina.side_overload:.2f}}` is a headline result, `{{figure kalina-fig-3}}` a figure with a link to its
place, and `[text](part:kalina)` or `[text](part:kalina#item)` a link.
"""

import contextlib
import re
from collections.abc import Sequence
from pathlib import Path

from stahlbau_lib.markup import keep_together
from stahlbau_lib.report.chapter import Chapter
from stahlbau_lib.rounding import rounded

ESSAYS = Path(__file__).with_name("essays")


def essay_pages(chapters: Sequence[Chapter]) -> dict[str, str]:
    """An essay is left out where the run lacks something that it quotes, or has other numbers than the
    source's.
    """
    pages = {}
    if not any(verdict == "not-compared" for chapter in chapters for verdict in chapter.verdicts):
        for path in sorted(ESSAYS.glob("*.md")):
            with contextlib.suppress(KeyError):
                pages[path.stem] = keep_together(fill_essay(path.read_text(encoding="utf-8"), chapters))
    return pages


def fill_essay(text: str, chapters: Sequence[Chapter]) -> str:
    """Raises KeyError for a result, figure or place that the run does not have."""
    homes = {part: chapter for chapter in chapters for part in chapter.records if not chapter.plan.values}
    pictures = {
        name: (part, caption) for part in homes for name, caption in homes[part].pictures(part).items()
    }

    def result(match: re.Match[str]) -> str:
        values = {row["name"]: row["value"] for row in homes[match[1]].records[match[1]].results}
        if (value := values[match[2]]) is None:
            raise KeyError(match[2])
        return rounded(float(value), match[3])

    def figure(match: re.Match[str]) -> str:
        part, caption = pictures[match[1]]
        picture = homes[part].link(part, homes[part].image(match[1], caption), f"figure-{match[1]}")
        return f'<figure class="sb-figure">{picture}{caption}</figure>'

    def link(match: re.Match[str]) -> str:
        words, part, anchor = match[1], match[2], match[3] or ""
        anchors = {"", *(row["item"] for row in homes[part].records[part].coverage)}
        if anchor not in anchors | {f"figure-{name}" for name in homes[part].pictures(part)}:
            raise KeyError(anchor)
        return homes[part].link(part, words, anchor)

    text = re.sub(r"\{\{(\w+)\.(\w+):([^{}]+)\}\}", result, text)
    text = re.sub(r"\{\{figure ([\w-]+)\}\}", figure, text)
    return re.sub(r"\[([^\[\]]+)\]\(part:(\w+)(?:#([\w-]+))?\)", link, text)
