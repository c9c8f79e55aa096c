"""Read course.toml into a `Course`, and find every mistake in it."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, tzinfo
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar
from zoneinfo import ZoneInfo, available_timezones

from ..homework import catalogue
from ..locale import N_, _, explain
from ..locale.system import languages
from ..surroundings import command_line
from ..tablefiles.decoding import decode
from .findings import Finding, Weight
from .model import Assignment, Course
from .tomlfile import Entry, Table, tables

NAME = "course.toml"
MAX_BYTES = 100_000
# Each key, with a line that shows how it is written.
_COURSE = {
    "title": 'title = "Life Contingencies"',
    "language": 'language = "en"',
    "timezone": 'timezone = "Asia/Shanghai"',
    "roster": 'roster = "students.csv"',
}
_ASSIGNMENT = {
    "id": 'id = "week-3"',
    "title": 'title = "Insurance"',
    "exercises": 'exercises = ["2.3", "A.1"]',
    "due": "due = 2027-03-19T23:59:00",
}
_ID = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)$)[^\W_][\w-]{0,59}", re.I)  # Windows keeps those names
_ZONE_HINTS = dict.fromkeys(["beijing", "china", "北京", "中国", "utc+8", "gmt+8"], "Asia/Shanghai")
_BAD_DATE = N_("I cannot read this date. Write a day that exists, and the time with its seconds: {example}")
T = TypeVar("T")


def read_settings(folder: Path, broken: bool = False) -> tuple[Course, list[Finding]]:
    """The course is whole only if no finding is fatal. Its exercises must be in use, unless `broken`."""
    path = folder / NAME
    if not path.is_file():
        raise ValueError(
            _(
                "There is no {file}. Name the course's folder, or make one with: {command}",
                file=path,
                command=command_line("course", "new", folder),
            )
        )
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError(_("{file} is over {size} kB; shorten it.", file=path, size=MAX_BYTES // 1000))
    try:
        text = decode(data)[0]
    except ValueError:
        raise ValueError(_("{file} is not plain text. Save it again as UTF-8.", file=path)) from None
    reader = _Reader(path, broken)
    course = reader.course(tables(text))
    return course, [finding for _line, finding in sorted(reader.found, key=lambda pair: pair[0])]


class _Reader:
    def __init__(self, path: Path, broken: bool) -> None:
        self.path, self.broken = path, broken
        self.found: list[tuple[int, Finding]] = []
        self.zone: tzinfo = UTC
        self.ids: dict[str, int] = {}
        self.assigned: dict[str, int] = {}

    def say(self, line: int, words: str, weight: Weight = Weight.FATAL) -> None:
        self.found.append((line, Finding.at(self.path, line, words, weight)))

    def course(self, found: list[Table]) -> Course:
        top, *rest = found
        for table in rest:
            if not (table.listed and table.name == "assignment"):
                self.say(table.line, _("Begin each assignment with exactly this line: [[assignment]]"))
        # TOML's other spelling, assignment = [{...}].
        for entry in [one for one in top.entries if one.key == "assignment" and isinstance(one.value, list)]:
            if all(isinstance(item, dict) for item in entry.value):
                top.entries.remove(entry)
                for item in entry.value:
                    entries = [entry._replace(key=key, value=value) for key, value in item.items()]
                    rest.append(Table(entry.key, entry.line, True, entries))
        keys = self.keys(top, _COURSE, ["title", "timezone"] if rest else ["title"])
        self.zone = self.value(keys, "timezone", _zone) or UTC
        return Course(
            folder=self.path.parent.resolve(),
            title=self.value(keys, "title", _text) or "",
            language=self.value(keys, "language", _language) or "",
            timezone=self.zone,
            roster=self.value(keys, "roster", self.roster),
            assignments=tuple(filter(None, map(self.assignment, rest))),
        )

    def assignment(self, table: Table) -> Assignment | None:
        keys = self.keys(table, _ASSIGNMENT, ["id", "exercises", "due"])
        name, title = self.value(keys, "id", self.id), self.value(keys, "title", _text)
        exercises, due = self.value(keys, "exercises", self.exercises), self.value(keys, "due", self.due)
        return Assignment(name, title or name, exercises, due) if name and exercises and due else None

    def keys(self, table: Table, known: dict[str, str], needed: list[str]) -> dict[str, Entry]:
        """The entries that are worth reading. A key that is misspelt or broken is not also called missing."""
        seen: dict[str, Entry] = {}
        for entry in table.entries:
            key = entry.key if entry.key in known else _nearest(entry.key, known)
            if entry.key not in known:
                self.say(entry.line, _unknown_key(entry, key, known))
            elif key in seen:
                words = _(
                    "{key} is already set on line {line}. Keep one of the two; if this is another "
                    "assignment, put [[assignment]] above it.",
                    key=key,
                    line=seen[key].line,
                )
                self.say(entry.line, words)
            elif entry.value is None:
                self.say(entry.line, _unreadable(entry, known[key]))
            if key not in seen or seen[key].key != key:
                seen[key] = entry
        for key in needed:
            if key not in seen:
                self.say(
                    table.line, _("{key} is missing. Add a line like: {example}", key=key, example=known[key])
                )
        return {key: entry for key, entry in seen.items() if entry.key == key and entry.value is not None}

    def value(self, keys: dict[str, Entry], key: str, read: Callable[[Entry], T]) -> T | None:
        try:
            return read(keys[key]) if key in keys else None
        except ValueError as fault:
            self.say(keys[key].line, explain(fault))
            return None

    def roster(self, entry: Entry) -> Path:
        path = self.path.parent / _text(entry, tidy=False).replace("\\", "/")
        if not path.is_file():
            words = _("There is no file {file}. Put the class list there, or correct its name.", file=path)
            self.say(entry.line, words, Weight.FLAW)  # A build has no need of it.
        return path

    def id(self, entry: Entry) -> str:
        name = _text(entry)
        if not _ID.fullmatch(name):
            raise ValueError(
                _(
                    "{id!r} cannot name a page. Use up to 60 letters, digits and hyphens, as in: {example}",
                    id=name,
                    example=_ASSIGNMENT["id"],
                )
            )
        if name.casefold() in self.ids:
            line = self.ids[name.casefold()]
            raise ValueError(
                _("The id {id!r} is already used on line {line}. Choose another.", id=name, line=line)
            )
        self.ids[name.casefold()] = entry.line
        return name

    def exercises(self, entry: Entry) -> tuple[str, ...]:
        numbers = entry.value
        if not isinstance(numbers, list) or not numbers or not all(isinstance(one, str) for one in numbers):
            raise ValueError(
                _(
                    "List the exercises in square brackets, each number in its own quotes: {example}",
                    example=_ASSIGNMENT["exercises"],
                )
            )
        for k, number in enumerate(numbers):
            line = entry.line_of(number)
            if number in numbers[:k]:
                self.say(line, _("Exercise {number} is listed twice. Remove one.", number=number))
            else:
                self.look_up(number, line)
        return tuple(numbers)

    def look_up(self, number: str, line: int) -> None:
        try:
            exercise = catalogue.find(number)
        except ValueError as fault:
            # It may be in the file that did not load, which is reported already.
            if not (self.broken and re.fullmatch(r"[A-Z]\.[0-9]+", number)):
                self.say(line, _("{fault} Correct the number, or remove it.", fault=explain(fault)))
            return
        if not exercise.choices:
            words = _(
                "Exercise {number} has a single variant: every student has the same answers, and its "
                "solution gives them away once it is shown.",
                number=number,
            )
            self.say(line, words, Weight.NOTE)
        if number in self.assigned:
            words = _(
                "Exercise {number} is also set on line {line}, so it counts in both assignments.",
                number=number,
                line=self.assigned[number],
            )
            self.say(line, words, Weight.NOTE)
        self.assigned.setdefault(number, line)

    def due(self, entry: Entry) -> datetime:
        due = _moment(entry.value)
        if not isinstance(due, datetime) or not 1970 < due.year < 9999:
            raise ValueError(_(_BAD_DATE, example=_ASSIGNMENT["due"]))
        if due.tzinfo:
            return due.astimezone(self.zone)
        due = due.replace(tzinfo=self.zone)
        if due.utcoffset() != due.replace(fold=1).utcoffset():
            raise ValueError(
                _("The clocks change then, so this time comes twice or never. Choose another hour.")
            )
        return due


def _moment(value: Any) -> Any:
    """A date in quotes is forgiven. A day with no time lasts to its end."""
    for kind in (date, datetime):
        with suppress(TypeError, ValueError):
            value = kind.fromisoformat(value)
    return datetime.combine(value, time(23, 59, 59, 999_000)) if type(value) is date else value


def _text(entry: Entry, tidy: bool = True) -> str:
    if not isinstance(entry.value, str) or not entry.value.strip():
        example = (_ASSIGNMENT | _COURSE)[entry.key]
        raise ValueError(
            _("{key} needs some text in quotes, as in: {example}", key=entry.key, example=example)
        )
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", entry.value).split()) if tidy else entry.value


def _language(entry: Entry) -> str:
    known = languages()
    if entry.value not in known:
        raise ValueError(
            _(
                "There is no language {code!r}. Choose one of: {codes}.",
                code=entry.value,
                codes=", ".join(known),
            )
        )
    return str(entry.value)


def _zone(entry: Entry) -> ZoneInfo:
    # By the list, since Windows and macOS would open asia/shanghai and Linux would not.
    name, zones = _text(entry), available_timezones()
    if name in zones:
        return ZoneInfo(name)
    city = name.rpartition("/")[2].lower().replace(" ", "_")
    cities = {zone.rpartition("/")[2].lower(): zone for zone in sorted(zones) if not zone.startswith("Etc")}
    raise ValueError(
        _(
            'I do not know the time zone {name!r}. Name a region and a city, as in: timezone = "{zone}"',
            name=name,
            zone=_ZONE_HINTS.get(city) or cities.get(_nearest(city, cities), "Asia/Shanghai"),
        )
    )


def _nearest(word: str, known: Iterable[str]) -> str:
    word = {"deadline": "due", "due_date": "due", "name": "title"}.get(word.lower(), word.lower())
    return next(iter(get_close_matches(word, known, 1)), "")


def _unknown_key(entry: Entry, nearest: str, known: dict[str, str]) -> str:
    if not entry.key:
        return _("I cannot read this line. If it is a comment, begin it with #.")
    if entry.key in _COURSE:
        return _("{key} is for the whole course. Move it above the first [[assignment]].", key=entry.key)
    if entry.key in _ASSIGNMENT:
        return _("{key} belongs to an assignment. Put the line [[assignment]] above it.", key=entry.key)
    if nearest:
        return _(
            "I do not know the key {key!r}. If you mean {nearest}, write that.",
            key=entry.key,
            nearest=nearest,
        )
    return _(
        "I do not know the key {key!r}. Remove it, or use one of: {keys}.",
        key=entry.key,
        keys=", ".join(known),
    )


def _unreadable(entry: Entry, example: str) -> str:
    if entry.key == "due":
        return _(_BAD_DATE, example=example)
    if entry.key == "roster" and "\\" in entry.lines[0]:
        return _("Write a file's path with / in place of each backslash.")
    return _(
        "I cannot read this line. Write it like this, with an English keyboard's quotes, commas and "
        "brackets: {example}",
        example=example,
    )
