import math

import numpy as np
import pytest

from lifecon.gradebook.verdicts import plain_key, plainly_equals
from lifecon.homework import catalogue, check, exercise
from lifecon.homework.authoring import Formula, Number, Problem, declare, slips
from lifecon.homework.marking import mark
from lifecon.homework.reader import read


def one_part(part):
    return declare("9.1", "A trial")(
        lambda: Problem(statement="A trial.", parts=[part], hints=[], solution="")
    ).variant()


def test_the_table_of_typed_answers(typed_answers):
    outcomes = [check(case["exercise"], case["part"], case["typed"]).outcome for case in typed_answers]
    assert [
        (case, got) for case, got in zip(typed_answers, outcomes, strict=True) if got != case["outcome"]
    ] == []


@pytest.mark.parametrize(
    ("typed", "reading", "value"),
    [
        ("2e-1", "2e-1", 0.2),
        ("2e", "2 × e", 2 * math.e),
        ("2 100", "2100", 2100),
        ("-2^2", "−2^2", -4),
        ("2^3^2", "2^(3^2)", 512),
        ("8/4/2", "(8/4)/2", 1),
        ("1-(2-3)", "1 − (2 − 3)", 2),
        ("1/2t", "(1/2) × t", 1.5),
        ("e^-2t", "e^(−2) × t", 3 * math.exp(-2)),
        ("e⁻²ᵗ", "e^(−2 × t)", math.exp(-6)),
        ("1½", "1 + 1/2", 1.5),
        ("(1+5%)^-2", "(1 + 5%)^(−2)", 1.05**-2),
        ("log 100", "ln(100)", math.log(100)),
        ("log10(100)lg100", "lg(100) × lg(100)", 4),
        ("ln²(t)", "ln(t)^2", math.log(3) ** 2),
        ("ln(t)^2", "ln(t)^2", math.log(3) ** 2),
        ("deltaT+µt", "δ × T + μ × t", 0.05 * 7 + 0.02 * 3),
        (r"e^{-\delta T}\cdot 2", "e^(−δ × T) × 2", 2 * math.exp(-0.35)),
        ("max(T-10,5)", "max(T − 10, 5)", 5),
        ("min(T; 2,5)", "min(T, 2.5)", 2.5),
        ("⌊T/2⌋", "floor(T/2)", 3),
        ("1亿零500万", "105000000", 1.05e8),
    ],
)
def test_how_an_answer_is_read(typed, reading, value):
    points = {"t": [3.0], "T": [7.0], "delta": [0.05], "mu": [0.02]}
    expression = read(typed, tuple(points))
    assert expression.text == reading
    assert expression.values(points) == [pytest.approx(value, rel=1e-14)]


def test_any_rounding_to_four_figures_is_correct_and_to_two_or_three_is_not_wrong():
    rng = np.random.default_rng(5)
    for key in [1.0005, 9.9995, 0.125, *(rng.choice([-1, 1], 500) * 10 ** rng.uniform(-7, 11, 500))]:
        variant = one_part(Number("x", "", key))
        assert mark(variant, "x", f"{key:.4g}").outcome == "correct"
        assert {mark(variant, "x", f"{key:.{n}g}").outcome for n in (2, 3)} <= {"correct", "close"}
        outcomes = [mark(variant, "x", f"{key * factor:.12g}").outcome for factor in (1.00049, 1.00051, 1.06)]
        assert outcomes == ["correct", "close", "wrong"]


def test_a_slip_is_named_ahead_of_close_but_a_rounded_key_is_not_accused():
    variant = one_part(Number("x", "", 0.44444, slips={"Near.": 0.4416, "Far.": 0.28571}))
    assert mark(variant, "x", "0.4416")[:2] == mark(variant, "x", "0.442")[:2] == ("wrong", "Near.")
    assert mark(variant, "x", "0.286").message == "Far."
    assert mark(variant, "x", "0.44").outcome == "close"


def test_a_slip_inside_the_band_is_named_but_rounding_is_not_accused():
    variant = one_part(Number("x", "", 18_464.9, slips={"Small.": 18_460.2, "Tiny.": 18_467}))
    assert mark(variant, "x", "18460.2")[:2] == mark(variant, "x", "18461")[:2] == ("wrong", "Small.")
    assert not plainly_equals("18460.2", plain_key(variant.part("x")))
    for typed in ("18460", "18467", "18458", "18472"):  # the key to four figures; too near it; not the slip
        assert mark(variant, "x", typed).outcome == "correct"


def test_a_right_answer_to_three_figures_is_never_blamed_on_a_slip():
    assert check("7.2", "jumps", "229", variant=19).outcome == "close"
    for one in catalogue.every_exercise():
        for variant in one.every_variant():
            for part in variant.problem.parts:
                if isinstance(part, Number):
                    verdict = mark(variant, part.name, f"{part.key:.3g}")
                    assert verdict.outcome in ("correct", "close") and not verdict.slip, (
                        one.number,
                        part.name,
                    )


@pytest.mark.parametrize(
    ("typed", "key", "outcome", "reading"),
    [
        ("58,894", 58894, "correct", "58894"),
        ("58,894", 58.894, "correct", "58.894"),
        ("58,894", 7, "wrong", "58894"),
        ("2e -1", 0.2, "correct", "2e-1 = 0.2"),
        ("2e -1", 2 * math.e - 1, "correct", "2 × e − 1 = 4.43656"),
        ("2e-1", 2 * math.e - 1, "correct", "2 × e − 1 = 4.43656"),
        ("2e-1", 7, "wrong", "2e-1 = 0.2"),
        ("1,012e -1", 0.1012, "correct", "1.012e-1 = 0.1012"),
        ("25.06年", 25.055, "correct", "25.06"),
        ("25.06 years", 25.055, "correct", "25.06"),
        ("12.5年²", 12.5, "correct", "12.5"),
        ("65岁", 65, "correct", "65"),
        ("1,234 policies", 1234, "correct", "1234"),
        ("25年6个月", 25, "unreadable", ""),
    ],
)
def test_units_are_set_aside_and_either_reading_may_be_the_key(typed, key, outcome, reading):
    verdict = mark(one_part(Number("x", "", key)), "x", typed)
    assert (verdict.outcome, verdict.reading) == (outcome, reading)


def test_a_formulas_own_variables_are_not_taken_for_a_unit():
    assert read("2yr", ("y", "r")).text == "2 × y × r"
    assert read("1/years", ("years",)).text == "1/years"
    assert read("2t years", ("t",)).text == "2 × t"


def test_a_formula_that_crosses_zero_allows_a_rounded_constant():
    def loss(t):
        return 1 - t / math.log(100)

    variant = one_part(Formula("f", "", loss, of={"t": (0, 9)}, written="1 - t/ln(100)"))
    assert mark(variant, "f", "1 - 0.2171t").outcome == "correct"
    assert mark(variant, "f", "1 - 0.225t").outcome == "wrong"


def test_feedback_says_what_was_read_and_what_went_wrong():
    assert check("2.3", "mean", "４／９").reading == "4/9 = 0.444444"
    assert check("2.3", "variance", "2/7").message == slips.SECOND_MOMENT
    assert "sign" in check("2.3", "mean", "-4/9").message
    assert "“q”" in check("1.1", "survival", "1-q/60").message
    assert "from age 20" in check("1.1", "cdf", "t/80").message
    assert not check("2.3", "mean", 0.44)


def test_feedback_on_how_an_answer_is_written():
    assert "put % after it" in check("1.6", "probability", "40.25").message
    assert check("1.6", "probability", "4025%").message == "Not right yet."
    assert "keep each constant exact" in check("1.1", "survival", "1 - 0.01667t").message
    assert "brackets" in check("1.1", "force", "1/60(1 - t/60)").message
    assert check("1.1", "force", "1/(60 + t)").message == "Not right yet."


@pytest.mark.parametrize("answer", [4 / 9, np.float32(4 / 9), np.array(4 / 9), np.array([4 / 9])])
def test_check_takes_a_computed_value(answer):
    assert check("2.3", "mean", answer).outcome == "correct"


@pytest.mark.parametrize("answer", [math.nan, math.inf, 10**400], ids=["nan", "inf", "huge"])
def test_a_value_that_is_not_finite_is_unreadable(answer):
    assert check("2.3", "mean", answer).outcome == "unreadable"


def test_own_age_and_sex_change_the_key():
    assert check("1.6", "probability", 0.4025, age=20, sex="male")
    assert "other sex" in check("1.6", "probability", 0.4025, age=20, sex="女").message
    assert not check("1.6", "probability", 0.4025, age=60)


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        (("2.99", "mean", 1), {}, "no exercise '2.99'"),
        (("x", "mean", 1), {}, "no exercise 'x'"),
        ((2.3, "mean", 1), {}, "in quotes"),
        (("2.3", "average", 1), {}, "'mean', 'second_moment', 'variance'"),
        (("2.3", "mean", 1), {"variant": 21}, "variants 0 to 20"),
        (("2.3", "mean", 1), {"variant": -1}, "variants 0 to 20"),
        (("2.3", "mean", 1), {"age": 30}, "does not take"),
        (("1.6", "probability", 1), {"age": 20.5}, "whole number from 0 to 79"),
        (("1.6", "probability", 1), {"sex": "x"}, "'male' and 'female'"),
        (("2.3", "mean", [1, 2]), {}, "one number"),
        (("2.3", "mean", None), {}, "one number"),
    ],
)
def test_a_bad_call_names_the_way_out(arguments, options, words):
    with pytest.raises(ValueError, match=words):
        check(*arguments, **options)


def test_outside_a_notebook_an_exercise_prints_and_nothing_is_saved(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("LIFECON_SITE", raising=False)
    exercise("2.3")
    assert check("2.3", "mean", 4 / 9)
    assert r"$\mu = 0.04$" in capsys.readouterr().out
    assert not list(tmp_path.iterdir())
