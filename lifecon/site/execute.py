"""Runs the pages' cells, several pages at once, and caches what they give until the code changes."""

import copy
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from nbformat import from_dict

from ..files import write_whole
from ..homework.catalogue import declared
from ..homework.offered import book_chapters
from ..homework.places import course_place
from ..locale import _, ngettext
from ..surroundings import (
    COURSE,
    ONE_THREAD,
    SCHEDULE,
    SITE,
    cores,
    course_folder,
    in_the_terminal,
    language,
    setting,
    with_solutions,
)
from . import editions, layout
from .pages import Page, read_book
from .prose import finish, value_fields

MAX_PROCESSES = 8
Results = list[list[Any]]  # for each cell, its outputs or the values in its text


def execute(root: Path, report: Callable[[str], None], site: bool = True) -> list[Page]:
    """The book's pages with their values in the text and their outputs under the cells.

    Without `site` only the values matter, so explorers are spared their thousands of slider positions.
    """
    # The pages know nothing of a course unless it changes a chapter, so a new week's work reruns none.
    with setting({SCHEDULE: ""} if _course_changes_a_chapter() else {SCHEDULE: "", COURSE: ""}):
        return _execute(root, report, site)


def _course_changes_a_chapter() -> bool:
    if not (folder := course_folder()):
        return False
    place, chapters = course_place(folder), book_chapters()
    return any(one.chapter in chapters for path in place.files() for one in declared(place, path))


def _execute(root: Path, report: Callable[[str], None], site: bool) -> list[Page]:
    pages = read_book(root)
    if editions.folder(root, language()) and (names := [page.name for page in pages if not page.english]):
        with in_the_terminal():
            report(
                _(
                    "These pages have no twin that fits them, and stay in English: {names}",
                    names=", ".join(names),
                )
            )
    cache = layout.build_folder(root) / ".pages"
    engine = layout.engine_fingerprint()

    def entry(page: Page, view: str) -> Path:
        return cache / f"{page.name}.{view}-{language()}.{layout.digest(engine, _steps(page))[:20]}.json"

    view = ("site" if with_solutions() else "no-solutions") if site else "notebook"

    def cached(page: Page) -> Results | None:
        if not any(step for step in _steps(page) if site or isinstance(step, list)):
            return [[]] * len(page.notebook.cells)
        return _load(entry(page, view)) or (None if site else _load(entry(page, "site")))

    # Held in memory, since another build may clear an entry at any moment.
    results = {page.name: found for page in pages if (found := cached(page)) is not None}
    if missing := [page for page in pages if page.name not in results]:
        cache.mkdir(parents=True, exist_ok=True)  # Before the work, in case it cannot be made.
        with in_the_terminal():
            report(
                ngettext(
                    "Running the code of {count} page", "Running the code of {count} pages", len(missing)
                )
            )

        def keep(page: Page, found: Results) -> None:
            results[page.name] = found
            _store(found, entry(page, view))

        _run_all(missing, site, keep, report)
    return [_finished(page, results[page.name]) for page in pages]


def _steps(page: Page) -> list[str | list[str]]:
    return [c.source if c.cell_type == "code" else value_fields(c.source) for c in page.notebook.cells]


def _run_all(
    pages: list[Page], site: bool, keep: Callable[[Page, Results], None], report: Callable[[str], None]
) -> None:
    # Long pages go first, so that no core is left waiting for one at the end.
    waiting = sorted(pages, key=lambda page: len(str(_steps(page))))
    running: dict[subprocess.Popen[bytes], tuple[Page, Path, float]] = {}
    with tempfile.TemporaryDirectory(prefix="lifecon-", ignore_cleanup_errors=True) as scratch:
        try:
            while waiting or running:
                while waiting and len(running) < min(cores(), MAX_PROCESSES):
                    page = waiting.pop()
                    folder = Path(scratch, page.name)
                    running[_start(page, folder, site)] = (page, folder, time.monotonic())
                time.sleep(0.05)
                for process in [process for process in running if process.poll() is not None]:
                    page, folder, started = running.pop(process)
                    keep(page, _collect(page, folder))
                    done, seconds = len(pages) - len(waiting) - len(running), time.monotonic() - started
                    with in_the_terminal():
                        timed = _("{page} ({seconds} s)", page=page.name, seconds=round(seconds))
                    report(f"  [{done}/{len(pages)}] {timed}")
        finally:
            for process in running:
                process.kill()
                process.wait()


def _start(page: Page, folder: Path, site: bool) -> subprocess.Popen[bytes]:
    folder.mkdir()
    (folder / "job.json").write_text(json.dumps(_steps(page)), encoding="utf-8")
    env = {name: value for name, value in os.environ.items() if name != SITE}
    env |= ONE_THREAD | {"IPYTHONDIR": str(folder)} | ({SITE: "1"} if site else {})
    command = [sys.executable, "-m", f"{__package__}.worker", "job.json", "result.json"]
    with (folder / "log.txt").open("wb") as log:
        return subprocess.Popen(
            command, cwd=folder, env=env, stdin=subprocess.DEVNULL, stdout=log, stderr=log
        )


def _collect(page: Page, folder: Path) -> Results:
    if not (folder / "result.json").exists():
        log = (folder / "log.txt").read_text(encoding="utf-8", errors="replace")
        raise ValueError(
            _("{page}.md: Python stopped while running the page.\n{log}", page=page.docname, log=log[-2000:])
        )
    result = json.loads((folder / "result.json").read_text(encoding="utf-8"))
    if "failed" in result:
        raise ValueError(f"{page.where(result['failed'])} on: the page's code failed.\n{result['error']}")
    return list(result["results"])


def _store(results: Results, entry: Path) -> None:
    entry.parent.mkdir(parents=True, exist_ok=True)
    write_whole(entry, json.dumps({"checksum": layout.digest(results), "results": results}).encode())
    for older in set(entry.parent.glob(f"{entry.name.rsplit('.', 2)[0]}.{'[0-9a-f]' * 20}.json")) - {entry}:
        with suppress(OSError):  # Another build may be reading or clearing it.
            older.unlink()


def _load(entry: Path) -> Results | None:
    """None if the entry is missing, or is not as it was written."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        stored = json.loads(entry.read_bytes())
        if stored["checksum"] == layout.digest(stored["results"]):
            return list(stored["results"])
    return None


def _finished(page: Page, results: Results) -> Page:
    notebook = copy.deepcopy(page.notebook)
    for index, (cell, result) in enumerate(zip(notebook.cells, results, strict=True)):
        if cell.cell_type == "code":
            cell.outputs = from_dict(result)
            continue
        try:
            cell.source = finish(cell.source, result)
        except ValueError as error:
            raise ValueError(f"{page.where(index)} on: {error}") from None
    return replace(page, notebook=notebook)
