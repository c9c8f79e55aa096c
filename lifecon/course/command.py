"""`lifecon course new` and `lifecon course check`."""

import os
from pathlib import Path

from ..files import write_new
from ..homework.declaration import Exercise
from ..locale import _, ngettext
from ..surroundings import command_line
from . import formulas, oversights, template
from .findings import Weight
from .model import Course, Student
from .opening import examine
from .roster import read_roster
from .settings import NAME
from .trials import listed, right_answer


def new_command(folder: Path) -> int:
    if folder.is_file():
        raise ValueError(_("{path} is a file. Name a folder for the course.", path=folder))
    check = command_line("course", "check", folder)
    files = {folder / name: text for name, text in template.files(check).items()}
    for path in files:
        if os.path.lexists(path):
            raise ValueError(
                _("{file} is there already, so nothing was written. Name a new folder.", file=path)
            )
    for path in files:
        path.parent.mkdir(parents=True, exist_ok=True)
    for path, text in files.items():
        write_new(path, text.encode())
    print(_("Wrote a course into {folder}. Open {file} in a text editor.", folder=folder, file=folder / NAME))
    print(_("When you have changed it, run: {command}", command=check))
    return 0


def check_command(folder: Path) -> int:
    course, exercises, findings = examine(folder)
    if all(finding.weight is Weight.NOTE for finding in findings):
        findings += [one for exercise in exercises for one in oversights.in_exercise(exercise, course)]
        findings += formulas.in_exercises(exercises)
    findings += oversights.unread_files(course)
    students: list[Student] = []
    if course.roster and course.roster.is_file():
        students, in_roster = read_roster(course.roster)
        findings += in_roster
    mistakes = [finding for finding in findings if finding.weight is not Weight.NOTE]
    for finding in findings:
        print(finding.text if finding in mistakes else _("Note: {note}", note=finding.text))
    if mistakes:
        print(
            ngettext(
                "{count} mistake. Correct it, and check again.",
                "{count} mistakes. Correct them, and check again.",
                len(mistakes),
            )
        )
        return 1
    _describe(course)
    for exercise in exercises:
        _show_answers(exercise)
    if students:
        print(
            ngettext(
                "The class list has {count} student.", "The class list has {count} students.", len(students)
            )
        )
    print(_("The course is in order."))
    return 0


def _describe(course: Course) -> None:
    """As it was understood, so that a wrong year or time zone is seen."""
    for assignment in course.assignments:
        print(
            _(
                "{id}: exercises {numbers}, due {time} ({zone}).",
                id=assignment.id,
                numbers=", ".join(assignment.exercises),
                time=f"{assignment.due:%Y-%m-%d %H:%M}",
                zone=_(str(course.timezone)),
            )
        )
        if not assignment.is_open():
            print("  " + _("That has passed, so a build no longer holds back its solutions."))


def _show_answers(exercise: Exercise) -> None:
    """No check can tell that the Python computes what the words ask, so the lecturer must see an answer."""
    print(
        ngettext(
            "Your exercise {number}: {count} variant tried.",
            "Your exercise {number}: {count} variants tried.",
            len(exercise.every_variant()),
            number=exercise.number,
        )
    )
    first = exercise.variant()
    answers = listed({part.name: right_answer(first, part) for part in first.problem.parts})
    words = _(
        "Compare with your own working. Data: {numbers}. Answers: {answers}.",
        numbers=listed(exercise.parameters[0]),
        answers=answers,
    )
    print("  " + words)
