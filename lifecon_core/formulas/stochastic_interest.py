"""Chapter 6: random interest, with the discount factor V(t) = exp(−y(t)).

In the Brownian model `delta` is the expected return and `alpha` the volatility. Means are discounted at
the force `d1`, which is δ₁, and second moments at `d2`. The closed forms are for De Moivre's law at a whole
year t: `n_t` = n − t years of cover are left, `w_t` = ω − x − t of life, and the benefit is `c` = 1 + `a` t.
"""

import numpy as np

from .._numerics.arithmetic import phi
from .._numerics.inputs import Array, Numbers


def brownian_force(delta: Numbers, alpha: Numbers, power: Numbers = 1) -> Numbers:
    """δₖ = kδ − k(k + 1)α²/2: δ₁ = δ − α² and δ₂ = 2δ − 3α² (section 6.2)."""
    return power * delta - power * (power + 1) * alpha**2 / 2


def brownian_discount(delta: Numbers, alpha: Numbers, t: Numbers, power: Numbers = 1) -> Numbers:
    """E[V(t)ᵏ] = exp(−δₖ t), where k is the power (section 6.2)."""
    return np.exp(-brownian_force(delta, alpha, power) * t)


def brownian_pair(delta: Numbers, alpha: Numbers, s: Numbers, t: Numbers) -> Numbers:
    """E[V(s)V(t)] = exp(−δ₂ s − δ₁ (t − s)), if s comes first (section 6.2)."""
    shared = brownian_discount(delta, alpha, np.minimum(s, t), 2)
    return shared * brownian_discount(delta, alpha, np.abs(t - s))


def I(j: int, r: float, n_t: int) -> float:
    """Iⱼ(r) = ∫ sʲ exp(−rs) ds from 0 to nₜ (section 6.3)."""
    if abs(r * n_t) < 0.5:  # Dividing by r would lose digits: use a series.
        return np.prod(range(1, j + 1)) * n_t ** (j + 1) * np.exp(-r * n_t) * phi(j + 1, r * n_t)
    if j == 0:
        return (1 - np.exp(-r * n_t)) / r
    return (j * I(j - 1, r, n_t) - n_t**j * np.exp(-r * n_t)) / r


def G(j: int, r: float, n_t: int) -> float:
    """Gⱼ(r) = Σ kʲ exp(−rk) over k < nₜ (section 6.3)."""
    k = np.arange(n_t, dtype=float)
    return np.sum(k**j * np.exp(-r * k))


def premiums_mean(d1: float, n_t: int, w_t: float) -> float:
    """E[ₜY] = ä(δ₁) = G₀(δ₁) − G₁(δ₁)/wₜ, for premiums of 1 (section 6.3)."""
    return G(0, d1, n_t) - G(1, d1, n_t) / w_t


def benefit_mean(d1: float, n_t: int, w_t: float, c: float, a: float) -> float:
    """E[ₜZ] = (c I₀(δ₁) + a I₁(δ₁))/wₜ, for the benefit (section 6.4)."""
    return (c * I(0, d1, n_t) + a * I(1, d1, n_t)) / w_t


def brownian_premium(d1: float, n_t: int, w_t: float, a: float) -> float:
    """P = E[Z]/E[Y], at issue, when the benefit starts from 1 (section 6.3)."""
    return benefit_mean(d1, n_t, w_t, 1, a) / premiums_mean(d1, n_t, w_t)


def brownian_reserve(d1: float, n_t: int, w_t: float, c: float, a: float, P: float) -> float:
    """ₜV = E[ₜZ] − P E[ₜY], just before the premium at t (section 6.4)."""
    return benefit_mean(d1, n_t, w_t, c, a) - P * premiums_mean(d1, n_t, w_t)


def benefit_square(d2: float, n_t: int, w_t: float, c: float, a: float) -> float:
    """E[ₜZ²] = (c² I₀ + 2ac I₁ + a² I₂)/wₜ, at the force δ₂ (section 6.4)."""
    I0, I1, I2 = (I(j, d2, n_t) for j in range(3))
    return (c**2 * I0 + 2 * a * c * I1 + a**2 * I2) / w_t


def premiums_square(d1: float, d2: float, n_t: int, w_t: float) -> float:
    """E[ₜY²] = ä(δ₂) + 2 (ä(δ₁) − ä(δ₂))/(1 − ρ) (section 6.4)."""
    same, rho = premiums_mean(d2, n_t, w_t), np.exp(d1 - d2)
    if abs(1 - rho) < 0.001:  # Nearly 0/0, so add up the pairs of dates.
        k = np.arange(n_t)
        earlier = np.cumsum(rho**k) - rho**k
        return same + 2 * np.sum((1 - k / w_t) * np.exp(-d1 * k) * earlier)
    return same + 2 * (premiums_mean(d1, n_t, w_t) - same) / (1 - rho)


def mean_product(d1: float, d2: float, n_t: int, w_t: float, c: float, a: float) -> float:
    """E[ₜZ ₜY] = (H(0) G₀(δ₂) + a G₁(δ₂)/δ₁ − H(nₜ) G₀(δ₂ − δ₁))/wₜ (section 6.4)."""
    if abs(d1) < 0.01:  # Nearly 0/0, so add up the cover after each premium.
        cover = [benefit_mean(d1, n_t - k, w_t, c + a * k, a) for k in range(n_t)]
        return np.sum(np.exp(-d2 * np.arange(n_t)) * cover)
    H0, Hn = (((c + a * s) / d1 + a / d1**2) * np.exp(-d1 * s) for s in (0, n_t))
    return (H0 * G(0, d2, n_t) + a / d1 * G(1, d2, n_t) - Hn * G(0, d2 - d1, n_t)) / w_t


def brownian_loss_variance(d1: float, d2: float, n_t: int, w_t: float, c: float, a: float, P: float) -> float:
    """Var(ₜL) = E[ₜZ²] − 2P E[ₜZ ₜY] + P² E[ₜY²] − (ₜV)² (section 6.4)."""
    ZZ, ZY = benefit_square(d2, n_t, w_t, c, a), mean_product(d1, d2, n_t, w_t, c, a)
    YY, V = premiums_square(d1, d2, n_t, w_t), brownian_reserve(d1, n_t, w_t, c, a, P)
    return ZZ - 2 * P * ZY + P**2 * YY - V**2


def gaussian_discount(mean: Numbers, variance: Numbers, power: Numbers = 1) -> Numbers:
    """E[V(t)ᵐ] = exp(−m E[y(t)] + m² Var(y(t))/2) (section 6.7)."""
    return np.exp(-power * mean + power**2 * variance / 2)


def white_noise_variance(sigma: Numbers, t: Numbers) -> Numbers:
    """Var(y(t)) = σ² t (section 6.7)."""
    return sigma**2 * t


def wiener_variance(sigma: Numbers, t: Numbers) -> Numbers:
    """Var(y(t)) = σ² t³/3 (section 6.7)."""
    return sigma**2 * t**3 / 3


def ou_variance(sigma: Numbers, alpha: Numbers, t: Numbers) -> Numbers:
    """Var(y(t)) = σ² (2z + 4e⁻ᶻ − e⁻²ᶻ − 3)/2α³, where z = αt (section 6.7)."""
    z = alpha * t  # Here α is the speed of reversion.
    printed = (2 * z + 4 * np.exp(-z) - np.exp(-2 * z) - 3) / (2 * alpha**3)
    series = t**3 * (4 * phi(3, -2 * z) - 2 * phi(3, -z))  # For a small z.
    return sigma**2 * np.where(z > 1, printed, series)


def undiversifiable_variance(p: Array, delta: float, alpha: float) -> float:
    """Σ Σ ⱼpₓ ₖpₓ Cov(V(j), V(k)), where p lists ₀pₓ, ₁pₓ, … (section 6.8)."""
    k = np.arange(len(p))
    paid = p * brownian_discount(delta, alpha, k)
    return paid @ np.expm1(alpha**2 * np.minimum.outer(k, k)) @ paid


def pooled_variance(own: Numbers, shared: Numbers, policies: Numbers) -> Numbers:
    """Var(L̄) = E[Var(L | V)]/N + Var(E[L | V]), for N policies (section 6.8)."""
    return own / policies + shared
