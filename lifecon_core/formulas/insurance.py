"""Chapter 2: interest, and insurances of 1.

`A` is the value of an insurance, and `A2` its second moment ²A: the value at v², or at the force 2δ.
`backward(a, r)` solves yₓ = aₓ + rₓ yₓ₊₁ from the last age back. `later(A, u)` is Aₓ₊ᵤ.
"""

import numpy as np

from .._numerics.arithmetic import backward, gap, later, ratio, sum_below
from .._numerics.inputs import Array, Numbers
from .survival import survival_probability, year_of_death


def discount_factor(i: Numbers) -> Numbers:
    """v = 1/(1 + i) (section 2.1)."""
    return 1 / (1 + i)


def discount_rate(i: Numbers) -> Numbers:
    """d = i v (section 2.1)."""
    return i * discount_factor(i)


def force_of_interest(i: Numbers) -> Numbers:
    """δ = ln(1 + i) (section 2.1)."""
    return np.log1p(i)


def nominal_interest(i: Numbers, m: Numbers) -> Numbers:
    """i⁽ᵐ⁾ = m (exp(δ/m) − 1), which tends to δ as m grows (section 2.1)."""
    delta = force_of_interest(i)
    return ratio(np.expm1(delta / m), 1 / m, limit=delta)


def nominal_discount(i: Numbers, m: Numbers) -> Numbers:
    """d⁽ᵐ⁾ = m (1 − exp(−δ/m)), which tends to δ as m grows (section 2.1)."""
    delta = force_of_interest(i)
    return ratio(-np.expm1(-delta / m), 1 / m, limit=delta)


def pure_endowment_factor(q: Array, v: float, n: Numbers) -> Array:
    """ₙEₓ = vⁿ ₙpₓ (section 2.2)."""
    return v**n * survival_probability(q, n)


def term_insurance(q: Array, v: float, n: Numbers) -> Array:
    """A¹ₓ:ₙ = Σ vᵏ⁺¹ ₖ|qₓ over k < n (section 2.3)."""
    return sum_below(n, q, lambda k: v ** (k + 1) * year_of_death(q, k))


def whole_life(q: Array, v: float) -> Array:
    """Aₓ = v qₓ + v pₓ Aₓ₊₁, at every age of the table (section 2.5)."""
    return backward(v * q, v * (1 - q))


def whole_life_second_moment(q: Array, v: float) -> Array:
    """²Aₓ is Aₓ with v² in place of v: the rule of moments (section 2.3)."""
    return whole_life(q, v**2)


def insurance_variance(A: Numbers, A2: Numbers) -> Numbers:
    """Var(Z) = ²A − A², for one payment of 1 (section 2.3)."""
    return np.maximum(gap(A2, A**2), 0)


def constant_force_insurance(mu: Numbers, delta: Numbers, n: Numbers = np.inf) -> Numbers:
    """Ā¹ₓ:ₙ = μ (1 − exp(−(μ + δ)n))/(μ + δ); Āₓ = μ/(μ + δ) (section 2.3)."""
    return mu * ratio(-np.expm1(-(mu + delta) * n), mu + delta, limit=n)


def de_moivre_insurance(omega: Numbers, x: Numbers, delta: Numbers) -> Numbers:
    """Āₓ = (1 − exp(−δ(ω − x)))/(δ(ω − x)) (section 2.3)."""
    return ratio(-np.expm1(-delta * (omega - x)), delta * (omega - x), limit=1)


def endowment_insurance(q: Array, v: float, n: Numbers) -> Array:
    """Aₓ:ₙ = A¹ₓ:ₙ + ₙEₓ (section 2.4)."""
    return term_insurance(q, v, n) + pure_endowment_factor(q, v, n)


def deferred_insurance(q: Array, v: float, u: Numbers) -> Array:
    """ᵤ|Aₓ = ᵤEₓ Aₓ₊ᵤ (section 2.4)."""
    return pure_endowment_factor(q, v, u) * later(whole_life(q, v), u)


def insurance_slope(A: Numbers, mu: Numbers, delta: Numbers) -> Numbers:
    """dĀₓ/dx = δ Āₓ − μ(x) (1 − Āₓ) (section 2.5)."""
    return delta * A - mu * (1 - A)


def udd_insurance(A: Numbers, i: Numbers, m: Numbers = np.inf) -> Numbers:
    """A⁽ᵐ⁾ = (i/i⁽ᵐ⁾) A and Ā = (i/δ) A, for a death benefit (section 2.6)."""
    return ratio(i, nominal_interest(i, m), limit=1) * A


def increasing_insurance(q: Array, v: float) -> Array:
    """(IA)ₓ = Σ (k + 1) vᵏ⁺¹ ₖ|qₓ (section 2.7)."""
    return sum_below(np.inf, q, lambda k: (k + 1) * v ** (k + 1) * year_of_death(q, k))
