"""The mean and variance of a present value, by the textbook's backward recursions.

In each cell a life either dies at one of the nodes or survives to the next cell. So

    mean      V = due + Σ q·(value on death) + p·(value on survival + v·V next)
    variance  W = the variance of that one step + p·v²·W next           (Hattendorff's theorem)

where the sum runs over the nodes, and q is the chance of a death at a node.
"""

from itertools import product

import numpy as np

from .._numerics.arithmetic import backward, gap, later
from .._numerics.inputs import Array
from .timeline import Timeline


def means(line: Timeline) -> Array:
    """The mean present value of each leg at each mark."""
    values = []
    for payments in line.by_leg:
        due, dying, surviving = line.outcome(payments)
        values.append(backward(due + line.on_death(dying) + line.p * surviving, line.vp))
    return np.array(values).take(line.grid.marks, axis=1)


def variance(line: Timeline, shocks: bool) -> Array:
    """The variance at each mark: from the lifetime, and if asked from independent `shocks` to interest."""
    due, dying, surviving = line.outcome(line.payments)
    on_death = line.on_death(dying)
    value = backward(due + on_death + line.p * surviving, line.vp)
    onward = surviving + line.v[-1] * later(value, 1)  # To a life that survives the cell.
    mean = on_death + line.p * onward
    step = line.on_death(gap(dying, mean) ** 2) + line.p * gap(onward, mean) ** 2  # gap(a, b) is a − b.
    # Given the time of exit, its cause is still random.
    for a, b in product([paid for paid in line.payments if paid.leg.target is not None], repeat=2):
        covariance = line.share(a, b) - line.share(a) * line.share(b)
        step += line.on_death(line.value(a) * line.value(b) * covariance)
    carried = line.vp * line.v[-1]
    if shocks:
        step = step + _shock_variance(line, onward)
        carried *= np.exp(line.grid.cells.interest._covariance(line.width, line.width))
    return np.maximum(backward(step, carried)[line.grid.marks], 0)


def _shock_variance(line: Timeline, onward: Array) -> Array:
    """What random interest adds in one step, when its increments are independent.

    Two payments at s ≤ t with mean values a and b then have the covariance a·b·(exp(Var y(s)) − 1).
    """

    def excess(span: Array) -> Array:
        return np.expm1(line.grid.cells.interest._covariance(span, span))

    spread = excess(line.span)
    paid = shared = own = np.zeros(line.span.shape)
    if rates := [line.value(p) for p in line.payments if p.kind == "rate"]:
        integral, rate = line.rule.integral, sum(rates)
        paid, shared = integral @ rate, integral @ (spread * rate)
        own = 2 * (paid * shared - integral @ (spread * rate * paid))
    claims = [(p, line.value(p), p.when - line.grid.start) for p in line.payments if p.kind == "death"]
    dying = own + sum(2 * a * shared * line.share(p) for p, a, _ in claims)
    for (p, a, s), (r, b, t) in product(claims, repeat=2):
        dying = dying + a * b * excess(np.minimum(s, t)) * line.share(p, r)
    at_end = onward - paid[-1]
    surviving = own[-1] + at_end * (2 * shared[-1] + at_end * spread[-1])
    return (line.on_death(dying) + line.p * surviving).ravel()
