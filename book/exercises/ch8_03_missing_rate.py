from lifecon.homework.authoring import Number, Problem, declare
from lifecon_core import Basis, Interest, LifeTable, insurance, pure_endowment


@declare("8.3", start=(18_000, 15_000, 21_000, 24_000), rise=(1500, 1300, 1700), i=(0.05, 0.04, 0.06))
def missing_rate(start: int, rise: int, i: float) -> Problem:
    end, fund = start + rise, start + 0.92 * 2400 - 60

    def value(q: float, t: float) -> float:
        year = insurance(100_400, term=1) + pure_endowment(1, end)
        return float(Basis(LifeTable(qx=[q, 1]), Interest(i=i)).pv(year, 0, t).mean)

    # The year's cost is linear in q, so two values of it fix the line.
    q = 0.5 * (fund - value(0, 0)) / (value(0.5, 0) - value(0, 0))
    return Problem(
        parts=[
            Number(
                "rate",
                key=q,
                slips={
                    "whole_claim": (fund * (1 + i) - end) / 100_400,
                    "no_expenses": ((start + 2400) * (1 + i) - end) / (100_000 - end),
                },
            ),
            Number(
                "middle",
                key=value(q, 0.5),
                slips={
                    "no_premium": (start + end) / 2,
                    "line": (fund + end) / 2,
                    "from_birthday": (end + q / 2 * (100_400 - end)) / (1 + i) ** 0.5,
                },
            ),
        ],
        values={"end": end, "fund": fund, "u": 1 + i, "late": q / (2 - q)},
    )
