"""A life's way through the cells of a grid: the chance of each death, and the value of each payment.

Everything is local to its cell: chances are for a life alive at the cell's start, and values are
discounted to that start. Under random interest they are discounted by E V.
"""

from collections.abc import Iterable

import numpy as np

from .._numerics.arithmetic import backward, later
from .._numerics.inputs import INF, Array, Numbers, some
from .._numerics.quadrature import NUDGE, lobatto
from .._numerics.ragged import running_total
from .grid import Grid
from .payments import Payments, cut_at_steps, importance, payments

# A cell is split while its polynomials may be wrong by more than this.
TOLERANCE = 1e-11


class Timeline:
    """A grid with its cells split until all that varies in them is smooth, for moments up to `order`."""

    def __init__(self, grid: Grid, order: int = 1) -> None:
        self.continuous, self.order = grid.continuous, order
        self.rule = lobatto(7 if any(4 <= leg.m < INF for leg in grid.cells.legs) else 13)
        self._evaluate(cut_at_steps(grid))
        if not self.continuous:
            return
        # A force of interest that steps mostly does so by the month, which splitting would only near.
        if not grid.cells.interest._timeless and some(rough := self._rough()):
            self._evaluate(self.grid.cut_every(12, rough))
        while some(rough := self._rough()):
            self._evaluate(self.grid.split(np.where(rough, 4, 1)))

    def _evaluate(self, grid: Grid) -> None:
        self.grid, self.width = grid, grid.end - grid.start
        # Between the dates of m-thly payments it does not matter when a death falls: one node will do.
        self.span = span = self.width * (self.rule.nodes if self.continuous else np.ones((1, 1)))
        hazard, log_v = grid.hazard(span), grid.log_discount(span)
        hazard[-1, (grid.end >= grid.horizon.limit) | (self.width == 0.0)] = INF
        # Up to each node: the discount and the chance of having died. Across the cell: ∫ μ, p and vp.
        self.v, self.dead = np.exp(log_v), -np.expm1(-hazard)
        self.hazard, self.p, self.vp = hazard[-1], np.exp(-hazard[-1]), np.exp(log_v[-1] - hazard[-1])
        self.deaths = self._by_node(self.dead)
        self.shares: dict[int | None, Numbers] = {None: 1.0}  # Of each node's deaths, for each cause.
        for cause in {leg.target for leg in grid.cells.legs} - {None}:
            exits = self._by_node(grid.exits(span, cause))
            self.shares[cause] = np.where(self.deaths != 0, exits / self.deaths, 0)
        self.by_leg = [payments(grid, [leg], self.rule) for leg in grid.cells.legs]
        self.payments = [piece for pieces in self.by_leg for piece in pieces]

    def _by_node(self, so_far: Array) -> Array:
        """The chance that each node stands for. Taken from the slope of a total, it needs no density."""
        return (self.rule.weights[:, None] * self.rule.derivative) @ so_far if self.continuous else so_far

    def share(self, *paid: Payments) -> Numbers:
        """The share of the deaths at each node on which all these claims are paid."""
        causes = {claim.leg.target for claim in paid} - {None}
        return 0.0 if len(causes) > 1 else self.shares[causes.pop() if causes else None]

    def value(self, paid: Payments) -> Array:
        """The payments discounted to the start of their cells. A rate is also scaled to the cell's width."""
        if paid.kind == "due":
            return paid.amount
        if paid.kind == "late":
            return paid.amount * self.v[-1]
        if paid.kind == "rate":
            return paid.amount * self.v * self.width
        if paid.leg.m == INF and not paid.leg.lag:
            return paid.amount * self.v
        return paid.amount * np.exp(self.grid.log_discount(np.abs(paid.when - self.grid.start)))

    def outcome(self, payments: Iterable[Payments]) -> tuple[Numbers, ...]:
        """The value of what is due at a cell's start, and of what follows for those who die or survive in it.

        That is for a death at each node, averaged over its causes; and for a survivor, up to the cell's end.
        """
        return tuple(map(sum, zip(*map(self._outcome, payments), strict=True))) or (0.0, 0.0, 0.0)

    def _outcome(self, paid: Payments) -> tuple[Numbers, Numbers, Numbers]:
        value = self.value(paid)
        if paid.kind == "death":
            return 0.0, value * self.share(paid), 0.0
        dying: Numbers = 0.0
        due, surviving = (value, 0.0) if paid.kind == "due" else (0.0, value)
        if paid.kind == "rate":  # Whoever dies has had the income up to then: ∫ vˢ × rate ds.
            dying = self.rule.integral @ value
            surviving = dying[-1]
        if paid.leg.event == "certain":  # Once these have begun, death changes nothing: the rest are made.
            onward = self.v[-1] * (self.width > 0)
            rest = surviving + onward * later(backward(np.add(due, surviving), onward), 1)
            dying = rest * (self.grid.start >= paid.leg.start)
        return due, dying, surviving

    def on_death(self, values: Numbers) -> Array:
        """Σ q × value over the nodes of each cell."""
        return (self.deaths * values).sum(axis=0)

    def since_start(self) -> tuple[Array, Array]:
        """ln of the chance of reaching each cell from its case's start, and the discount back to there."""
        cells, grid = self.grid.cells, self.grid
        discount = np.exp(cells.interest._log_discount(cells.t, cells.t, grid.start - cells.t))
        return -running_total(np.minimum(self.hazard, 1e290), grid.case), discount

    def _rough(self) -> Array:
        """The cells in which a polynomial may be too far from what it stands for."""
        curves = [self.v] + [p.amount for p in self.payments if p.leg.amount and p.amount.ndim == 2]
        grid, growth = self.grid, np.log(self.v[-1])
        if self.order > 1:
            log = grid.log_discount(self.span, self.order)
            curves, growth = [*curves, np.exp(log)], np.maximum(growth, log[-1])
        weight = importance(grid, self.payments, -self.hazard, growth, self.order) * np.minimum(self.width, 1)
        error = self.rule.roughness(self.dead) * weight
        if any(leg.event == "certain" for leg in grid.cells.legs):
            weight = np.minimum(self.width, 1)
        for curve in curves:
            # Against its range and not its size, so that a kink beside an atom is pinned down too.
            size = np.ptp(curve, axis=0) + 1e-3 * np.abs(curve.max(axis=0)) + 1e-300
            error += np.fmin(self.rule.roughness(curve) / size, 1) * weight
        # No split can beat the rounding of the times themselves.
        return error > TOLERANCE + 3 * NUDGE * grid.end / np.maximum(self.width, 1)
