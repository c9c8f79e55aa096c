"""Premium principles that charge for risk. Each finds a premium, and the reserve for a given loss."""

import numpy as np

from .._numerics.inputs import INF, Array, Numbers, number, result, some, whole
from .._numerics.values import Value
from ..refusals import Refusal, Words
from . import methods
from .distribution import UNBOUNDED, Distribution
from .outcomes import Outcomes
from .payments import Payments
from .present_value import PresentValue
from .problem import Problem
from .timeline import Timeline


def _sides(outcomes: Outcomes, benefits: PresentValue) -> tuple[list[Payments], list[Payments]]:
    count, by_leg = len(benefits._problem.legs), outcomes.line.by_leg
    return [p for leg in by_leg[:count] for p in leg], [p for leg in by_leg[count:] for p in leg]


class ExponentialPrinciple(Value):
    """For an insurer with the risk aversion a: the premium solves E e^(aL) = 1; the reserve is ln E e^(aL)/a.

    The unit of a is 1/money, so a larger sum insured calls for a smaller a.

    >>> basis = Basis(DeMoivre(5), Interest(i=0.06))
    >>> round(basis.policy(insurance(), annuity(), 0, ExponentialPrinciple(0.1)).premium, 5)
    0.30628
    """

    def __init__(self, a: float) -> None:
        self.a = number("a", a, 0, strict=True)

    def _premium(self, benefits: PresentValue, premiums: PresentValue) -> Numbers:
        return self._solve(benefits._problem.plus(premiums._problem), benefits, premium=True)

    def _reserve(self, loss: PresentValue) -> Numbers:
        return self._solve(loss._problem, loss, premium=False)

    def _solve(self, whole: Problem, benefits: PresentValue, premium: bool) -> Numbers:
        if whole.interest._random:
            raise Refusal(
                "Under {interest!r} discount factors are lognormal, so E exp(aL) is infinite if anything may "
                "be paid later. Use fixed interest, or PercentilePrinciple with policies=."
            ).format(interest=whole.interest)

        def job(outcomes: Outcomes) -> Array:
            while True:
                cost, income = (self.a * outcomes.values(side) for side in _sides(outcomes, benefits))
                price = _newton(outcomes, cost, income) if premium else np.zeros(len(outcomes.firsts))
                exponent = cost - price[outcomes.case] * income
                log_mean, share = outcomes.log_exponential_mean(exponent)
                if not (steep := _too_steep(outcomes, exponent, log_mean)).any():
                    break
                outcomes = Outcomes(Timeline(outcomes.line.grid.split(np.where(steep, 4, 1))))
            if _diverges(outcomes, exponent, share):
                raise Refusal("E exp(aL) is infinite, or nearly. Give a term, or lower a = {a:g}.", a=self.a)
            return price if premium else log_mean / self.a

        return result(methods.over_outcomes(whole, "E exp(aL)", job, depth=700))


def _newton(outcomes: Outcomes, cost: Array, income: Array) -> Array:
    """The least P with ln E exp(cost − P × income) = 0. It is convex in P, so Newton's method is safe."""
    _, chance = outcomes.log_exponential_mean(0 * cost)
    price = outcomes.total((chance * cost).sum(axis=0)) / outcomes.total((chance * income).sum(axis=0))
    for _ in range(200):
        log_mean, share = outcomes.log_exponential_mean(cost - price[outcomes.case] * income)
        slope = outcomes.total((share * income).sum(axis=0))
        scale = outcomes.total((share * np.abs(cost)).sum(axis=0))
        if not (slope > 0).all():
            break
        price = price + log_mean / slope
        if (np.abs(log_mean) <= 1e-12 * scale + 1e-300).all():
            return price
    raise Refusal(
        "No premium within reach makes E exp(aL) = 1. Lower a, which is per unit of money, or let premiums "
        "start before benefits can."
    )


def _diverges(outcomes: Outcomes, exponent: Array, share: Array) -> bool:
    """Past a cut horizon the exponent must have stopped growing, or count for nothing and stay so."""
    last = outcomes.outliving
    growing = exponent[-1, last] - exponent[0, np.maximum(last - 2, 0)] > 1e-11
    # An exponent that gains on the cumulative force ever faster overtakes it in the end, however far off.
    first = outcomes.firsts[outcomes.case[last]]
    cells = first + (last - 1 - first) * np.array([[2], [3], [4]]) // 4
    earlier, later = np.diff(exponent[0, cells], axis=0) / np.diff(-outcomes.log_alive[cells], axis=0)
    gaining = (earlier > 0) & (later > 1.02 * earlier)
    return some(growing & (gaining | (share[:, last].sum(axis=0) > 1e-15)))


def _too_steep(outcomes: Outcomes, exponent: Array, log_mean: Array) -> Array:
    """The cells that may matter to E exp(exponent), and in which it or survival changes fast."""
    line = outcomes.line
    matters = outcomes.log_chance + exponent.max(axis=0) > log_mean[outcomes.case] - 35
    steep = (np.ptp(exponent, axis=0) > 1) | ((line.hazard > 1) & (line.hazard < INF))
    return matters & steep & (line.width > 1e-12 * line.grid.end + 1e-100) & line.continuous


class PercentilePrinciple(Value):
    """The least premium with P(L > 0) ≤ α, and the least reserve V with P(L > V) ≤ α.

    With `policies`, L is the average loss of a block of that size, by the normal approximation.
    Under random interest the block shares one path of rates.

    >>> basis = Basis(DeMoivre(5), Interest(i=0.06))
    >>> round(basis.policy(insurance(), annuity(), 0, PercentilePrinciple(0.2)).premium, 5)
    0.45796
    """

    def __init__(self, alpha: float, policies: int | None = None) -> None:
        from statistics import NormalDist  # Only here, to keep `import lifecon_core` quick.

        self.policies = None if policies is None else whole("policies", policies, 1, 1e15)
        self.alpha = number("alpha", alpha, 0, 1, strict=True)
        self._z = -NormalDist().inv_cdf(self.alpha)

    def _reserve(self, loss: PresentValue) -> Numbers:
        if self.policies is None:
            return loss.quantile(1 - self.alpha)
        return loss.mean + self._z * loss.pooled_var(self.policies) ** 0.5

    def _premium(self, benefits: PresentValue, premiums: PresentValue) -> Numbers:
        premium = (self._exact if self.policies is None else self._normal)(benefits, premiums)
        if some(~(np.abs(premium) < UNBOUNDED / 2)):
            raise Refusal(
                "No premium keeps the chance of a loss to alpha = {alpha:g}: claims can come before enough "
                "premium does. Raise alpha, or pool more policies with policies=."
            ).format(alpha=self.alpha)
        return result(premium)

    def _exact(self, benefits: PresentValue, premiums: PresentValue) -> Array:
        """L > 0 just when benefits/premiums > P, so the premium is a quantile of that ratio."""

        def job(outcomes: Outcomes) -> Array:
            cost, income = _sides(outcomes, benefits)
            negative = outcomes.values(income) < -1e-12 * outcomes.sizes(income)
            # With a benefit to pay as well, such an outcome is simply a loss at any premium.
            if some(negative & (outcomes.values(cost) <= 0)):
                raise Refusal(
                    "The premiums can be worth less than 0, so raising them need not make a loss rarer. Use "
                    "policies=, or check a premium with policy.loss().cdf(0)."
                )
            case = np.arange(len(outcomes.firsts))
            return Distribution(outcomes, cost, per=income).quantile(case, np.full(len(case), 1 - self.alpha))

        problem = benefits._problem.plus(premiums._problem)
        return methods.over_outcomes(problem, Words("The percentile premium"), job)

    @np.errstate(all="ignore")
    def _normal(self, benefits: PresentValue, premiums: PresentValue) -> Array:
        """At the premium P₀(1 + r), the mean loss is −r·E B and its variance is v + 2cr + wr²."""
        cost, z = np.asarray(benefits.mean), self._z
        base = cost / premiums.mean
        losses = (benefits._problem.plus(premiums._problem, -base * k) for k in (0, 1, 2))
        low, v, high = (PresentValue(loss, benefits._contract).pooled_var(self.policies) for loss in losses)
        c, w = (high - low) / 4 * np.sign(cost), (high + low) / 2 - v
        divisor = np.sqrt((z * c) ** 2 + (cost**2 - z * z * w) * v) - z * c
        return np.where(v > 0, np.where(divisor > 0, base + np.abs(base) * z * v / divisor, INF), base)


Principle = ExponentialPrinciple | PercentilePrinciple
