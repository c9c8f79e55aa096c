from lifecon.homework.authoring import Number, Problem, declare, slips
from lifecon_core import Basis, Interest, LifeTable, annuity, load_table, pure_endowment

from .common import interest_values, printed_annuity, rates_for_life, rates_for_term


@declare("3.11", x=(60, 55, 65, 70), n=(10, 15), m=(12, 4, 2), i=(0.05, 0.04, 0.06))
def woolhouse(x: int, n: int, m: int, i: float) -> Problem:
    rate, source = Interest(i=i), load_table("illustrative")
    now, later = printed_annuity(x, i), printed_annuity(x + n, i)
    temporary = round(Basis(source, rate).pv(annuity(term=n), x).mean, 4)
    rates = rates_for_term(temporary, (now - temporary) / later, i, n) + rates_for_life(later, i)
    basis = Basis(LifeTable(qx=rates), rate)
    factor = basis.pv(pure_endowment(n), 0).mean
    wait, mu = (m - 1) / (2 * m), round(source.force(x + n), 3)
    weight = (m**2 - 1) / (12 * m**2)
    third = weight * (rate.delta + mu)
    three = later - wait - third
    certain = basis.pv(annuity(term=n, certain=n, m=m), 0).mean
    return Problem(
        parts=[
            Number(
                "temporary_m",
                key=temporary - wait * (1 - factor),
                slips={"whole_life_rule": temporary - wait},
            ),
            Number(
                "deferred",
                key=factor * three,
                slips={
                    slips.NO_SURVIVAL: rate.v**n * three,
                    "two_terms": factor * (later - wait),
                },
            ),
            Number(
                "guaranteed",
                key=certain + factor * three,
                slips={"yearly": basis.pv(annuity(term=n, certain=n), 0).mean + factor * three},
            ),
            # The term is so small that a mistake in it hardly shows in the annuities.
            Number(
                "third",
                key=third,
                slips={
                    "no_mu": weight * rate.delta,
                    "no_delta": weight * mu,
                    slips.I_FOR_DELTA: weight * (i + mu),
                },
            ),
        ],
        values={
            "xn": x + n,
            "now": now,
            "later": later,
            "temporary": temporary,
            "mu": mu,
            "factor": factor,
            "wait": wait,
            "three": three,
            "certain": certain,
            "dm": rate.d_m(m),
            **interest_values(rate),
        },
    )
