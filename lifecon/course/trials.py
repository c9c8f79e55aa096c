"""Load a lecturer's exercises and try every variant, turning whatever goes wrong into a finding."""

import ast
import inspect
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

from lifecon_core.refusals import Caution

from ..homework import catalogue
from ..homework.declaration import Exercise, Variant
from ..homework.feedback import Unreadable
from ..homework.marking import mark, targets
from ..homework.parts import Choice, Formula, Part, Problem
from ..homework.places import Place
from ..homework.text import fill, fill_formula
from ..locale import _, explain
from .errors import stopped
from .findings import Finding, Weight


class _Fault(ValueError):
    """`clue` is some text on the line at fault."""

    def __init__(self, words: str, clue: str) -> None:
        super().__init__(words)
        self.clue = clue


def load(place: Place) -> tuple[list[Exercise], list[Finding]]:
    """The exercises that load. The catalogue can search the folder only if there is no finding."""
    exercises: dict[str, Exercise] = {}
    findings = []
    for path, chapter in place.files().items():
        try:
            declared = catalogue.declared(place, path)
        except (Exception, SystemExit) as error:
            findings.append(stopped(error, path, 1))
            continue
        findings += _overwritten(path)
        for exercise in declared:
            try:
                catalogue.admit(exercise, path, chapter, exercises)
            except ValueError as fault:
                findings.append(Finding.at(path, line_of(exercise), explain(fault)))
    return list(exercises.values()), list(dict.fromkeys(findings))


def _overwritten(path: Path) -> Iterator[Finding]:
    """An exercise that is copied within a file, and keeps its function's name, replaces the first unseen."""
    lines: dict[str, int] = {}
    for node in ast.parse(path.read_bytes()).body:
        if isinstance(node, ast.FunctionDef) and node.decorator_list:
            if node.name in lines:
                words = _(
                    "The name {name} is already used on line {line}, whose exercise would be lost. Choose "
                    "another.",
                    name=node.name,
                    line=lines[node.name],
                )
                yield Finding.at(path, node.lineno, words)
            lines[node.name] = node.lineno


def try_out(exercise: Exercise) -> list[Finding]:
    """The engine's cautions, such as at i=5 for 5%, come first: they may explain the faults."""
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always", Caution)
        faults = _faults(exercise)
    cautions: dict[int, Finding] = {}
    for one in raised:
        if isinstance(one.message, Caution):
            line = one.lineno if Path(one.filename) == exercise.file else line_of(exercise)
            cautions.setdefault(line, Finding.at(exercise.file, line, explain(one.message), Weight.NOTE))
    return [*cautions.values(), *faults]


def _faults(exercise: Exercise) -> list[Finding]:
    """Each fault once, with the first numbers that show it."""
    findings: dict[object, Finding] = {}
    numbers: dict[str, object] = {}
    try:
        for numbers in exercise.parameters:
            _check_shape(exercise.build(**numbers))
        numbers = {}
        for variant in exercise.every_variant():
            numbers = {name: variant.values[name] for name in exercise.choices}
            _check_texts(variant)
            for part in variant.problem.parts:
                for key, finding in _flaws(variant, part, listed(numbers)):
                    findings.setdefault(key, finding)
    except (Exception, SystemExit) as error:
        clues = [error.clue] if isinstance(error, _Fault) else re.findall(r"\[\[\w+", str(error))
        finding = stopped(error, exercise.file, line_of(exercise, *clues))
        if numbers and numbers != exercise.parameters[0]:
            words = _("{fault} It happens with {numbers}.", fault=finding.text, numbers=listed(numbers))
            finding = Finding(words)
        return [*findings.values(), finding]
    return list(findings.values())


def _check_shape(problem: object) -> None:
    if not isinstance(problem, Problem):
        raise _Fault(_("The exercise's function must end with: return Problem(parts=[...])"), "Problem(")
    parts = problem.parts
    if not isinstance(parts, list | tuple) or not parts or not all(isinstance(part, Part) for part in parts):
        raise _Fault(_("List at least one part, in square brackets: parts=[Number(...)]"), "parts")
    names = [part.name for part in parts]
    if len(set(names)) < len(names) or not all(re.fullmatch(r"[\w-]{1,100}", name) for name in names):
        raise _Fault(_("Give each part a name of its own, in one word, such as mean or part_b."), "parts")
    if isinstance(problem.hints, str):
        raise _Fault(_('List the hints in square brackets: hints=["..."]'), "hints")


def _check_texts(variant: Variant) -> None:
    problem = variant.problem
    if tuple(part.name for part in problem.parts) != variant.exercise.part_names:
        raise ValueError(_("The parts change from one variant to another. Give them all the same parts."))
    for text in texts_of(problem):
        if lost := re.search(r"[\a\b\f\v]|[\t\r](?=[a-z])", fill(text, variant.values)):
            words = _('A text has lost a backslash. Put an r before its quotes, as in r"$\\bar A$".')
            raise _Fault(words, "\\" + "abfvtr"["\a\b\f\v\t\r".index(lost[0])])


def texts_of(problem: Problem) -> list[str]:
    texts = [problem.statement, problem.solution, *problem.hints]
    for part in problem.parts:
        texts += [part.prompt, *part.slips, *getattr(part, "options", ())]
    return texts


def _flaws(variant: Variant, part: Part, numbers: str) -> Iterator[tuple[object, Finding]]:
    exercise = variant.exercise

    def passes(answer: object) -> bool:
        typed = fill_formula(str(answer), variant.values) if isinstance(part, Formula) else str(answer)
        return bool(mark(variant, part.name, typed))

    if isinstance(part, Formula):
        try:
            targets(variant, part)
        except Unreadable as fault:
            words = _(
                "A slip of part {part!r} must be a formula that a student could type. {fault}",
                part=part.name,
                fault=fault,
            )
            raise _Fault(words, "slips") from None
    if isinstance(part, Formula) and not passes(part.written):
        words = _(
            "In part {part!r}, the written answer is not marked right, with {numbers}. Make written= and "
            "key= agree.",
            part=part.name,
            numbers=numbers,
        )
        yield part.name, Finding.at(exercise.file, line_of(exercise, part.written), words, Weight.FLAW)
    for slip, answer in part.slips.items():
        if passes(answer):
            name = slip.name.removeprefix(f"{exercise.number}/")
            if isinstance(part, Choice) or not exercise.choices:
                words = _(
                    "In part {part!r}, the slip {slip!r} equals the key. Correct the slip, or remove it.",
                    part=part.name,
                    slip=name,
                )
            else:
                words = _(
                    "In part {part!r}, the slip {slip!r} equals the key with {numbers}, so it would be "
                    "marked right. Correct the slip, or rule those numbers out with where=.",
                    part=part.name,
                    slip=name,
                    numbers=numbers,
                )
            line = line_of(exercise, name[:30], f"slips.{name.upper()}", "slips")
            yield (part.name, name), Finding.at(exercise.file, line, words, Weight.FLAW)


def right_answer(variant: Variant, part: Part) -> str:
    """As a student could type it."""
    if isinstance(part, Formula):
        return fill_formula(part.written, variant.values)
    return part.key if isinstance(part, Choice) else f"{part.key:.7g}"


def listed(numbers: dict[str, object]) -> str:
    return ", ".join(f"{name}={value}" for name, value in numbers.items()) or "—"


def line_of(exercise: Exercise, *clues: str) -> int:
    """The line of the exercise's code that holds the first clue found, or else that of its `declare`."""
    try:
        lines, first = inspect.getsourcelines(exercise.build)
    except OSError:
        return 1
    code = [(k, line) for k, line in enumerate(lines, first) if not line.lstrip().startswith("#")]
    return next((k for clue in clues for k, line in code if clue in line), first)
