"""Puts a site into a folder that may hold an older one, and its owner's files among it."""

import shutil
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from pathlib import Path

from ..files import patiently, spare_names
from ..locale import _, ngettext
from ..schedule import assignments
from . import editions, layout
from .stamp import UNKNOWN, Stamp, checksum

_INCOMING = ".lifecon-incoming"
Report = Callable[[str], None]


def foreseen(root: Path) -> list[str]:
    """Files that every build writes, so that a clash can be refused before the work starts."""
    pages = layout.contents(root)
    notebooks = [f"notebooks/{Path(page).name}.ipynb" for page in pages]
    set_work = [one.page for one in assignments()]
    names = ["index.html", "search.html", *(f"{page}.html" for page in [*pages, *set_work]), *notebooks]
    folders = [editions.folder(root, code) for code in editions.wanted(root)]
    return list(dict.fromkeys(["index.html", *(folder + name for folder in folders for name in names)]))


def refuse_clash(out: Path, needed: Collection[str]) -> None:
    built = Stamp.read(out).built(out, needed)
    for name in needed:
        in_the_way = [out / folder for folder in Path(name).parents if (out / folder).is_file()]
        if name not in built and (out / name).exists():
            in_the_way.append(out / name)
        if in_the_way:
            raise ValueError(
                _(
                    "{path} is not from an earlier build, and the site needs its name. "
                    "Move it or its whole folder, or build into another folder with --out.",
                    path=in_the_way[0],
                )
            )


def place(site: Path, out: Path, report: Report) -> None:
    """Wherever this is interrupted, the stamp in `out` is true of the files that are there."""
    new = Stamp.read(site)
    if (out / ".nojekyll").exists() and ".nojekyll" not in Stamp.read(out).files:
        del new.files[".nojekyll"]  # The owner's says the same as ours.
    changed = [name for name, value in new.files.items() if checksum(out / name) != value]
    refuse_clash(out, changed)
    incoming = out / _INCOMING
    try:
        # Copied first, so that a full disk stops the build while the old site is still whole.
        _copy(changed, site, incoming)
        clear(out, changed, report, sparing=new.files.keys() - changed)
        Stamp("", new.files).write(out)
        for name in changed:
            (out / name).parent.mkdir(parents=True, exist_ok=True)
            patiently((incoming / name).replace, out / name)
        new.write(out)
    finally:
        shutil.rmtree(incoming, ignore_errors=True)


def clear(out: Path, needed: Collection[str], report: Report, sparing: Collection[str] = ()) -> None:
    """Remove the files that builds wrote, after keeping any that may have been edited since."""
    built = {name: was for name, was in Stamp.read(out).built(out, needed).items() if name not in sparing}
    edited = [
        name for name, was in built.items() if checksum(out / name) != was and (out / name).stat().st_size
    ]
    if edited:
        # Outside the site, since an old page may hold solutions that are no longer to be published.
        kept = next(folder for folder in spare_names(out) if not folder.exists())
        _copy(edited, out, kept)
        report(_kept_notice(edited, kept, sure=all(built[name] != UNKNOWN for name in edited)))
    for name in built:
        patiently((out / name).unlink)
        with suppress(OSError):  # Only an empty folder goes.
            for folder in Path(name).parents[:-1]:
                (out / folder).rmdir()


def _copy(names: Iterable[str], source: Path, target: Path) -> None:
    for name in names:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source / name, target / name)


def _kept_notice(names: list[str], folder: Path, sure: bool) -> str:
    if not sure:
        return _(
            "The last build left no record of its files, so those now replaced are kept in {folder}. "
            "If you edited none of them, you can delete that folder.",
            folder=folder,
        )
    return ngettext(
        "{count} file was edited after the last build ({names}). Your version is kept in {folder}.",
        "{count} files were edited after the last build ({names}). Your versions are kept in {folder}.",
        len(names),
        names=", ".join(names[:3] + ["…"] * (len(names) > 3)),
        folder=folder,
    )
