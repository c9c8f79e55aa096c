"""Call a user's function at many points, and get what they meant by it."""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from ..refusals import Refusal
from .dates import CALENDAR, date_array, date_float
from .inputs import INF, Array, Function, leeway, some


class FunctionFailed(Refusal):
    """A user's function raised an error at a point where it was asked."""


class _Counting(np.ndarray):
    """An array whose comparisons add up as Python's do. NumPy reads (t > 5) + (t > 10) as "or"."""

    def __add__(self, other: Any) -> Any:
        return np.add(self.astype(int) if self.dtype == bool else self, other)

    def __iadd__(self, other: Any) -> Any:
        return self + other


@np.errstate(all="ignore")
def call(name: str, function: Function, at: Array, m: float = INF) -> Array:
    """A function, written for arrays or for scalars, at many points. An overflow gives inf.

    With a finite m, the points are the dates of m-thly payments.
    """
    if at.size == 1:  # On one point, a function for scalars could pass for one that takes arrays.
        return call(name, function, at.repeat(2), m)[:1].reshape(at.shape)
    flat = at.ravel()
    many: type = _Counting
    one: type = complex if flat.dtype.kind == "c" else float
    if m < INF and some(flat != np.rint(flat)):
        # A maturity date has no m of its own, and may be any number of months, weeks or days.
        per_year = math.lcm(int(m), 100, *CALENDAR)
        many, one = date_array(_Counting, per_year), date_float(per_year)
    usual = leeway.set(0.0)
    try:
        if flat.size and (values := _call_on_all(function, flat.view(many))) is not None:
            return values.reshape(at.shape)
        points, back = np.unique(flat, return_inverse=True)
        return np.array([_call_once(name, function, one(s)) for s in points.tolist()])[back].reshape(at.shape)
    finally:
        leeway.reset(usual)


def _call_on_all(function: Function, points: Array) -> Array | None:
    """The values from one call, or None if the function is for scalars, or is broken."""
    try:
        values = np.asarray(function(points.copy()))
        if values.shape != points.shape or values.dtype.kind not in "biuf":
            return None
    except Exception:
        return None
    # np.max([t, 5 + 0 * t]), meant for one time, takes in them all. A point on its own gives that away.
    paying = values.nonzero()[0] if some(values) else [0]
    for k in {paying[0], paying[len(paying) // 3], paying[-1]}:
        with suppress(Exception):  # A function for arrays may need more than one point.
            alone = np.asarray(function(points[k : k + 1].copy()), dtype=float)
            if alone.size != 1 or not np.isclose(alone.item(), values.item(k), 1e-9, 0, equal_nan=True):
                return None
    return values.astype(float, copy=False)


def _call_once(name: str, function: Function, point: float) -> float:
    try:
        value = function(point)
        if isinstance(value, str | complex):
            raise TypeError(f"it gave {value!r}")
        return float(np.asarray(value).item())
    except OverflowError:
        return INF
    except Exception as error:
        raise FunctionFailed(
            "The function for {name} failed at {point:g} ({error}). It must take one float and "
            "give one number, as far as the valuation reaches. A term, or omega=, shortens that."
        ).format(name=name, point=point, error=f"{type(error).__name__}: {error}") from error
