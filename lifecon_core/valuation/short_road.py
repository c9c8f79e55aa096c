"""The short road: level yearly payments, on a life table at a fixed rate, valued by the book's formulas.

`enter` is its fence. It gives means and variances only, and refuses nothing: whatever lies outside the
fence goes to the general engine, which would give the same values inside it too.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._numerics.guard import trusted
from .._numerics.inputs import INF, Array, Numbers, some
from ..contracts import Leg
from ..formulas.annuities import annuity_due, annuity_immediate, temporary_annuity
from ..formulas.insurance import pure_endowment_factor, term_insurance, whole_life
from ..formulas.reserves import hattendorff
from ..interest.fixed import Interest
from .problem import Problem

# Within these no power of v overflows, and a place in a table of terms by ages fits a 16-bit integer.
MAX_AGES, MAX_FORCE = 180, 1
# A variance takes a row of ages for each policy. For more, the engine is quicker: it shares their work.
MAX_VARIANCES = 100
FOR_LIFE = 30_000  # Years, and more than any finite term.


class ShortRoad(NamedTuple):
    """A problem in whole years. Each age or date is a whole number, or an array with one for each policy."""

    q: Array
    v: float
    x: Numbers  # The age at issue, counted from the first age of q.
    t: Numbers
    legs: list[tuple[Leg, Numbers, Numbers]]  # Each with its start and its end.

    @trusted
    def mean(self, k: int) -> Numbers:
        """The mean present value of leg k, for an amount of 1."""
        leg, start, end = self.legs[k]
        age, n = self.x + self.t, end - self.t
        if leg.event == "maturity":
            value = self._look_up(pure_endowment_factor, n, age)
            return np.where(n < 0, 0, value) if some(n < 0) else value
        if some(start > self.t):  # Deferred for u years: ᵤEₓ times the value at age x + u.
            u = np.maximum(start - self.t, 0)
            later = self._begun(leg, n - u, np.minimum(age + u, len(self.q) - 1))
            return self._look_up(pure_endowment_factor, u, age) * later
        return self._begun(leg, n, age)

    def _begun(self, leg: Leg, n: Numbers, age: Numbers) -> Numbers:
        """An insurance or an annuity that has begun, and has n years to run."""
        q, v, for_life = self.q, self.v, isinstance(leg.end, float) and leg.end == INF
        if leg.event == "death":
            return whole_life(q, v).take(age) if for_life else self._look_up(term_insurance, n, age)
        if leg.due:
            return annuity_due(q, v).take(age) if for_life else self._look_up(temporary_annuity, n, age)
        return self._look_up(annuity_immediate, n, age)

    def _look_up(self, formula: Callable[..., Array], n: Numbers, age: Numbers) -> Numbers:
        """Tabulate a formula by term and age, once for all the policies, and read off each one's value."""
        n = np.asarray(n).clip(0, len(self.q))
        if n.ndim == 0:
            return formula(self.q, self.v, n)[age]
        terms = np.arange(n.max() + 1)[:, None]
        return formula(self.q, self.v, terms).take(n * len(self.q) + age)  # As [n, age], but quicker.

    @trusted
    def variance(self) -> Array:
        """The variance of all the legs together, by Hattendorff's theorem."""
        # For each policy and each age: the years since issue, the death benefit and the premium.
        k = np.arange(len(self.q)) - np.asarray(self.x)[..., None]
        b = P = 0.0
        for leg, start, end in self.legs:
            start, end, amount = (np.asarray(column)[..., None] for column in (start, end, leg.scale))
            if leg.event == "death":
                b = b + amount * ((start <= k) & (k < end))
            elif leg.event == "maturity":
                P = P - amount * (k == end)
            else:
                P = P - amount * ((start <= k) & (k < end) if leg.due else (start < k) & (k <= end))
        by_age = hattendorff(self.q, self.v, b, P)
        return by_age[*np.indices(by_age.shape[:-1], sparse=True), self.x + self.t]


def enter(problem: Problem, variance: bool = False) -> ShortRoad | None:
    """The road, if there is a closed table, a fixed rate, level yearly payments, and whole ages and times."""
    table, interest = problem.life._closed_table, problem.interest
    if table is None or len(table[1]) > MAX_AGES:
        return None
    if not isinstance(interest, Interest) or abs(interest.delta) > MAX_FORCE:
        return None
    if variance and math.prod(problem._replace(t=0.0).shape) > MAX_VARIANCES:
        return None
    dates = [problem.x[0], problem.t]
    for leg in problem.legs:
        if leg.m != 1 or leg.amount is not None or leg.event == "certain":
            return None
        dates += leg.start, leg.end
    if (years := _whole_years(dates)) is None:
        return None
    (first_age, q), (x, t, *periods) = table, years
    legs = list(zip(problem.legs, periods[::2], periods[1::2], strict=True))
    youngest = first_age if isinstance(x, np.ndarray) else x
    return ShortRoad(q[youngest - first_age :], interest.v, x - youngest, t, legs)


def _whole_years(dates: list[Numbers]) -> list[Numbers] | None:
    """The dates as integers, if all are whole. Small integers make a large portfolio quick."""
    years: list[Numbers] = []
    for k, date in enumerate(dates):
        if not isinstance(date, np.ndarray):
            if date < INF and date % 1:
                return None
            years.append(int(date) if date < INF else FOR_LIFE)
        elif k > 1 and date is dates[k - 2]:  # The two legs of an endowment share their end.
            years.append(years[k - 2])
        else:
            years.append(date.astype(np.int16))
            if some(changed := years[k] != date):
                if some(date[changed] < INF):
                    return None
                years[k][changed] = FOR_LIFE
    return years
