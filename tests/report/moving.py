"""Ways to work a moving figure in the browser, and to compare what it shows with a drawing."""

import base64
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from playwright.sync_api import expect

from stahlbau_lib.drawing.motion import REFUSALS
from stahlbau_lib.drawing.render import svg_bytes

UNLIKE_PIXELS = """async (addresses) => {
  const [first, second] = await Promise.all(addresses.map(async (src) => {
    const picture = Object.assign(new Image(), { src });
    await picture.decode();
    const pen = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
    pen.drawImage(picture, 0, 0);
    return pen.getImageData(0, 0, picture.width, picture.height).data;
  }));
  if (first.length !== second.length) return Infinity;
  return first.filter((shade, n) => Math.abs(shade - second[n]) > 96).length;
}"""
# Four pixels of three colours: frames are rounded to a tenth of a point.
STRAY_SHADES = 12
WHAT_SHOWS = """figure =>
  figure.querySelector(".sb-refusal").textContent || figure.querySelector(".sb-frame").src"""
# Inside the page, since a call from here takes longer than a frame does.
MOVE_ALL = """async () => {
  const shown = WHAT_SHOWS, usable = (control) => control.checkVisibility() && !control.disabled;
  async function slide(figure) {
    const inputs = [...figure.querySelectorAll("input[type=range]")], faults = [];
    async function set(input, place) {
      input.value = place;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      const number = inputs.reduce((sum, each) => sum * (+each.max + 1) + each.valueAsNumber, 0);
      for (let waits = 0; figure.dataset.frame != number; waits++) {
        if (waits > 2000) throw Error(`${figure.id} does not show frame ${number}`);
        await new Promise((go) => setTimeout(go, waits && 5));
      }
      return shown(figure);
    }
    for (const [n, input] of inputs.entries()) {
      const seen = new Set();
      // The last place is where it started.
      const places = [0, Math.floor(input.max / 3), input.max, input.value];
      for (const place of places) seen.add(await set(input, place));
      if (seen.size < 2 || !usable(input)) faults.push(`slider ${n + 1} moves nothing`);
    }
    const frame = figure.querySelector(".sb-frame");
    await frame.decode().catch(() => faults.push("its frame is no picture"));
    return { name: figure.querySelector("[data-frames]").dataset.frames.split("/").pop(), faults, steps: [] };
  }
  function step(figure) {
    const next = figure.querySelector(".sb-next"), faults = [], steps = [];
    const words = (element) => element.textContent.replace(/\\s+/g, " ").trim();
    for (const panel of figure.querySelectorAll(".sb-panels li")) {
      steps.push(shown(figure));
      const sentence = figure.querySelector(".sb-sentence");
      if (words(sentence) != words(panel)) faults.push(`step ${steps.length} has a wrong sentence`);
      next.click();
    }
    if (steps.length < 2 || !usable(next)) faults.push("it has no next step");
    return { name: figure.querySelector(".sb-panels img").src.split("/").pop(), faults, steps };
  }
  const results = [];
  for (const figure of document.querySelectorAll("figure:is(.sb-sliders, .sb-steps)")) {
    if (figure.checkVisibility()) results.push(await (figure.matches(".sb-steps") ? step : slide)(figure));
  }
  return results;
}""".replace("WHAT_SHOWS", WHAT_SHOWS)


def shown(figure):
    """The frame's address, or the sentence in its place."""
    return figure.evaluate(WHAT_SHOWS)


def slide_to(figure, places):
    """Set each slider to the stop of that number, and wait for the frame."""
    number = 0
    figure.scroll_into_view_if_needed()
    for slider, place in zip(figure.get_by_role("slider").all(), places, strict=True):
        slider.fill(str(place))
        number = number * (int(slider.get_attribute("max")) + 1) + place
    expect(figure).to_have_attribute("data-frame", str(number))
    return shown(figure)


def unlike_pixels(figure, drawing):
    """Against matplotlib's own SVG, which is neither slimmed nor pieced together."""
    plain = f"data:image/svg+xml;base64,{base64.b64encode(svg_bytes(drawing)).decode()}"
    return figure.page.evaluate(UNLIKE_PIXELS, [shown(figure), plain])


def assert_frame_is_the_drawing(figure, motion, places):
    values = {name: stops[place] for (name, stops), place in zip(motion.stops.items(), places, strict=True)}
    seen = slide_to(figure, places)
    try:
        drawing = motion.frame(motion.defaults | values)
    except REFUSALS as refusal:
        assert seen == str(refusal)
    else:
        assert unlike_pixels(figure, drawing) <= STRAY_SHADES, values


def move_all(page):
    """What is wrong with each visible moving figure, by the file of its frames or first step."""
    faults = {}
    for figure in page.evaluate(MOVE_ALL):
        faults[figure["name"]] = figure["faults"]
        pictures = [Path(url2pathname(urlparse(address).path)).read_bytes() for address in figure["steps"]]
        if len(set(pictures)) < len(pictures):
            faults[figure["name"]].append("two steps show the same")
    return faults
