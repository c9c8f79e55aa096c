from lifecon.homework.authoring import Number, Problem, declare, slips
from lifecon_core import Basis, Interest, LifeTable, annuity, insurance, pure_endowment


@declare("8.2", premium=(780, 740, 760, 800, 820), q=(0.02, 0.015, 0.025), i=(0.04, 0.03, 0.05))
def last_years(premium: int, q: float, i: float) -> Problem:
    basis = Basis(LifeTable(qx=[q, q + 0.002, 1]), Interest(i=i))
    outgo = insurance(20_500, term=2) + pure_endowment(2, 20_000) + annuity(30, term=2)
    policy = basis.policy(outgo, annuity(0.95, term=2), 0, premium)
    first, last, kept = policy.reserve(0), policy.reserve(1), 0.95 * premium - 30
    settling = basis.pv(insurance(500, term=2), 0, [0, 1]).mean
    return Problem(
        parts=[
            Number(
                "last",
                key=last,
                slips={
                    slips.NO_PREMIUMS: last + kept,
                    "no_expenses": 20_000 / (1 + i) - premium,
                    "no_claim_expense": last - settling[1],
                },
            ),
            Number(
                "before",
                key=first,
                slips={
                    slips.AFTER_PREMIUM: first + kept,
                    "no_claims": first - q * 20_500 / (1 + i),
                    "no_claim_expense": first - settling[0],
                },
            ),
        ],
        values={"q1": q + 0.002, "p": 1 - q, "p1": 0.998 - q, "u": 1 + i, "kept": kept},
    )
