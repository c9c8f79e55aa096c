from lifecon.homework.authoring import Number, Problem, declare
from lifecon.homework.marking import SURE
from lifecon_core import DecrementTable


@declare("10.4", death=(0.04, 0.02, 0.03, 0.05), lapse=(0.25, 0.2, 0.3, 0.35), new=(0.1, 0.08, 0.12))
def fewer_lapses(death: float, lapse: float, new: float) -> Problem:
    old = DecrementTable({"death": [death], "lapse": [lapse]}, fractional="constant-force")
    single = old.single("death").q(0)
    table = DecrementTable.from_single({"death": [single], "lapse": [new]}, fractional="constant-force")
    dependent, uniform = table.q(0, cause="death"), single * (1 - new / 2)
    known = {"unchanged": death}
    if abs(uniform / dependent - 1) > SURE:  # or the two assumptions cannot be told apart
        known["uniform"] = uniform
    return Problem(
        parts=[
            Number("single", key=single, slips={"year_start": death / (1 - lapse)}),
            Number("total", key=table.q(0), slips={"rates_added": single + new}),
            Number("dependent", key=dependent, slips=known),
        ],
        values={"leaving": death + lapse},
    )
