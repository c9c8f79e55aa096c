"""Chapter 5: reserves, and the variance of the future loss of a survivor.

`A`, `A2` and `a` are as in Chapter 4, at the age now reached; `A_issue` and `a_issue` are at issue. `V` is
the reserve just before the premium `P`, and `b` the death benefit. Beside a table `q`, `b` and `P` may
have one entry for each age, and a payment to a survivor is a negative premium.
"""

from .._numerics.arithmetic import backward, gap, later, over
from .._numerics.inputs import Array, Numbers
from .insurance import insurance_variance


def prospective_reserve(A: Numbers, a: Numbers, P: Numbers) -> Numbers:
    """ₖV = A − P ä: future benefits less future premiums (section 5.4)."""
    return A - P * a


def reserve_from_annuities(a: Numbers, a_issue: Numbers) -> Numbers:
    """ₖV = 1 − äₓ₊ₖ/äₓ, for whole life or endowment cover (section 5.4)."""
    return 1 - a / a_issue


def future_loss_variance(A: Numbers, A2: Numbers, A_issue: Numbers) -> Numbers:
    """Var(ₖL) = (²Aₓ₊ₖ − Aₓ₊ₖ²)/(1 − Aₓ)², for the same cover (section 5.4)."""
    return over(insurance_variance(A, A2), 1 - A_issue, power=2)


def next_reserve(V: Numbers, P: Numbers, b: Numbers, qx: Numbers, i: Numbers) -> Numbers:
    """ₖ₊₁V = ((ₖV + P)(1 + i) − qₓ₊ₖ b)/pₓ₊ₖ (section 5.6)."""
    return ((V + P) * (1 + i) - qx * b) / (1 - qx)


def reserves_by_age(q: Array, v: float, b: Numbers, P: Numbers) -> Array:
    """ₖV = v qₓ₊ₖ b − P + v pₓ₊ₖ ₖ₊₁V, at every age reached (section 5.6)."""
    return backward(v * q * b - P, v * (1 - q))


def retrospective_reserve(A: Numbers, a: Numbers, P: Numbers, E: Numbers) -> Numbers:
    """ₖV = (P äₓ:ₖ − A¹ₓ:ₖ)/ₖEₓ, from the first k years' values (section 5.7)."""
    return (P * a - A) / E


def thiele(V: Numbers, P: Numbers, b: Numbers, mu: Numbers, delta: Numbers) -> Numbers:
    """dₜV/dt = δ ₜV + P − μ(x + t) (b − ₜV) (section 5.8)."""
    return delta * V + P - mu * (b - V)


def hattendorff(q: Array, v: float, b: Numbers, P: Numbers) -> Array:
    """Var(ₖL) = v² p q (b − ₖ₊₁V)² + v² p Var(ₖ₊₁L), by age (section 5.9)."""
    p, V = 1 - q, reserves_by_age(q, v, b, P)
    at_risk = gap(b, later(V, 1))
    return backward(v**2 * p * q * at_risk**2, v**2 * p)
