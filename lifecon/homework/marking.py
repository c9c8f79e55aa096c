"""Decide an answer's outcome. `static/marking.js` follows it step for step."""

import math
import re
from collections.abc import Sequence
from functools import cache
from typing import Literal, NamedTuple

from ..locale import _
from .declaration import Variant
from .feedback import Unreadable, message
from .parts import Choice, Formula, Number, Part
from .reader import read
from .slips import Slip
from .spelling import MAX_LENGTH
from .text import fill, fill_formula, show_number
from .tokens import USUAL, Way, bare, may_lack_brackets, other_ways

Outcome = Literal["correct", "close", "wrong", "unreadable"]

CORRECT = 5e-4  # any right answer to four significant figures
SURE = 2e-4  # as far as work from printed tables strays, so no slip is suspected this near the key
SAME = 5e-5  # five significant figures
CLOSE = 1e-2
ZERO = 5e-5  # a key of 0, to four decimal places
_SLACK = 1 + 1e-9  # so that rounding error does not decide an answer on the boundary
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")


class Verdict(NamedTuple):
    """The result of marking one answer.

    `outcome` is "correct", "close", "wrong" or "unreadable"; `message` says why; `reading` is how the
    answer was understood; `slip` is the declared text of the known mistake that it matches, if any,
    and `slip.name` names that mistake in every language.
    """

    outcome: Outcome
    message: str
    reading: str = ""
    slip: Slip | None = None

    def __bool__(self) -> bool:
        return self.outcome == "correct"

    def __repr__(self) -> str:
        reading = _("I read your answer as {reading}.", reading=self.reading) if self.reading else ""
        return f"{self.outcome}: {self.message} {reading}".rstrip()


def mark(variant: Variant, name: str, typed: str) -> Verdict:
    part = variant.part(name)
    verdict = _mark_one_way(variant, part, typed, USUAL)
    if verdict or isinstance(part, Choice) or _PLAIN_NUMBER.fullmatch(typed) or len(typed) > MAX_LENGTH:
        return verdict
    # Of the readings of 58,894 or 2e -1, the best counts; where they are as bad, the usual one is shown.
    return min([verdict, *(_mark_one_way(variant, part, typed, way) for way in other_ways(typed))], key=_rank)


def _rank(verdict: Verdict) -> int:
    return {"correct": 0, "close": 1}.get(verdict.outcome, 2 if verdict.slip else 3)


def _mark_one_way(variant: Variant, part: Part, typed: str, way: Way) -> Verdict:
    try:
        if isinstance(part, Choice):
            outcome, slip, reading = _mark_choice(part, typed)
        else:
            values, reading = _evaluate(part, typed, way)
            key, slips = targets(variant, part)
            outcome, slip = _compare(values, key, slips, isinstance(part, Number))
            if outcome != "correct" and slip is None:
                advice = _advice(part, typed, way, values, key, outcome)
                slip = Slip(message(advice), advice) if advice == "sign" else None
                return Verdict(outcome, message(advice), reading, slip)
    except Unreadable as reason:
        return Verdict("unreadable", str(reason))
    return Verdict(outcome, fill(slip, variant.values) if slip else message(outcome), reading, slip)


@cache
def targets(variant: Variant, part: Number | Formula) -> tuple[list[float], dict[Slip, list[float]]]:
    """The values of the key, and of each slip, at the part's sample points. A number has one point."""
    if isinstance(part, Number):
        return [part.key], {text: [value] for text, value in part.slips.items()}
    slips = {}
    for text, formula in part.slips.items():
        values = read(fill_formula(formula, variant.values), tuple(part.points)).values(part.points)
        if any(map(math.isnan, values)):
            raise ValueError(
                _(
                    "The slip {formula!r} in exercise {number} is not finite throughout.",
                    formula=formula,
                    number=variant.exercise.number,
                )
            )
        slips[text] = [float(f"{value:.12g}") for value in values]
    return part.key, slips


def _mark_choice(part: Choice, typed: str) -> tuple[Outcome, Slip | None, str]:
    found = re.fullmatch(r"\(? *([A-Ha-h]) *\)?", bare(typed))
    letter = found[1].upper() if found else ""
    if letter not in part.letters:
        raise Unreadable("choice", ", ".join(part.letters))
    if letter == part.key:
        return "correct", None, letter
    return "wrong", next((text for text, wrong in part.slips.items() if wrong == letter), None), letter


def _evaluate(part: Number | Formula, typed: str, way: Way) -> tuple[list[float], str]:
    if isinstance(part, Number) and _PLAIN_NUMBER.fullmatch(typed):
        return [float(typed)], typed.replace("-", "−")  # most of a class's answers, so worth the short cut
    points = part.points if isinstance(part, Formula) else {}
    expression = read(typed, tuple(points), way)
    values = expression.values(points)
    if all(map(math.isnan, values)):
        raise Unreadable("undefined")
    if points or re.fullmatch(r"−?[0-9.]+", expression.text):
        return values, expression.text
    shown = show_number(values[0]) if 1e-6 <= abs(values[0]) < 1e15 else f"{values[0]:.6g}"
    return values, f"{expression.text} = {shown.replace('-', '−')}"


def _advice(
    part: Number | Formula, typed: str, way: Way, values: list[float], key: list[float], outcome: Outcome
) -> str:
    """Which message suits an answer that is neither right nor a declared slip."""
    names = tuple(part.points) if isinstance(part, Formula) else ()
    if outcome == "close":
        return "close_formula" if names else "close"
    if _agree([-value for value in values], key, CORRECT):
        return "sign"
    if not names and key[0] and _agree([values[0] / 100], key, CORRECT) and "%" not in bare(typed):
        return "percent"
    return (
        "unbracketed"
        if not _PLAIN_NUMBER.fullmatch(typed) and may_lack_brackets(typed, names, way)
        else "wrong"
    )


def _compare(
    values: list[float], key: list[float], slips: dict[Slip, list[float]], number: bool
) -> tuple[Outcome, Slip | None]:
    if _agree(values, key, CORRECT):
        # A small slip can land inside the band. It is told from rounding only by matching more figures.
        doubtful = number and not _agree(values, key, SURE)
        if doubtful and not any(_rounds(key[0], values[0], figures) for figures in (3, 4)):
            for text, slip in slips.items():
                if _agree(values, slip, SAME):
                    return "wrong", text
        return "correct", None
    if number and _rounds(key[0], values[0], 3):  # even where a slip has that value too
        return "close", None
    for text, slip in slips.items():
        if _agree(values, slip, CORRECT):
            return "wrong", text
    if number:
        # A rounding of the key gets the benefit of the doubt over a rounding of a slip.
        if _rounds(key[0], values[0], 2):
            return "close", None
        for text, slip in slips.items():
            if _rounds(slip[0], values[0], 3):
                return "wrong", text
    close = _agree(values, key, CLOSE) or _agree(values, key, CORRECT, overall=True)
    return ("close" if close else "wrong"), None


def _agree(values: Sequence[float], key: Sequence[float], tolerance: float, overall: bool = False) -> bool:
    """Whether each value is near its key: relative to that key or, if `overall`, to the largest."""
    # Where a formula crosses zero, a constant rounded to four figures would fail a purely relative test.
    floor = max(map(abs, key)) if len(key) > 1 and (overall or min(key) < 0 < max(key)) else 0.0
    for value, target in zip(values, key, strict=True):
        if not abs(value - target) <= (tolerance * max(abs(target), floor) or ZERO) * _SLACK:
            return False
    return True


def _rounds(exact: float, value: float, figures: int) -> bool:
    """Whether `value` is `exact` to so many significant figures, a tie going either way."""
    if exact == 0:
        return False
    unit = 10.0 ** (math.floor(math.log10(abs(exact))) + 1 - figures)
    return abs(value - exact) <= unit / 2 * _SLACK and abs(value / unit - round(value / unit)) < 1e-9
