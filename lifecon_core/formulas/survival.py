"""Chapter 1: survival.

`qx` is the chance of dying in one year of age, and `part` a part of that year. `later(q, k)` is qₓ₊ₖ.
`backward(a, r)` solves yₓ = aₓ + rₓ yₓ₊₁ from the last age back. UDD means uniform deaths in each year.
"""

import numpy as np

from .._numerics.arithmetic import backward, later, product_below, sum_below
from .._numerics.inputs import Array, Numbers


def survival_probability(q: Array, n: Numbers) -> Array:
    """ₙpₓ = pₓ pₓ₊₁ ⋯ pₓ₊ₙ₋₁ (section 1.2)."""
    return product_below(n, q, lambda k: 1 - later(q, k))


def death_probability(q: Array, n: Numbers, u: Numbers = 0) -> Array:
    """ᵤ|ₙqₓ = ᵤpₓ − ᵤ₊ₙpₓ (section 1.2)."""
    return survival_probability(q, u) - survival_probability(q, u + n)


def year_of_death(q: Array, k: Numbers) -> Array:
    """P(K = k) = ₖ|qₓ = ₖpₓ qₓ₊ₖ (section 1.3)."""
    return survival_probability(q, k) * later(q, k)


def curtate_expectancy(q: Array) -> Array:
    """eₓ = Σ ₖpₓ over k ≥ 1 (section 1.3)."""
    return sum_below(np.inf, q, lambda k: survival_probability(q, k + 1))


def curtate_second_moment(q: Array) -> Array:
    """E[K²] = Σ (2k − 1) ₖpₓ over k ≥ 1 (section 1.3)."""
    k = np.arange(1, len(q) + 1)[:, None]
    return np.sum((2 * k - 1) * survival_probability(q, k), axis=0)


def survivors(q: Array, radix: float = 100_000) -> Array:
    """lₓ₊₁ = lₓ − dₓ = lₓ pₓ, starting from the radix (section 1.5)."""
    return radix * np.cumprod(np.append(1, 1 - q[:-1]))


def deaths(q: Array, radix: float = 100_000) -> Array:
    """dₓ = lₓ qₓ (section 1.5)."""
    return survivors(q, radix) * q


def years_lived(q: Array, radix: float = 100_000) -> Array:
    """Lₓ = a(x) dₓ + lₓ₊₁, where a(x) = ½ under UDD (section 1.5)."""
    return deaths(q, radix) / 2 + survivors(q, radix) * (1 - q)


def central_death_rate(qx: Numbers) -> Numbers:
    """mₓ = dₓ/Lₓ, which is qₓ/(1 − qₓ/2) under UDD (section 1.5)."""
    return qx / (1 - qx / 2)


def total_years_lived(q: Array, radix: float = 100_000) -> Array:
    """Tₓ = Lₓ + Lₓ₊₁ + ⋯ = lₓ e̊ₓ, under UDD (section 1.5)."""
    return backward(years_lived(q, radix), np.ones(len(q)))


def integrated_years_lived(q: Array, radix: float = 100_000) -> Array:
    """Yₓ = ∫ Tₓ₊ₜ dt = lₓ E[T²]/2, under UDD (section 1.5)."""
    second_moment = udd_lifetime_variance(q) + udd_expectancy(q) ** 2
    return survivors(q, radix) * second_moment / 2


def udd_death_probability(qx: Numbers, part: Numbers) -> Numbers:
    """ₜqₓ = t qₓ, for a part t of the year under UDD (section 1.6)."""
    return part * qx


def udd_force(qx: Numbers, part: Numbers) -> Numbers:
    """μ(x + t) = qₓ/(1 − t qₓ), under UDD (section 1.6)."""
    return qx / (1 - part * qx)


def udd_expectancy(q: Array) -> Array:
    """e̊ₓ = eₓ + ½, under UDD (section 1.6)."""
    return curtate_expectancy(q) + 1 / 2


def udd_lifetime_variance(q: Array) -> Array:
    """Var(T) = Var(K) + 1/12, under UDD (section 1.6)."""
    return curtate_second_moment(q) - curtate_expectancy(q) ** 2 + 1 / 12


def stepped_survival(qx: Numbers, part: Numbers) -> Numbers:
    """ₜpₓ = (pₓ)ᵗ, if the force is constant within the year (section 1.6)."""
    return (1 - qx) ** part


def stepped_force(qx: Numbers) -> Numbers:
    """μ = −ln pₓ, if the force is constant within the year (section 1.6)."""
    return -np.log1p(-qx)
