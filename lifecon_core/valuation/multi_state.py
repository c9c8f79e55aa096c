"""Moments in a multi-state model, from Thiele's equation and its extension to higher moments.

Let V[q, j] be the q-th moment of what is still to be paid, given state j. Stacked for q = 0 … k, these
solve the linear equation −V′ = A(t)V. Over each cell, V(start) = T·V(end) for a transfer matrix T.
With no payments and k = 0, T holds the transition probabilities.
"""

from math import comb
from typing import Any

import numpy as np

from .._numerics.inputs import Array, Numbers, result, some
from .._numerics.quadrature import lobatto
from .._numerics.ragged import distinct
from ..contracts import CONTINUOUS, Leg
from ..interest.fixed import Interest
from ..refusals import Refusal
from .grid import Grid, check_size, evaluate
from .horizon import Aim, on_the_way
from .payments import Payments, cut_at_steps, importance, payments
from .problem import Problem, pick
from .protocols import Ages

TOLERANCE = 1e-9
# A step is checked against two unequal parts, so that a seasonal rate cannot fool both alike.
CUT = 0.45
ERROR_RATIO = CUT**5 + (1 - CUT) ** 5
Step = tuple[Array, Array]  # T and ∫ Q, over some stretches.


def moments(grid: Grid, order: int) -> Array:
    """The moments 0 … order at each mark, given the problem's state."""
    grid = cut_at_steps(grid)
    equation = Equation(grid, order)
    steps = equation.lumps("due") @ equation.transfers() @ equation.lumps("late")
    nothing_more = np.repeat(np.arange(order + 1) == 0, equation.n)
    values, closes = np.empty(steps.shape[:2]), (grid.end == grid.start).tolist()
    for j in reversed(range(len(steps))):
        values[j] = steps[j] @ (nothing_more if closes[j] else values[j + 1])
    unit = equation.unit[grid.case[grid.marks]]
    return values[grid.marks, grid.cells.state :: equation.n].T * unit ** np.arange(order + 1)[:, None]


def transition_probability(model: Any, x: Ages, t: Numbers, source: int, target: int) -> Numbers:
    *ages, t = np.broadcast_arrays(*x, t)
    if not t.size:
        return t + 0.0
    examples, case = distinct([age.ravel() for age in ages])
    longest = np.zeros(len(examples))
    np.maximum.at(longest, case, t.ravel())
    # A leg that pays nothing lays out one grid for each age, as far as its longest t.
    legs = (Leg("certain", 0.0, longest[case].reshape(t.shape), CONTINUOUS, 0.0, source=target),)

    def job(grid: Grid, case: Array, time: Array) -> Array:
        grid, asked = cut_at_steps(grid).cut_at(case, time)
        steps, opens = Equation(grid, 0).transfers(), set(grid.marks.tolist())
        chances = np.zeros(steps.shape[:2])
        chances[grid.marks, source] = 1
        for j in range(len(steps)):
            if j not in opens:
                chances[j] = chances[j - 1] @ steps[j - 1]
        return chances[asked, target]

    problem = Problem(model, Interest(i=0), legs, tuple(ages), 0.0, source)
    return result(np.clip(evaluate(problem, job, Aim(), shared=False, asked=t), 0, 1))


class Equation:
    """Thiele's equation on a grid, for the moments up to `order` in each of the model's n states."""

    def __init__(self, grid: Grid, order: int) -> None:
        self.grid, self.order, self.model = grid, order, grid.cells.life
        self.n = len(self.model.states)
        self.rule = lobatto(3)
        self.size = (order + 1) * self.n
        check_size(len(grid.start) * self.size**2 / 25)
        self.payments = payments(grid, grid.cells.legs, self.rule)
        # Amounts are counted in a unit near their own size, so that one tolerance suits all moments.
        self.unit = np.zeros(grid.case[-1] + 1)
        for paid in self.payments:
            soon = grid.start <= np.maximum(paid.leg.start, grid.cells.t) + 100
            np.maximum.at(self.unit, grid.case, np.abs(np.atleast_2d(paid.amount)).max(axis=0) * soon)
        self.unit[self.unit == 0] = 1

    def _table(self, grid: Grid, paid: list[Payments], kind: str, *nodes: int) -> Array:
        """The amounts of one kind, by source and target state. A state's own are on the diagonal."""
        table = np.zeros((*nodes, len(grid.start), self.n, self.n))
        for leg, _, amount, _ in (p for p in paid if p.kind == kind):
            table[..., leg.source, leg.source if leg.target is None else leg.target] += amount
        return table / self.unit[grid.case, None, None]

    def _binomial(self, weights: Array, amounts: Array) -> Array:
        """The matrix that turns the moments of Z into those of amount + Z."""
        n = self.n
        matrix = np.zeros((*amounts.shape[:-2], self.size, self.size))
        for q in range(self.order + 1):
            for r in range(q + 1):
                matrix[..., q * n : q * n + n, r * n : r * n + n] = comb(q, r) * weights * amounts ** (q - r)
        return matrix

    def lumps(self, kind: str) -> Array:
        return self._binomial(np.eye(self.n), self._table(self.grid, self.payments, kind))

    def _step(self, cell: Array, start: Array, end: Array) -> Step:
        """T, and ∫ Q. This fourth-order Magnus method is exact for constant rates, however fast."""
        grid, n, width = self.grid.part(cell, start, end), self.n, end - start
        cells, nodes = grid.cells, start + width * self.rule.nodes
        paid = payments(grid, cells.legs, self.rule)
        for j, claim in enumerate(paid):
            # What is paid some time after a move is discounted to the move.
            if claim.kind == "death" and (claim.leg.m < CONTINUOUS or claim.leg.lag):
                wait = cells.interest._log_discount(cells.t, nodes, np.maximum(claim.when - nodes, 0))
                paid[j] = claim._replace(amount=claim.amount * np.exp(wait))
        Q = grid.intensities(self.rule)
        A = self._binomial(Q, self._table(grid, paid, "death", 3))
        rates = self._table(grid, paid, "rate", 3)
        for q in range(1, self.order + 1):
            A[..., q * n : q * n + n, q * n - n : q * n] += q * rates
        mean, tilt = (A[0] + 4 * A[1] + A[2]) / 12, (A[2] - A[0]) / 6
        # Across a jump the tilt would make an intensity negative.
        wild = (np.abs(tilt) > np.abs(mean))[:, :n, :n].any(axis=(1, 2))
        tilt[wild] = 0
        mean, tilt = mean * width[:, None, None], tilt * width[:, None, None]
        hazard = 2 * mean[:, :n, :n]
        for q in range(1, self.order + 1):
            half, whole = grid.log_discount(width * self.rule.nodes[1:], q)
            k = np.arange(q * n, q * n + n)
            mean[:, k, k] += whole[:, None] / 2
            tilt[:, k, k] += (whole - 2 * half)[:, None] * (2 / 3)
        return _expm(mean - tilt) @ _expm(mean + tilt), hazard

    def transfers(self) -> Array:
        grid, cell = self.grid, np.arange(len(self.grid.start))
        rough = self._step(cell, grid.start, grid.end)
        transfers, weight = rough[0], np.full((len(cell), self.n), -1.0)
        # Refining may show that more lives reach a cell than the rough steps said.
        while some((needed := self._weights(transfers)) > 10 * weight + 1e-12):
            weight = np.maximum(weight, needed)
            transfers = self._refined(cell, grid.start, grid.end, rough, weight)
        return transfers

    def _weights(self, transfers: Array) -> Array:
        """An error matters only as far as lives reach its cell, in a state that leads to a payment."""
        grid, cells = self.grid, self.grid.cells
        paying = np.any([on_the_way(self.model, cells.state, leg.source) for leg in cells.legs], axis=0)
        passing = paying & (self.model._leads_to.sum(axis=1) > 1)
        stay = (transfers[:, : self.n, : self.n] @ passing * passing).max(axis=1)
        growth = grid.log_discount(grid.end - grid.start, self.order)
        reach = importance(grid, self.payments, np.log(stay), growth, self.order)
        return np.where(passing, reach[:, None], paying)

    def _refined(self, cell: Array, start: Array, end: Array, rough: Step, weights: Array) -> Array:
        """T over each stretch, from two parts of it; and from their parts in turn, where that changes T."""
        check_size(len(cell) * self.size**2 / 25)
        count, cut, (whole, hazard) = len(cell), start + CUT * (end - start), rough
        halves = np.tile(cell, 2), np.append(start, cut), np.append(cut, end)
        parts, hazards = self._step(*halves)
        fine, weight = parts[:count] @ parts[count:], np.tile(weights[cell], self.order + 1)[..., None]
        error = np.nan_to_num(np.abs(fine - whole) / (1 + np.abs(fine)), nan=1) * weight
        again = error.max(axis=(1, 2)) > TOLERANCE
        # A spike can empty a state in both estimates alike, so the intensities must agree as well.
        gap = np.abs(hazards[:count] + hazards[count:] - hazard) - 1e-3 * np.abs(hazard)
        spiked = (np.minimum(gap, 1) * weight[:, : self.n]).max(axis=(1, 2)) > TOLERANCE
        again |= spiked & (end < pick(self.grid.horizon.limit, cell))
        age = pick(self.grid.cells.x[0], cell) + end
        again &= end - start > 1e-12 * age
        if some(again & (age < 1e-60)):
            raise Refusal("An intensity grows too fast towards age 0 to integrate. Start at a later age.")
        fine += (fine - whole) * (ERROR_RATIO / (1 - ERROR_RATIO)) * (weight == 1)
        if some(again):
            both = np.tile(again, 2)
            cell, start, end = (column[both] for column in halves)
            left, right = np.split(self._refined(cell, start, end, (parts[both], hazards[both]), weights), 2)
            fine[again] = left @ right
        return fine


def _expm(A: Array) -> Array:
    """e^A for a stack of matrices, by scaling and squaring. Working with e^A − I keeps slow rates exact."""
    halvings = np.maximum(np.frexp(8 * np.abs(A).sum(axis=2).max(axis=1))[1], 0)
    A = np.ldexp(A, -halvings[:, None, None])
    E = A / 9
    for k in range(8, 0, -1):
        E = (A + A @ E) / k
    for k in range(halvings.max(initial=0)):
        more = halvings > k
        part = E[more]
        E[more] = 2 * part + part @ part
    return E + np.eye(A.shape[-1])
