"""The classical laws of mortality."""

import numpy as np

from .._numerics.inputs import INF, MAX_YEARS, Numbers, number
from .model import ByAge
from .tables import LifeTable


def limiting_age(omega: float) -> float:
    """ω, checked: above 0, or inf for none."""
    return INF if np.ndim(omega) == 0 and omega == INF else number("omega", omega, 0, strict=True)


class Law(ByAge):
    """A formula for mortality. It supplies `_mu` and `_cumulative_force`, and inherits the rest."""

    @np.errstate(all="ignore")
    def tabulate(self, fractional: str = "udd") -> LifeTable:
        self._check_records()
        # A law with no limiting age is closed where fewer than 1 in e⁴⁰ of those aged 150 are left.
        for count in (200, 1000, MAX_YEARS):
            hazard = self._ahead((0.0,), 0.0, np.arange(count, dtype=float), 1.0)
            q = -np.expm1(-hazard)
            over = (q == 1) | (np.cumsum(np.where(np.arange(count) < 150, 0, hazard)) > 40)
            if over.any():
                return LifeTable(qx=q[: over.argmax() + 1], fractional=fractional, close=True)
        return LifeTable(qx=q, fractional=fractional)


class ConstantForce(Law):
    """The same force at every age: μ(x) = μ, so ₜpₓ = e^(−μt).

    >>> round(ConstantForce(0.04).expectancy(30), 6)
    25.0
    """

    def __init__(self, mu: float) -> None:
        self.mu = number("mu", mu, 0)

    def _mu(self, x: Numbers) -> Numbers:
        return self.mu + 0 * x

    def _cumulative_force(self, x: Numbers, t: Numbers) -> Numbers:
        return self._mu(x) * t


class DeMoivre(Law):
    """Deaths spread evenly up to the limiting age ω: μ(x) = 1/(ω − x).

    >>> round(DeMoivre(omega=100).q(50), 6)
    0.02
    """

    def __init__(self, omega: float) -> None:
        self.omega = number("omega", omega, 0, strict=True)

    def _mu(self, x: Numbers) -> Numbers:
        return 1 / (self.omega - x)

    def _cumulative_force(self, x: Numbers, t: Numbers) -> Numbers:
        return -np.log1p(-np.minimum(t / (self.omega - x), 1))


class Makeham(Law):
    """Mortality with an accident term and an ageing term: μ(x) = A + B cˣ.

    >>> round(Makeham(A=0.00022, B=2.7e-6, c=1.124).q(40), 6)
    0.000527
    """

    def __init__(self, A: float, B: float, c: float) -> None:
        self.B, self.c = number("B", B, 0), number("c", c, 1)
        self.A = number("A", A, -self.B or 0)

    def _ageing(self, x: Numbers) -> Numbers:
        return self.B * np.exp(x * np.log(self.c)) if self.B else 0 * x

    def _mu(self, x: Numbers) -> Numbers:
        return self.A + self._ageing(x)

    def _cumulative_force(self, x: Numbers, t: Numbers) -> Numbers:
        # A t + B cˣ (cᵗ − 1)/ln c, where expm1 keeps its digits for the short steps of a monthly contract.
        growth = np.log(self.c)
        return self.A * t + self._ageing(x) * (np.expm1(t * growth) / growth if growth and self.B else t)


class Gompertz(Makeham):
    """Mortality that grows by the same factor each year: μ(x) = B cˣ.

    >>> round(Gompertz(B=0.0003, c=1.07).force(60), 6)
    0.017384
    """

    def __init__(self, B: float, c: float) -> None:
        super().__init__(0, B, c)


class Weibull(Law):
    """Mortality that grows as a power of age: μ(x) = k xⁿ.

    >>> round(Weibull(k=2e-9, n=4).force(50), 6)
    0.0125
    """

    def __init__(self, k: float, n: float) -> None:
        self.k, self.n = number("k", k, 0, strict=True), number("n", n, -1, strict=True)

    def _mu(self, x: Numbers) -> Numbers:
        return self.k * np.power(x, self.n)

    def _cumulative_force(self, x: Numbers, t: Numbers) -> Numbers:
        # k ((x + t)ᵖ − xᵖ)/p, with the difference taken inside expm1.
        power = self.n + 1
        return self.k / power * np.power(x + t, power) * -np.expm1(-power * np.log1p(t / x))
