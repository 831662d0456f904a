"""The report and JupyterLab in a real Chromium."""

import os
import random
import re
import secrets
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import unquote, urldefrag, urlparse
from urllib.request import url2pathname

import pypdfium2
import pytest
from playwright.sync_api import expect

from stahlbau_lib.book.outline import Outline, title, to_bytes
from stahlbau_lib.report.essay_pages import ESSAYS
from tests.report import moving
from tests.report.conftest import strict_page
from tests.report.survey import visit
from tests.support import ROOT, SOURCE_OF, default_run, plan_of, python, rows, stahlbau


@pytest.fixture(scope="module")
def build(browser, tmp_path_factory):
    """Name the output of `make pdf` in STAHLBAU_TEST_BUILD to test it and spare the build."""
    if earlier := os.environ.get("STAHLBAU_TEST_BUILD"):
        return Path(earlier).resolve()
    out = tmp_path_factory.mktemp("build")
    result = stahlbau("build", "--pdf", "--out", out)
    assert result.returncode == 0, result.stderr
    return out


@pytest.fixture(scope="module")
def visits(build, browser):
    paths = sorted(path for path in (build / "report").rglob("*.html") if "_static" not in path.parts)
    with strict_page(browser) as page:
        return {path.as_uri(): visit(page, path) for path in paths}


def test_every_page_is_sound(visits):
    assert not {address: seen.faults for address, seen in visits.items() if seen.faults}


def test_no_link_is_broken(visits):
    for address, anchor in map(urldefrag, set().union(*(seen.targets for seen in visits.values()))):
        assert Path(url2pathname(urlparse(address).path)).is_file(), address
        assert not anchor or unquote(anchor) in visits[address].anchors, f"{address} has no {anchor}"


def test_only_the_search_page_loads_the_index(build):
    assert pages_with(build, "searchindex.js") == [build / "report/search.html"]


def test_the_front_page_gives_the_tally(build, page):
    page.goto((build / "report/index.html").as_uri())
    verdicts = [check["verdict"] for check in rows(build / "checks.csv")]
    tally = f"{len(verdicts)} printed values: {verdicts.count('agrees')} agree"
    expect(page.locator("article")).to_contain_text(tally)


def test_every_part_shows_its_pictures(build, visits):
    for part, source in SOURCE_OF.items():
        pictures = visits[(build / "report" / source / f"{part}.html").as_uri()].pictures
        assert pictures and all(width and name.endswith(".svg") for name, width in pictures.items()), part


def test_the_front_matter_is_whole(build, page):
    for essay in ESSAYS.glob("*.md"):
        assert essay.stem == "front" or (build / "report" / f"{essay.stem}.html").is_file(), (
            f"{essay.name} quotes something that is gone"
        )
    page.goto((build / "report/errata.html").as_uri())
    told = page.locator(".sb-fault, section:not(#open-questions) > .sb-errata > details")
    assert told.count() == len(rows(build / "errata.csv"))
    page.goto((build / "report/register.html").as_uri())
    listed = [check for check in rows(build / "checks.csv") if check["verdict"] in ("differs", "unresolved")]
    assert page.locator("li.sb-value").count() == len(listed)
    mended = [entry for path in (ROOT / "data").glob("*/*_mended.csv") for entry in rows(path)]
    assert page.locator("li.sb-formula").count() == len(mended) > 0
    page.goto((build / "report/coverage.html").as_uri())
    assert page.locator("article tbody tr").count() == len(rows(build / "coverage.csv"))


def test_the_front_page_leads_to_every_part(build, page):
    page.goto((build / "report/index.html").as_uri())
    expect(page.locator(".sb-finding img")).to_have_count(3)
    expect(page.locator(".sb-routes ol")).to_have_count(3)
    entries = page.locator(".sb-contents li")
    expect(entries).to_have_count(len(SOURCE_OF))
    for entry in entries.all():
        assert entry.inner_text().strip() != entry.locator("a").first.inner_text(), "a part has no point"


@pytest.mark.parametrize(
    ("words", "first"),
    [
        ("Knicken", ["chwalla"]),
        ("Einflusslinie Einflußlinie", ["influence"]),
        ("Wohler Woehler Wöhler", ["stresses"]),
        ("Konstruktion Construction", ["layout", "trusses"]),
        ("Schleusentor Schleusenthor", ["gate"]),
        ("Fig.+59 fig59", ["layout", "beams"]),
    ],
)
def test_search_takes_any_spelling(build, page, words, first):
    for word in words.split():
        page.goto((build / "report/search.html").as_uri() + f"?q={word}")
        found = page.eval_on_selector_all("#search-results a", "all => all.map(link => link.pathname)")
        assert [Path(path).stem.partition("-")[0] for path in found[: len(first)]] == first, word


def test_a_downloaded_notebook_runs_in_an_empty_folder(build, page, tmp_path):
    page.goto((build / "report/stahlbau_1941/rivets.html").as_uri())
    with page.expect_download() as download:
        page.get_by_role("link", name="Notebook").first.click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    run = python("-m", "papermill", "rivets.ipynb", "ran.ipynb", cwd=tmp_path)
    assert run.returncode == 0, run.stderr
    assert list(Outline.read(tmp_path / "ran.ipynb").parts) == ["rivets"]
    assert b"image/png" in (tmp_path / "ran.ipynb").read_bytes()


def test_the_pdf_is_the_whole_book(build):
    book = pypdfium2.PdfDocument(build / "report/stahlbau.pdf")
    bookmarks = {mark.get_title() for mark in book.get_toc()}
    titles = {title(plan_of(part).outline.parts[part]).replace("'", "’") for part in SOURCE_OF}
    assert titles | {"Appendix A: the comparisons", "Appendix B: the solutions"} <= bookmarks
    for number, sheet in enumerate(book, 1):
        words = sheet.get_textpage()
        assert not re.search(r"\\[a-zA-Z(\[]|\$|\{\{(figure|\w+\.\w+:)", words.get_text_range()), number
        boxes = [words.get_rect(index) for index in range(words.count_rects())]
        assert all(left > 50 and right < sheet.get_width() - 50 for left, _, right, _ in boxes), number


def test_the_code_stays_hidden_from_page_to_page(build, page):
    page.goto((build / "report/stahlbau_1934/kalina.html").as_uri())
    page.get_by_role("button", name="Read without code").click()
    page.goto((build / "report/stahlbau_1934/kaiser.html").as_uri())
    page.get_by_text("Show solution").first.click()
    expect(page.locator(".cell_input:visible")).to_have_count(0)
    expect(page.locator(".tag_solution .cell_output").first).to_be_visible()
    expect(page.locator("figure img").first).to_be_visible()
    page.get_by_role("button", name="Read with code").click()
    expect(page.locator(".cell_input:visible").first).to_be_visible()


def test_drawing_code_is_folded_and_the_method_is_not(build, page):
    page.goto((build / "report/stahlbau_1934/kalina.html").as_uri())
    assert page.locator("mjx-container").count() > 50
    expect(page.locator("pre", has_text="def flow_factor")).to_be_visible()
    drawing = page.locator("details", has_text="def plot_flows")
    expect(drawing.locator("pre")).to_be_hidden()
    drawing.locator("summary").click()
    expect(drawing.locator("pre")).to_be_visible()


def test_search_finds_a_part(build, page):
    page.goto((build / "report/search.html").as_uri() + "?q=pontoon")
    expect(page.locator("#search-results a[href*='schmelter']").first).to_be_visible()


def pages_with(build, words):
    return [path for path in sorted((build / "report").rglob("*.html")) if words in path.read_text("utf-8")]


def test_every_slider_and_step_moves(build, visits):
    scripts = list((build / "report").rglob("*.frames.js"))
    assert 0 < sum(script.stat().st_size for script in scripts) <= 20e6
    motions = [motion for seen in visits.values() for motion in seen.motions.items()]
    assert not [(name, faults) for name, faults in motions if faults]
    moved = {name for name, _ in motions}
    assert {name for name in moved if name.endswith(".js")} == {script.name for script in scripts}
    assert len(moved) >= len(scripts) + 8, "the constructions did not move"


def test_sampled_frames_equal_the_notebooks_own_drawing(build, page):
    chance, compared = random.Random(1901), 0
    for part in chance.sample(sorted(SOURCE_OF), 8):
        for name, motion in default_run(part).names[part]._pictures.motions.items():
            (path,) = pages_with(build, f'id="figure-{name}"')
            page.goto(path.as_uri())
            for _ in range(3):
                places = [chance.randrange(len(stops)) for stops in motion.stops.values()]
                moving.assert_frame_is_the_drawing(page.locator(f"#figure-{name}"), motion, places)
                compared += 1
    assert compared


def test_a_slider_redraws_in_jupyterlab(browser, copies, tmp_path):
    path = copies / "notebooks/stahlbau_1934.ipynb"
    path.write_bytes(to_bytes(Outline.read(path).alone("kaiser")))
    with socket.create_server(("127.0.0.1", 0)) as free:
        port, token = free.getsockname()[1], secrets.token_hex()
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={port}",
        f"--IdentityProvider.token={token}",
    ]
    options += ["--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    options += ["--LabApp.extension_manager=readonly", "--LabApp.expose_app_in_browser=True"]
    private = {
        f"JUPYTER{kind}_DIR": str(tmp_path / kind) for kind in ("_CONFIG", "_RUNTIME", "LAB_WORKSPACES")
    }
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(
        command, cwd=path.parent, env=os.environ | private, stderr=subprocess.DEVNULL
    ) as lab:
        page = browser.new_page(viewport={"width": 1400, "height": 9000})
        try:
            wait_for_port(port)
            page.goto(f"http://127.0.0.1:{port}/lab/tree/{path.name}?token={token}")
            expect(page.get_by_text("| Idle")).to_be_visible(timeout=90_000)
            page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
            picture, handle = page.locator("img.widget-image").first, page.locator(".noUi-handle").first
            expect(picture).to_be_visible(timeout=90_000)
            before = picture.get_attribute("src")
            handle.drag_to(handle, target_position={"x": 150, "y": 5}, force=True)
            expect(picture).not_to_have_attribute("src", before, timeout=30_000)
        finally:
            page.close()
            lab.terminate()


def wait_for_port(port):
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    pytest.fail("JupyterLab did not start.")
