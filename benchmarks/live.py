"""How soon Python on the page answers, on a built site served over loopback.

    python benchmarks/live.py [SITE]

It needs the test extra, and chromium on PATH or named by LIFECON_BROWSER.
"""

import argparse
import os
import shutil
import sys
import threading
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from lifecon.site.serve import listen

CHAPTER, EXPLORER = "stochastic-interest", "random-interest-reserves"
FIRST_RESULT, TYPED_VALUE = 10, 0.2  # the targets, in seconds

# From Enter until the new drawing is laid out.
TYPE = """async (box, value) => {
  const view = box.closest(".lc-explorer").querySelector(".lc-view");
  const start = performance.now();
  box.value = value;
  box.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  if (view.getAttribute("aria-busy") !== "true") throw new Error(`${value} was not computed`);
  await new Promise((done) => new MutationObserver(done).observe(view, { attributeFilter: ["aria-busy"] }));
  if (!view.querySelector(".lc-curve")) throw new Error(view.textContent);
  view.getBoundingClientRect();
  return (performance.now() - start) / 1000;
}"""


def first_result(page: Page) -> float:
    """From Run on the page's first cell that prints, with nothing in the browser's cache."""
    cell = page.locator("[data-cell]:visible:has([data-output] :is(pre, table))").first
    cell.locator("[data-action=run]").click()
    start = time.perf_counter()
    page.wait_for_function("(cell) => cell.dataset.state !== 'running'", arg=cell.element_handle())
    if cell.get_attribute("data-state") != "done":
        raise RuntimeError(cell.inner_text())
    return time.perf_counter() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("site", nargs="?", type=Path, default=Path(__file__).parents[1] / "_build" / "html")
    path = os.environ.get("LIFECON_BROWSER") or shutil.which("chromium")
    with listen(parser.parse_args().site, 0) as server, sync_playwright() as playwright:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])
        page = browser.new_page(viewport={"width": 390, "height": 800})
        page.set_default_timeout(180_000)
        page.goto(f"{server.url}book/{CHAPTER}.html")
        first = first_result(page)
        box = page.locator(f"#{EXPLORER} [data-value-of=delta]")
        box.scroll_into_view_if_needed()
        opening, *later = (box.evaluate(TYPE, f"{0.0637 + k / 1e4:.4f}") for k in range(21))
        browser.close()
        server.shutdown()
    print(f"First result: {first:.1f} s (target {FIRST_RESULT} s)")
    print(f"First typed value in {EXPLORER}, which runs the cells above it: {opening * 1000:.0f} ms")
    print(f"Later ones: median {median(later) * 1000:.0f} ms, slowest {max(later) * 1000:.0f} ms", end=" ")
    print(f"(target {TYPED_VALUE * 1000:.0f} ms)")
    return int(first > FIRST_RESULT or median(later) > TYPED_VALUE)


if __name__ == "__main__":
    sys.exit(main())
