"""How soon a phone shows set formulas, as multiples of the time to its first paint.

    python benchmarks/formulas.py [SITE]

Each chapter is opened from disk at a phone's width, with the processor slowed four times.
It needs the test extra, and chromium on PATH or named by LIFECON_BROWSER.
"""

import os
import shutil
import sys
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Browser, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
PHONE: Any = {"viewport": {"width": 390, "height": 800}, "is_mobile": True, "has_touch": True}
SLOWER, ROUNDS = 4, 3

# Runs before the page's own scripts. Each time is taken once the frame that shows the formulas is done.
PROBE = """
window.whenSet = async (isThere) => {
  // The task goes ahead of the parser's, or the time would include the rest of the chapter.
  const afterFrame = (resume) => scheduler.postTask(resume, { priority: "user-blocking" });
  const painted = () => new Promise((resume) => requestAnimationFrame(() => afterFrame(resume)));
  const isRaw = (formula) => {
    if (formula.querySelector("mjx-container")) return false;
    const { top, bottom, height } = formula.getBoundingClientRect();
    return height && bottom > 0 && top < innerHeight;
  };
  for (;;) {
    await painted();
    window.widest = Math.max(window.widest ?? 0, document.documentElement.scrollWidth);
    const raw = [...document.querySelectorAll(".math")].some(isRaw);
    // Not document.fonts.status, which may stay "loading" until the whole chapter has been read.
    const waiting = [...document.fonts].some((font) => font.status === "loading");
    if (isThere() && !raw && !waiting) return performance.now();
  }
};
window.firstScreen = whenSet(() => document.querySelector(".bd-article")?.offsetHeight > innerHeight);
"""
JUMP = """async (section) => {
  const start = performance.now();
  section.scrollIntoView({ behavior: "instant" });
  return (await whenSet(() => true)) - start;
}"""
FIRST_PAINT = "performance.getEntriesByName('first-contentful-paint')[0]?.startTime"


def visit(browser: Browser, path: Path) -> tuple[float, float, float, float]:
    """The first paint in ms, the first screen and the slowest jump as multiples of it, and the width."""
    page = browser.new_page(**PHONE)
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWER})
    page.add_init_script(PROBE)
    page.goto(path.as_uri(), timeout=180_000)
    first, paint = page.evaluate("firstScreen"), page.wait_for_function(FIRST_PAINT).json_value()
    jumps = [section.evaluate(JUMP) for section in page.locator("section:has(> h2)").element_handles()[::-1]]
    widest = page.evaluate("widest")
    page.close()
    return paint, max(first, paint) / paint, max(jumps) / paint, widest


def report(site: Path) -> str:
    paths = [
        path for path in sorted(site.resolve().glob("book/*.html")) if b'class="eqno"' in path.read_bytes()
    ]
    if not paths:
        sys.exit(f"{site} has no chapter. Build the site first: lifecon build.")
    lines = [
        "| Chapter | First paint | Formulas set (at most 2×) | After a jump (at most 1×) | Widest |",
        "|---|--:|--:|--:|--:|",
    ]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=os.environ.get("LIFECON_BROWSER") or shutil.which("chromium"),
            args=["--disable-background-networking"],
        )
        for path in paths:
            paint, first, jump, widths = zip(*(visit(browser, path) for _ in range(ROUNDS)), strict=True)
            times = f"{median(paint):,.0f} ms | {median(first):.2f}× | {median(jump):.2f}×"
            lines.append(f"| {path.stem} | {times} | {max(widths)} px |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(report(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "_build" / "html"))
