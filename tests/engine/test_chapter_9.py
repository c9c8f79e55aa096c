"""Chapter 9: each general claim about two lives, on a case that could break it."""

import numpy as np
import pytest

from lifecon.homework import catalogue
from lifecon_core import (
    CONTINUOUS,
    Basis,
    ConstantForce,
    DeMoivre,
    Gompertz,
    Interest,
    JointLife,
    LastSurvivor,
    Makeham,
    MarkovModel,
    TwoLives,
    annuity,
    endowment,
    insurance,
    load_table,
    on_transition,
    pure_endowment,
    while_in,
)

HE, SHE, AGES, RATE = load_table("cl5-2010-2013"), load_table("cl6-2010-2013"), (65, 60), Interest(i=0.03)
JOINT, LAST = JointLife(HE, SHE), LastSurvivor(HE, SHE)
COUPLE, ALIVE = Basis(TwoLives(HE, SHE), RATE), ("both", "first", "second")


def close(expected):
    """Multi-state values are promised to 1e-7."""
    return pytest.approx(expected, rel=1e-7)


def four(contract):
    """Its present value on him, on her, on the joint life and on the last survivor."""
    return [Basis(s, RATE).pv(contract, age) for s, age in ((HE, 65), (SHE, 60), (JOINT, AGES), (LAST, AGES))]


@pytest.mark.parametrize(
    "contract",
    [
        insurance(lambda t: t, term=20, defer=5),
        endowment(20, m=CONTINUOUS),
        annuity(defer=20, m=12, due=False),
        annuity(defer=10, certain=10),
    ],
    ids=["varying", "endowment", "deferred immediate", "guaranteed"],
)
def test_his_plus_hers_less_joint_gives_means_but_not_variances(contract):
    x, y, joint, last = four(contract)
    assert last.mean == close(x.mean + y.mean - joint.mean)
    assert last.moment(2) == close(x.moment(2) + y.moment(2) - joint.moment(2))
    assert last.var != pytest.approx(x.var + y.var - joint.var, rel=0.01)


def test_the_step_in_the_first_explorer_is_the_last_row_of_her_table():
    assert HE.q(105) == SHE.q(105) == 1
    before, step, after = -np.diff(LAST.p(AGES, [44, 45, 46, 47]))
    assert step == close(np.prod(1 - SHE.qx[60:105])) and step > 2 * before and after == 0


def test_nor_does_it_give_premiums():
    x, y, joint, last = (A.mean / a.mean for A, a in zip(four(insurance()), four(annuity()), strict=True))
    assert last != pytest.approx(x + y - joint, rel=0.01)


def test_the_forces_of_the_statuses():
    t = np.array([0, 0.5, 10.5, 30.5])
    px, py, his, hers = HE.p(65, t), SHE.p(60, t), HE.force(65 + t), SHE.force(60 + t)
    assert JOINT.density(AGES, t) == close(px * py * (his + hers))
    assert LAST.density(AGES, t) == close(px * (1 - py) * his + py * (1 - px) * hers)


def test_one_age_in_place_of_two():
    t, total = np.arange(40), 1.1**50 + 1.1**62
    gompertz, makeham = Gompertz(3e-5, 1.1), Makeham(0.002, 3e-5, 1.1)
    single, equal = np.log([total, total / 2]) / np.log(1.1)
    assert JointLife(gompertz, gompertz).p((50, 62), t) == close(gompertz.p(single, t))
    assert JointLife(makeham, makeham).p((50, 62), t) == close(makeham.p(equal, t) ** 2)


def test_example_9_2_two_uniform_lifetimes():
    law = DeMoivre(100)
    first, second = (status(law, law).lifetime((70, 60)) for status in (JointLife, LastSurvivor))
    assert (first.mean, second.mean) == close((11.25, 23.75))
    assert (30**2 / 12 + 40**2 / 12 - first.var - second.var) / 2 == close(3.75 * 8.75)


def test_the_covariance_of_the_two_insurances():
    x, y, joint, last = four(insurance())
    assert (x.var + y.var - joint.var - last.var) / 2 == close((x.mean - joint.mean) * (y.mean - joint.mean))


def test_uniform_deaths_in_each_life_are_only_nearly_uniform_in_the_joint_life():
    at_once, year_end = (Basis(JOINT, RATE).pv(insurance(m=m), AGES).mean for m in (CONTINUOUS, 1))
    assert 1e-6 < abs(RATE.i / RATE.delta * year_end / at_once - 1) < 1e-3


def test_the_order_of_the_deaths():
    chances = Basis(COUPLE.life, Interest(i=0))
    he_first, he_second, she_first, she_second = (
        chances.pv(on_transition(*move, term=20), AGES).mean
        for move in (("both", "second"), ("first", "neither"), ("both", "first"), ("second", "neither"))
    )
    assert he_first + he_second == close(HE.q(65, 20))
    assert he_first + she_first == close(JOINT.q(AGES, 20))
    assert he_first == close(she_second + HE.q(65, 20) * SHE.p(60, 20))


@pytest.mark.parametrize("status", [JOINT, LAST], ids=["joint", "last"])
def test_which_formulas_for_one_life_hold(status):
    basis, v, d = Basis(status, RATE), RATE.v, RATE.d

    def value(contract, n=0):
        return basis.pv(contract, (65 + n, 60 + n)).mean

    policy, A, a = basis.policy(insurance(), annuity(), AGES), value(insurance()), value(annuity())
    A2 = Basis(status, Interest(delta=2 * RATE.delta)).pv(insurance(), AGES).mean
    assert (A, policy.premium) == close((1 - d * a, 1 / a - d))
    assert value(endowment(20)) == close(1 - d * value(annuity(term=20)))
    assert basis.pv(insurance(), AGES).var == close(A2 - A**2)
    assert basis.pv(annuity(), AGES).var == close((A2 - A**2) / d**2)
    assert policy.reserve(10) == close(1 - value(annuity(), 10) / a)
    for true, restarted in [
        (status.p(AGES, 30), status.p(AGES, 20) * status.p((85, 80), 10)),
        (value(annuity(defer=20)), value(pure_endowment(20)) * value(annuity(), 20)),
        (a, 1 + v * status.p(AGES) * value(annuity(), 1)),
        (A, v * status.q(AGES) + v * status.p(AGES) * value(insurance(), 1)),
    ]:
        assert restarted == close(true) if status is JOINT else abs(restarted / true - 1) > 1e-5


@pytest.mark.parametrize("paying", [ALIVE, ALIVE[:1]], ids=["to the second death", "to the first"])
def test_the_reserves_and_their_recursion(paying):
    cover = sum(on_transition(state, "neither", m=1) for state in ALIVE[1:])
    policy = COUPLE.policy(cover, sum(while_in(state, m=1) for state in paying), AGES)
    P, k = policy.premium, np.array([10, 11])
    both, his, hers = (policy.reserve(k, state=state) for state in ALIVE)
    for reserve, status, age in ((his, HE, 65), (hers, SHE, 60), (both, LAST, AGES)):
        payers = status if paying == ALIVE else JOINT if status is LAST else None
        premiums = Basis(payers, RATE).pv(annuity(P), age, k).mean if payers else 0
        assert reserve == close(Basis(status, RATE).pv(insurance(), age, k).mean - premiums)
    qx, qy = HE.q(75), SHE.q(70)
    outcomes = (1 - qx) * ((1 - qy) * both[1] + qy * his[1]) + qx * ((1 - qy) * hers[1] + qy)
    assert (both[0] + P) * 1.03 == close(outcomes)
    assert min(his[0], hers[0]) > both[0]


def test_the_explorers_reserves_from_three_statuses():
    shares = dict(zip(ALIVE, (1, 0.6, 0.6), strict=True))
    pension = sum(while_in(state, share, defer=15, m=1) for state, share in shares.items())
    policy, t = COUPLE.policy(pension, while_in("both", term=15, m=1), (50, 45)), np.array([5, 25])
    x, y, xy = (
        Basis(status, RATE).pv(annuity(defer=15), age, t).mean
        for status, age in ((HE, 50), (SHE, 45), (JOINT, (50, 45)))
    )
    premiums = Basis(JOINT, RATE).pv(annuity(policy.premium, term=15), (50, 45), t).mean
    both, widow = policy.reserve(t), policy.reserve(t, state="second")
    assert both == close(xy + 0.6 * (x + y - 2 * xy) - premiums)
    assert widow == close(0.6 * y)
    assert np.sign(widow - both).tolist() == [1, -1]


def dependent(his, hers, shock=0, widowed=None):
    moves = {("both", "second"): his, ("both", "first"): hers, ("both", "neither"): shock}
    return MarkovModel(
        moves | {("first", "neither"): his + shock, ("second", "neither"): widowed or hers + shock}
    )


def test_example_9_6_a_common_shock_acts_like_interest_on_annuities_alone():
    model, he, she = dependent(0.022, 0.011, 0.011), ConstantForce(0.022), ConstantForce(0.011)
    shocked = Basis(model, Interest(delta=0.045))
    starred = Basis(LastSurvivor(he, she), Interest(delta=0.056))
    either = shocked.pv(sum(map(while_in, ALIVE)), 0).mean
    cover = shocked.pv(sum(on_transition(state, "neither") for state in ALIVE), 0).mean
    assert either == close(starred.pv(annuity(m=CONTINUOUS), AGES).mean)
    assert either == close(1 / 0.078 + 1 / 0.067 - 1 / 0.089)
    assert cover == close(1 - 0.045 * either)
    assert cover > 1.1 * starred.pv(insurance(m=CONTINUOUS), AGES).mean
    assert Basis(model, Interest(i=0)).pv(on_transition("both", "neither"), 0).mean == close(0.25)


def test_the_exercises_on_dependent_lives_agree_with_four_states():
    rate = Interest(delta=0.04)
    shock, grief = (catalogue.find(number).variant(1) for number in ("9.12", "9.14"))
    his, hers, both = (shock.values[name] for name in ("his", "hers", "shock"))
    cover = sum(on_transition(state, "neither") for state in ALIVE)
    assert shock.part("second").key == close(
        Basis(dependent(his - both, hers - both, both), rate).pv(cover, 0).mean
    )
    model = dependent(grief.values["his"], grief.values["hers"], widowed=grief.values["widowed"])
    assert grief.part("single").key == close(Basis(model, rate).pv(while_in("second", 20_000), 0).mean)


def test_a_reserve_splits_into_three_only_at_one_premium():
    def reserves(premium=None):
        return [
            Basis(status, RATE).policy(insurance(), annuity(), age, premium).reserve(10)
            for status, age in ((HE, 65), (SHE, 60), (JOINT, AGES), (LAST, AGES))
        ]

    x, y, joint, last = reserves()
    assert x + y - joint < 0.95 * last
    assert x < 0.7 * reserves(Basis(LAST, RATE).policy(insurance(), annuity(), AGES).premium)[0]
    x, y, joint, last = reserves(0.02)
    assert x + y - joint == close(last)


@pytest.mark.parametrize("m", [1, 12])
def test_a_reversionary_annuity_is_paid_on_the_policys_dates(m):
    t = np.arange(1, 50 * m) / m
    by_hand = (1.03**-t * HE.q(65, t) * SHE.p(60, t)).sum() / m
    _, hers, joint, _ = four(annuity(m=m))
    assert hers.mean - joint.mean == close(by_hand)
    assert COUPLE.pv(while_in("second", m=m), AGES).mean == close(by_hand)


def test_under_a_common_shock_dying_together_is_a_third_term():
    basis = Basis(dependent(0.02, 0.01, 0.01), Interest(delta=0.05))
    he_first, she_first, he_second, together = (
        basis.pv(on_transition(*move), 0).mean
        for move in (("both", "second"), ("both", "first"), ("first", "neither"), ("both", "neither"))
    )
    assert together == close(0.01 / 0.09)
    assert he_first + she_first + together == close(0.04 / 0.09)
    assert he_first + he_second + together == close(0.03 / 0.08)
    assert he_first == close(0.02 / (0.03 + 0.06))


def test_the_shocks_factor_depends_on_whether_each_life_includes_it():
    both = Basis(dependent(0.02, 0.01, 0.01), Interest(i=0)).pv(while_in("both", defer=10, term=1, m=1), 0)
    assert both.mean == close(np.exp(-0.3) * np.exp(-0.2) * np.exp(0.1))
    assert both.mean == close(np.exp(-0.2) * np.exp(-0.1) * np.exp(-0.1))
