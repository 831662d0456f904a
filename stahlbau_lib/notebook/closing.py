"""What ends a part: the list of lost items, the headline results and the record of the run."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass

from stahlbau_lib.evidence.ledger import Ledger
from stahlbau_lib.evidence.records import Item
from stahlbau_lib.evidence.verdicts import tally
from stahlbau_lib.markup import cell, html_table, inline, join_labels
from stahlbau_lib.rounding import significant
from stahlbau_lib.units import IN_SI, to_si
from stahlbau_lib.workflow.record import Record, Row


@dataclass(frozen=True)
class Headline:
    value: float | None
    unit: str
    label: str


def lost_list(items: Iterable[Item]) -> str:
    """Items that are lost for the same reason share one entry."""
    groups: dict[str, list[Item]] = {}
    for item in items:
        groups.setdefault(item.lost, []).append(item)
    entries = []
    for reason, group in groups.items():
        labels = join_labels(item.label for item in group)
        text = reason if len(group) > 1 else f"{group[0].title} {reason}"
        entries.append(f"<li><strong>{inline(labels)}.</strong> {inline(text)}</li>\n")
    return f"<ul>\n{''.join(entries)}</ul>"


def headline_table(headlines: Iterable[Headline], ledger: Ledger) -> str:
    headlines = list(headlines)
    summary = f"{tally(check.verdict for check in ledger.checks.values())}."
    if not headlines:
        return f"<p>{summary}</p>"
    titles = ["Result", "Value"] + ["In SI"] * any(headline.unit in IN_SI for headline in headlines)
    body = []
    for headline in headlines:
        value, unit, shown, in_si = headline.value, headline.unit, "no solution", ""
        if value is not None:
            shown = f"{value:.0f}" if value.is_integer() and abs(value) < 1e4 else significant(value)
            shown = f"{shown.replace('-', '−')} {inline(unit)}".strip()
            in_si = f"{significant(to_si(value, unit))} {IN_SI[unit][1]}" if unit in IN_SI else ""
        body.append([cell(inline(headline.label), left=True), cell(shown), cell(in_si)][: len(titles)])
    head = [cell(title, header=True, left=title == "Result") for title in titles]
    return html_table("<strong>Headline results.</strong>", [head], body, [summary])


def make_record(source: str, ledger: Ledger, headlines: Mapping[str, Headline]) -> Record:
    where: Row = {"source": source, "part": ledger.part}
    checks: list[Row] = [
        {
            **where,
            "item": key.item,
            "quantity": key.name,
            "printed": check.value.printed,
            "computed": check.computed,
            "unit": check.value.unit,
            "tolerance": float(f"{check.allowance:.6g}"),
            "verdict": check.verdict,
            "note": f"{check.value.note} {check.note}".strip(),
            "tolerance_class": ledger.items[key.item].tolerance,
            "label": check.value.label,
            "place": check.value.place,
            "row": key.row,
            "slip": ledger.differences[key].slip if check.verdict == "differs" else "",
            "weight": ledger.differences[key].weight if check.verdict == "differs" else "",
        }
        for key, check in ledger.checks.items()
    ]
    coverage: list[Row] = []
    for item in ledger.items.values():
        status, note = ledger.coverage[item.item]
        described = {"label": item.label, "title": item.title}
        coverage.append({**where, "item": item.item, "status": status, "note": note, **described})
    results: list[Row] = [
        {**where, "name": name, "value": headline.value, "unit": headline.unit, "label": headline.label}
        for name, headline in headlines.items()
    ]
    return Record(checks, coverage, results, [asdict(entry) for entry in ledger.mended])
