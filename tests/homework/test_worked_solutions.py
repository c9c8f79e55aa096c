"""The keys come from the engine, and the worked solutions from formulas. This holds the two together.

Every equation in a solution whose sides are plain arithmetic is redone here, as a student with a
calculator would redo it. Those equations must lead from the statement's data to every numeric key.
"""

import re
from dataclasses import replace
from functools import cache
from itertools import pairwise
from math import isclose
from pathlib import Path
from textwrap import dedent

import pytest

from lifecon.homework import catalogue
from lifecon.homework.feedback import Unreadable
from lifecon.homework.marking import mark, targets
from lifecon.homework.parts import Formula, Number
from lifecon.homework.places import Place
from lifecon.homework.reader import read
from lifecon.homework.text import PLACEHOLDER, fill, fill_formula

each_exercise = pytest.mark.parametrize("exercise", catalogue.every_exercise(), ids=lambda e: e.number)
# What the student reads from a published table, or finds by an argument and not by arithmetic.
NOT_CALCULATED = {"1.2": {"largest_a"}, "1.3": {"threshold"}, "1.6": {"alive_now", "alive_at_80"}}
NOT_CALCULATED |= {"2.16": {"D", "M", "R", "Dn", "Mn", "Rn"}, "3.14": {"a", "A", "A2", "E"}}


def names(text):
    return {found[1] for found in PLACEHOLDER.finditer(text)}


@cache
def chains(solution):
    """Each run of sides joined by equals signs."""
    found = []
    for tex in re.split(r"\$\$?", solution)[1::2]:
        tex = re.sub(r"\\(begin|end)\{\w+\}|&|\[\dpt\]", " ", tex)
        tex = re.sub(r"\\\\\s*(?:\\quad\s*)?(?=[=+-]|\\times)", " ", tex)
        for chain in re.split(r"\\\\|\\q?quad", tex):
            found.append([" ".join(side.split()).rstrip(".,;") for side in chain.split("=")])
    return found


def calculate(side, shown):
    """The value of a side, with each placeholder as `shown` writes it; None if the side has symbols."""
    try:
        return read(PLACEHOLDER.sub(lambda found: f"({shown(found[0])})", side), ()).values({})[0]
    except Unreadable:
        return None


def equations(variant, shown):
    for chain in chains(variant.problem.solution):
        sides = [(side, value) for side in chain if (value := calculate(side, shown)) is not None]
        yield from pairwise(sides)


def in_full(variant):
    return lambda field: (
        f"{float(variant.values[names(field).pop()]):.15g}" if numeric(variant, field) else "?"
    )


def as_printed(variant):
    return lambda field: fill(field, variant.values).replace("\u202f", "")


def numeric(variant, field):
    return not isinstance(variant.values[names(field).pop()], str)


def faults(variant, shown, tolerance):
    return [
        (left, a, right, b)
        for (left, a), (right, b) in equations(variant, shown)
        if not abs(a - b) <= tolerance * (abs(b) if abs(b) > 1e-11 else 0.1)
    ]


def unreached(variant):
    """The keys that no run of equations leads to, starting from the data."""
    problem = variant.problem
    keys = {part.name for part in problem.parts if isinstance(part, Number)}
    # A short decimal, such as μ + δ or n − t, is a sum that the reader does at a glance.
    known = {
        name
        for name, value in variant.values.items()
        if not isinstance(value, str) and float(f"{value:.12g}") == float(f"{value:.6g}")
    }
    known = (known | names(problem.statement)) - keys | NOT_CALCULATED.get(variant.exercise.number, set())
    for (left, _), (right, _) in equations(variant, in_full(variant)):
        if len(new := names(left + right) - known) == 1 and not new <= names(left) & names(right):
            known |= new
    return keys - known


def from_printed_data(variant):
    """Each result of the solution, if the question's numbers are only as exact as it prints them."""
    problem, exact, found = variant.problem, in_full(variant), {}
    for field in PLACEHOLDER.finditer(
        " ".join([problem.statement, *(part.prompt for part in problem.parts)])
    ):
        if isinstance(value := variant.values[field[1]], float) and field[2] != "%":
            seen = float(as_printed(variant)(field[0]).replace("−", "-"))
            if not isclose(seen, value, rel_tol=1e-11):
                found[field[1]] = seen

    def carried(field):
        return f"{found[name]:.15g}" if (name := names(field).pop()) in found else exact(field)

    for (left, _), (right, _) in equations(variant, exact) if found else ():
        if result := PLACEHOLDER.fullmatch(right):
            found.setdefault(result[1], calculate(left, carried))
    return found


@each_exercise
def test_the_questions_rounded_data_earn_the_mark_at_four_figures(exercise):
    for variant in exercise.every_variant():
        for name, answer in from_printed_data(variant).items():
            if name in exercise.part_names:
                assert mark(variant, name, f"{answer:.4g}"), (variant.number, name, answer)


@each_exercise
def test_the_hand_arithmetic_agrees_with_the_engine(exercise):
    for variant in exercise.every_variant():
        assert not faults(variant, in_full(variant), 1e-7), variant.values


@each_exercise
def test_the_printed_digits_are_enough_to_follow_each_step(exercise):
    for variant in exercise.every_variant():
        assert not faults(variant, as_printed(variant), 2e-4), variant.values


@each_exercise
def test_the_solution_leads_from_the_data_to_every_key(exercise):
    for variant in exercise.every_variant():
        assert not unreached(variant), variant.values


@each_exercise
def test_a_written_formula_is_exactly_the_engines(exercise):
    for variant in exercise.every_variant():
        for part in variant.problem.parts:
            if isinstance(part, Formula):
                written = read(fill_formula(part.written, variant.values), tuple(part.points))
                assert written.values(part.points) == pytest.approx(targets(variant, part)[0], rel=1e-6)


def test_a_wrong_step_and_a_missing_step_are_both_noticed():
    variant = catalogue.find("2.3").variant(1)

    def with_solution(text):
        return replace(variant, problem=replace(variant.problem, solution=text))

    wrong = with_solution(r"$\frac{[[delta]]}{[[total]]} = [[mean]]$")
    assert faults(wrong, in_full(wrong), 1e-7)
    skipped = with_solution(r"$\Var(Z) = [[second_moment]] - [[mean]]^2 = [[variance]]$")
    assert not faults(skipped, in_full(skipped), 1e-7)
    assert unreached(skipped) == {"mean", "second_moment", "variance"}


@pytest.mark.parametrize("page", ["docs/homework.md", "docs/course.md"])
def test_the_recipe_for_a_new_exercise_meets_the_same_standard(page, tmp_path):
    text = (Path(__file__).parents[2] / page).read_text(encoding="utf-8")
    blocks = [dedent(block) for block in re.findall(r"```(?:python|markdown)\n(.*?) *```", text, re.S)]
    for name, sign in (("gift.py", "@declare"), ("gift.en.md", "## Solution")):
        (tmp_path / name).write_text("".join(block for block in blocks if sign in block), encoding="utf-8")
    gift = Place(tmp_path).load(tmp_path / "gift.py").gift
    assert len(gift.every_variant()) == 21
    assert mark(gift.variant(), "mean", "1000 e^-0.2 / 1.05^10")
    test_the_hand_arithmetic_agrees_with_the_engine(gift)
    test_the_printed_digits_are_enough_to_follow_each_step(gift)
    test_the_solution_leads_from_the_data_to_every_key(gift)
