"""What lets a course build, but is probably not what its lecturer meant. Only `course check` looks."""

import warnings
from collections.abc import Iterator
from typing import Any

from ..homework import catalogue
from ..homework.declaration import Exercise, Variant
from ..homework.marking import mark
from ..homework.places import course_place
from ..homework.text import fill
from ..locale import _
from ..surroundings import COURSE, setting
from .findings import Finding, Weight
from .model import Course
from .trials import line_of, right_answer


def unread_files(course: Course) -> Iterator[Finding]:
    folder = course_place(course.folder).folder
    stems = tuple(f"{path.stem}." for path in folder.glob("*.py"))
    for path in sorted(folder.glob("[!_.]*")):
        if path.name.lower().endswith((".py.txt", ".md.txt")):
            words = _(
                "{file} is not read, because its name ends in .txt. Rename it {name}. Windows hides that "
                "ending until you choose View, File name extensions.",
                file=path,
                name=path.stem,
            )
            yield Finding(words, Weight.NOTE)
        elif path.suffix == ".md" and not path.name.startswith(stems):
            words = _("{file} is not read, because no .py file has the same name.", file=path)
            yield Finding(words, Weight.NOTE)


def in_exercise(exercise: Exercise, course: Course) -> Iterator[Finding]:
    """For one that works in every variant."""
    with setting({COURSE: ""}):
        in_book = exercise.chapter in catalogue.chapter_numbers()
        replaced = in_book and exercise.number in catalogue.chapter(exercise.chapter)
    if replaced:
        words = _("Exercise {number} takes the place of the book's own.", number=exercise.number)
        yield Finding.at(exercise.file, line_of(exercise), words, Weight.NOTE)
    if not in_book and not any(exercise.number in one.exercises for one in course.assignments):
        words = _(
            "No assignment sets exercise {number}, so it is not in the site. Add it to one in course.toml.",
            number=exercise.number,
        )
        yield Finding.at(exercise.file, line_of(exercise), words, Weight.NOTE)
    for name in exercise.choices:
        if _is_hidden(name, exercise):
            words = _(
                "The answer to exercise {number} depends on {name}, which differs between students, but the "
                "question does not show it. Write [[{name}]] in the question.",
                number=exercise.number,
                name=name,
            )
            yield Finding.at(exercise.file, line_of(exercise, f"{name}="), words, Weight.FLAW)


def _is_hidden(name: str, exercise: Exercise) -> bool:
    """Whether changing this parameter alone can change the answer and leave the question as it was."""
    first = exercise.variant()
    for value in exercise.choices[name][1:]:
        other = _variant_with(exercise, exercise.parameters[0] | {name: value})
        if other and _question(other) != _question(first):
            return False
        if other and not all(
            mark(first, part.name, right_answer(other, part)) for part in other.problem.parts
        ):
            return True
    return False


def _variant_with(exercise: Exercise, numbers: dict[str, Any]) -> Variant | None:
    """None if the exercise cannot take these numbers, which perhaps no student gets."""
    try:
        with warnings.catch_warnings(action="ignore"):  # The trials have reported them.
            return None if exercise.where and not exercise.where(**numbers) else exercise.worked_on(numbers)
    except Exception:
        return None


def _question(variant: Variant) -> list[str]:
    texts = [variant.problem.statement]
    for part in variant.problem.parts:
        texts += [part.prompt, *getattr(part, "options", ())]
    return [fill(text, variant.values) for text in texts]
