"""Chapter 10, several ways out: the page's own code and its claims, against the engine."""

import numpy as np
import pytest
from pytest import approx
from running import run_cells

from lifecon_core import CONTINUOUS, Basis, DecrementTable, Interest, annuity, by_year, insurance, load_table
from lifecon_core.formulas.decrements import dependent_rate

CHINA = load_table("cl1-2000-2003")
RATES = {"death": [0.1, 0.2, 0.3], "lapse": [0.3, 0.1, 0.05], "ill": [0.05, 0.15, 0.2]}
TABLES = {
    "uniform together": DecrementTable(RATES),
    "constant forces": DecrementTable(RATES, fractional="constant-force"),
    "uniform alone": DecrementTable.from_single(RATES),
    "year's end": DecrementTable.from_single(RATES, year_end=["lapse"]),
}


@pytest.fixture(scope="module")
def book():
    return run_cells("book/decrements")


def test_the_last_year_of_the_endowment_has_no_risk(book):
    for policy in (book.plain, book.man):
        assert policy.loss(18).std > 100 and policy.loss(19).std == approx(0, abs=0.01)


def test_constant_forces_share_the_exits(book):
    t = np.array([0.3, 4.5, 10])
    assert book.steady.q(0, t, cause="death") == approx(0.1 * -np.expm1(-0.1 * t))
    assert book.steady.single("lapse").p(0, t) == approx(np.exp(-0.09 * t))


@pytest.mark.parametrize("rule", TABLES)
@pytest.mark.parametrize("t", [1, 2, 3])
def test_causes_together_and_alone(rule, t):
    table = TABLES[rule]
    alone = np.array([table.single(cause).q(0, t) for cause in RATES])
    together = np.array([table.q(0, t, cause=cause) for cause in RATES])
    assert table.p(0, t) == approx((1 - alone).prod()) and together.sum() == approx(table.q(0, t))
    assert (together <= alone + 1e-12).all() and (alone <= table.q(0, t)).all()


def test_the_two_rules_between_whole_ages_keep_the_shares_fixed():
    s = np.array([0.1, 0.5, 0.9])
    assert TABLES["uniform together"].q(0, s, cause="death") == approx(0.1 * s)
    assert TABLES["constant forces"].q(0, s, cause="death") == approx(0.1 / 0.45 * (1 - 0.55**s))
    fixed = {
        rule: table.force(s, cause="death") / table.force(s) == approx(0.1 / 0.45)
        for rule, table in TABLES.items()
    }
    assert list(fixed.values()) == [True, True, False, False]


def test_i_over_delta_needs_exits_that_are_uniform_in_the_multiple_table():
    def ratio(rule):
        basis = Basis(TABLES[rule], Interest(i=0.05))
        at_once, late = (basis.pv(insurance(term=3, m=m, cause="death"), 0).mean for m in (CONTINUOUS, 1))
        return at_once / late

    assert ratio("uniform together") == approx(0.05 / np.log(1.05))
    assert ratio("uniform alone") != approx(0.05 / np.log(1.05))


def test_double_for_an_accident(book):
    assert book.Z.mean == approx(0.022 * -np.expm1(-1.4) / 0.07)
    assert book.Z.moment(2) == approx(0.026 * -np.expm1(-2.4) / 0.12)


def test_the_recursion_with_lapses(book):
    k, table = np.arange(20), book.man.basis.life
    start, end, cash = book.man.reserve(k), book.man.reserve(k + 1), 0.8 * book.plain.reserve(k + 1)
    exits = table.q(40 + k, cause="death") * (100_000 - end) + table.q(40 + k, cause="lapse") * (cash - end)
    assert (start + book.man.premium) * 1.03 == approx(end + exits)


@pytest.mark.parametrize("lapse", [0.025, 0.15])
def test_a_cash_value_equal_to_the_reserve_changes_only_the_variance(book, lapse):
    policy, k = book.with_lapses(lapse, 1), np.arange(21)
    assert policy.premium == approx(book.plain.premium)
    assert policy.reserve(k) == approx(book.plain.reserve(k), abs=1e-6)
    assert (policy.loss(k[:18]).var < book.plain.loss(k[:18]).var).all()


def test_lapses_during_the_year_are_not_neutral(book):
    """A leaver is then paid the year-end reserve, but has had less than a year's cover."""
    table = DecrementTable.from_single({"death": CHINA.q(40 + np.arange(20)), "lapse": [0.15] * 19 + [0]}, 40)
    policy = Basis(table, book.interest).policy(book.with_lapses(0.15, 1).benefits, book.paying, 40)
    assert policy.premium < book.plain.premium - 5


def test_the_pension_is_the_sum_over_the_ages_of_retirement(book):
    working = CHINA.p(55, [3, 4, 5]) * 0.96 ** np.array([3, 4, 5])
    chances = working * [0.2, 0.8 * 0.2, 0.8 * 0.8]
    pensions = np.array([28 * 1.02**2, 29 * 1.02**3, 30 * 1.02**4]) * 1000
    worth = pensions * Basis(CHINA, book.interest).pv(annuity(), [58, 59, 60]).mean
    value = Basis(book.service, book.interest).pv(book.promise, 55).mean
    assert value == approx(chances * worth @ 1.03 ** -np.array([3.0, 4, 5]))


def test_other_causes_join_by_their_chances_of_staying():
    rate = DecrementTable.from_single(RATES, fractional="constant-force").q(0, cause="death")
    assert dependent_rate(0.1, 1 - 0.7 * 0.95) == approx(rate)
    assert dependent_rate(0.1, 0.3 + 0.05) != approx(rate, rel=0.005)


def test_a_third_cause_still_competes_when_lapses_wait_for_the_years_end():
    table = TABLES["year's end"]
    assert table.q(0, cause="death") == approx(0.1 * (1 - 0.05 / 2))
    assert table.q(0, cause="lapse") == approx(0.9 * 0.95 * 0.3)


def test_the_two_constructors_mean_different_uniform_exits():
    assert TABLES["uniform alone"].single("death").q(0, 0.5) == approx(0.05)
    assert TABLES["uniform together"].single("death").q(0, 0.5) != approx(0.05, rel=0.01)


@pytest.mark.parametrize("m", [12, CONTINUOUS])
def test_a_cause_at_the_years_end_is_paid_then_however_promptly(m):
    basis = Basis(TABLES["year's end"], Interest(i=0.05))
    prompt, late = (basis.pv(insurance(term=3, m=each, cause="lapse"), 0).mean for each in (m, 1))
    assert prompt == approx(late)


def test_lapses_end_the_cover_as_well_as_the_premiums(book):
    k = np.arange(20)
    q, v, w = CHINA.q(40 + k), 1.03 ** -(k + 1.0), np.where(k < 19, 0.05, 0)
    in_force = CHINA.p(40, k) * 0.95**k
    cash = in_force * v @ ((1 - q) * w * 0.8 * book.plain.reserve(k + 1))
    cover = 100_000 * (in_force * v @ q + in_force[-1] * v[-1] * (1 - q[-1]))
    paying = 1.03 * in_force @ v
    assert (cover + cash) / paying == approx(book.man.premium)
    unchanged = book.plain.basis.pv(book.plain.benefits, 40).mean
    assert (unchanged + cash) / paying > 1.9 * book.man.premium


def test_a_net_reserve_as_cash_value_is_not_neutral_for_the_gross_premium(book):
    without, lapsing = (
        policy.basis.policy(policy.benefits + annuity(3000, term=1), book.paying, 40).premium
        for policy in (book.plain, book.with_lapses(0.05, 1))
    )
    assert lapsing > without + 90


def test_a_lapse_is_a_loss_when_the_reserve_is_negative():
    def policy(lapse):
        rates = {"death": [0.03, 0.02, 0.01], "lapse": [lapse] * 3}
        basis = Basis(DecrementTable.from_single(rates, year_end=["lapse"]), Interest(i=0.03))
        return basis.policy(insurance(term=3, cause="death"), annuity(term=3), 0)

    assert (policy(0).reserve([1, 2]) < 0).all()
    assert policy(0.2).premium > policy(0).premium


def test_retirements_counted_in_the_year_that_begins_are_discounted_a_year_less(book):
    years = np.arange(5)
    retiring = np.append(0, book.service.q(55, defer=years, cause="retire"))
    others = np.append(book.service.q(55, defer=years) - retiring[1:], 0)
    at_work = np.cumsum((retiring + others)[::-1])[::-1]
    printed = DecrementTable({"retire": retiring / at_work, "other": others / at_work}, start_age=55)
    promise = insurance(by_year(np.append(0, book.worth)), cause="retire")
    at_the_years_end = Basis(printed, book.interest).pv(promise, 55).mean
    assert 1.03 * at_the_years_end == approx(Basis(book.service, book.interest).pv(book.promise, 55).mean)
