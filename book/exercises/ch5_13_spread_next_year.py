from lifecon.homework.authoring import Number, Problem, declare, slips
from lifecon_core import Basis, Interest, annuity, insurance, load_table


@declare("5.13", x=(40, 30, 35, 45), k=(20, 15, 25), i=(0.05, 0.04, 0.06))
def spread_next_year(x: int, k: int, i: float) -> Problem:
    life = load_table("illustrative")
    basis = Basis(life, Interest(i=i))
    policy = basis.policy(insurance(10_000), annuity(), x)
    z = basis.pv(insurance(), [x, x + k, x + k + 1])
    (issue, A, A_next), (_, A2, A2_next) = z.mean, z.moment(2)
    reserve, (spread, later) = policy.reserve(k), policy.loss([k, k + 1]).std
    return Problem(
        parts=[
            Number("reserve", key=reserve, slips={slips.NO_PREMIUMS: 10_000 * A}),
            Number(
                "spread",
                key=spread,
                slips={"present_age": spread * (1 - issue) / (1 - A), "benefit_alone": spread * (1 - issue)},
            ),
            Number(
                "later",
                key=later,
                slips={
                    "present_age": later * (1 - issue) / (1 - A_next),
                    "same_year": spread,
                },
            ),
        ],
        values={
            "issue": issue,
            "A": A,
            "A2": A2,
            "A_next": A_next,
            "A2_next": A2_next,
            "q": life.q(x + k),
            "age": x + k,
            "age1": x + k + 1,
            "k1": k + 1,
            "u": 1 + i,
        },
    )
