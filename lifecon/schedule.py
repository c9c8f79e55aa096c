"""What students may know of a course: its assignments and their deadlines, and never the class list.

A build and a notebook's kernel get it through the environment, as it was when the command began.
"""

import json
import os
from dataclasses import asdict, dataclass
from datetime import UTC, datetime, tzinfo
from pathlib import Path
from zoneinfo import ZoneInfo

from .locale import N_, _
from .surroundings import COURSE, SCHEDULE, with_solutions

NOTE = ".course.json"  # in a folder of notebooks
_ZONES = (N_("Asia/Shanghai"), N_("Asia/Hong_Kong"))  # which a translation may call by their usual names
_DAYS = (
    N_("Monday"),
    N_("Tuesday"),
    N_("Wednesday"),
    N_("Thursday"),
    N_("Friday"),
    N_("Saturday"),
    N_("Sunday"),
)


@dataclass(frozen=True)
class Assignment:
    id: str  # safe as a file's name
    title: str
    exercises: tuple[str, ...]
    due: datetime  # in the course's time zone

    @property
    def page(self) -> str:
        return f"assignments/{self.id}"

    @property
    def notebook(self) -> str:
        return f"assignment-{self.id}.ipynb"

    @property
    def deadline(self) -> str:
        return _(
            "{weekday} {date} at {time} ({zone} time)",
            weekday=_(_DAYS[self.due.weekday()]),
            date=self.due.date().isoformat(),
            time=f"{self.due:%H:%M}",
            zone=_(str(self.due.tzinfo)),
        )

    def is_open(self) -> bool:
        return datetime.now(UTC) <= self.due


@dataclass(frozen=True)
class Schedule:
    """The titles are a lecturer's own text, to be escaped wherever they are shown."""

    folder: Path
    title: str
    timezone: tzinfo
    assignments: tuple[Assignment, ...]

    def assignment(self, wanted: str) -> Assignment:
        for assignment in self.assignments:
            if assignment.id.casefold() == wanted.casefold():
                return assignment
        raise ValueError(
            _(
                "The course has no assignment {id!r}. Choose one of: {ids}.",
                id=wanted,
                ids=", ".join(one.id for one in self.assignments) or "—",
            )
        )

    def to_json(self) -> str:
        fields = {"folder": self.folder, "title": self.title, "timezone": self.timezone}
        return json.dumps(fields | {"assignments": list(map(asdict, self.assignments))}, default=str)

    def variables(self) -> dict[str, str]:
        return {COURSE: str(self.folder), SCHEDULE: self.to_json()}


def _parse(text: str) -> Schedule:
    stored = json.loads(text)
    zone = ZoneInfo(stored["timezone"])
    assignments = tuple(
        Assignment(
            one["id"],
            one["title"],
            tuple(one["exercises"]),
            datetime.fromisoformat(one["due"]).astimezone(zone),
        )
        for one in stored["assignments"]
    )
    return Schedule(Path(stored["folder"]), stored["title"], zone, assignments)


def in_use() -> Schedule | None:
    return _parse(text) if (text := os.environ.get(SCHEDULE)) else None


def assignments() -> tuple[Assignment, ...]:
    return course.assignments if (course := in_use()) else ()


def held_back() -> set[str]:
    """The exercises that are set for a deadline still to come."""
    return {number for one in assignments() if one.is_open() for number in one.exercises}


def has_solution(number: str) -> bool:
    return with_solutions() and number not in held_back()


def take_up(start: Path) -> None:
    """Use the course that `lifecon lab` noted at or above a notebook's folder, whichever Jupyter runs it."""
    for folder in (start, *start.parents):
        if (note := folder / NOTE).is_file():
            try:
                course = _parse(note.read_text(encoding="utf-8"))
            except (ValueError, KeyError, TypeError):
                course = None
            # Without its folder, the book's exercise would stand in for the lecturer's of the same number.
            if not course or not course.folder.is_dir():
                raise ValueError(
                    _(
                        "These notebooks belong to a course that cannot be found. Run lifecon lab again with "
                        "--course and the course's folder or, to leave the course, delete {file}.",
                        file=note,
                    )
                )
            os.environ.update(course.variables())
            return
