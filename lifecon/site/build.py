"""Builds the site in a scratch folder and only then puts it in place, so a failed build loses nothing."""

import shutil
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

from ..console import prepare_streams
from ..files import locked
from ..folders import book_root
from ..live import runtime
from ..locale import _
from ..schedule import assignments
from ..surroundings import (
    COMMAND_LANGUAGE,
    LANGUAGE,
    NO_SOLUTIONS,
    SITE,
    drafted,
    in_the_terminal,
    language,
    setting,
)
from . import editions, layout, placing
from .stamp import NAME, Stamp, checksum, files_in


def say(message: str) -> None:
    print(message, flush=True)


def is_current(site: Path, solutions: bool = True, root: Path | None = None) -> bool:
    stamp = Stamp.read(site)
    fingerprint = layout.site_fingerprint(root or book_root(), solutions)
    return stamp.fingerprint == fingerprint and stamp.is_intact(site)


def lacks_python(site: Path) -> bool:
    """Whether the site was built without Run, because the runtime could not be fetched."""
    return any((site / folder / layout.NO_PYTHON).exists() for folder in ("", *editions.NAMES))


def preview_folder(root: Path) -> Path:
    """Where to look at the book. The site built to publish serves only if it needs no change."""
    published = layout.build_folder(root) / "html"
    return published if is_current(published, root=root) else published.with_name("preview")


def build(out: Path, solutions: bool = True, root: Path | None = None) -> None:
    """Write the site into `out`, unless it is there already. Other files in `out` are kept."""
    root = root or book_root()
    out = out.resolve()
    if out.is_file():
        raise ValueError(_("{path} is a file. Give --out a folder.", path=out))
    if out == root.resolve() or out.is_relative_to(root.resolve() / "book"):
        raise ValueError(_("{path} holds the book's sources. Give --out another folder.", path=out))
    with locked(out, lambda: say(_("Waiting for another build into {folder} to finish.", folder=out))):
        if is_current(out, solutions, root) and not (lacks_python(out) and runtime.obtain(say)):
            say(_("The site in {folder} is up to date.", folder=out))
            report_held_back(solutions)
            return
        placing.refuse_clash(out, placing.foreseen(root))
        out.mkdir(parents=True, exist_ok=True)
        started = time.monotonic()
        if not drafted():
            say(_("Building the book. The first time takes a few minutes."))
        with tempfile.TemporaryDirectory(prefix="lifecon-", ignore_cleanup_errors=True) as scratch:
            site = Path(scratch, "html")
            with setting({SITE: "1", NO_SOLUTIONS: "" if solutions else "1"}):
                _write(root, site)
            placing.place(site, out, say)
    say(_("Built in {seconds} s: {page}", seconds=round(time.monotonic() - started), page=out / "index.html"))
    report_held_back(solutions)


def report_held_back(solutions: bool = True) -> None:
    waiting = [one for one in assignments() if solutions and one.is_open()]
    for one in waiting:
        numbers = ", ".join(one.exercises)
        say(
            _(
                "Held back the solutions of {numbers}: {id} is due {deadline}.",
                numbers=numbers,
                id=one.id,
                deadline=one.deadline,
            )
        )
    if waiting:
        say(_("To publish those solutions, build again after the deadline."))


def refuse_to_publish(private: Iterable[Path | None], out: Path) -> None:
    """A site's folder is copied whole, so a course's own files must stay outside it."""
    for path in filter(None, private):
        if path.resolve().is_relative_to(out.resolve()):
            raise ValueError(
                _(
                    "{path} is private to the course, and would be published with the site. "
                    "Give --out another folder.",
                    path=path,
                )
            )


def _write(root: Path, site: Path) -> None:
    """The English build brings the other edition with it. Built alone, that one still has its own folder."""
    wanted = editions.wanted(root)
    first = "en" if "en" in wanted else wanted[0]
    folder = editions.folder(root, first)
    with setting({LANGUAGE: first, COMMAND_LANGUAGE: language()}):
        _run_jupyter_book(root, site / folder)
        if folder:
            for scratch in set(site.iterdir()) - {site / folder}:  # Sphinx works beside its output.
                shutil.rmtree(scratch)
            fingerprint = Stamp.read(site / folder).fingerprint
            (site / folder / NAME).unlink()
            (site / folder / ".nojekyll").replace(site / ".nojekyll")
            page = editions.root_page(
                _("Life Contingencies"), next(iter(layout.contents(root))), {first: folder}
            )
            (site / "index.html").write_text(page, encoding="utf-8")
            Stamp(fingerprint, {name: checksum(site / name) for name in files_in(site)}).write(site)


def _run_jupyter_book(root: Path, site: Path) -> None:
    from jupyter_book.sphinx import build_sphinx

    from .execute import execute
    from .notebooks import export

    # Two editions work at once, so each signs its lines.
    edition = f"[{editions.NAMES[language()]}] " if len(editions.wanted(root)) > 1 else ""
    # Sphinx would do this too, but here the progress shows and a page's error comes without Sphinx's own.
    export(execute(root, lambda message: say(edition + message)))
    with in_the_terminal():
        say(edition + _("Writing the pages"))
    result = build_sphinx(
        root,
        site,
        noconfig=True,
        path_config=root / "_config.yml",
        confoverrides={"latex_individualpages": False},
        quiet=True,
        warningiserror=True,
        keep_going=True,
    )
    if isinstance(result, KeyboardInterrupt):
        raise result
    if result:
        with in_the_terminal():
            raise ValueError(
                _("The book was not built because of the messages above. Mend those, then build again.")
            )


if __name__ == "__main__":  # One edition, as extensions/editions.py asks for it.
    prepare_streams()
    try:
        _run_jupyter_book(*map(Path, sys.argv[1:]))
    except (ValueError, KeyboardInterrupt) as error:
        sys.exit(str(error) or 1)
