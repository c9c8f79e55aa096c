"""Where the book and its build products live, and fingerprints that say when they have changed."""

import hashlib
import os
from collections.abc import Iterable
from importlib.metadata import version
from itertools import count
from pathlib import Path

from platformdirs import user_cache_path
from yaml import safe_load

from .. import schedule
from ..folders import CORE, PACKED_BOOK, TOOLS, book_root
from ..locale import catalogue_file
from ..surroundings import LANGUAGE, course_folder, drafted, language, setting
from . import editions

# The code that a page's cells can call.
SOURCES = (CORE, TOOLS, book_root() / "book" / "exercises")
NO_PYTHON = "_static/live/unavailable.txt"  # marks a site that should have Run, and has not


def build_folder(root: Path) -> Path:
    """The folder for caches and the preview. Never inside site-packages."""
    if chosen := os.environ.get("LIFECON_BUILD_DIR"):
        return Path(chosen).resolve()
    if root == PACKED_BOOK:
        return user_cache_path("lifecon", appauthor=False) / digest(str(TOOLS))[:12]
    return root / "_build"


def contents(root: Path) -> dict[str, int | None]:
    """Each page of _toc.yml in order, with its chapter number if its part is numbered."""
    toc = safe_load((root / "_toc.yml").read_text(encoding="utf-8"))
    pages: dict[str, int | None] = {toc["root"]: None}
    chapters = count(1)
    for part in toc["parts"]:
        pages |= {
            entry["file"]: next(chapters) if part.get("numbered") else None for entry in part["chapters"]
        }
    return pages


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode("utf-8")).hexdigest()


def engine_fingerprint() -> str:
    """Changes with anything outside a page that could change what its cells print or draw."""
    libraries = [version(name) for name in ("numpy", "matplotlib", "ipython")]
    words = language(), _contents(catalogue_file().parent, [catalogue_file()])
    folders = [*SOURCES, course / "exercises"] if (course := course_folder()) else SOURCES
    return digest([_contents(folder, folder.rglob("*")) for folder in folders], libraries, words)


def site_fingerprint(root: Path, solutions: bool) -> str:
    """Changes with anything that could change the built site, a deadline's passing included."""
    sources = [root / "_config.yml", root / "_toc.yml", *(root / "book").rglob("*")]
    libraries = [version(name) for name in ("sphinx", "myst-nb", "sphinx-book-theme")]
    settings = (course.to_json(), sorted(schedule.held_back())) if (course := schedule.in_use()) else []
    wanted = editions.wanted(root)
    extent = solutions, wanted, drafted()
    with setting({LANGUAGE: wanted[0]}):  # The language of the command's own messages changes nothing.
        return digest(engine_fingerprint(), _contents(root, sources), settings, libraries, extent)


def _contents(root: Path, paths: Iterable[Path]) -> list[tuple[str, str]]:
    contents = []
    for path in paths:
        name = path.relative_to(root)
        if path.is_file() and not any(part.startswith((".", "__pycache__", "_book")) for part in name.parts):
            contents.append((name.as_posix(), hashlib.sha256(path.read_bytes()).hexdigest()))
    return sorted(contents)
