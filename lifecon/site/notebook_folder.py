"""Writes the notebooks into a reader's folder, around whatever is there already."""

import json
import os
from pathlib import Path

from .. import schedule
from ..files import write_new, write_whole
from ..folders import book_root
from ..homework.store import NEW_VERSION
from ..locale import _
from ..surroundings import language
from . import editions, layout
from .build import say


def write_notebooks(folder: Path, root: Path | None = None) -> str:
    """Add the notebooks that `folder` lacks, and return the front page's path from it.

    A file that is there may hold the reader's work, and stays.
    """
    _make(folder)
    root = root or book_root()
    sources = {f"{Path(docname).name}.ipynb": root / f"{docname}.md" for docname in layout.contents(root)}
    pages = list(sources)
    edition = language() if editions.folder(root, language()) else "en"
    home = folder / edition if _has_another_edition(folder, pages, edition) else folder
    if home != folder:
        _make(home)
        say(
            _(
                "The notebooks in {folder} are in another language, and stay as they are. This edition's are "
                "in {home}. Both use the same answers.",
                folder=folder,
                home=home,
            )
        )
    if course := schedule.in_use():
        pages += [one.notebook for one in course.assignments]
        write_whole(folder / schedule.NOTE, course.to_json().encode())
    written = _add_missing(home, pages, root)
    say(
        _(
            "Notebooks in {folder}: {written} written, {kept} kept as they were.",
            folder=home.resolve(),
            written=written,
            kept=len(pages) - written,
        )
    )
    _report_older(home, sources, edition)
    return (home / pages[0]).relative_to(folder).as_posix()


def _make(folder: Path) -> None:
    if folder.is_file():
        raise ValueError(_("{path} is a file. Name a folder for the notebooks.", path=folder))
    folder.mkdir(parents=True, exist_ok=True)


def _origin(notebook: Path) -> dict[str, str] | None:
    """Its edition and the version of its page, unless it cannot be read. The first notebooks had neither."""
    try:
        return {"edition": "en", "version": ""} | json.loads(notebook.read_bytes())["metadata"].get(
            "lifecon", {}
        )
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return None


def _has_another_edition(folder: Path, pages: list[str], edition: str) -> bool:
    """By most of its notebooks, since any one may have been renamed, or replaced by a download."""
    found = [origin["edition"] for name in pages if (origin := _origin(folder / name))]
    return len(found) - found.count(edition) > max(1, found.count(edition))


def _is_missing(path: Path) -> bool:
    """An empty file holds no work, and JupyterLab cannot open it."""
    return not path.stat().st_size if path.is_file() else not os.path.lexists(path)


def _add_missing(folder: Path, pages: list[str], root: Path) -> int:
    if not (missing := [name for name in pages if _is_missing(folder / name)]):
        return 0
    # These load Sphinx, which a second start can do without.
    from .course_notebooks import with_course
    from .execute import execute
    from .notebooks import export

    notebooks = export(execute(root, say, site=False))
    if course := schedule.in_use():
        notebooks = with_course(notebooks, pages[0], course)
    written = 0
    for name in missing:
        if _is_missing(folder / name):
            (folder / name).unlink(missing_ok=True)
            written += write_new(folder / name, notebooks[name].encode())
    return written


def _report_older(folder: Path, sources: dict[str, Path], edition: str) -> None:
    older = [
        Path(name).stem
        for name, source in sources.items()
        if (origin := _origin(folder / name)) and origin["edition"] == edition
        if origin["version"] != editions.version(source)
    ]
    if older:
        say(_("These are from an earlier version of the book: {names}.", names=", ".join(older)))
        say(
            _(
                "They still run. For the present version of one, rename yours and run this again. For all of "
                "them, add {folder} after lab in this command; your answers will be there too.",
                folder=f'"{folder / NEW_VERSION}"',
            )
        )
