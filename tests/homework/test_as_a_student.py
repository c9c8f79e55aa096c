"""Exercises worked without the engine, from the numbers as the question prints them.

Honest work must earn the mark, though the data are rounded. Work that leaves something out must not.
"""

from inspect import signature
from math import exp, log, sqrt

import pytest

from lifecon.homework import catalogue
from lifecon.homework.marking import mark
from lifecon.homework.text import PLACEHOLDER, fill


def printed(variant):
    """Each number of the question, as the student reads it."""
    question = " ".join([variant.problem.statement, *(part.prompt for part in variant.problem.parts)])
    numbers = {}
    for field in PLACEHOLDER.finditer(question):
        text = fill(field[0], variant.values).replace("\u202f", "").replace("−", "-")
        numbers[field[1]] = float(text.rstrip("%")) / (100 if text.endswith("%") else 1)
    return numbers


def discount(i):
    return i / (1 + i)


def missing_rate(start, end, i):
    q = ((start + 0.92 * 2400 - 60) * (1 + i) - end) / (100_400 - end)
    return q, (q / 2 * 100_400 + (1 - q) * end) / (1 - q / 2) / sqrt(1 + i)


def preliminary_term(now, later, q, i):
    renewed = (now - 1) * (1 + i) / (1 - q)
    return 10_000 * q / (1 + i), 10_000 * (1 / renewed - discount(i)), 10_000 * (1 - later / renewed)


def cash_left_over(cash, income, survival, i):
    cover = 1 - discount(i) * income
    return cash / cover, (cash - 30_000 * (cover - survival)) / survival


def rate_of_return(first, second, q, irr):
    initial, later = (first / (1 + r) + (1 - q) * second / (1 + r) ** 2 for r in (irr, 0.1))
    return initial, later - initial, (later - initial) / (1500 + 1500 * (1 - q) / 1.1)


def gross_loss(q, i, owed):
    cover, second = q / (q + i), q / (q + 2 * i + i**2)
    kept = (10_000 * cover + owed) * discount(i) / (1 - cover)
    return owed, (kept + 20) / 0.9, (10_000 + kept / discount(i)) * sqrt(second - cover**2)


def three_quotes(ax, Ay, Pxy, i):
    joint = 1 / (Pxy + discount(i))
    last = ax + (1 - Ay) / discount(i) - joint
    return joint, last, 1000 * (1 / last - discount(i))


def unequal_shares(ay, last, widow, his, hers, fund):
    return last - ay, fund / (ay - widow + his * (last - ay) + hers * widow)


def contingent_cover(Ax, Axy, delta):
    joint = (1 - Axy) / delta
    first = delta * Ax / (1 - Ax) * joint
    return first, Ax - first, (Ax - first) / joint


def deferred_pension(amount, n, i, px, py, ax, ay, axy, for_life):
    vn = round((1 + i) ** -n, 6)
    single = amount * vn * (px * ax + py * ay - px * py * axy)
    return single, single / (for_life - vn * px * py * axy)


def three_reserves(i, ax, ay, axy, ax_k, ay_k, axy_k):
    now, both, widow = (100_000 * (1 - discount(i) * a) for a in (ax + ay - axy, ax_k + ay_k - axy_k, ay_k))
    return now / axy, both - now / axy * axy_k, widow


def four_outcomes(b, P, i, qx, qy, both, hers, his_next):
    hers_next = ((hers + P) * (1 + i) - qy * b) / (1 - qy)
    deaths = qx * qy * b + (1 - qx) * qy * his_next + qx * (1 - qy) * hers_next
    return hers_next, ((both + P) * (1 + i) - deaths) / (1 - qx) / (1 - qy)


def hidden_shock(px, py, pxy):
    his, hers, joint = (-log(p) / 10 for p in (px, py, pxy))
    Ax, Ay, Axy = (mu / (mu + 0.04) for mu in (his, hers, joint))
    return his + hers - joint, (his + hers - joint) / joint, Ax + Ay - Axy


def rising_forces(a, b, n):
    return (n - n**2 / (2 * b)) / a, b / (2 * a), (b - n) / (a + b - 2 * n)


def mixed_data(exits, single, s):
    other = exits / 1000 / (1 - single / 2)
    return other, 1000 * single * (1 - other / 2), single * (s - other * s**2 / 2)


def one_day(single, s, stay):
    failing = 1 - stay / (1 - single)
    return failing, (1 - s * single) * failing, 1 - stay - (1 - s * single) * failing


def missing_lapse_rate(end, cash, q):
    lapse = (q * 50_000 + (1 - q) * end - 8800 * 1.04) / (end - cash)
    return lapse, lapse / (1 - q), lapse / 2 * (end - cash)


def price_of_a_rider(life, n, delta, price):
    def income(mu):
        return (1 - exp(-(mu + delta) * n)) / (mu + delta)

    force = price / 10_000 / income(1 / life)
    return force, force * life, 5000 * force * income(1 / life - force / 2)


HONEST = {
    "8.3": missing_rate,
    "8.4": preliminary_term,
    "8.7": cash_left_over,
    "8.10": rate_of_return,
    "8.12": gross_loss,
    "9.5": three_quotes,
    "9.6": unequal_shares,
    "9.8": contingent_cover,
    "9.9": deferred_pension,
    "9.10": three_reserves,
    "9.11": four_outcomes,
    "9.12": hidden_shock,
    "10.3": rising_forces,
    "10.6": mixed_data,
    "10.7": one_day,
    "10.10": missing_lapse_rate,
    "10.12": price_of_a_rider,
}


def worked(number, method):
    for variant in catalogue.find(number).every_variant():
        numbers = printed(variant)
        yield variant, method(*(numbers[name] for name in signature(method).parameters))


@pytest.mark.parametrize("number", HONEST)
def test_honest_work_earns_every_mark(number):
    for variant, answers in worked(number, HONEST[number]):
        for part, answer in zip(variant.problem.parts, answers, strict=True):
            for figures in (4, 5, 6):
                assert mark(variant, part.name, f"{answer:.{figures}g}"), (variant.number, part.name, answer)


def last_year(premium, q1, i, expense):
    return round(1 / (1 + i), 4) * (20_000 + q1 * expense) - 0.95 * premium + 30


def test_the_claim_expense_decides_the_mark_even_with_a_four_figure_discount_factor():
    for variant, answer in worked("8.2", lambda premium, q1, i: last_year(premium, q1, i, 500)):
        assert mark(variant, "last", f"{answer:.0f}") and mark(variant, "last", f"{answer:.4g}")
    for variant, answer in worked("8.2", lambda premium, q1, i: last_year(premium, q1, i, 0)):
        assert not mark(variant, "last", f"{answer:.0f}"), variant.number


@pytest.mark.parametrize(
    ("number", "part", "method"),
    [
        ("3.11", "third", lambda m, i: (m**2 - 1) / (12 * m**2) * log(1 + i)),
        ("5.13", "later", lambda issue, A, A2: 10_000 * sqrt(A2 - A**2) / (1 - issue)),
        (
            "8.3",
            "middle",
            lambda start, end, i: (end + missing_rate(start, end, i)[0] / 2 * (100_400 - end)) / sqrt(1 + i),
        ),
        (
            "10.11",
            "pension",
            lambda service, salary, i: 0.982 * 12.8 * 0.015 * (service + 2) * salary * 1.03 / (1 + i) ** 2,
        ),
    ],
    ids=["no force of mortality", "no year passes", "no half year survived", "no early retirement"],
)
def test_a_small_omission_earns_no_mark(number, part, method):
    for variant, answer in worked(number, method):
        verdict = mark(variant, part, f"{answer:.6g}")
        assert verdict.outcome == "wrong" and verdict.slip, variant.number
