"""The present value as a function of the time of death: every outcome, with its chance."""

import numpy as np

from .._numerics.inputs import INF, Array
from .._numerics.ragged import running_total
from ..refusals import Refusal, Words
from .payments import Payments
from .timeline import Timeline


def no_method(what: Words) -> Refusal:
    return Refusal(
        "{what} has no exact method here. Estimate it from simulated values: .sample(100_000, seed=1)."
    ).format(what=what)


class Outcomes:
    """Z for a death at each node of each cell. Every case of the timeline has one valuation time."""

    def __init__(self, line: Timeline) -> None:
        if len(line.shares) > 1:
            raise no_method(Words("Beyond its mean and variance, a benefit that depends on the cause"))
        self.line, self.case, self.firsts = line, line.grid.case, line.grid.marks
        self.log_alive, self.discount = line.since_start()
        self.log_chance = self.log_alive + np.log(line.dead[-1])
        self.possible = self.log_chance > -1e280
        # Whoever outlives a horizon that was cut short stands with those who die just before it.
        self.outliving = ((line.width == 0) & line.grid.horizon.cut).nonzero()[0]

    def values(self, payments: list[Payments]) -> Array:
        """Z for a death at each node: all that the earlier cells paid, and then what this one pays."""
        due, dying, surviving = self.line.outcome(payments)
        paid = running_total(self.discount * (due + surviving), self.case)
        z = paid + self.discount * (due + dying) + 0 * self.line.span
        last = self.outliving[self.possible[self.outliving - 1]]
        z[:, last] = z[-1, last - 1]
        return np.where(self.possible, z, 0)

    def sizes(self, payments: list[Payments]) -> Array:
        """The payments' value in each cell with every sign made positive: the scale of Z's rounding."""
        return self.values([paid._replace(amount=np.abs(paid.amount)) for paid in payments]).max(axis=0)

    def total(self, by_cell: Array) -> Array:
        return np.add.reduceat(by_cell, self.firsts)

    def moment(self, k: int) -> Array:
        """E Zᵏ = Σ chance × zᵏ. Under random interest, Z must be a single payment."""
        z, log_weight = self.values(self.line.payments), self.log_alive
        if (interest := self.line.grid.cells.interest)._random:
            when = self._only_payment_time(k)
            log_weight = log_weight + k * (k - 1) / 2 * interest._covariance(when, when)
        terms = self.line.deaths * np.sign(z) ** k * np.exp(k * np.log(np.abs(z)) + log_weight)
        return self.total(terms.sum(axis=0))

    def _only_payment_time(self, k: int) -> Array:
        line = self.line
        first, last = np.full(line.span.shape, INF), np.zeros(line.span.shape)
        for paid in line.payments:
            made, when = paid.amount != 0, paid.when - line.grid.cells.t
            count = made * 1.0
            if paid.kind == "rate" or paid.leg.event == "certain":
                made = made | (count.sum() > 0)
                count = count * 0 + 2
            elif paid.kind != "death":
                own = paid.kind == "due"
                count, when = (running_total(v, self.case) + own * v for v in (count, count * when))
                made = count > 0
            first = np.where(made, np.minimum(first, np.where(count > 1, -INF, when)), first)
            last = np.where(made, np.maximum(last, when), last)
        if ((last > first + 1e-9) & self.possible).any():
            raise no_method(Words("Under random interest, moment {k} of more than one payment", k=k))
        return np.maximum(last, 0)

    def log_exponential_mean(self, exponent: Array) -> tuple[Array, Array]:
        """ln E exp(exponent) for each case, and each node's share of that mean."""
        # In a rough cell that few reach, a node's chance can come out below 0.
        deaths = np.maximum(self.line.deaths, 0)
        log = np.where(self.possible, self.log_chance + np.log(deaths / deaths.sum(axis=0)), -INF)
        peak = np.maximum.reduceat((log + exponent).max(axis=0), self.firsts)
        share = np.exp(log + exponent - peak[self.case])
        mean = self.total(share.sum(axis=0))
        # For a small exponent, E (e^z − 1) keeps the digits that ln E e^z would lose.
        mild = np.maximum.reduceat(np.abs(exponent).max(axis=0), self.firsts) < 1
        excess = self.total((np.exp(log) * np.expm1(exponent)).sum(axis=0))
        return np.where(mild, np.log1p(excess), peak + np.log(mean)), share / mean[self.case]
