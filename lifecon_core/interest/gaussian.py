"""Random interest: models of the accumulated force y(t). B is a Brownian motion."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np

from .._numerics.arithmetic import phi
from .._numerics.functions import call
from .._numerics.inputs import Function, Numbers, number, some
from .._numerics.records import record
from ..refusals import Refusal
from .model import InterestModel, rate


class BrownianInterest(InterestModel):
    """A fund with the expected return δ and the volatility α: y(t) = (δ − α²/2)t + αB(t).

    So E V(t) = exp((α² − δ)t).

    >>> round(BrownianInterest(delta=0.06, alpha=0.1).discount(10), 6)
    0.606531
    """

    def __init__(self, delta: float, alpha: float) -> None:
        self.delta, self.alpha = rate("delta", delta), rate("alpha", alpha, 0)
        self._random = self.alpha > 0

    def _mean(self, start: Numbers, span: Numbers) -> Numbers:
        return (self.delta - self.alpha**2 / 2) * span

    def _covariance(self, s: Numbers, t: Numbers) -> Numbers:
        return self.alpha**2 * s


class AroundDelta(InterestModel):
    """A force that is δ on average, with noise of size σ."""

    def __init__(self, delta: float, sigma: float) -> None:
        self.delta, self.sigma = rate("delta", delta), rate("sigma", sigma, 0)
        self._random = self.sigma > 0

    def _mean(self, start: Numbers, span: Numbers) -> Numbers:
        return self.delta * span


class WhiteNoiseInterest(AroundDelta):
    """Shocks that leave no trace in later rates: y(t) = δt + σB(t), so Cov(y(s), y(t)) = σ² min(s, t).

    >>> round(WhiteNoiseInterest(delta=0.05, sigma=0.1).discount(10), 6)
    0.637628
    """

    def _covariance(self, s: Numbers, t: Numbers) -> Numbers:
        return self.sigma**2 * s


class WienerInterest(AroundDelta):
    """A force δ + σB(t) that wanders for ever: Cov(y(s), y(t)) = σ²(s²t/2 − s³/6) for s ≤ t.

    Valued at t > 0, the force starts again from δ.

    >>> round(WienerInterest(delta=0.05, sigma=0.01).covariance(30, 30), 6)
    0.9
    """

    _remembers = _smooth = True

    def _covariance(self, s: Numbers, t: Numbers) -> Numbers:
        return self.sigma**2 * s * s * (t / 2 - s / 6)


class OUInterest(AroundDelta):
    """An Ornstein–Uhlenbeck force, drawn back to δ at the speed α: Vasicek's model.

    It starts at `start`, by default δ, so E y(t) = δt + (start − δ)(1 − e^(−αt))/α.
    Var y(t) = σ²t/α² + σ²(−3 + 4e^(−αt) − e^(−2αt))/(2α³). As α → 0 it becomes WienerInterest.
    Valued at t > 0, the force starts again from `start`.

    >>> round(OUInterest(delta=0.05, sigma=0.01, alpha=0).covariance(30, 30), 6)
    0.9
    """

    _remembers = _smooth = True

    def __init__(self, delta: float, sigma: float, alpha: float, start: float | None = None) -> None:
        super().__init__(delta, sigma)
        self.alpha = number("alpha", alpha, 0)
        self.start = self.delta if start is None else rate("start", start)
        self._restarts = self.start != self.delta
        self._made = self._made | {"start": None if start is None else self.start}

    def _mean(self, start: Numbers, span: Numbers) -> Numbers:
        gap = (self.start - self.delta) * np.exp(-self.alpha * start)
        return (self.delta + gap * phi(1, -self.alpha * span)) * span

    def _covariance(self, s: Numbers, t: Numbers) -> Numbers:
        z, gap = np.multiply(self.alpha, s), t - s
        # The printed formula cancels for small αs, and its series for large.
        printed = (z - 1.5 + 2 * np.exp(-z) - np.exp(-2 * z) / 2) / z**3
        variance = s**3 * np.where(z > 1, printed, 4 * phi(3, -2 * z) - 2 * phi(3, -z))
        carried = -np.expm1(-self.alpha * gap) / self.alpha if self.alpha > 1e-100 else gap
        return self.sigma**2 * (variance + (s * phi(1, -z)) ** 2 / 2 * carried)


class GaussianInterest(InterestModel):
    """Any Gaussian y(t), from the functions `mean`(t) = E y(t) and `covariance`(s, t) for s ≤ t.

    Time counts from the valuation date, at which y is 0.

    >>> round(GaussianInterest(lambda t: 0.05 * t, lambda s, t: 0.01 * s).discount(10), 6)
    0.637628
    """

    _random = _remembers = _restarts = True

    def __init__(self, mean: Function, covariance: Callable[[Any, Any], Any]) -> None:
        # A function of two times is asked, and recorded, as one of the complex number s + ti.
        @wraps(covariance)
        def on_pairs(pair: Any) -> Any:
            return covariance(pair.real, pair.imag)

        t = np.concatenate([[0, 0.25, 0.5], np.arange(1, 20), np.arange(20, 121, 5)])
        pairs = np.minimum.outer(t, t) + 1j * np.maximum.outer(t, t)
        self._made = {"mean": mean, "covariance": covariance}
        self._records = record(mean, t), record(on_pairs, pairs)
        means, matrix = (one.values for one in self._records)
        known = np.isfinite(matrix.diagonal())  # The functions need not reach past the term.
        matrix = matrix[known][:, known]
        from_zero = known[:2].all() and abs(means[0]) < 1e-12 and abs(matrix[0, 0]) < 1e-12
        if not (from_zero and np.isfinite(matrix).all()):
            raise Refusal(
                "mean(t) and covariance(s, t) must be functions that give numbers, and 0 at time 0. They "
                "describe the accumulated force: a steady 4% has the mean lambda t: 0.04 * t."
            )
        size = np.sqrt(np.abs(matrix.diagonal())) + 1e-9
        if np.linalg.eigvalsh(matrix / size / size[:, None])[0] < -1e-8:
            raise Refusal("That is no covariance: a sum of y's has a negative variance. Check it for s ≤ t.")
        rate("mean(1)", np.nan_to_num(means[3]))

    def _mean(self, start: Numbers, span: Numbers) -> Numbers:
        ends = np.array(np.broadcast_arrays(start, start + span), dtype=float)
        before, after = call("mean", self._made["mean"], ends)
        return after - before

    def _covariance(self, s: Numbers, t: Numbers) -> Numbers:
        pairs = np.asarray(np.minimum(s, t) + 1j * np.maximum(s, t))
        values = call("covariance", self._records[1].function, pairs)
        if some(bad := (s == t) & (values < -1e-12)):
            raise Refusal("That is no covariance: the variance is below 0 at {t:g}.").at(bad, t=pairs.real)
        return values
