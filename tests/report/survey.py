"""One visit to each page of a report, since loading it and typesetting its maths is most of the time."""

import re
from dataclasses import dataclass

from tests.report import moving
from tests.report.measures import BELOW_THE_FIRST_SCREEN, CUT_OFF, TOO_WIDE, UNREADABLE

SCREEN = {"width": 1366, "height": 900}
# 210 mm less two margins of 18 mm, in CSS pixels.
A4_TEXT = {"width": 658, "height": 1000}
PHONE = {"width": 390, "height": 800}
LONG_BY_NATURE = ("gallery.html", "coverage.html", "register.html")

AS_IT_OPENS = """async () => {
  await window.MathJax?.startup?.promise;
  const all = (selector) => [...document.querySelectorAll(selector)];
  return {
    height: document.documentElement.scrollHeight,
    anchors: all("[id]").map((e) => e.id).join(" "),
    targets: all("a[href], img").map((e) => e.href || e.src).filter((to) => to.startsWith("file:")).join(" "),
    prose: all("article :is(p, td, th, li, h1, h2, h3)").map((e) => e.textContent).join("\\n"),
    untypeset: all(".math").length - all(".math mjx-container > svg").length,
    mistypeset: all("[data-mml-node=merror], [data-mml-node=mtext][fill=red]").length,
    pictures: all("article img:not(.sb-frame)").map((e) => [e.src, e.naturalWidth]),
  };
}"""
TURNS_DARK = """async () => {
  for (let frames = 0; document.documentElement.dataset.theme != "dark"; frames++) {
    if (frames > 600) throw Error("the page stays light");
    await new Promise(requestAnimationFrame);
  }
}"""
FOLDED_ON_PAPER = """() => {
  dispatchEvent(new Event("beforeprint"));
  return document.querySelectorAll(".sb-table details:not([open])").length;
}"""
OPEN_ALL = "document.querySelectorAll('article details').forEach(fold => fold.open = true)"


@dataclass(frozen=True)
class Visit:
    """`pictures` gives the width of each, and `motions` what is wrong with each moving figure."""

    anchors: set
    targets: set
    pictures: dict
    motions: dict
    faults: dict


def visit(page, path):
    """As it opens, with its figures moved, in the dark, on paper and on a phone."""
    # Or the last page would be laid out once more.
    page.goto("about:blank")
    page.set_viewport_size(SCREEN)
    page.goto(path.as_uri(), wait_until="load")
    seen, faults = page.evaluate(AS_IT_OPENS), {}
    screens = seen["height"] / SCREEN["height"]
    faults["too long"] = screens > 20 and path.name not in LONG_BY_NATURE and screens
    faults["opening"] = page.evaluate(BELOW_THE_FIRST_SCREEN)
    faults["raw TeX"] = re.findall(r"(?:[$\\]|\{\{|\(part:).{0,60}", seen["prose"])
    faults["maths"] = seen["untypeset"] or seen["mistypeset"]
    motions = moving.move_all(page)
    page.emulate_media(color_scheme="dark")
    page.evaluate(TURNS_DARK)
    faults["dark"] = page.evaluate(UNREADABLE)
    page.emulate_media(color_scheme="light", media="print")
    page.set_viewport_size(A4_TEXT)
    faults["paper"] = page.evaluate(FOLDED_ON_PAPER) or page.evaluate(TOO_WIDE)
    page.emulate_media(media="screen")
    page.set_viewport_size(PHONE)
    page.evaluate(OPEN_ALL)
    faults["phone"] = page.evaluate(CUT_OFF) or (
        page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]
    )
    found = {kind: fault for kind, fault in faults.items() if fault}
    return Visit(
        set(seen["anchors"].split()), set(seen["targets"].split()), dict(seen["pictures"]), motions, found
    )
