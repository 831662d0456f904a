"""A real Chromium for the tests of the report."""

import os
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

# The first is the quickest.
PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser")


@pytest.fixture(scope="module")
def browser():
    named = os.environ.get("STAHLBAU_CHROMIUM")
    program = next(filter(None, map(shutil.which, [named] if named else PROGRAMS)), None)
    if not program:
        stop = pytest.fail if os.environ.get("STAHLBAU_REQUIRE_BROWSER") else pytest.skip
        stop("Chromium is not on the PATH. Install it, or name the program in STAHLBAU_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@contextmanager
def strict_page(browser):
    """A page without a network, which fails its test on any script error or outside request."""
    page = browser.new_context(
        offline=True, reduced_motion="reduce", viewport={"width": 1400, "height": 900}
    ).new_page()
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    # A request that turns into a download counts as aborted.
    page.on(
        "requestfailed",
        lambda r: (r.url.endswith((".csv", ".ipynb")) and "ABORTED" in r.failure) or faults.append(r.url),
    )
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
    yield page
    page.context.close()
    assert not faults


@pytest.fixture
def page(browser):
    with strict_page(browser) as page:
        yield page
