"""Scripts that measure a page. Each returns the text of what is wrong with it."""

# What reaches past the screen, unless it stands in a box that scrolls sideways.
CUT_OFF = """() => {
  const scrolls = (e) => e && e.tagName != "ARTICLE" &&
    (/auto|scroll/.test(getComputedStyle(e).overflowX) || scrolls(e.parentElement));
  return [...document.querySelectorAll("article *:not(svg *, mjx-container *, option, optgroup)")]
    .filter((e) => e.getBoundingClientRect().right > innerWidth + 1 && !scrolls(e.parentElement))
    .map((e) => `${e.tagName} ${e.textContent.slice(0, 60)}`);
}"""

# Words whose brightness is within a quarter of the scale of their background's.
UNREADABLE = """() => {
  const parts = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const brightness = ([r, g, b]) => 0.3 * r + 0.59 * g + 0.11 * b;
  const paper = (e) => {
    const colour = parts(getComputedStyle(e).backgroundColor);
    return (colour[3] ?? 1) > 0.5 || !e.parentElement ? colour : paper(e.parentElement);
  };
  return [...document.querySelectorAll("article *:not(svg *, mjx-container *, pre *)")]
    .filter((e) => [...e.childNodes].some((node) => node.data?.trim()))
    .filter((e) => Math.abs(brightness(parts(getComputedStyle(e).color)) - brightness(paper(e))) < 64)
    .map((e) => `${e.tagName} ${e.textContent.slice(0, 60)}`);
}"""

TOO_WIDE = """() => [...document.querySelectorAll(".sb-scroll, div.math, article pre")]
  .filter((e) => e.scrollWidth > e.clientWidth + 1)
  .map((e) => e.innerText.slice(0, 60))"""

# A part's key figure and key results, where they end below the window.
BELOW_THE_FIRST_SCREEN = """() => [...document.querySelectorAll(".sb-key-figure img, .sb-key-results")]
  .map((e) => Math.round(e.getBoundingClientRect().bottom + scrollY))
  .filter((bottom) => bottom > innerHeight)"""
