"""Mark the answers to one exercise. `work` does so for another process, a batch at a time."""

import gc
import pickle
import re
import sys
from contextlib import suppress
from typing import NamedTuple

from ..homework import catalogue
from ..homework.declaration import Exercise, Life
from ..homework.marking import CORRECT, mark
from ..homework.parts import Number, Part
from ..homework.slips import Slip

_FIGURE = r"[0-9]{1,20}(?:\.[0-9]{1,20})?"
_SIMPLE = re.compile(rf"(-?{_FIGURE}(?:e[-+]?[0-9]{{1,2}})?)(?:/({_FIGURE}))?")

Answer = tuple[str, int, str, str, Life | None]  # a try without its time


class Judged(NamedTuple):
    """A verdict, as far as marks and the report need it."""

    exercise: str
    part: str  # as "2.3 mean"
    box: str  # the part and the life, since each age and sex has its own last try
    right: bool
    slip: Slip | None = None
    wrong: str = ""  # how a wrong answer was read, which holds none of the words typed around it


class Reply(NamedTuple):
    parts: int  # how many the exercise has
    verdicts: list[Judged | None]  # None for a part or an age that it does not have


def judge(batch: list[Answer]) -> Reply:
    exercise = catalogue.find(batch[0][0])
    boxes: dict[object, tuple[Judged, float] | None] = {}
    verdicts: list[Judged | None] = []
    for _number, variant, part, typed, life in batch:
        if (variant, part, life) not in boxes:
            boxes[variant, part, life] = _box(exercise, variant, part, life)
        if (box := boxes[variant, part, life]) is None:
            verdicts.append(None)
        elif plainly_equals(typed, box[1]) or (
            verdict := mark(exercise.variant(variant, *(life or ())), part, typed)
        ):
            verdicts.append(box[0])
        else:
            wrong = verdict.reading if verdict.outcome == "wrong" else ""
            verdicts.append(Judged(*box[0][:3], False, verdict.slip, wrong))
    return Reply(len(exercise.part_names), verdicts)


def _box(exercise: Exercise, variant: int, name: str, life: Life | None) -> tuple[Judged, float] | None:
    """The verdict for a right answer, and the part's `plain_key`."""
    if life and life[0] not in (exercise.ages or ()):
        return None
    for part in exercise.variant(variant, *(life or ())).problem.parts:
        if part.name == name:
            right = Judged(
                exercise.number, f"{exercise.number} {name}", f"{exercise.number} {name} {life}", True
            )
            return right, plain_key(part)
    return None


def plain_key(part: Part) -> float:
    """The key, if every number in its band is right. Otherwise 0, which nothing plainly equals."""
    if not isinstance(part, Number):
        return 0.0
    near = any(abs(slip - part.key) < 2 * CORRECT * abs(part.key) for slip in part.slips.values())
    return 0.0 if near else part.key


def plainly_equals(typed: str, key: float) -> bool:
    """Most answers are a right number or fraction, and need no message. All doubt is left to `mark`.

    >>> plainly_equals("4/9", 0.4444), plainly_equals("4.444e-1", 0.4444), plainly_equals("44.44%", 0.4444)
    (True, True, False)
    """
    found = _SIMPLE.fullmatch(typed)
    if not found or not (divisor := float(found[2] or 1)):
        return False
    return abs(float(found[1]) / divisor - key) < CORRECT * abs(key)


def work() -> None:
    gc.disable()
    replies, sys.stdout = sys.stdout.buffer, sys.stderr  # A lecturer's exercise may print.
    with suppress(EOFError):
        while True:
            pickle.dump(judge(pickle.load(sys.stdin.buffer)), replies)
            replies.flush()
