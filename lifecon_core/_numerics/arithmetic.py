"""The sums, products and quotients that `formulas/` is written in. A column has one entry for each age."""

import math

import numpy as np

from ..refusals import Refusal
from .inputs import Array, Function, Numbers, some


def backward(a: Array, r: Array) -> Array:
    """Solve y[j] = a[j] + r[j] y[j + 1] from the last j back. An r of 0 ends one sequence.

    Unlike differences of commutation columns, this neither cancels nor underflows at high ages.
    """
    if a.shape != r.shape:  # Each row of a is a sequence, and they share an r that ends with 0.
        return backward(a.ravel(), np.broadcast_to(r, a.shape).ravel()).reshape(a.shape)
    if len(r) < 200:
        y, values = 0.0, []
        for a_j, r_j in zip(a.data[::-1], r.data[::-1], strict=True):  # .data gives plain floats.
            y = a_j + r_j * y
            values.append(y)
        return np.fromiter(reversed(values), float)
    # The same recursion for NumPy's pace: each round doubles the steps that an entry covers.
    a, r, step = np.array(a, dtype=float), np.array(r, dtype=float), 1
    while step < len(r) and (step < 32 or some(r)):
        a[:-step] += r[:-step] * a[step:]
        r[:-step] *= r[step:]
        step *= 2
    return a


def later(column: Array, k: Numbers) -> Array:
    """At each age x, the entry for age x + k. Past the end of the table it is the last entry."""
    ages = column.shape[-1]
    return column.take(np.arange(ages) + np.minimum(k, ages).astype(np.intp), axis=-1, mode="clip")


def sum_below(n: Numbers, q: Array, term: Function) -> Array:
    """term(0) + … + term(n − 1), at each age of the table q."""
    return _running(np.add, n, q, term)


def product_below(n: Numbers, q: Array, factor: Function) -> Array:
    """factor(0) × … × factor(n − 1), at each age of the table q."""
    return _running(np.multiply, n, q, factor)


def _running(step: np.ufunc, n: Numbers, q: Array, term: Function) -> Array:
    # Nobody lives longer than the table, so later years would change nothing.
    n = np.minimum(n, len(q)).astype(np.intp)
    k = np.arange(n.max(initial=0))[:, None]
    totals = np.full((len(k) + 1, len(q)), step.identity, dtype=float)
    step.accumulate(term(k), axis=0, out=totals[1:])
    return totals.take(n * len(q) + np.arange(len(q)))  # Row n, at each age.


def ratio(top: Numbers, bottom: Numbers, limit: Numbers) -> Numbers:
    """top/bottom, or its limit where both vanish."""
    return np.where(np.abs(bottom) < 1e-150, limit, np.divide(top, bottom))


def over(top: Numbers, rate: Numbers, power: int = 1) -> Numbers:
    """top/rateᵖᵒʷᵉʳ, where both vanish with the rate of interest and the limit cannot be told from them."""
    if some(np.abs(rate) ** power < 1e-7):
        raise Refusal("With no interest, or almost none, this formula is 0/0. Use Basis.pv or Basis.policy.")
    return top / rate**power


def gap(value: Numbers, other: Numbers) -> Numbers:
    """value − other, less rounding, so that a sure payment has a variance of exactly 0."""
    difference = value - other
    return difference * (np.abs(difference) > 1e-13 * np.abs(other))


def phi(k: int, x: Numbers) -> Numbers:
    """(eˣ less the first k terms of its series)/xᵏ, which keeps its digits as x → 0."""
    near = np.abs(x) < 0.5
    series = np.polyval([1 / math.factorial(j + k) for j in reversed(range(16))], np.where(near, x, 0))
    far = np.where(near, 1, x)
    return np.where(near, series, (np.exp(far) - sum(far**j / math.factorial(j) for j in range(k))) / far**k)
