"""Fixtures for everything that a reader sees: a browser, the built site and a real JupyterLab."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from running import LIFECON, Lab, ProjectCopy

from lifecon.folders import book_root
from lifecon.site.build import preview_folder

# The shell is the same engine without a window round it, and is quicker.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
# Every window would draw its address bar's pop-ups, which costs more than a small page does.
# Chromium reads only one such list, so this one repeats what Playwright relies on.
UNUSED = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess"
UNUSED += ",AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding"
UNUSED += (
    ",AimEnabled,LensOverlay,MediaRouter,OptimizationHints,PreconnectToSearch,NetworkTimeServiceQuerying"
)
QUIET = [
    f"--disable-features={UNUSED}",
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    # Outside requests are stopped here, because Playwright's routes would slow every request and end caching.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
]
SMALL_TOC = """
format: jb-book
root: book/index
parts: [{caption: Chapters, numbered: 2, chapters: [{file: book/survival}]}]
"""


@pytest.fixture(scope="session")
def browser():
    path = os.environ.get("LIFECON_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        reason = "NO BROWSER, so what readers see is untested: put chromium on PATH or set LIFECON_BROWSER"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


def watched_page(browser, faults, **options):
    """A page in a context of its own, whose script errors and outside requests are added to `faults`."""

    def on_request(request):
        if urlsplit(request.url).hostname not in (None, "127.0.0.1"):
            faults.append(f"outside request: {request.url}")

    def on_console(message):
        # The browser asks for the icon at its leisure, at times after a short test has stopped its server.
        url = message.location["url"]
        if "net::ERR_" in message.text and url.startswith("http") and url.endswith("/favicon.svg"):
            return
        # JupyterLab logs errors of its own, such as 404s for optional settings.
        if message.type == "error" and "/lab" not in urlsplit(message.page.url).path[:4]:
            faults.append(f"console: {message.text} {url}")

    context = browser.new_context(**{"viewport": {"width": 1280, "height": 900}} | options)
    context.set_default_timeout(60_000)
    context.on("request", on_request)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("console", on_console)
    page.faults = faults
    return page


@pytest.fixture
def new_page(browser):
    """Opens pages with Playwright's context options. A script error or an outside request fails the test.

    A test that causes a fault on purpose checks and clears `page.faults`.
    """
    pages, faults = [], []

    def open_page(**options):
        pages.append(watched_page(browser, faults, **options))
        return pages[-1]

    yield open_page
    for page in pages:
        page.context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """`made_once(name, make)` is a folder that `make(folder)` fills once for all workers. Only read it."""
    shared = tmp_path_factory.getbasetemp()
    shared = shared.parent if "PYTEST_XDIST_WORKER" in os.environ else shared

    def folder_of(name, make):
        folder, done = shared / name, shared / f"{name}.done"
        # SQLite's lock works on every system, and ends with a worker that dies.
        with closing(sqlite3.connect(shared / f"{name}.lock", timeout=3600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            if not done.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                make(folder)
                done.touch()
        return folder

    return folder_of


@pytest.fixture(scope="session")
def site(made_once):
    """The built book, whose pages are site / "book" / "<name>.html". Built only when it is stale."""
    if built := os.environ.get("LIFECON_TEST_SITE"):
        return Path(built).resolve()
    out = preview_folder(book_root())
    made_once("site", lambda _: subprocess.run([*LIFECON, "build", "--out", out], check=True))
    return out


@pytest.fixture(scope="session")
def lab(browser, site, tmp_path_factory):
    """`lifecon lab` on the notebooks that the site offers. See running.Lab for what it can do."""
    home = tmp_path_factory.mktemp("lab")
    shutil.copytree(site / "notebooks", home / "notebooks")
    with Lab(home / "notebooks", home) as lab:
        yield lab


@pytest.fixture(scope="session")
def _lab_window(browser, lab):
    page = watched_page(browser, [])
    yield page
    page.context.close()


@pytest.fixture
def lab_page(lab, _lab_window):
    """A page for `lab.show`, shared between tests, since loading JupyterLab takes longer than most do.

    A test that reloads, or changes anything outside its notebook, uses `page` and `lab.open`.
    """
    yield _lab_window
    try:
        lab.close_all(_lab_window)
        assert not _lab_window.faults
    finally:
        _lab_window.faults.clear()


@pytest.fixture(scope="session")
def small_book(tmp_path_factory):
    """Makes a book with the real settings, a bare front page and one chapter, book/survival.md.

    It has no Python on the page, which costs 9 MB, unless `live` is true.
    """

    def make(chapter, live=False):
        root = tmp_path_factory.mktemp("small book 书")
        (root / "book").mkdir()
        config = (book_root() / "_config.yml").read_text(encoding="utf-8")
        config = config if live else config.replace("- lifecon.site.extensions.live", "")
        (root / "_config.yml").write_text(config, encoding="utf-8")
        (root / "_toc.yml").write_text(SMALL_TOC, encoding="utf-8")
        (root / "book" / "index.md").write_text("# Front page\n", encoding="utf-8")
        (root / "book" / "survival.md").write_text(chapter, encoding="utf-8")
        return root

    return make


@pytest.fixture
def project_copy(tmp_path):
    return ProjectCopy(book_root(), tmp_path / "copy")
