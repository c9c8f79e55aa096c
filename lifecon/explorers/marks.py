"""What a panel can draw."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..locale import _
from .errors import DeclarationError, attempt
from .style import DASHES, PALETTE

Array = NDArray[np.float64]
Values = ArrayLike | Callable[[], ArrayLike]


class Mark:
    """One or more rows of heights over the same x. A NaN or an infinity leaves a gap.

    Heights may come as ``lambda: ...``; if that is refused, only this mark gives way to the reason.
    """

    def __init__(
        self, x: Values, y: Values, label: str = "", *, color: str | None = None, dash: str | None = None
    ) -> None:
        for name, value, known in (("color", color, PALETTE), ("dash", dash, DASHES)):
            if value is not None and value not in known:
                raise DeclarationError(
                    _(
                        "{name}={value!r} is unknown; choose one of {known}.",
                        name=name,
                        value=value,
                        known=", ".join(known),
                    )
                )
        if not isinstance(label, str):
            raise DeclarationError(
                _("The label of a {kind} must be text, not {label!r}.", kind=type(self).__name__, label=label)
            )
        self.kind, self.label = type(self).__name__.lower(), label
        self.color, self.dash, self.width = color, dash, 0.0
        self.dots = self.kind in ("points", "stems")
        self.x: Array = np.empty(0)
        self.rows: list[Array] = []
        self.refusal = ""
        if (across := self._evaluate(x)) is not None:
            self.x = across.ravel()
            self._add(y)

    def _evaluate(self, values: Values) -> Array | None:
        result, refusal = attempt(values)
        if refusal:
            self.refusal, self.rows = refusal, []
            return None
        try:
            array = np.array(result, dtype=float, ndmin=1)
        except (TypeError, ValueError):
            raise DeclarationError(
                _("A {kind} needs numbers, not {value!r:.60}.", kind=type(self).__name__, value=result)
            ) from None
        array[np.isinf(array)] = np.nan
        return array

    def _add(self, values: Values) -> None:
        if self.refusal or (y := self._evaluate(values)) is None:
            return
        if y.ndim > (2 if self.kind == "paths" else 1) or y.shape[-1] not in (1, self.x.size):
            raise DeclarationError(
                _(
                    "{kind} {label!r} has {count} values of x but heights of shape {shape}; "
                    "give one height for each x.",
                    kind=type(self).__name__,
                    label=self.label,
                    count=self.x.size,
                    shape=y.shape,
                )
            )
        self.rows += [row if row.size == self.x.size else row.repeat(self.x.size) for row in np.atleast_2d(y)]


class Line(Mark):
    """A curve through the points (x, y), which ``dots=True`` marks. Give an x twice to draw a jump."""

    def __init__(
        self,
        x: Values,
        y: Values,
        label: str = "",
        *,
        color: str | None = None,
        dash: str | None = None,
        dots: bool = False,
    ) -> None:
        super().__init__(x, y, label, color=color, dash=dash)
        self.dots = dots


class Steps(Mark):
    """A step function that holds each y from its x up to the next."""


class Points(Mark):
    """A dot at each (x, y). Two plain numbers mark one place."""


class Stems(Mark):
    """A stalk from 0 to each (x, y), for payments and for atoms of probability."""


class Area(Mark):
    """Shading between 0 and the curve (x, y)."""


class Paths(Mark):
    """Many faint curves over the same x, one for each row of y."""


class Band(Mark):
    """Shading between the curves (x, low) and (x, high)."""

    def __init__(self, x: Values, low: Values, high: Values, label: str = "", *, color: str | None = None):
        super().__init__(x, low, label, color=color)
        self._add(high)


class Bars(Mark):
    """A bar of height y centred on each x. Sets of bars stand side by side, or stack on a ``base``."""

    def __init__(
        self,
        x: Values,
        y: Values,
        label: str = "",
        *,
        color: str | None = None,
        base: Values | None = None,
        width: float | None = None,
    ) -> None:
        super().__init__(x, y, label, color=color)
        if base is not None:
            self._add(base)
        gaps = np.diff(np.unique(self.x[~np.isnan(self.x)]))
        self.width = width or 0.84 * (float(gaps.min()) if gaps.size else 1.0)


class HLine(Mark):
    """A level to compare with, across the whole panel."""

    def __init__(self, y: Values, label: str = "", *, color: str = "grey", dash: str = "dashed") -> None:
        super().__init__(np.nan, y, label, color=color, dash=dash)


class VLine(Mark):
    """A place on the x axis, marked up the whole panel."""

    def __init__(self, x: Values, label: str = "", *, color: str = "grey", dash: str = "dashed") -> None:
        super().__init__(x, np.nan, label, color=color, dash=dash)
