"""Axes that hold still, so that the reader sees the curve move and not the scale.

Each axis has a home range, wide enough for most settings. It leaves home only for a curve that
would run off the panel or shrink to nothing. static/axes.js follows the same rule on the page.
On a logarithmic axis, ranges are in powers of ten.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..locale import _
from .errors import DeclarationError
from .marks import Array
from .numbers import NOISE

Range = tuple[float, float]
Ranges = tuple[Range, Range]  # across and up
Limits = tuple[float | None, float | None]

OPENING_SHARE = 0.44  # The opening curves fill at least this much of the home range.
HOME_SHARE = 0.05  # Curves may shrink to this share of the home range before the axis closes in,
AWAY_SHARE = 0.15  # and to this share of any other range.


@dataclass
class Axis:
    title: str
    limits: Limits
    log: bool
    percent: bool
    ticks: tuple[tuple[float, str], ...] = ()

    def __post_init__(self) -> None:
        low, high = self.limits = (_number(self.limits[0]), _number(self.limits[1]))
        ends = [end for end in self.limits if end is not None]
        backwards = low is not None and high is not None and low >= high
        if backwards or not all(math.isfinite(end) and (end > 0 or not self.log) for end in ends):
            raise DeclarationError(
                _(
                    "The limits {limits} of {title!r} must be finite, rising, and positive on a log axis.",
                    limits=self.limits,
                    title=self.title,
                )
            )

    @property
    def fixed(self) -> Limits:
        low, high = (math.log10(end) if self.log and end else end for end in self.limits)
        return low, high

    def extent(self, arrays: Sequence[Array]) -> Range | None:
        values = np.concatenate(arrays) if arrays else np.empty(0)
        values = np.log10(values[values > 0]) if self.log else values[~np.isnan(values)]
        if not values.size:
            return None
        low, high = self.fixed
        floor, ceiling = -math.inf if low is None else low, math.inf if high is None else high
        return min(max(float(values.min()), floor), ceiling), max(min(float(values.max()), ceiling), floor)

    def shown(self, span: Range) -> Range:
        """The range with the author's limits put in."""
        low, high = self.fixed
        bottom, top = span[0] if low is None else low, span[1] if high is None else high
        return (bottom, top) if bottom < top else (top - 1, top) if low is None else (bottom, bottom + 1)


def _number(value: float | None) -> float | None:
    return None if value is None else float(value)


def home(opening: Range | None, others: Iterable[Range | None], *, upright: bool) -> Range:
    """The range that takes in as many other settings as it can without flattening the opening one.

    An ``upright`` axis, linear and vertical, starts from 0 if that is near and ends on a round number.
    """
    extents = [extent for extent in others if extent]
    low, high = opening or (extents[0] if extents else (0.0, 1.0))
    flat = high - low <= NOISE + 1e-9 * abs(high)
    if upright and (flat or min(abs(low), abs(high)) < 0.6 * max(abs(low), abs(high))):
        low, high = min(low, 0.0), max(high, 0.0)
    room = (high - low) / OPENING_SHARE if high - low > NOISE + 1e-9 * abs(high) else math.inf
    for bottom, top in sorted(extents, key=lambda e: max(e[1], high) - min(e[0], low)):
        if max(top, high) - min(bottom, low) <= room:
            low, high = min(bottom, low), max(top, high)
    if high - low <= NOISE + 1e-9 * abs(high):
        return (0.0, 1.0) if upright else (low - 1, high + 1)
    if upright:
        if 0 < low < 0.25 * high:
            low = 0.0
        step = tick_step(high - low, 5) / 2
        return low, step * math.ceil(high / step - 1e-6)
    # An axis that stops just short of a tick, as ages do at ω − 1, reaches on to it.
    step = tick_step(high - low, 5)
    bottom, top = step * math.floor(low / step), step * math.ceil(high / step)
    near = 0.03 * (high - low)
    return bottom if low - bottom < near else low, top if top - high < near else high


def settle(current: Range, at_home: Range, data: Range | None) -> Range:
    """The range to show next: the current one if it will do, else home, else one with room to spare."""
    if data is None:
        return current
    anchored = at_home[0] <= 0 <= at_home[1]
    low, high = (min(data[0], 0.0), max(data[1], 0.0)) if anchored else data
    size = high - low

    def holds(span: Range, share: float) -> bool:
        slack = 1e-3 * (span[1] - span[0])
        return span[0] - slack <= low and high <= span[1] + slack and size >= share * (span[1] - span[0])

    if current != at_home and holds(current, AWAY_SHARE):
        return current
    if holds(at_home, HOME_SHARE if anchored and size > NOISE else 0):
        return at_home
    if holds(at_home, 0):
        return 2 * low, 2 * high
    slack = 1e-3 * (at_home[1] - at_home[0])
    return (
        low - size / 2 if low < at_home[0] - slack else at_home[0],
        high + size / 2 if high > at_home[1] + slack else at_home[1],
    )


def tick_step(size: float, count: float) -> float:
    """The step of 1, 2 or 5 times a power of ten that cuts ``size`` into about ``count`` parts."""
    power = 10.0 ** math.floor(math.log10(size / count))
    ratio = size / count / power
    return power * (10 if ratio > 7.07 else 5 if ratio > 3.16 else 2 if ratio > 1.41 else 1)
