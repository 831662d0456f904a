"""How the tests are chosen and shared out: `--part`, and groups that keep a part's tests on one worker."""

import contextlib
import os
from unittest import mock

import pytest

from stahlbau_lib.book.record import NO_PICTURES_VARIABLE
from stahlbau_lib.own_process import tune
from tests.support import PLANS, SOURCE_OF

# The longest groups start first, so that no worker is left alone with one at the end.
FIRST = ("test_browser", "handbuch_1901", "test_running_again", "test_runs", "test_sweep")


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption(
        "--part", choices=list(SOURCE_OF), help="only this part's tests, and its cells for nbval"
    )


def pytest_collection_finish() -> None:
    tune()


def is_cell(item: pytest.Item) -> bool:
    return item.path.suffix == ".ipynb"


def part_of(item: pytest.Item) -> str | None:
    if item.path.parent.name == "parts":
        return item.path.stem.rpartition("_")[2]
    return item.callspec.params.get("part") if hasattr(item, "callspec") else None


def group_of(item: pytest.Item) -> str:
    return part_of(item) or item.path.stem


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config: pytest.Config, items: list[pytest.Item]) -> None:
    if part := config.getoption("part"):
        source = SOURCE_OF[part]
        cells = {(source, cell.id) for cell in PLANS[source].outline.alone(part).cells}
        items[:] = [
            i for i in items if ((i.path.stem, i.cell.id) in cells if is_cell(i) else part_of(i) == part)
        ]
    groups = list(dict.fromkeys([*FIRST, *map(group_of, items)]))
    items.sort(key=lambda item: groups.index(group_of(item)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(group_of(item)))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item: pytest.Item) -> object:
    """nbval compares a figure's summary and never its picture, so its kernels need render none."""
    with (
        mock.patch.dict(os.environ, {NO_PICTURES_VARIABLE: "1"})
        if is_cell(item)
        else contextlib.nullcontext()
    ):
        return (yield)
