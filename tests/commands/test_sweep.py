"""Sweeps through papermill."""

import os
import re
import signal
import subprocess
import sys

import psutil
import pytest

from stahlbau_lib.commands.cli import main
from tests.commands.tiny_book import NOTEBOOK, write_tiny_book
from tests.support import alive, replace_in, rows, stahlbau, started, wait_until

WHEELS = ["sweep", "stahlbau_1934", "--part", "kaiser", "--vary", "kaiser_wheel_load_t"]
POST = ["tiny_2000", "--part", "post"]
LOADS = ["sweep", *POST, "--out", "out", "--vary", "post_load_t"]
# Each run leaves a mark wherever a later one could find it, and adds the marks that it finds to its result.
MARKS = (
    "import os, numpy, builtins; places = [globals(), vars(numpy), vars(builtins), vars(draw), os.environ]; "
    "found = sum('MARK' in place for place in places); [place.update(MARK='1') for place in places]; "
    "post.headline('force', post_load_t ** 0.5 + found, 't', 'Force'); "
    "post.headline('length', 4, 'm', 'Length'); post.caution('yield', post_load_t > 5, 'The post yields.')"
)
posix_only = pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")


def add_to_post(root, code):
    replace_in(root / NOTEBOOK, "post.finish()", f"{code}; post.finish()")


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    root = write_tiny_book(tmp_path_factory.mktemp("sweep"))
    add_to_post(root, MARKS)
    result = stahlbau(*LOADS, "0.5:6.5:3", "--jobs", "1", cwd=root)
    assert result.returncode == 0, result.stderr
    return root


def forces(path):
    return {float(row["post_load_t"]): row for row in rows(path) if row["name"] == "force"}


def test_a_sweep_gives_the_values_of_single_runs(swept):
    points = forces(swept / "out/sweep.csv")
    assert {load: float(row["value"]) for load, row in points.items()} == {x: x**0.5 for x in (0.5, 3.5, 6.5)}
    stahlbau("run", *POST, "-p", "post_load_t", "6.5", "--out", "single", cwd=swept)
    single = next(row for row in rows(swept / "single/results.csv") if row["name"] == "force")
    assert [single[name] for name in ("value", "si_value")] == [points[6.5][n] for n in ("value", "si_value")]


@pytest.mark.parametrize("forked", [True, False])
def test_order_and_way_of_starting_do_not_matter(swept, tmp_path, monkeypatch, forked):
    monkeypatch.setattr("stahlbau_lib.commands.kernels.CAN_FORK", forked and sys.platform == "linux")
    monkeypatch.chdir(swept)
    assert main([*LOADS, "6.5", "0.5", "3.5", "--out", str(tmp_path)]) == 0
    assert forces(tmp_path / "sweep.csv") == forces(swept / "out/sweep.csv")


def test_new_columns_follow_the_released_ones(swept):
    row = forces(swept / "out/sweep.csv")[3.5]
    assert (
        ",".join(row) == "source,part,name,value,unit,label,post_load_t,error,default_value,si_value,si_unit"
    )
    assert (row["default_value"], row["si_unit"]) == ("1.0", "kN")


def test_the_page_leads_with_what_moves(swept):
    page = (swept / "out/report/index.html").read_text(encoding="utf-8").partition("<article")[2]
    order = ["Results that move", "The post yields.", "6.5 t", "force.svg", "do not depend on", "Length"]
    for words in order:
        _, found, page = page.partition(words)
        assert found, words
    assert not (swept / "out/report/_static/length.svg").exists()
    figure = (swept / "out/report/_static/force.svg").read_text(encoding="utf-8")
    for words in ("Load (t)", "Force (t)", "kN", "source's case", "with a caution"):
        assert f"<!-- {words} -->" in figure


def test_the_sources_case_is_not_an_edited_default(tiny):
    replace_in(tiny / NOTEBOOK, "post_load_t = 1.0", "post_load_t = 10.0")
    assert stahlbau(*LOADS, "3", cwd=tiny).returncode == 0
    assert [(row["value"], row["default_value"]) for row in rows(tiny / "out/sweep.csv")] == [("6.0", "2.0")]


@pytest.mark.skipif(sys.platform != "linux", reason="looks at the warm parent")
def test_memory_and_open_files_stay_flat(tiny):
    """Each point shows 4 MB of output, and reports what the warm parent and the command hold."""
    add_to_post(
        tiny,
        "import psutil; print('x' * 4_000_000); held = psutil.Process().parents()[:2]; "
        "post.headline('mb', sum(p.memory_info().rss for p in held) / 1e6, '', 'Memory'); "
        "post.headline('files', sum(p.num_fds() for p in held), '', 'Files')",
    )
    assert stahlbau(*LOADS, "1:24:1", "--jobs", "1", cwd=tiny).returncode == 0
    table = rows(tiny / "out/sweep.csv")
    for name, allowed in (("mb", 20), ("files", 3)):
        held = [float(row["value"]) for row in table if row["name"] == name]
        assert min(held[-6:]) - min(held[6:12]) < allowed


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupt_leaves_no_process(tiny, name):
    add_to_post(tiny, "open('busy', 'w').close(); __import__('time').sleep(600)")
    with started(*LOADS, "1:4:1", cwd=tiny, stderr=subprocess.DEVNULL) as process:
        wait_until((tiny / "busy").exists, process)
        children = process.children(recursive=True)
        process.send_signal(signal.Signals[name])
    # A command that is killed cannot wait for its kernels.
    left = psutil.wait_procs(children, timeout=5 * (name == "SIGKILL"))[1]
    assert children
    assert not alive(left)


def test_a_failed_point_is_recorded_and_the_others_finish(tiny):
    add_to_post(tiny, "1 / (post_load_t - 4)")
    result = stahlbau(*LOADS, "1", "4", "7", cwd=tiny)
    assert result.returncode == 1
    assert "1 of 3 points failed" in result.stderr
    table = rows(tiny / "out/sweep.csv")
    assert [row["value"] for row in table] == ["2.0", "", "14.0"]
    assert re.search(r"the cell `.*post.*` failed\. ZeroDivisionError", table[1]["error"])
    assert "ZeroDivisionError" in (tiny / "out/report/index.html").read_text(encoding="utf-8")


@posix_only
def test_an_interrupted_sweep_goes_on_where_it_stopped(tiny):
    add_to_post(
        tiny, "__import__('time').sleep(600 * (post_load_t > 2 and 'WAIT' in __import__('os').environ))"
    )
    arguments = [*LOADS, "1:4:1"]
    with started(*arguments, cwd=tiny, env={**os.environ, "WAIT": "1"}, stderr=subprocess.DEVNULL) as process:
        wait_until(lambda: len(list(tiny.glob("out/.stahlbau-sweep/*.json"))) == 2, process)
        process.send_signal(signal.SIGINT)
    done = {path: path.stat().st_mtime_ns for path in tiny.glob("out/.stahlbau-sweep/*.json")}
    assert "2 of 4 points are done already" in stahlbau(*arguments, cwd=tiny).stdout
    assert {path: path.stat().st_mtime_ns for path in done} == done
    assert len(rows(tiny / "out/sweep.csv")) == 4


@pytest.mark.parametrize(
    ("values", "phrase"),
    [
        (["5", "6", "99"], "'99' is out of range"),
        ([], "needs one or more values"),
        (["5", "-p", "kaiser_wheel_load_t", "6"], "given twice"),
        (
            [
                *(str(2 + n / 10) for n in range(100)),
                "--vary",
                "kaiser_stringer_spacing_m",
                *(str(1.5 + n / 100) for n in range(50)),
            ],
            "5000 points (100 × 50)",
        ),
    ],
)
def test_all_values_are_checked_first(values, phrase, tmp_path, capsys):
    assert main([*WHEELS, *values, "--out", str(tmp_path / "out")]) == 2
    assert phrase in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
