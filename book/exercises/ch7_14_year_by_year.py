import numpy as np

from lifecon.homework.authoring import Number, Problem, declare, slips
from lifecon_core import Basis, Interest, while_in

from .common import disability


@declare("7.14", p01=(0.1, 0.08, 0.12, 0.15), p10=(0.3, 0.2, 0.4), i=(0.05, 0.03, 0.04))
def year_by_year(p01: float, p10: float, i: float) -> Problem:
    p00, p11, income = 0.97 - p01, 0.9 - p10, 10_000
    # The engine needs intensities. These, the logarithm of the year's matrix, give exactly its chances.
    roots, vectors = np.linalg.eig([[p00, p01], [p10, p11]])
    rates = (vectors * np.log(roots) @ np.linalg.inv(vectors)).real  # Complex since NumPy 2.5.
    model = disability(rates[0, 1], -rates[0].sum(), -rates[1].sum(), rates[1, 0])
    basis, benefits = Basis(model, Interest(i=i)), while_in("sick", income, term=3, m=1)
    policy = basis.policy(benefits, while_in("healthy", term=3, m=1), 0)
    single, reserve = basis.pv(benefits, 0).mean, policy.reserve(1, state="sick")
    return Problem(
        parts=[
            Number(
                "sick",
                key=model.p(0, 2, "healthy", "sick"),
                slips={"second_year_only": p00 * p01, "first_year_only": p01 * p11},
            ),
            Number("premium", key=policy.premium, slips={slips.SINGLE_PREMIUM: single}),
            Number(
                "reserve",
                key=reserve,
                slips={slips.NO_PREMIUMS: income * (1 + p11 / (1 + i)), "after_payment": reserve - income},
            ),
        ],
        values={"p00": p00, "p11": p11, "income": income, "u": 1 + i, "single": single}
        | {"healthy": model.p(0, 2, "healthy", "healthy"), "paying": single / policy.premium},
    )
