"""Select tables: mortality that depends on the years since the life was accepted."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

import numpy as np

from .._numerics.inputs import INF, Array, Numbers, floats, rounded_off, some
from ..refusals import Refusal, must_be
from ..valuation.protocols import Ages
from .fractional import force_within, hazard_within, year_and_part
from .index import UNSTATED, first_age
from .tables import NO_PROBABILITY, LifeTable, Table

MAX_ROWS = 200


class SelectTable(Table):
    """One row q[x], q[x]+1, … for each age at selection from `start_age`, then the `ultimate` table.

    Here x is the age at selection. The longest row sets the select period. A shorter row, a None or
    a NaN is a missing rate, and only a valuation that needs it is refused.

    >>> table = SelectTable([[0.1, 0.2]], LifeTable(qx=[0.5, 1], start_age=62), start_age=60)
    >>> round(table.p(60, 3), 6)
    0.36
    """

    @np.errstate(all="ignore")
    def __init__(
        self,
        select: Any,
        ultimate: LifeTable,
        start_age: int = UNSTATED,
        *,
        source: Mapping[str, str] = MappingProxyType({}),
    ) -> None:
        if not isinstance(ultimate, LifeTable):
            raise must_be("ultimate", "a LifeTable, such as a law's .tabulate()", ultimate)
        start_age = first_age(select, start_age)
        rates = _rectangle(select, start_age)
        count, period = rates.shape
        duration = np.arange(max(period, ultimate.ages[-1] + 1 - start_age) + 1)
        place = (start_age + np.arange(count))[:, None] + duration - ultimate.start_age
        q = np.append(ultimate.qx, np.nan)[np.where((place >= 0) & (place < len(ultimate.qx)), place, -1)]
        q[:, :period] = rates
        self._years = np.where((q == 1).any(axis=1), (q == 1).argmax(axis=1) + 1, INF)
        missing, q = np.isnan(q) & (duration < self._years[:, None]), np.nan_to_num(q)
        self.select, self.ultimate, self.start_age = rates, ultimate, start_age
        self.fractional, self._rows, self._source = ultimate.fractional, count, dict(source)
        self._made = {"select": rates, "ultimate": ultimate, "start_age": start_age}
        # For each age at selection and each year since: q, ∫ μ so far, and the next year with no rate.
        self._q, self._total = q, np.pad(-np.log1p(-q).cumsum(axis=1), ((0, 0), (1, 0)))
        gaps = np.where(missing, duration, len(duration))
        self._gap = np.minimum.accumulate(gaps[:, ::-1], axis=1)[:, ::-1]

    def _ages(self, x: Any) -> Ages:
        (age,) = super()._ages(x)
        if some(bad := (age < self.start_age) | (age > self.ages[-1]) | (age % 1 != 0)):
            raise Refusal(
                "x = {age:g} is no age at selection: those are the whole ages from {low} to {high}. "
                "For a life selected long ago, use .ultimate."
            ).at(bad, age=age, low=self.start_age, high=self.ages[-1])
        return (age,)

    def _row(self, x: Ages) -> Array:
        return np.asarray(x[0] - self.start_age).astype(np.intp)

    def _limits(self, x: Ages) -> Ages:
        return (self._years[self._row(x)],)

    def _require(self, row: Array, start: Numbers, end: Numbers) -> None:
        """Refuse if a rate is missing between two durations."""
        years = self._q.shape[1]
        gap = self._gap[row, year_and_part(start, years)[0]]
        if some(bad := (gap < np.minimum(end - 1e-10, years)) & (end > start)):
            raise Refusal(
                "The table has no rate at age {age} for selection at x = {x}. Use a shorter term, fill in "
                "the rate, or make the ultimate table with close=True."
            ).at(bad, age=self.ages[row] + gap, x=self.ages[row])

    def _hazard_to(self, row: Array, t: Numbers) -> Array:
        year, part = year_and_part(t, self._q.shape[1])
        return self._total[row, year] + hazard_within(self.fractional, self._q[row, year], part)

    def _hazard(self, x: Ages, seen: Numbers, start: Numbers, span: Numbers) -> Numbers:
        row = self._row(x)
        self._require(row, start, start + span)
        return np.fmax(self._hazard_to(row, start + span) - self._hazard_to(row, start), 0)

    def _force(self, x: Ages, t: Numbers) -> Numbers:
        row, (year, part) = self._row(x), year_and_part(rounded_off(t), self._q.shape[1])
        self._require(row, year, year + 1)
        return force_within(self.fractional, self._q[row, year], part)

    def tabulate(self, fractional: str = "udd") -> "SelectTable":
        ultimate = self.ultimate.tabulate(fractional)
        return SelectTable(self.select, ultimate, self.start_age, source=self._source)


def _rectangle(select: Any, start_age: int) -> Array:
    """The rows as one array, with NaN for each missing rate."""
    given = select.to_numpy() if hasattr(select, "to_numpy") else select
    rows = [floats("select", row) for row in given] if np.iterable(given) else []
    if not 0 < len(rows) <= MAX_ROWS or any(row.ndim != 1 or len(row) > MAX_ROWS for row in rows):
        raise Refusal("select must be 1 to {n} rows of up to {n} rates, one row for each age.", n=MAX_ROWS)
    rates = np.full((len(rows), max(map(len, rows))), np.nan)
    for k, row in enumerate(rows):
        rates[k, : len(row)] = row
    if some(bad := (rates < 0) | (rates > 1)):
        raise NO_PROBABILITY.at(bad, name="select", q=rates, age=start_age + np.arange(len(rows))[:, None])
    rates.flags.writeable = False
    return rates
