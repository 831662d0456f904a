"""The timeline's events and their tables, from `essays/timeline.csv`.

An event is drawn at its `year` if it has a `label`. A `date` replaces the year in the table.
"""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

EVENTS = Path(__file__).with_name("essays") / "timeline.csv"
PICTURE = "_static/figures/timeline.svg"
FIGURE = f"""\
<figure class="sb-figure"><img src="{PICTURE}" style="max-width:30rem" alt="A timeline with theories and \
the five documents on the left, and practice and failures on the right. The tables below tell every event.">\
<p class="sb-caption">Time runs downwards, to scale. The classical methods crowd into one generation, \
and the failures of welded bridges into a few years. \
The undated one stands at the year in which Kuntze reports it.</p></figure>"""


@dataclass(frozen=True)
class Event:
    year: int
    date: str
    strand: str
    label: str
    text: str


def events() -> list[Event]:
    with EVENTS.open(encoding="utf-8", newline="") as file:
        return [
            Event(int(row["year"]), row["date"] or row["year"], row["strand"], row["label"], row["text"])
            for row in csv.DictReader(file)
        ]


def with_timeline(essay: str) -> str:
    """Put the picture for `{{timeline}}`, and the table of those years for `{{timeline 1847 1882}}`."""

    def table(match: re.Match[str]) -> str:
        chosen = [event for event in events() if int(match[1]) <= event.year <= int(match[2])]
        return "\n".join(["| Date | Event |", "|---|---|", *(f"| {e.date} | {e.text} |" for e in chosen)])

    return re.sub(r"\{\{timeline (\d+) (\d+)\}\}", table, essay).replace("{{timeline}}", FIGURE)
