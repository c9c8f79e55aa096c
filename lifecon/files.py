"""Writing into a user's folders: a file appears whole or not at all, and what it replaces is kept."""

import hashlib
import os
import re
import shutil
import sqlite3
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from itertools import count
from pathlib import Path

from .causes import WINDOWS


def patiently(change: Callable[..., object], *paths: Path) -> None:
    """Windows cannot rename or delete an open file, and a virus scanner opens each new one for a moment."""
    for pause in (0.01, 0.05, 0.2, 0.5, 1) if WINDOWS else ():
        with suppress(PermissionError):
            change(*paths)
            return
        time.sleep(pause)
    change(*paths)


def check_writable(path: Path) -> None:
    """A file that is read-only, or open in Excel, is not ours to replace."""
    with suppress(FileNotFoundError):
        path.open("r+b").close()


@contextmanager
def drafted(path: Path, data: bytes) -> Iterator[Path]:
    """The data, safely on the disk in a hidden file beside `path`, ready to be renamed."""
    draft = path.with_name(f".lifecon-{uuid.uuid4().hex[:12]}.part")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        draft.unlink(missing_ok=True)


def write_whole(path: Path, data: bytes) -> None:
    """For the project's own files, whose old content nobody needs."""
    with drafted(path, data) as draft:
        patiently(draft.replace, path)


def write_new(path: Path, data: bytes) -> bool:
    """Write the file unless its name is taken, and say whether it was written."""
    with drafted(path, data) as draft:
        try:
            path.touch(exist_ok=False)
        except FileExistsError:
            return False
        patiently(draft.replace, path)
    return True


def write_keeping(path: Path, data: bytes) -> Path | None:
    """Write the file. If one was there, return where it is kept."""
    path = path.resolve()
    with locked(path), drafted(path, data) as draft:
        if not path.exists():
            patiently(draft.replace, path)
            return None
        check_writable(path)
        old = path.read_bytes()
        kept = next(
            name
            for name in spare_names(path)
            if (name.is_file() and name.read_bytes() == old) or write_new(name, old)
        )
        shutil.copystat(path, kept)
        shutil.copymode(path, draft)
        patiently(draft.replace, path)
        return kept


def spare_names(path: Path) -> Iterator[Path]:
    """Names for the old versions of a file or folder.

    >>> next(spare_names(Path("grades.xlsx"))).name
    'grades.old-1.xlsx'
    """
    stem, suffix = (path.name, "") if path.is_dir() else (path.stem, path.suffix)
    return (path.with_name(f"{stem}.old-{number}{suffix}") for number in count(1))


def is_version_of(path: Path, original: Path) -> bool:
    """Whether `path` is the original, or has one of its spare names."""
    return path.with_name(re.sub(r"\.old-\d+(?=\.\w+$)", "", path.name)) == original


@contextmanager
def locked(path: Path, on_wait: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Wait until no other command is writing to `path`.

    SQLite's lock is the standard library's only one that works on every system, and ends with its process.
    """
    name = hashlib.sha256(os.fsencode(os.path.normcase(path.resolve()))).hexdigest()[:16]
    with closing(sqlite3.connect(Path(tempfile.gettempdir(), f"lifecon-{name}.lock"), timeout=0)) as lock:
        if not _take(lock):
            on_wait()
            while not _take(lock):
                time.sleep(0.2)  # Not SQLite's own wait, which would not hear Ctrl-C.
        yield


def _take(lock: sqlite3.Connection) -> bool:
    try:
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN IMMEDIATE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            return False
        raise OSError(f"{tempfile.gettempdir()}: {error}") from None
    return True
