"""Chapter 8, expenses and cash values: the page's own code and its claims, against the engine."""

import numpy as np
import pytest
from pytest import approx
from running import run_cells

from lifecon_core import (
    Basis,
    DecrementTable,
    Interest,
    annuity,
    by_year,
    endowment,
    insurance,
    load_table,
)

CHINA = load_table("cl1-2000-2003")
BASIS = Basis(CHINA, Interest(i=0.03))
K = np.arange(1, 21)
each_product = pytest.mark.parametrize(
    ("kind", "n", "h"),
    [(insurance, np.inf, np.inf), (insurance, np.inf, 10), (insurance, 20, 20), (endowment, 20, 15)],
)


@pytest.fixture(scope="module")
def book():
    return run_cells("book/gross-reserves")


def test_the_gross_and_expense_reserves_and_the_variance(book):
    cover, income = BASIS.pv(insurance(), 40 + K), BASIS.pv(annuity(), 40 + K).mean
    reserve, kept = book.gross.reserve(K), book.G - book.e
    assert reserve == approx(100_300 * cover.mean - kept * income)
    net = book.net.reserve(K)
    assert reserve - net == approx(0.003 * net - book.I * income / book.a_40)
    assert book.gross.loss(K).var == approx((100_300 + kept * 1.03 / 0.03) ** 2 * cover.var)


def test_an_expense_reserve_is_positive_once_expenses_outlast_premiums():
    net, gross = (
        BASIS.policy(insurance(1000) + annuity(5 * cost, term=1) + annuity(cost), annuity(term=10), 40)
        for cost in (0, 2)
    )
    expense = gross.reserve(K) - net.reserve(K)
    assert expense[0] < 0 < expense[9:].min()


@each_product
def test_zillmer_is_the_gross_reserve_with_only_an_initial_expense(book, kind, n, h):
    cover, paying = kind(benefit=1000, term=n), annuity(term=h)
    gross = BASIS.policy(cover + annuity(25, term=1), paying, 40)
    times = np.arange(21)
    assert book.zillmer(BASIS.policy(cover, paying, 40), 25, times) == approx(gross.reserve(times), abs=1e-8)


@each_product
def test_full_preliminary_term_is_a_policy_sold_a_year_later(book, kind, n, h):
    net = BASIS.policy(kind(term=n), annuity(term=h), 40)
    later = BASIS.policy(kind(term=n - 1), annuity(term=h - 1), 41)
    alpha, income = CHINA.q(40) / 1.03, BASIS.pv(annuity(term=h), 40).mean
    assert alpha + later.premium * (income - 1) == approx(net.premium * income)
    assert book.zillmer(net, later.premium - alpha, K) == approx(later.reserve(K - 1), abs=1e-10)


def test_on_a_select_table_the_later_policy_is_not_selected_again(book):
    basis = Basis(load_table("sssm"), Interest(i=0.05))
    selected = basis.pv(annuity(), 40, [1, 10]).mean
    net = basis.policy(insurance(), annuity(), 40)
    z = 1 / selected[0] - 0.05 / 1.05 - basis.pv(insurance(term=1), 40).mean
    assert book.zillmer(net, z, 10) == approx(1 - selected[1] / selected[0])
    assert book.zillmer(net, z, 10) != approx(basis.policy(insurance(), annuity(), 41).reserve(9), rel=1e-4)


def test_both_kinds_of_cover_are_worth_the_cash_value(book):
    years, part = divmod(book.extended, 1)
    extended = insurance(100_000, term=years) + insurance(100_000 * part, term=1, defer=years)
    for cover in (insurance(book.paid_up), extended):
        assert BASIS.pv(cover, 50).mean == approx(book.cash_value(10))
    assert book.cash_value(1) == 0


def test_the_asset_share_is_the_past_carried_forward(book):
    assert book.asset_share(10, 0.03, 0) == approx(book.gross.reserve(10))
    rates = {"death": CHINA.q(40 + np.arange(10)), "lapse": [0.05] * 10}
    basis = Basis(DecrementTable.from_single(rates, 40, year_end=["lapse"]), Interest(i=0.04))
    paid = insurance(100_300, 10, cause="death") + insurance(by_year(book.cash_value(K[:10])), cause="lapse")
    flows = annuity(book.G - book.e, term=10) - annuity(book.I, term=1) - paid
    assert book.asset_share(10, 0.04, 0.05) == approx(basis.accumulated_value(flows, 40, 10))
    assert all(book.cash_value(k) < book.asset_share(k, 0.03, 0.05) for k in range(1, 11))


@pytest.mark.parametrize("j", [0.02, 0.04, 0.06])
def test_at_the_earned_rate_the_npv_is_minus_the_mean_loss_whatever_the_reserves(book, j):
    outgo = endowment(10, 100_000) + insurance(300, term=10) + annuity(500, term=1) + annuity(50, term=10)
    kept = annuity(0.95, term=10) - annuity(0.35, term=1)
    loss = Basis(CHINA, Interest(i=j)).policy(outgo, kept, 40, 9500).reserve(0)
    at_ten = {}
    for name, reserves in book.RESERVES.items():
        signature = book.profit_test(9500, j, reserves)[1]
        assert book.npv_so_far(signature, j)[-1] == approx(-loss)
        at_ten[reserves.sum()] = book.npv_so_far(signature, 0.1)[-1], name
    assert sorted(at_ten.values(), reverse=True) == [at_ten[size] for size in sorted(at_ten)]


def test_there_may_be_one_rate_of_return_or_two_or_none(book):
    assert book.rates_of_return(np.array([-100, 0, 121])) == approx([0.1])
    assert book.rates_of_return(np.array([-100, 230, -132])) == approx([0.1, 0.2])
    assert book.rates_of_return(np.array([-100, 150, -100])).size == 0
    signature = book.profit_test(9500, 0.04, book.RESERVES["none until maturity"])[1]
    values = [book.npv_so_far(signature, r)[-1] for r in book.rates_of_return(signature)]
    assert values == approx([0, 0], abs=1e-6)


def test_the_three_gains_add_up_to_the_profit(book):
    (start, end), q = book.gross.reserve([10, 11]), CHINA.q(50)
    j, spent, died = 0.045, book.e + 20, 0.6 * q
    gains = (start + book.G - book.e) * (j - 0.03) - 20 * (1 + j) + (q - died) * (100_300 - end)
    assert gains == approx((start + book.G - spent) * (1 + j) - died * 100_300 - (1 - died) * end)


def test_the_whole_life_gross_reserve_needs_premiums_for_life(book):
    policy = BASIS.policy(insurance(100_300), annuity(term=20), 40)
    left = BASIS.pv(annuity(term=10), 50).mean
    assert policy.reserve(10) == approx(100_300 * book.A_50 - policy.premium * left)
    assert 100_300 * book.A_50 - policy.premium * book.a_50 < 0.1 * policy.reserve(10)


def test_cover_and_expenses_are_only_most_of_what_an_early_leaver_loses(book):
    k = np.array([1, 2, 5])
    kept, lost = book.gross.reserve(k) - book.cash_value(k), k * book.G - book.cash_value(k)
    assert (kept > 300).all() and (kept < lost / 2).all()
    assert book.zillmer(book.net, book.I, k) == approx(book.gross.reserve(k) - 0.003 * book.net.reserve(k))


def test_a_modified_reserve_eases_the_strain_but_not_the_loss_at_time_0(book):
    net, zillmer = (
        book.profit_test(9500, 0.04, book.RESERVES[name])[1] for name in ("net, at 3%", "Zillmer, z = 3,500")
    )
    assert net[0] == zillmer[0] == approx(-3825)
    assert net[1] < 0.15 * 3825 and zillmer[1] > 0.95 * 3825


def test_counting_the_initial_expense_in_the_first_year_changes_the_npv(book):
    moved = book.signature + np.append([3825, -3825 * 1.04], np.zeros(9))
    change = {r: book.npv_so_far(moved - book.signature, r)[-1] for r in (0.04, 0.1)}
    assert change == approx({0.04: 0, 0.1: 3825 * (1 - 1.04 / 1.1)}, abs=1e-9)


def test_later_profits_need_not_repay_the_loss_at_issue(book):
    assert (book.profit_test(9000, 0.02, book.RESERVES["net, at 3%"])[1] < 0).all()


def test_a_dearer_claim_is_outside_the_three_gains(book):
    (start, end), q = book.gross.reserve([10, 11]), CHINA.q(50)
    profit = (start + book.G - book.e) * 1.03 - q * 100_800 - (1 - q) * end
    assert profit == approx(-500 * q)
