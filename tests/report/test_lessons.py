"""A lesson's notebook becomes a page, a sheet, a key and a notebook to take away."""

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from stahlbau_lib.book.outline import as_notebook, to_bytes
from stahlbau_lib.errors import BadInput
from stahlbau_lib.notebook import borrow
from tests.commands.tiny_book import write_tiny_book
from tests.support import python, stahlbau

CELLS = [
    new_markdown_cell("# Posts"),
    new_markdown_cell("A [post](part:post) carries its load.", metadata={"tags": ["point"]}),
    new_code_cell(
        "from stahlbau_lib import drawing as draw\n"
        "from stahlbau_lib.notebook import Lesson, borrow\n"
        "lesson = Lesson()\n"
        "lesson.show('post', 'post-line')\n"
        "lesson.predict('Up or down?', 'Upwards.')\n"
        "lesson.ask('How <much>?', 1250.5 * borrow('post').post_load_t, 'kg', hint='Weigh it.',\n"
        "           working='By weighing, {answer:.1f}.', mistake='Guessing.', within=0.0001)"
    ),
    new_code_cell(
        "lesson.figure('paper', draw.squared_paper(60)[0], 'Draw here.', to_scale=True)",
        metadata={"tags": ["sheet"]},
    ),
    new_markdown_cell("Discuss the past.", metadata={"tags": ["key"]}),
    new_code_cell("lesson.finish()"),
]


@pytest.fixture(scope="module")
def packs(tmp_path_factory):
    root = write_tiny_book(tmp_path_factory.mktemp("lessons"))
    (root / "lessons").mkdir()
    (root / "lessons/1_posts.ipynb").write_bytes(to_bytes(as_notebook(CELLS)))
    result = stahlbau("build", "--still", cwd=root)
    assert result.returncode == 0, result.stderr
    assert "'lessons'" not in result.stdout
    return root / "build/report/lessons"


def read(page, path):
    page.goto(path.as_uri())
    return page.locator("article").inner_text()


def test_only_the_key_gives_answers_away(packs, page):
    secrets = ("Upwards.", "By weighing, 1250.5.", "Guessing.", "Discuss the past.")
    for name in ("posts", "posts-sheet", "posts-key"):
        text = read(page, packs / f"{name}.html")
        assert "Question 1. How <much>?" in text
        assert [secret in text for secret in secrets] == [name == "posts-key"] * 4
    assert "1250" not in (packs / "posts-sheet.html").read_text(encoding="utf-8")


def test_the_sheet_prints_to_scale(packs, page):
    read(page, packs / "posts-sheet.html")
    page.emulate_media(media="print")
    assert page.locator("article img").bounding_box()["width"] == pytest.approx(165 / 25.4 * 96, abs=1)


def test_a_box_checks_a_number(packs, page):
    read(page, packs / "posts.html")
    assert page.locator("article img[src$='post-line.svg']").evaluate("image => image.naturalWidth")
    right = dict.fromkeys(("1250.5", "1250,5", "1 250,5 kg", "1,250.5", "1.250,5"), "Right.")
    for typed, verdict in {**right, "1250": "Weigh it.", "-1250,5": "sign", "much": "Type a number"}.items():
        page.get_by_label("Your answer").fill(typed)
        page.keyboard.press("Enter")
        expect(page.locator(".sb-answer output")).to_contain_text(verdict)


def test_the_notebook_runs_alone_and_draws_what_it_borrows(packs):
    result = python("-m", "papermill", packs / "posts.ipynb", "ran.ipynb", cwd=packs.parents[2])
    assert result.returncode == 0, result.stderr
    ran = (packs.parents[2] / "ran.ipynb").read_text(encoding="utf-8")
    assert '"figure": "post-line"' in ran
    assert "Discuss the past" not in ran


@pytest.mark.parametrize(
    ("name", "cause"), [("nothing", "none of its cells"), ("fig", "several of its cells")]
)
def test_what_cannot_be_borrowed(name, cause):
    with pytest.raises(BadInput, match=cause):
        getattr(borrow("selberg"), name)


@pytest.mark.parametrize(
    ("content", "reason"),
    [(to_bytes(as_notebook([new_code_cell("1 / 0")])), "ZeroDivisionError"), (b"{", "1_posts.ipynb")],
    ids=["fails", "unreadable"],
)
def test_a_users_broken_lesson_is_left_out_with_its_reason(tmp_path, content, reason):
    (write_tiny_book(tmp_path) / "lessons").mkdir()
    (tmp_path / "lessons/1_posts.ipynb").write_bytes(content)
    result = stahlbau("build", "--still", cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    assert reason in result.stdout.partition("Left out the page 'lessons'")[2].partition("\n")[0]
