"""The drawn timeline, its tables, and the links among the essays."""

from itertools import combinations

from stahlbau_lib.report import essay_pages
from stahlbau_lib.report.timeline import PICTURE, events, with_timeline
from stahlbau_lib.report.timeline_picture import timeline_figure, timeline_files


def test_the_page_tells_every_event_once_and_in_order():
    page = with_timeline((essay_pages.ESSAYS / "timeline.md").read_text(encoding="utf-8"))
    assert "{{timeline" not in page
    assert f'src="{PICTURE}"' in page
    assert [page.count(event.text) for event in events()] == [1] * len(events())
    years = [event.year for event in sorted(events(), key=lambda event: page.index(event.text))]
    assert years == sorted(years)


def test_every_label_is_drawn_inside_the_picture_and_clear_of_the_others():
    figure = timeline_figure()
    figure.canvas.draw()
    boxes = {text.get_text(): text.get_window_extent() for text in figure.axes[0].texts}
    assert {event.label for event in events() if event.label} <= set(boxes)
    for words, box in boxes.items():
        assert figure.bbox.contains(*box.min), words
        assert figure.bbox.contains(*box.max), words
    assert not [(a, b) for a, b in combinations(boxes, 2) if boxes[a].overlaps(boxes[b])]


def test_the_picture_is_a_vector_drawing_on_its_own_white_paper():
    svg = timeline_files()[PICTURE]
    assert b"<image" not in svg
    assert b"fill: #ffffff" in svg.partition(b'id="patch_1"')[2].partition(b"</g>")[0]


def test_a_link_to_an_essay_that_is_left_out_keeps_its_words(tmp_path, monkeypatch):
    (tmp_path / "kept.md").write_text("[Gone](gone-1.md), [here](kept.md), [rules](rules.md)")
    (tmp_path / "gone-1.md").write_text("[A part](part:absent)")
    monkeypatch.setattr(essay_pages, "ESSAYS", tmp_path)
    pages, left_out = essay_pages.essay_pages([])
    assert pages == {"kept": "Gone, [here](kept.md), [rules](rules.md)"}
    assert list(left_out) == ["gone-1"]
