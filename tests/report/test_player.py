"""The player's mechanics, on a tiny book with one slider figure and one construction."""

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect

from stahlbau_lib.book.outline import Outline
from stahlbau_lib.book.workspace import WORKSPACE_VARIABLE
from stahlbau_lib.notebook.in_process import run_in_process
from tests.commands.tiny_book import NOTEBOOK, write_tiny_book
from tests.report import moving
from tests.support import ROOT, python, replace_in, stahlbau

FIGURES = """\
from stahlbau_lib.errors import NoSolution
from stahlbau_lib.mechanics import beam_funicular


def rolling(x, span, load):
    if x > span + 2:
        raise NoSolution("The <engine> has left the bridge.")
    fig, (top, bottom) = draw.panels(2)
    draw.engine(top, [x - 3, x - 1.5, x], 0, 1)
    draw.line_load(top, 0, span, -0.3, 0.3, f"$l = {span}$ m")
    draw.diagram(bottom, [0, min(x, span), span], [0, load * x / span, 0], name="moment")
    top.set(xlim=(-4, 14), ylim=(-0.4, 1))
    bottom.set(xlim=(-4, 14), ylim=(0, 3), xticks=[0, span], xlabel="x, m")
    draw.legend_below(fig)
    return fig


post.explore(
    "rolling", rolling, "An engine on a bridge.",
    x=draw.Slider("place x_1 of the <engine>, m", 3, 0, 12, 1, stops=range(0, 13, 2), play=True),
    span=draw.Slider("span, m", 10, 6, 12, 1, stops=(6, 12)),
    load=draw.Slider("load, t", 1.5, 1, 2, 0.1),
)
rope = beam_funicular([3], [2], (0, 8), 2)


def hanging(step):
    fig, (left, right) = draw.panels(1, 2)
    draw.closed_funicular(left, rope, upto=step)
    draw.force_polygon(right, rope, upto=step)
    draw.sketches([left, right], "Funicular", "Forces")
    return fig


post.steps("hanging", hanging, "A funicular.", ["The load P_1.", "A <ray>.", "Another.", "It closes."][:4])
post.finish()"""
WITH_OWN_ESSAYS = """\
import pathlib, stahlbau_lib.commands.cli as cli, stahlbau_lib.report.essay_pages as pages
pages.ESSAYS = pathlib.Path.cwd()
raise SystemExit(cli.main())"""


def write_moving_book(root):
    notebook = nbformat.read(write_tiny_book(root) / NOTEBOOK, 4)
    for cell in notebook.cells:
        cell.source = cell.source.replace("post.finish()", FIGURES)
    nbformat.write(notebook, root / NOTEBOOK)
    return root


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    root = write_moving_book(tmp_path_factory.mktemp("moving"))
    (root / "glossary.md").write_text("# Glossary\n")
    (root / "lessons.md").write_text("# Lessons\n\n{{figure rolling}}\n\n{{figure hanging}}\n")
    result = python("-c", WITH_OWN_ESSAYS, "build", "--refresh", cwd=root)
    assert result.returncode == 0, result.stderr
    return root


def opened(page, book, name):
    page.goto((book / "build/report/tiny_2000/post.html").as_uri())
    figure = page.locator(f"#figure-{name}")
    figure.scroll_into_view_if_needed()
    return figure


def test_frames_equal_the_drawing_and_a_refusal_shows_its_sentence(page, book, monkeypatch):
    monkeypatch.setenv(WORKSPACE_VARIABLE, str(book))
    motion = run_in_process("tiny_2000", "post")["post"]._pictures.motions["rolling"]
    assert (motion.frame_count, motion.drift()) == (24, [])
    figure = opened(page, book, "rolling")
    for places in ((0, 0), (7, 0), (7, 2), (2, 1)):
        moving.assert_frame_is_the_drawing(figure, motion, places)
    assert moving.unlike_pixels(figure, motion.frame(motion.defaults | {"x": 3.2})) > 100
    moving.slide_to(figure, (7, 0))
    expect(figure.get_by_role("status")).to_have_text("The <engine> has left the bridge.")
    expect(figure.get_by_text("Held here, and free in JupyterLab: load, t = 1.5.")).to_be_visible()


def test_keys_mouse_and_play_move_a_slider(page, book):
    figure = opened(page, book, "rolling")
    slider = figure.get_by_role("slider", name="of the <engine>, m")
    expect(slider).to_have_attribute("aria-valuetext", "3")
    slider.press("ArrowRight")
    expect(slider).to_have_attribute("aria-valuetext", "4")
    slider.click(position={"x": 2, "y": 10})
    expect(figure).to_have_attribute("data-frame", "1")
    page.clock.install()
    figure.get_by_role("button", name="Play").click()
    expect(figure.get_by_role("button", name="Pause")).to_be_visible()
    page.clock.run_for(20_000)
    expect(figure).to_have_attribute("data-frame", "22")
    expect(figure.get_by_role("button", name="Play")).to_be_visible()


def test_a_finger_moves_both_and_frames_load_only_when_near(browser, book):
    with browser.new_context(has_touch=True, is_mobile=True, viewport={"width": 390, "height": 500}) as phone:
        page, scripts = phone.new_page(), []
        page.on("request", lambda request: request.url.endswith(".frames.js") and scripts.append(request))
        page.goto((book / "build/report/tiny_2000/post.html").as_uri())
        page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        assert not scripts
        page.get_by_role("slider", name="span").tap(position={"x": 3, "y": 10})
        expect(page.locator("#figure-rolling")).to_have_attribute("data-frame", "6")
        page.get_by_role("button", name="Next").tap()
        expect(page.locator(".sb-count")).to_have_text("Step 2 of 4")
        assert len(scripts) == 1 and page.evaluate("document.documentElement.scrollWidth") <= 390


def test_steps_and_full_screen(page, book):
    figure = opened(page, book, "hanging")
    for _ in range(4):
        figure.get_by_role("button", name="Next").press("Enter")
    figure.get_by_role("button", name="Back").click()
    page.keyboard.press("ArrowLeft")
    expect(figure.locator(".sb-sentence")).to_have_text("2. A <ray>.")
    figure.get_by_role("button", name="Full screen").click()
    assert figure.locator(".sb-frame").bounding_box()["width"] > 1300
    figure.get_by_role("button", name="Leave full screen").click()
    expect(page.locator(".sb-full")).to_have_count(0)


def test_figures_move_in_an_essay(page, book):
    page.goto((book / "build/report/lessons.html").as_uri())
    assert moving.move_all(page) == {"rolling.frames.js": [], "hanging.step-1.svg": []}
    page.get_by_role("link", name="See it in its part").first.click()
    expect(page.locator("#figure-rolling")).to_be_visible()


def test_a_figure_that_is_stuck_is_noticed(page, book):
    opened(page, book, "rolling")
    page.evaluate("Object.defineProperty(HTMLImageElement.prototype, 'src', {set() {}})")
    faults = moving.move_all(page)
    assert "slider 2 moves nothing" in faults["rolling.frames.js"]
    assert faults["hanging.step-1.svg"] == ["two steps show the same"]


def test_print_and_a_page_without_scripts_show_the_still_pictures(browser, page, book):
    moving.slide_to(opened(page, book, "rolling"), (0, 0))
    page.emulate_media(media="print")
    with browser.new_context(java_script_enabled=False) as plain:
        plain.new_page().goto(page.url)
        for each in (page, plain.pages[0]):
            expect(each.locator(".sb-controls:visible, .sb-frame:visible")).to_have_count(0)
            expect(each.locator(".sb-stage > a img:visible")).to_have_count(2)
            expect(each.locator(".sb-panels img:visible")).to_have_count(4)


def test_frames_stay_in_the_report_and_a_refresh_follows_the_steps(book, tmp_path):
    assert [path.parent.parts[-3:] for path in book.rglob("*.frames.js")] == [
        ("_static", "frames", "tiny_2000")
    ]
    root = write_moving_book(tmp_path)
    stored = root / "figures/tiny_2000"
    stored.mkdir(parents=True)
    for path in (book / "figures/tiny_2000").iterdir():
        (stored / path.name).write_bytes(path.read_bytes())
    (root / NOTEBOOK).write_bytes((book / NOTEBOOK).read_bytes())
    replace_in(root / NOTEBOOK, "[:4]", "[:3]")
    assert stahlbau("build", "--part", "post", "--still", "--refresh", cwd=root).returncode == 0
    steps = ["hanging.step-1.svg", "hanging.step-2.svg", "hanging.svg"]
    assert sorted(path.name for path in stored.glob("hanging*")) == steps
    assert (stored / "tie-line.svg").is_file()
    assert "3 steps: " in Outline.read(root / NOTEBOOK).parts["post"][1].outputs[4].data["text/plain"]
    assert stahlbau("run", "tiny_2000", "--part", "post", "--out", "run", cwd=root).returncode == 0
    assert not list(root.rglob("*.frames.*"))
    assert "Sliders in JupyterLab" in (root / "run/report/index.html").read_text(encoding="utf-8")


def test_a_figure_becomes_a_gif(book, tmp_path):
    result = python(ROOT / "tools/animate.py", "post", "rolling", tmp_path / "rolling.gif", cwd=book)
    assert result.returncode == 0, result.stderr
    with Image.open(tmp_path / "rolling.gif") as gif:
        assert gif.n_frames == 8
