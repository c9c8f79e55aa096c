from lifecon.homework.authoring import Number, Problem, declare, slips
from lifecon_core import Basis, DecrementTable, Interest, by_year, insurance


@declare(
    "10.11",
    early=(290, 240, 340),
    service=(30, 20, 25),
    salary=(80_000, 60_000, 90_000),
    i=(0.04, 0.03, 0.05),
)
def service_table(early: int, service: int, salary: int, i: float) -> Problem:
    left = 990 - early
    rates = {"death": [0.01, 8 / left], "retire": [early / 1000, 1 - 8 / left]}
    basis = Basis(DecrementTable(rates, start_age=63), Interest(i=i))

    def value(cause: str, first: float, second: float) -> float:
        return float(basis.pv(insurance(by_year([first, second]), cause=cause), 63).mean)

    at_64, at_65 = 0.015 * (service + 1) * salary, 0.015 * (service + 2) * salary * 1.03
    pension = value("retire", 13.2 * at_64, 12.8 * at_65)
    return Problem(
        parts=[
            Number(
                "lump_sum",
                key=value("death", 3 * salary, 3 * salary * 1.03),
                slips={slips.YEAR_START: value("death", 3 * salary, 3 * salary * 1.03) * (1 + i)},
            ),
            Number("at_65", key=at_65, slips={"extra_rise": at_65 * 1.03, "no_rise": at_65 / 1.03}),
            Number(
                "pension",
                key=pension,
                slips={
                    "one_payment": value("retire", at_64, at_65),
                    "all_at_65": 0.982 * 12.8 * at_65 / (1 + i) ** 2,
                },
            ),
        ],
        values={"u": 1 + i, "late": left - 8, "at_64": at_64},
    )
