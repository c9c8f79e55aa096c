"""Sets the formulas of a lecturer's exercises as the site will, to find those that would show as errors."""

import re
import warnings
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..homework.declaration import Exercise, Variant
from ..homework.markup import formulas_and_prose
from ..homework.text import fill
from ..homework.words import files_beside
from ..locale import _
from ..locale.system import languages
from ..macros import expand
from ..surroundings import LANGUAGE, setting
from ..typesetter import Unavailable, typeset
from .findings import Finding, Weight
from .trials import line_of, texts_of


class _Source(NamedTuple):
    """Some of an exercise's words, as they were typed."""

    exercise: Exercise
    text: str

    def finding(self, words: str, command: str = "") -> Finding:
        """At the line of the command in this text, or else of the command anywhere."""
        code = self.exercise.file
        files = [*files_beside(code).values(), code]
        alone = re.escape(command) + "(?![A-Za-z])" if command else ""
        for clue in filter(None, (r"\s+".join(map(re.escape, self.text.split())), alone)):
            for file in files:
                content = file.read_text(encoding="utf-8", errors="replace")
                if found := re.search(clue, content):
                    at = re.compile(alone).search(content, found.start()) or found
                    return Finding.at(file, content.count("\n", 0, at.start()) + 1, words, Weight.FLAW)
        return Finding.at(code, line_of(self.exercise), words, Weight.FLAW)


def in_exercises(exercises: Sequence[Exercise]) -> list[Finding]:
    """For exercises that work in every variant."""
    findings = []
    filled: dict[tuple[_Source, str], tuple[str, bool]] = {}
    for exercise in exercises:
        try:
            variants = list(_in_every_language(exercise))
        except ValueError as fault:  # in a translation's file, which names its own line
            findings.append(Finding(str(fault)))
            continue
        for variant in variants:
            for text in (exercise.title, *texts_of(variant.problem)):
                formulas, prose = formulas_and_prose(text)
                findings += _outside_formulas(exercise, prose)
                for typed, displayed in formulas:
                    source = _Source(exercise, typed)
                    try:
                        tex = expand(fill(f"${typed}$", variant.values)[1:-1])
                    except ValueError:
                        findings.append(_malformed(source))
                    else:  # Other digits cannot break a formula, so one variant stands for most.
                        filled.setdefault((source, re.sub(r"\d+", "0", tex)), (tex, displayed))
    try:
        errors = typeset(list(filled.values()))["errors"] if filled else []
    except Unavailable as cause:
        words = _("The formulas could not be checked here ({cause}). Look at them in the site.", cause=cause)
        findings.append(Finding(words, Weight.NOTE))
    else:
        findings += [_refused(key[0], error) for key, error in zip(filled, errors, strict=True) if error]
    return list(dict.fromkeys(findings))


def _in_every_language(exercise: Exercise) -> Iterator[Variant]:
    for language in languages():
        # The trials have reported the warnings.
        with setting({LANGUAGE: language}), warnings.catch_warnings(action="ignore"):
            variants = exercise.every_variant()
        yield from variants


def _outside_formulas(exercise: Exercise, prose: Sequence[str]) -> Iterator[Finding]:
    for text in prose:
        if found := re.search(r"\\[A-Za-z]+", text):
            words = _(
                "{command} is outside a formula, so it would show as typed. Put the formula between $ signs.",
                command=found[0],
            )
            yield _Source(exercise, text).finding(words, found[0])


def _refused(source: _Source, error: str) -> Finding:
    if unknown := re.fullmatch(r"Undefined control sequence (\S+)", error):
        words = _(
            "The TeX command {command} is unknown. Check its spelling, and that a space parts it from a "
            "letter after it.",
            command=unknown[1],
        )
        return source.finding(words, unknown[1])
    return _malformed(source, error)


def _malformed(source: _Source, error: str = "") -> Finding:
    words = _(
        "The formula {formula} cannot be set. Check its braces, and that each command has its arguments.",
        formula=f"${' '.join(source.text.split())}$",
    )
    return source.finding(_("{fault} MathJax says: {error}", fault=words, error=error) if error else words)
