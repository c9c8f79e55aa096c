"""Calculus on short intervals, by treating a function as the polynomial through its values."""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebint, chebvander

from ..refusals import Refusal
from .inputs import Array, Function, Numbers
from .ragged import subdivide

# A function may step at an interval's end, so it is read this far inside, relative to the time.
NUDGE = 1e-14


class Rule:
    """The n Gauss–Lobatto nodes on [0, 1], both ends included. Values at the nodes run down axis 0."""

    def __init__(self, n: int) -> None:
        inner = np.polynomial.Legendre.basis(n - 1).deriv().roots().real  # Complex since NumPy 2.5.
        x = np.concatenate([[-1], inner, [1]])
        self.nodes, self.degrees = (x[:, None] + 1) / 2, np.arange(n)
        self.to_chebyshev = np.linalg.inv(chebvander(x, n - 1))
        # derivative @ f is the slope of f at each node, and integral @ f its integral from 0 to there.
        self.derivative = chebvander(x, n - 2) @ chebder(self.to_chebyshev, scl=2)
        self.integral: Array = chebvander(x, n) @ chebint(self.to_chebyshev, lbnd=-1, scl=0.5)
        self.integral[0], self.weights = 0, self.integral[-1]

    def basis(self, u: Array) -> Array:
        """The weight of each node's value in the polynomial at u, along a new last axis."""
        return np.cos(np.arccos(np.clip(2 * u - 1, -1, 1))[..., None] * self.degrees) @ self.to_chebyshev

    def polynomial(self, values: Array) -> Callable[[Array], Array]:
        """The function that takes one u for each column of values, and interpolates there."""
        return lambda u: (self.basis(u) * values.T).sum(axis=-1)

    def roughness(self, values: Array) -> Array:
        """About how far the polynomial may be from the function: its two highest coefficients."""
        highest = np.abs(self.to_chebyshev[-2:] @ values)
        return highest[0] + highest[1]

    def inside(self, start: Array, end: Array, age: Numbers = 0) -> Array:
        """The nodes of each interval, with the outer ones nudged in: far enough to survive adding `age`."""
        points = start + (end - start) * self.nodes
        nudge = np.minimum(NUDGE * (age + end), (end - start) / 2)
        points[0] += np.maximum(nudge, NUDGE * (end - start))
        points[-1] -= nudge
        return points


lobatto = cache(Rule)

_YEARLY = 1024
# No month fits between the nodes of half a year.
_BREAKS = np.concatenate([np.arange(2 * _YEARLY) / 2, _YEARLY * 2 ** (np.arange(400) / 2)])


def integrate(name: str, f: Function, start: Numbers, end: Numbers, cuts: Array = _BREAKS) -> Array:
    """∫ f from start to end, for many pairs at once. f may step, or be singular at an end."""
    start, end = np.broadcast_arrays(start, end)
    if not start.size:
        return np.zeros(start.shape)
    breaks = cuts[(start.min() < cuts) & (end.max() > cuts)]
    points, place = np.unique(np.concatenate([start.ravel(), end.ravel(), breaks]), return_inverse=True)
    a, b, gap = points[:-1], points[1:], np.arange(len(points) - 1)
    areas, rule = np.zeros(len(points)), lobatto(13)
    while a.size:
        values = f(rule.inside(a, b))
        allowed = 1e-15 + np.abs(values).max(axis=0) * (1e-12 * (b - a) + NUDGE * b)
        rough = (rule.roughness(values) * (b - a) > allowed) & (a < _YEARLY)
        areas[1:] += np.bincount(gap, np.where(rough, 0, (b - a) * (rule.weights @ values)), len(areas) - 1)
        a, b = a[rough], b[rough]
        if len(a) > 100_000 or (b < 1e-100).any():
            raise Refusal("The function for {name} is too wild to integrate near {a:g}.", name=name, a=a[0])
        if a.size and cuts is _BREAKS:  # A function most often steps by the month, so start again with those.
            months = (12 * np.floor(a)[:, None] + np.arange(12)) / 12
            return integrate(name, f, start, end, np.append(cuts, months))
        owner, a, b = subdivide(a, b, 4)
        gap = gap[rough][owner]
    total = np.cumsum(areas)[place[: 2 * start.size]].reshape(2, *start.shape)
    return np.where(np.isinf(total[1]), total[1], total[1] - total[0])


def solve(f: Callable[[Array], Array], a: Array, b: Array, fa: Array, fb: Array, small: Numbers) -> Array:
    """A root in each bracket [a, b], where |f| ≤ small: false position (Anderson–Björck), then bisection."""
    swap = np.abs(fa) < np.abs(fb)
    a, b, fa, fb = np.where(swap, [b, a, fb, fa], [a, b, fa, fb])
    for step in range(400):
        done = (np.abs(fb) <= small) | (np.abs(b - a) <= 4e-16 * np.abs(b))
        if done.all():
            break
        c = b - fb * (b - a) / (fb - fa)
        safe = ((c - a) * (c - b) < 0) & (step < 8 or step % 2 == 0)
        c = np.where(done, b, np.where(safe, c, (a + b) / 2))
        fc = np.where(done, fb, f(c))
        same_side, shrink = (fc > 0) == (fb > 0), 1 - fc / fb
        a, fa = np.where(same_side, a, b), np.where(same_side, fa * np.where(shrink > 0, shrink, 0.5), fb)
        b, fb = c, fc
    return b
