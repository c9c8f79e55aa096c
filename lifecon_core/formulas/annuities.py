"""Chapter 3: annuities of 1 a year.

`a` is the value of an annuity, `A` that of the matching insurance and `A2` its second moment. `E` is ₙEₓ.
`d` is the rate of discount: give δ in its place for continuous payments, and d⁽ᵐ⁾ for m-thly ones.
"""

import numpy as np

from .._numerics.arithmetic import backward, later, over, phi, ratio, sum_below
from .._numerics.inputs import Array, Numbers
from .insurance import (
    discount_rate,
    force_of_interest,
    insurance_variance,
    nominal_discount,
    nominal_interest,
    pure_endowment_factor,
)


def annuity_certain(i: Numbers, n: Numbers, m: Numbers = 1) -> Numbers:
    """äₙ = (1 − vⁿ)/d, with d⁽ᵐ⁾ or δ for d if paid more often (section 3.1)."""
    delta = force_of_interest(i)
    return ratio(-np.expm1(-delta * n), nominal_discount(i, m), limit=n)


def annuity_due(q: Array, v: float) -> Array:
    """äₓ = 1 + v pₓ äₓ₊₁, at every age of the table (section 3.6)."""
    return backward(np.ones(len(q)), v * (1 - q))


def temporary_annuity(q: Array, v: float, n: Numbers) -> Array:
    """äₓ:ₙ = Σ vᵏ ₖpₓ = Σ ₖEₓ over k < n (section 3.2)."""
    return sum_below(n, q, lambda k: pure_endowment_factor(q, v, k))


def annuity_from_insurance(A: Numbers, d: Numbers) -> Numbers:
    """ä = (1 − A)/d, for whole life or endowment cover (section 3.3)."""
    return over(1 - A, d)


def annuity_variance(A: Numbers, A2: Numbers, d: Numbers) -> Numbers:
    """Var(Y) = (²A − A²)/d², for whole life or endowment cover (section 3.3)."""
    return over(insurance_variance(A, A2), d, power=2)


def annuity_immediate(q: Array, v: float, n: Numbers = np.inf) -> Array:
    """aₓ:ₙ = Σ ₖEₓ over k = 1, …, n; for life, aₓ = äₓ − 1 (section 3.4)."""
    return sum_below(n, q, lambda k: pure_endowment_factor(q, v, k + 1))


def constant_force_annuity(mu: Numbers, delta: Numbers, n: Numbers = np.inf) -> Numbers:
    """āₓ:ₙ = (1 − exp(−(μ + δ)n))/(μ + δ); āₓ = 1/(μ + δ) (section 3.4)."""
    return ratio(-np.expm1(-(mu + delta) * n), mu + delta, limit=n)


def constant_force_annuity_variance(mu: Numbers, delta: Numbers) -> Numbers:
    """Var(Y) = μ/((μ + 2δ)(μ + δ)²), paid continuously for life (section 3.4)."""
    a = constant_force_annuity(mu, delta)
    return mu * constant_force_annuity(mu, 2 * delta) * a**2


def deferred_annuity(q: Array, v: float, u: Numbers) -> Array:
    """ᵤ|äₓ = ᵤEₓ äₓ₊ᵤ (section 3.5)."""
    return pure_endowment_factor(q, v, u) * later(annuity_due(q, v), u)


def certain_and_life_annuity(q: Array, v: float, n: Numbers) -> Array:
    """äₙ + ₙ|äₓ: n payments in any case, and then for life (section 3.5)."""
    return annuity_certain(1 / v - 1, n) + deferred_annuity(q, v, n)


def annuity_slope(a: Numbers, mu: Numbers, delta: Numbers) -> Numbers:
    """dāₓ/dx = (δ + μ(x)) āₓ − 1 (section 3.6)."""
    return (delta + mu) * a - 1


def alpha_m(i: Numbers, m: Numbers) -> Numbers:
    """α(m) = i d/(i⁽ᵐ⁾ d⁽ᵐ⁾) (section 3.7)."""
    i_m, d_m = nominal_interest(i, m), nominal_discount(i, m)
    return ratio(i * discount_rate(i), i_m * d_m, limit=1)


def beta_m(i: Numbers, m: Numbers) -> Numbers:
    """β(m) = (i − i⁽ᵐ⁾)/(i⁽ᵐ⁾ d⁽ᵐ⁾) (section 3.7)."""
    i_m, d_m = nominal_interest(i, m), nominal_discount(i, m)
    delta = force_of_interest(i)
    # i − i⁽ᵐ⁾, with no digits lost at a small i: phi(2, x) is (eˣ − 1 − x)/x².
    excess = delta**2 * (phi(2, delta) - phi(2, delta / m) / m)
    return ratio(excess, i_m * d_m, limit=(1 - 1 / m) / 2)


def udd_annuity(a: Numbers, i: Numbers, m: Numbers, E: Numbers = 0) -> Numbers:
    """ä⁽ᵐ⁾ = α(m) ä − β(m) (1 − ₙEₓ); for life, ₙEₓ = 0 (section 3.7)."""
    return alpha_m(i, m) * a - beta_m(i, m) * (1 - E)


def accumulated_annuity(a: Numbers, E: Numbers) -> Numbers:
    """s̈ₓ:ₙ = äₓ:ₙ/ₙEₓ, each survivor's share at the end (section 3.8)."""
    return a / E
