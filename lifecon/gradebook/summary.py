"""What a class found hard. The page tells students when they are right, so it shows in their first tries."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from heapq import nsmallest
from typing import NamedTuple, TypeVar

from ..homework import catalogue
from ..homework.text import PLACEHOLDER
from ..locale import _
from ..macros import expand
from ..readable import readable
from ..surroundings import language
from ..widths import padding, text_width
from .grading import Result

Key = TypeVar("Key", str, tuple[str, str])


class HardPart(NamedTuple):
    part: str
    tried: int
    at_once: int
    in_the_end: int


class CommonSlip(NamedTuple):
    students: int
    words: str  # plain text, but for _{...} and ^{...}
    parts: str


class WrongAnswer(NamedTuple):
    students: int
    reading: str
    part: str


class Summary(NamedTuple):
    """Each list has the commonest first, and names no student."""

    hardest: list[HardPart]
    slips: list[CommonSlip]
    wrong: list[WrongAnswer]


def summarise(results: Iterable[Result], limit: int = 10) -> Summary:
    tried: Counter[str] = Counter()
    at_once: Counter[str] = Counter()
    in_the_end: Counter[str] = Counter()
    students: Counter[str] = Counter()
    wrong: Counter[tuple[str, str]] = Counter()
    messages: dict[str, str] = {}
    places: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for result in results:
        first = {one.part: one.right for one in reversed(result.verdicts)}
        tried.update(first.keys())
        at_once.update([part for part, right in first.items() if right])
        in_the_end.update(result.right().keys())
        missed = [one for one in result.verdicts if not one.right]
        slips = {(one.slip.name, one.part): one.slip for one in missed if one.slip}
        students.update({name for name, _part in slips})
        for (name, part), slip in slips.items():
            messages[name] = slip
            places[name][part] += 1
        wrong.update({(one.part, one.wrong) for one in missed if one.wrong and not one.slip})

    # By the number who missed it, so that a part tried by one student does not head the list.
    misses = Counter({part: 2 * count - at_once[part] - in_the_end[part] for part, count in tried.items()})
    return Summary(
        [
            HardPart(part, tried[part], at_once[part], in_the_end[part])
            for part, _count in _most(misses, limit)
        ],
        [
            CommonSlip(count, plain(messages[name]), _where(places[name]))
            for name, count in _most(students, limit)
        ],
        # One student's answer is theirs alone, and not for the projector.
        [WrongAnswer(count, reading, part) for (part, reading), count in _most(wrong, limit) if count > 1],
    )


def _most(counts: Counter[Key], limit: int) -> list[tuple[Key, int]]:
    return nsmallest(limit, (+counts).items(), key=lambda item: (-item[1], item[0]))


def _where(parts: Counter[str]) -> str:
    commonest = [f"{part_title(part)} ({times})" for part, times in _most(parts, 3)]
    return ", ".join([*commonest, *"…" * (len(parts) > 3)])


def part_title(key: str) -> str:
    """A part's name is an English word, so other languages give its place in the exercise."""
    if language() == "en":
        return key
    number, name = key.split(" ", 1)
    position = catalogue.find(number).part_names.index(name) + 1
    return _("{number} part {position}", number=number, position=position)


def plain(text: str) -> str:
    r"""An exercise's words for every variant at once, and with no MathJax.

    >>> plain(r"That is $\bar A_{[[x]]}$, **not** $\delta$.")
    'That is Ā_{x}, not δ.'
    """
    pieces = re.split(r"(?<!\\)\$+([^$]+)\$+", " ".join(text.split()))
    pieces[1::2] = [
        readable(expand(PLACEHOLDER.sub(lambda field: f"{{{_symbol(field)}}}", tex))) for tex in pieces[1::2]
    ]
    return PLACEHOLDER.sub(_symbol, "".join(pieces)).replace("**", "").replace("\\$", "$")


def _symbol(field: re.Match[str]) -> str:
    """What stands for a number that differs between students. A long name is an English word."""
    return field[1] if language() == "en" or len(field[1]) < 3 else "…"


def as_text(summary: Summary) -> list[str]:
    lines = []
    if summary.hardest:
        rows = [[_("Hardest parts"), _("tried"), _("right at once"), _("right in the end")]]
        rows += [[f"  {part_title(part)}", *map(str, counts)] for part, *counts in summary.hardest]
        lines += ["", *_aligned(rows)]
    if summary.slips:
        lines += ["", _("Commonest slips, by the number of students who made them")]
    for count, words, parts in summary.slips:
        lines += [f"{count:>6}  {words}", " " * 8 + _("in {parts}", parts=parts)]
    return lines


def _aligned(rows: list[list[str]]) -> list[str]:
    """The first column to the left and the rest to the right, in a terminal's columns."""
    first, *rest = (max(map(text_width, column)) for column in zip(*rows, strict=True))
    return [
        name
        + padding(name, first)
        + "".join(padding(cell, 3 + room) + cell for cell, room in zip(cells, rest, strict=True))
        for name, *cells in rows
    ]
