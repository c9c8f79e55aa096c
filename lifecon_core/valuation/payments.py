"""What each leg of a contract pays in each cell of a grid."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from .._numerics.dates import CALENDAR
from .._numerics.inputs import INF, Array, Numbers, some
from .._numerics.quadrature import Rule, lobatto
from ..contracts import CONTINUOUS, Leg
from .grid import FAR, Grid


class Payments(NamedTuple):
    """`amount`, paid at time `when`. Both hold a value for each cell, or for each node of each cell."""

    leg: Leg
    # At the cell's start; at its end; as a yearly rate through it; or on a death or transition in it.
    kind: Literal["due", "late", "rate", "death"]
    amount: Array
    when: Array


def payments(grid: Grid, legs: Iterable[Leg], rule: Rule) -> list[Payments]:
    return [_payments(grid, piece, rule) for leg in legs for piece in (_spread(leg) if grid.far else [leg])]


def _payments(grid: Grid, leg: Leg, rule: Rule) -> Payments:
    a, b, m = grid.start, grid.end, float(leg.m)
    needed, limit = (INF, INF) if leg.event == "certain" else (grid.horizon.needed, grid.horizon.limit)
    if leg.event == "maturity":
        return Payments(leg, "due", leg.amounts(a, (a == leg.end) & (a < limit)), a)
    covered = (leg.start <= a) & (a < leg.end)
    if leg.event != "death" and m < CONTINUOUS and leg.due:
        paid = covered & _is_date(grid, leg, a) & (a <= needed) & (a < limit)
        return Payments(leg, "due", leg.amounts(a, paid) / m, a)
    covered &= (a < needed) & (b > a)
    if m == CONTINUOUS:
        when = a + (b - a) * rule.nodes + leg.lag
        amount = leg.amounts(rule.inside(a, b) + leg.lag if leg.amount else when, covered)
        return Payments(leg, "death" if leg.event == "death" else "rate", amount + 0 * rule.nodes, when)
    if leg.event == "death":
        when = np.ceil((a + b) * (m / 2)) / m
        return Payments(leg, "death", leg.amounts(when, covered), when)
    return Payments(leg, "late", leg.amounts(b, covered & _is_date(grid, leg, b) & (b < limit)) / m, b)


def _is_date(grid: Grid, leg: Leg, time: Array) -> Array:
    phase, m = leg.phase, float(leg.m)
    date = phase + np.rint((time - phase) * m) / m
    return time == (grid.cells.snap(date) if some(phase) else date)


def _spread(leg: Leg) -> list[Leg]:
    """An m-thly leg, made continuous after FAR years by the Euler–Maclaurin formula.

    Whatever still matters so late changes so slowly that the error is below 1e-10 of the value.
    """
    if leg.m == CONTINUOUS or leg.event == "maturity":
        return [leg]
    far = FAR + leg.phase
    head = leg._replace(end=np.minimum(leg.end, far))
    tail = leg._replace(start=np.maximum(leg.start, far), m=CONTINUOUS)
    if leg.event == "death":
        return [head, tail._replace(lag=0.5 / leg.m)]
    half = leg.scale * (leg.end > far) * (0.5 if leg.due else -0.5)
    return [head, tail, leg._replace(start=far, end=far + 0.5 / leg.m, scale=half, due=True)]


def cut_at_steps(grid: Grid) -> Grid:
    """The grid cut by months, then weeks, then days, where a continuous amount or an intensity is rough.

    Most steps fall on such dates, which splitting would only near. No month lies between the nodes used.
    """
    for per_year in CALENDAR:
        rough: Numbers = False
        for leg in grid.cells.legs:
            if leg.amount and leg.m == CONTINUOUS:
                rough = rough | _is_rough(_payments(grid, leg, lobatto(25)).amount)
        if grid.cells.state is not None and per_year == 12:
            rough = rough | _is_rough(grid.intensities(lobatto(25))).any(axis=(1, 2))
        if not some(rough):
            break
        grid = grid.cut_every(per_year, rough)
    return grid


def _is_rough(values: Array) -> Array:
    roughness = lobatto(25).roughness(values.reshape(25, -1)).reshape(values.shape[1:])
    return roughness > 1e-9 * np.abs(values).max(axis=0)


def importance(grid: Grid, paid: list[Payments], log_p: Array, log_v: Array, order: int) -> Array:
    """From 0 to 1, how much an error in each cell can matter at the valuation time before it.

    Few lives may reach a cell; but it counts for more if it is long, or if the discount factor or
    the amounts have grown on the way. The logarithms are the changes across each cell.
    """
    cell, growth = np.arange(len(grid.start)), np.maximum(log_v, 0)
    for piece in paid:
        if piece.leg.amount:
            size = np.abs(np.atleast_2d(piece.amount)).max(axis=0)
            size = size[np.maximum.accumulate(cell * (size > 0))]
            growth[1:] += order * np.where(size[:-1] > 0, np.log(np.maximum(size[1:] / size[:-1], 1)), 0)
    steps = np.fmax(np.fmin(growth + log_p, 800), -800)
    total, mark = steps.cumsum() - steps, np.zeros_like(cell)
    mark[grid.marks] = grid.marks
    reach = np.exp(total - total[np.maximum.accumulate(mark)] + growth)
    return np.fmin(reach * np.maximum(grid.end - grid.start, 1) ** order, 1)
