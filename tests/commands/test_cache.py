"""A build reuses what is unchanged, and nothing stale or damaged."""

import os
import pickle
import shutil
import signal
import subprocess
import time
from dataclasses import replace

import pytest

from stahlbau_lib.book import fingerprint
from stahlbau_lib.book.plan import make_plan
from stahlbau_lib.book.record import Record
from stahlbau_lib.book.workspace import PACKAGE, RULES, Workspace
from stahlbau_lib.commands import store
from stahlbau_lib.commands.cache import Cache
from stahlbau_lib.commands.cli import main
from stahlbau_lib.commands.runner import Job, PartRun
from stahlbau_lib.commands.store import Store
from stahlbau_lib.errors import StahlbauError
from stahlbau_lib.report.site import build_site
from stahlbau_lib.report.site_work import SiteWork
from tests.commands.tiny_book import NOTEBOOK
from tests.support import ROOT, contents, python, replace_in, rows, started, wait_until

pytestmark = pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
FILES = {"post-line.svg": b"<svg/>", "frames/0.webp": b"frame"}


def cache_and_job(root, folder, fresh=False, **fields):
    plan = make_plan(Workspace(root), "tiny_2000")
    job = Job("tiny_2000", "post", plan.outline.alone("post"), {}, root / folder)
    return Cache(Store.of_user(), Workspace(root), [plan], fresh), replace(job, **fields)


def keep_a_run(root, meanwhile=lambda: None):
    cache, job = cache_and_job(root, "first")
    assert cache.restore(job) is None
    meanwhile()
    (job.folder / "frames").mkdir(parents=True)
    for name, content in FILES.items():
        (job.folder / name).write_bytes(content)
    record = Record([], [], [], modules={str(root / "mine.py"): fingerprint.file_digest(root / "mine.py")})
    record.save(job.folder)
    cache.keep(PartRun(job, job.notebook, record))


def is_reused(root, **options):
    cache, job = cache_and_job(root, "second", **options)
    return cache.restore(job) is not None


@pytest.fixture
def book(tiny, monkeypatch):
    shutil.copy(ROOT / RULES, tiny / RULES)
    (tiny / "mine.py").write_text("FACTOR = 1\n")
    (tiny / "library").mkdir()
    shutil.copy(PACKAGE / "units.py", tiny / "library")
    monkeypatch.setattr(fingerprint, "PACKAGE", tiny / "library")
    return tiny


CHANGES = [
    (NOTEBOOK, "2 * post_load_t", "4 * post_load_t"),
    (NOTEBOOK, "## post", "## Post"),
    (NOTEBOOK, "post_load_t = 1.0", "post_load_t = 2.0"),
    (NOTEBOOK, '"metadata": {}', '"metadata": {"editable": false}'),
    ("data/tiny_2000/post_items.csv", "Rule", "Law"),
    ("data/tiny_2000/post_parameters.csv", "0 to 100", "0 to 200"),
    ("data/rules.csv", "EN", "DIN"),
    ("data/stahlbau.toml", "2", "1"),
    ("library/units.py", "9.80665", "9.81"),
    ("mine.py", "1", "2"),
]


@pytest.mark.parametrize(("name", "old", "new"), CHANGES)
def test_what_makes_a_part_run_again(book, name, old, new):
    keep_a_run(book)
    assert is_reused(book)
    replace_in(book / name, old, new)
    assert not is_reused(book)


@pytest.mark.parametrize(("name", "old", "new"), CHANGES[4:])
def test_a_run_during_which_an_input_changed_is_not_kept(book, cache, name, old, new):
    def change():
        replace_in(book / name, old, new)
        # A file system's own clock may lag by a few milliseconds.
        os.utime(book / name, ns=(time.time_ns(),) * 2)

    keep_a_run(book, change)
    assert not list(cache.iterdir())


def test_so_do_options_new_data_files_and_versions(book, monkeypatch):
    keep_a_run(book)
    for options in ({"values": {"post_load_t": 2.0}}, {"pictures": False}, {"fresh": True}):
        assert not is_reused(book, **options)
    with monkeypatch.context() as patch:
        patch.setattr(fingerprint, "_installed", lambda: ["scipy 99"])
        assert not is_reused(book)
    (book / "data/tiny_2000/post_mended.csv").touch()
    assert not is_reused(book)


def test_the_versions_are_those_installed():
    assert f"pytest {pytest.__version__}" in fingerprint._installed()


def test_all_files_come_back_after_an_edit_to_another_part(book):
    keep_a_run(book)
    replace_in(book / NOTEBOOK, "[0, 3]", "[0, 4]")
    replace_in(book / "data/tiny_2000/tie_items.csv", "Rule", "Law")
    assert is_reused(book)
    assert contents(book / "second") == contents(book / "first")


@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:-9], lambda b: b.replace(b"<svg/>", b"<svq/>")], ids=list("abc")
)
def test_a_damaged_bundle_is_not_used(book, cache, damage):
    keep_a_run(book)
    (path,) = cache.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert not is_reused(book)


def test_the_store_drops_what_was_unused_longest(cache, monkeypatch):
    monkeypatch.setattr(store, "MOST_BYTES", 2500)
    (cache / "notes.txt").write_bytes(bytes(5000))
    bundles, files = Store(cache), {"file": bytes(1000)}
    for key in "ab":
        bundles.put(key, files)
    for path in cache.iterdir():
        os.utime(path, (1, 1))
    bundles.get("a")
    bundles.put("c", files)
    assert [bundles.get(key) for key in "abc"] == [files, {}, files]
    assert (cache / "notes.txt").exists()


def test_a_store_that_cannot_be_written_is_empty(cache):
    (cache / "file").touch()
    Store(cache / "file").put("a", FILES)
    assert Store(cache / "file").get("a") == {}


PAGES = {
    "index.md": b"# Front\n\n```{toctree}\none\ntwo\n```\n\n```{py:function} bend()\n```",
    "one.md": b"# One\n\nRivets.\n\n(joint)=\n## Joint",
    "two.md": b"# Two\n\nSee [](joint).",
}
BUILD = """\
import pathlib, pickle
from stahlbau_lib.report.site import SiteWork, build_site
pages, files = pickle.loads((kept := pathlib.Path("kept")).read_bytes())
site = build_site(pages, pathlib.Path.cwd(), work=(work := SiteWork(files)))
kept.write_bytes(pickle.dumps((site, work.files)))"""


def built_apart(folder, pages, files):
    """The site and the new work, from a new process: Sphinx's state depends on the order of its imports."""
    (folder / "kept").write_bytes(pickle.dumps((pages, files)))
    assert python("-c", BUILD, cwd=folder).returncode == 0
    return pickle.loads((folder / "kept").read_bytes())


@pytest.fixture(scope="module")
def earlier_work(tmp_path_factory):
    return built_apart(tmp_path_factory.mktemp("site"), PAGES, {})[1]


def edited(old, new):
    return PAGES | {"one.md": PAGES["one.md"].replace(old, new)}


@pytest.mark.parametrize(("old", "new"), [(b"Rivets", b"Welds"), (b"One", b"First"), (b"Joint", b"Splice")])
def test_reused_pages_equal_new_ones(earlier_work, tmp_path, old, new):
    reused = build_site(edited(old, new), tmp_path / "a", work=SiteWork(earlier_work))
    assert reused == build_site(edited(old, new), tmp_path / "b")


def test_an_untouched_page_is_not_written_again(earlier_work, tmp_path):
    site, _ = built_apart(tmp_path, edited(b"Rivets", b"Welds"), earlier_work | {"site/two.html": b"kept"})
    assert site["two.html"] == b"kept"


def test_a_link_that_breaks_in_an_untouched_page_is_found(earlier_work, tmp_path):
    with pytest.raises(StahlbauError, match="joint"):
        build_site(edited(b"(joint)=", b""), tmp_path, work=SiteWork(earlier_work))


@pytest.fixture
def build(tiny, monkeypatch, capsys):
    def run(*options):
        assert main(["build", *options]) == 0
        return capsys.readouterr().out

    monkeypatch.chdir(tiny)
    return run


def test_a_build_after_an_edit_equals_a_fresh_one(tiny, build):
    (tiny / "height.txt").write_text("3")
    replace_in(tiny / NOTEBOOK, '\\"height\\", 3', "'height', float(open('height.txt').read())")
    assert "Reused 0 of 2 parts" in build()
    (tiny / "height.txt").write_text("7")
    assert "Reused 1 of 2 parts" in build("--refresh")
    assert rows(tiny / "build/results.csv")[1]["value"] == "7.0"
    before = contents(tiny)
    assert "Reused 0 of 2 parts" in build("--refresh", "--fresh")
    after = contents(tiny)
    assert [name for name in before | after if before.get(name) != after.get(name)] == []


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_an_interrupt_keeps_the_finished_parts_only(tiny, build, cache):
    wait = "open('busy', 'w').close(); __import__('time').sleep(600 * ('WAIT' in __import__('os').environ))"
    replace_in(tiny / NOTEBOOK, "tie.finish()", f"tie.finish(); {wait}")
    with started("build", cwd=tiny, env={**os.environ, "WAIT": "1"}, stderr=subprocess.DEVNULL) as process:
        wait_until(lambda: (tiny / "busy").exists() and list(cache.glob("*.stahlbau")), process)
        process.send_signal(signal.SIGINT)
    assert not (tiny / "build").exists()
    assert "Reused 1 of 2 parts" in build()
