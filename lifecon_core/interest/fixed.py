"""Interest that is known in advance."""

import math
from typing import Any

import numpy as np

from .._numerics.arithmetic import phi
from .._numerics.functions import call
from .._numerics.inputs import INF, MAX_YEARS, Array, Function, Numbers, array, result, some
from .._numerics.quadrature import integrate
from .._numerics.records import each_year, record
from .._numerics.values import show
from ..refusals import Refusal
from .model import InterestModel, rate


class Interest(InterestModel):
    """One fixed rate, given as the effective rate `i` or as the force `delta` = ln(1 + i).

    It has `i`, `delta`, the discount factor `v` = 1/(1 + i) and the rate of discount `d` = 1 − v.

    >>> rate = Interest(i=0.25)
    >>> round(rate.v, 6), round(rate.d, 6), round(rate.delta, 6)
    (0.8, 0.2, 0.223144)
    """

    def __init__(self, i: float | None = None, delta: float | None = None) -> None:
        if (i is None) == (delta is None):
            raise Refusal("Give Interest one of i= and delta=, not i={i!r} and delta={d!r}.", i=i, d=delta)
        if delta is None:
            self.i = rate("i", i, -1, strict=True)
            self.delta, self._made = math.log1p(self.i), {"i": self.i}
        else:
            self.delta = rate("delta", delta, -700, 700)
            self.i, self._made = math.expm1(self.delta), {"delta": self.delta}
        self.v, self.d = math.exp(-self.delta), -math.expm1(-self.delta)

    def _mean(self, start: Numbers, span: Numbers) -> Numbers:
        return self.delta * span

    # `formulas/` has the four rates below as they are printed. Here they start from δ, and not from i.
    # phi(1, x) is (eˣ − 1)/x and phi(2, x) is (eˣ − 1 − x)/x², with their limits at x = 0.
    def _per_period(self, m: Numbers) -> Numbers:
        m = array("m", m, 0, endless=True)
        if some(m == 0):
            raise Refusal("m, the number of periods in a year, must be above 0.")
        return self.delta / m

    def i_m(self, m: Numbers) -> Numbers:
        """i⁽ᵐ⁾ = m((1 + i)^(1/m) − 1), the nominal rate of interest; δ if m is CONTINUOUS.

        >>> round(Interest(i=0.21).i_m(2), 6)
        0.2
        """
        return result(self.delta * phi(1, self._per_period(m)))

    def d_m(self, m: Numbers) -> Numbers:
        """d⁽ᵐ⁾ = m(1 − v^(1/m)), the nominal rate of discount.

        >>> round(Interest(i=0.05).d_m(12), 6)
        0.048691
        """
        return result(self.delta * phi(1, -self._per_period(m)))

    def alpha(self, m: Numbers) -> Numbers:
        """α(m) = i d/(i⁽ᵐ⁾ d⁽ᵐ⁾), in ä⁽ᵐ⁾ = α(m) ä − β(m) under uniform deaths. It is 1 at i = 0.

        >>> round(Interest(i=0.06).alpha(12), 5)
        1.00028
        """
        h = self._per_period(m)
        return result(phi(1, self.delta) * phi(1, -self.delta) / (phi(1, h) * phi(1, -h)))

    def beta(self, m: Numbers) -> Numbers:
        """β(m) = (i − i⁽ᵐ⁾)/(i⁽ᵐ⁾ d⁽ᵐ⁾). It is (m − 1)/2m at i = 0.

        >>> round(Interest(i=0.06).beta(12), 5)
        0.46812
        """
        h = self._per_period(m)
        return result((phi(2, self.delta) - phi(2, h) / np.asarray(m, float)) / (phi(1, h) * phi(1, -h)))


class VaryingInterest(InterestModel):
    """A force `delta`(t) by time since issue, or yearly rates `i` of which the last continues.

    V(t) = exp(−∫₀ᵗ δ(s) ds).

    >>> round(VaryingInterest(i=[0.25, 0.0]).discount(10), 6)
    0.8
    """

    _timeless = False

    def __init__(self, delta: Function | None = None, i: Any = None) -> None:
        if (i is None) == (delta is None) or not (i is not None or callable(delta)):
            raise Refusal(
                "Give VaryingInterest a function as delta= or a list as i=, not delta={delta!r} and i={i!r}. "
                "For one fixed rate, use Interest."
            ).format(delta=delta, i=i)
        if i is not None:
            i = array("i", i)
            if np.ndim(i) != 1 or not 0 < len(i) <= MAX_YEARS or i.min() <= -1:
                raise Refusal("i must list 1 to {n:,} rates above -1, not {i}.", n=MAX_YEARS, i=show(i))
            rate("i", i.max())
            self._forces = np.log1p(i)
        self.delta, self.i = delta, i
        if delta:
            self._records = (record(delta, each_year(INF)),)
            rate("delta", self._force(np.array([0.5]))[0])

    def _force(self, t: Array) -> Array:
        assert self.delta
        force = call("delta", self.delta, t)
        if some(bad := ~np.isfinite(force) & (t < MAX_YEARS)):
            raise Refusal("delta is {force:g} at t = {t:g}; it must be finite.").at(bad, force=force, t=t)
        return np.nan_to_num(force, nan=0, posinf=INF, neginf=-INF)

    def _mean(self, start: Numbers, span: Numbers) -> Numbers:
        if self.delta:
            return integrate("delta", self._force, start, start + span)
        ends = np.array(np.broadcast_arrays(start, start + span))
        year = np.minimum(ends, len(self._forces) - 1).astype(np.intp)
        before, after = np.append(0, self._forces.cumsum())[year] + (ends - year) * self._forces[year]
        return after - before
