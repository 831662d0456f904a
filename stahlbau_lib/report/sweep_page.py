"""A sweep's page: the results that move, those that do not, and what to beware of."""

import html
from collections.abc import Iterable, Mapping, Sequence

from stahlbau_lib.book.changes import amount
from stahlbau_lib.book.grid import Grid
from stahlbau_lib.book.outline import title
from stahlbau_lib.book.record import Outcome
from stahlbau_lib.drawing.render import svg_bytes
from stahlbau_lib.drawing.style import use_style
from stahlbau_lib.inputs.parameters import Value
from stahlbau_lib.markup import cell, html_table, inline
from stahlbau_lib.report.sweep_plots import Point, Series, plot, short_meaning

MOST_NAMED_POINTS = 8


def sweep_files(
    grid: Grid, outcomes: Iterable[tuple[Mapping[str, Value], Outcome]], source_case: Outcome
) -> dict[str, bytes]:
    """The page and its figures, for Sphinx."""
    defaults = {row["name"]: row["value"] for row in source_case.results}
    series, failures, cautions = dict[str, Series](), dict[str, list[Point]](), dict[str, list[Point]]()
    for values, outcome in outcomes:
        point = tuple(values[name] for name in grid.varied)
        if outcome.error:
            failures.setdefault(outcome.error, []).append(point)
        for words in outcome.cautions:
            cautions.setdefault(words, []).append(point)
        for row in outcome.results:
            name = str(row["name"])
            new = Series(name, str(row["label"]), str(row["unit"]), _number(defaults.get(name)))
            series.setdefault(name, new).values[point] = _number(row["value"])

    moving = [each for each in series.values() if each.moves]
    lines = [f"# Sweep. {title(grid.plan.outline.parts[grid.part])}", *_setting(grid)]
    if failed := sum(map(len, failures.values())):
        lines.append(f"**{failed} of the {len(grid)} points failed.** The reasons stand at the end.")
    if source_case.error:
        lines.append(f"<p>The source's case could not be run: {_plain(source_case.error)}</p>")
    if moving:
        lines += ["## Results that move", _overview(moving)]
    if cautions:
        lines += ["## Cautions", _by_points(grid, "Caution", {inline(w): p for w, p in cautions.items()})]
    use_style()
    files, cautioned = {}, {point for points in cautions.values() for point in points}
    for each in moving:
        files[f"_static/{each.name}.svg"] = svg_bytes(plot(grid, each, cautioned))
        lines += _section(grid, each)
    if still := [each for each in series.values() if not each.moves]:
        lines += _still(grid, still)
    if failures:
        reasons = {_plain(reason): points for reason, points in failures.items()}
        lines += ["## Points that failed", _by_points(grid, "Reason", reasons)]
    return files | {"index.md": "\n\n".join(lines).encode()}


def _number(value: str | float | None) -> float | None:
    return None if value is None else float(value)


def _plain(text: str) -> str:
    return html.escape(" ".join(text.split())).replace("$", "<span>$</span>")


def _code(text: str) -> str:
    return f"<code>{_plain(text)}</code>"


def _table(head: Sequence[str], body: Iterable[Sequence[str]], numbers: bool = True) -> str:
    def row(contents: Sequence[str], header: bool = False) -> list[str]:
        return [
            cell(text, header=header, left=not (place and numbers)) for place, text in enumerate(contents)
        ]

    return html_table("", [row(head, header=True)], [row(contents) for contents in body])


def _setting(grid: Grid) -> list[str]:
    items = []
    for name, values in (grid.varied | grid.fixed).items():
        parameter = grid.plan.parameters[name]
        if len(values) > 2 and not isinstance(values[0], str):
            low, high = (amount(end(values), parameter.unit, 5) for end in (min, max))
            taken = f"{len(values)} values from {low} to {high}"
        else:
            taken = ", ".join(amount(value, parameter.unit, 5) for value in values)
        default = _plain(amount(parameter.default, parameter.unit, 5))
        items.append(
            f"<li><strong>{inline(short_meaning(parameter))}</strong> ({_code(name)}): "
            f"{'held at ' * (name in grid.fixed)}{_plain(taken)}. The source's case has {default}.</li>"
        )
    points = f"{len(grid)} point{'s' * (len(grid) > 1)}"
    return [
        f"The part was run at {points}. All numbers stand in `sweep.csv`, in the folder above this page.",
        f"<ul>{''.join(items)}</ul>",
    ]


def _stacked(value: float | None, unit: str) -> str:
    """SI goes on a line of its own, so that three such columns fit the page."""
    own, bracket, si = inline(amount(value, unit)).partition(" (")
    return f"{own}<br><small>({si}</small>" if bracket else own


def _default(series: Series) -> str:
    return "none" if series.default is None else _stacked(series.default, series.unit)


def _overview(moving: Sequence[Series]) -> str:
    body = [
        [
            f'<a href="#result-{html.escape(each.name)}">{inline(each.label)}</a>',
            _default(each),
            *(_stacked(end(each.numbers), each.unit) for end in (min, max)),
        ]
        for each in moving
    ]
    return _table(("Result", "Source's case", "Lowest", "Highest"), body)


def _section(grid: Grid, series: Series) -> list[str]:
    name, notes = html.escape(series.name), []
    picture = f'<img src="_static/{name}.svg" alt="{html.escape(series.label)}">'
    idle = [n for place, n in enumerate(grid.varied) if len(grid.varied[n]) > 1 and series.ignores(place)]
    if idle:
        notes.append(f"At these points it does not depend on {' or '.join(map(_code, idle))}.")
    if unsolved := len(series.values) - len(series.numbers):
        notes.append(f"It has no solution at {unsolved} of the points.")
    note = f'<p class="sb-note">{" ".join(notes)}</p>' if notes else ""
    figure = f'<figure class="sb-figure" id="result-{name}">{picture}{note}</figure>'
    return [f"## {inline(series.label)}", figure]


def _still(grid: Grid, still: Sequence[Series]) -> list[str]:
    """A result that was found at one point only shows neither that it moves nor that it does not."""
    names = " or ".join(_code(name) for name, values in grid.varied.items() if len(values) > 1)
    steady = f"<p>Over the values that were run, these do not depend on {names}.</p>"
    lines = []
    for heading, words, repeated in (("that do not move", steady, True), ("at a single point", "", False)):
        body = [
            [inline(each.label), _default(each), _stacked(next(iter(each.values.values())), each.unit)]
            for each in still
            if (len(each.values) > 1) == repeated
        ]
        if body:
            lines += [f"## Results {heading}", words, _table(("Result", "Source's case", "Here"), body)]
    return lines


def _by_points(grid: Grid, heading: str, points_of: Mapping[str, Sequence[Point]]) -> str:
    """The keys are HTML already."""
    units = [grid.plan.parameters[name].unit for name in grid.varied]
    body = []
    for words, points in points_of.items():
        named = [
            ", ".join(map(amount, point, units, [5] * len(units))) for point in points[:MOST_NAMED_POINTS]
        ]
        more = [f"and {len(points) - len(named)} more"] * (len(points) > len(named))
        where = ["every point"] if len(points) == len(grid) > 1 else [*named, *more]
        body.append([words, "<br>".join(map(_plain, where))])
    return _table((heading, f"At {', '.join(map(_code, grid.varied))}"), body, numbers=False)
