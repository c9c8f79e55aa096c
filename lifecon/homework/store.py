"""Keep each student's answer file in a folder, and in memory when the folder cannot be written."""

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ..files import patiently
from ..locale import _
from ..locale.system import languages
from .answers import Answers, LaterEdition, parse
from .students import clean_id

NEW_VERSION = "new"  # the subfolder for a fresh set of notebooks
_LAST_STUDENT = ".student"
_NOTES = ".notes-1.json"  # the number is the version of its layout


def file_name(student_id: str) -> str:
    return f"answers-{quote(student_id, safe='')}.json" if student_id else "answers.json"


def folders_for(start: Path) -> list[Path]:
    """Where a notebook in `start` may find work, nearest first. The search ends at the book's front page.

    The subfolder that `lab` names for another edition, or a new version, shares that work.
    """
    found = []
    for place in (start, *start.parents):
        folder, top = place / "homework", False
        with suppress(OSError):
            shares = place.name in (NEW_VERSION, *languages()) and _is_book(place.parent)
            top = _is_book(place) and not shares
            if top or (folder / _LAST_STUDENT).is_file() or (_is_book(place) and folder.is_dir()):
                found.append(folder)
        if top:
            break
    return found or [start / "homework"]


def _is_book(folder: Path) -> bool:
    """A reader may have renamed one of these, to get a fresh copy."""
    return any((folder / name).is_file() for name in ("index.ipynb", "references.ipynb"))


class Store:
    """Every read goes to the disk, because each chapter's notebook has a kernel of its own."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.notice = ""  # what the student should know about work that could not be opened
        self._unkept: dict[str, Answers] = {}
        self._unkept_notes: dict[str, Any] = {}
        self._untouchable: set[str] = set()
        self._locked = False

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep other kernels waiting. SQLite's lock works on every system, and ends with its process."""
        if self._locked:
            yield
            return
        with ExitStack() as stack:
            with suppress(OSError, sqlite3.Error):  # Where there are no locks, saving is still worth a try.
                self.folder.mkdir(parents=True, exist_ok=True)
                lock = stack.enter_context(closing(sqlite3.connect(self.folder / ".lock", timeout=20)))
                lock.execute("BEGIN EXCLUSIVE")
            self._locked = True
            stack.callback(setattr, self, "_locked", False)
            yield

    def last_student(self) -> str:
        try:
            return clean_id((self.folder / _LAST_STUDENT).read_text(encoding="utf-8", errors="replace"))
        except OSError:
            return ""

    def set_last_student(self, student_id: str) -> None:
        self._write(_LAST_STUDENT, student_id.encode())

    def load(self, student_id: str) -> Answers:
        return self._unkept.get(student_id, Answers(student_id)).merged(self._stored(student_id))

    def everyone(self) -> list[Answers]:
        """The work of each student with an ID."""
        found = [answers for answers in self._unkept.values() if answers.id]
        for path in self.folder.glob("answers-*.json"):
            with suppress(OSError, ValueError):
                answers = parse(path.read_bytes())
                if path.name == file_name(answers.id):
                    found.append(answers)
        return found

    def save(self, answers: Answers) -> None:
        """Replace a student's work. Load it and save it under one lock."""
        name = file_name(answers.id)
        data = None if answers == Answers(answers.id) else answers.to_bytes()
        self._unkept[answers.id] = answers
        if name not in self._untouchable and self._write(name, data):
            del self._unkept[answers.id]

    def is_kept(self, student_id: str) -> bool:
        """Whether all of a student's work would outlast the kernel."""
        return student_id not in self._unkept

    def note(self, key: str) -> Any:
        """Something to remember beside the answers. Losing a note loses no work."""
        return self._notes().get(key)

    def set_note(self, key: str, value: Any) -> None:
        with self.locked():
            self._unkept_notes[key] = value
            notes = {name: note for name, note in self._notes().items() if note is not None}
            if self._write(_NOTES, json.dumps(notes).encode()):
                self._unkept_notes.clear()

    def _notes(self) -> dict[str, Any]:
        try:
            return json.loads((self.folder / _NOTES).read_bytes()) | self._unkept_notes
        except (OSError, ValueError, TypeError):
            return self._unkept_notes

    def _stored(self, student_id: str) -> Answers:
        name = file_name(student_id)
        self._untouchable.discard(name)
        try:
            return parse((self.folder / name).read_bytes())
        except FileNotFoundError:
            pass
        except OSError:
            self._untouchable.add(name)  # it may hold work, so it must not be replaced
        except ValueError as fault:
            self._set_aside(name, fault)
        return Answers(student_id)

    def _write(self, name: str, data: bytes | None) -> bool:
        scratch = self.folder / f".{os.getpid()}.tmp"
        try:
            if data is None:
                (self.folder / name).unlink(missing_ok=True)
            else:
                scratch.write_bytes(data)
                patiently(scratch.replace, self.folder / name)
        except OSError:
            return False
        return True

    def _set_aside(self, name: str, fault: ValueError) -> None:
        # A later edition's work stays where that edition will look for it.
        if not isinstance(fault, LaterEdition):
            spare = next(path for k in count(1) if not (path := self.folder / f"{name}.damaged-{k}").exists())
            with suppress(OSError):
                (self.folder / name).rename(spare)
                self.notice = _(
                    "{file} was not opened: {reason}. It is kept as {spare}.",
                    file=name,
                    reason=fault,
                    spare=spare.name,
                )
                return
        self._untouchable.add(name)
        self.notice = _("{file} was not opened: {reason}.", file=name, reason=fault)
