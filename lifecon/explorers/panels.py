"""Panels and read-outs, and the frame that they make at one setting of the controls."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np

from ..locale import N_, _
from .axes import Axis, Limits, Range, Ranges, settle
from .errors import DeclarationError, attempt
from .marks import Array, Mark
from .numbers import significant
from .style import DASHES, PALETTE

MAX_PANELS = 3
SHADING = ("area", "band", "paths")
CURVES = ("line", "steps")
RULES = ("hline", "vline")


class Panel:
    """One chart: its marks, and the titles ``x`` and ``y`` of its axes.

    The axes find their own range and hold still; ``xlim`` and ``ylim`` fix either end or both.
    ``log`` and ``percent`` name the axes they apply to: "x", "y" or "xy".
    ``xticks`` lists the places to label, or maps each to its text.
    """

    def __init__(
        self,
        *marks: Mark | Iterable[Mark],
        x: str,
        y: str,
        xlim: Limits = (None, None),
        ylim: Limits = (None, None),
        log: str = "",
        percent: str = "",
        xticks: Mapping[float, str] | Iterable[float] = (),
    ) -> None:
        if not {log, percent} <= {"", "x", "y", "xy"}:
            raise DeclarationError(
                _(
                    'log={log!r} and percent={percent!r} must each be "x", "y" or "xy".',
                    log=log,
                    percent=percent,
                )
            )
        rule = N_("A Panel holds marks such as Line and Bars, not {value!r:.60}.")
        self.marks: list[Mark] = list(_flatten(marks, (Mark,), rule))
        texts = xticks if isinstance(xticks, Mapping) else {at: f"{at:,.10g}" for at in xticks}
        ticks = tuple((float(at), str(text)) for at, text in texts.items())
        self.x = Axis(x, xlim, "x" in log, "x" in percent, ticks)
        self.y = Axis(y, ylim, "y" in log, "y" in percent)

    @property
    def refusal(self) -> str:
        """Why some marks are missing, each reason once."""
        reasons: dict[str, list[str]] = {}
        for mark in self.marks:
            if mark.refusal:
                reasons.setdefault(mark.refusal, []).append(mark.label)
        return " ".join(
            _("{curves}: {reason}", curves=", ".join(labels), reason=reason) if all(labels) else reason
            for reason, labels in reasons.items()
        )

    def extents(self) -> tuple[Range | None, Range | None]:
        """The stretch of each axis that the marks need."""
        across: list[Array] = []
        up: list[Array] = []
        for mark in self.marks:
            if mark.rows:
                across += [mark.x - mark.width * 0.6, mark.x + mark.width * 0.6] if mark.width else [mark.x]
                up += [mark.rows[0] + mark.rows[1], mark.rows[1]] if is_stacked(mark) else mark.rows
                if mark.kind in ("bars", "stems", "area"):
                    up.append(np.zeros(1))
        return self.x.extent(across), self.y.extent(up)

    def settled(self, home: Ranges, current: Ranges | None = None) -> Ranges:
        """The ranges to show it in, starting from the current ones or else from home."""
        (x, y), (across, up) = self.extents(), current or home
        return settle(across, home[0], x), settle(up, home[1], y)

    def bar_places(self) -> dict[Mark, tuple[float, float]]:
        """For each set of bars, how far its middle lies from x, and its width."""
        bars = [mark for mark in self.marks if mark.kind == "bars"]
        if any(map(is_stacked, bars)) or len({mark.x.tobytes() for mark in bars}) > 1:
            return {mark: (0.0, mark.width) for mark in bars}
        n = len(bars)
        return {mark: ((k - (n - 1) / 2) * mark.width / n, mark.width / n) for k, mark in enumerate(bars)}


def is_stacked(mark: Mark) -> bool:
    return mark.kind == "bars" and len(mark.rows) == 2


class Readout:
    """A labelled number under the figure, to ``digits`` significant figures; or a piece of text.

    Give the value as ``lambda: ...`` if it may be refused while the rest of the figure stands.

    >>> Readout("Premium", 0.0515972818).text
    '0.051597'
    """

    def __init__(
        self,
        label: str,
        value: float | str | Callable[[], float | str],
        *,
        digits: int = 5,
        percent: bool = False,
        unit: str = "",
    ) -> None:
        self.label = label
        result, self.refusal = attempt(value)
        if self.refusal or isinstance(result, str):
            self.text = self.refusal or result
            return
        array = np.asarray(result)
        if array.size != 1 or array.dtype.kind not in "iuf":
            raise DeclarationError(
                _(
                    "The read-out {label!r} needs one number or text, not {value!r:.60}.",
                    label=label,
                    value=result,
                )
            )
        number = array.item() * (100 if percent else 1)
        self.text = significant(number, digits) + "%" * percent + (unit and f" {unit}")


@dataclass
class Frame:
    """Everything shown at one setting, or the reason why there is nothing to show."""

    panels: list[Panel] = field(default_factory=list)
    readouts: list[Readout] = field(default_factory=list)
    refusal: str = ""

    @classmethod
    def of(cls, result: Any) -> "Frame":
        """Sort out what an explorer's function returned or yielded."""
        rule = N_("A figure is made of Panels and Readouts, not {value!r:.60}.")
        items = list(_flatten([result], (Panel, Readout), rule))
        panels = [item for item in items if isinstance(item, Panel)]
        if not 1 <= len(panels) <= MAX_PANELS:
            raise DeclarationError(
                _("A figure has 1 to {most} panels, not {count}.", most=MAX_PANELS, count=len(panels))
            )
        _dress(panels)
        return cls(panels, [item for item in items if isinstance(item, Readout)])


def _flatten(items: Iterable[Any], kinds: tuple[type, ...], rule: str) -> Iterator[Any]:
    for item in items:
        if isinstance(item, kinds):
            yield item
        elif isinstance(item, Iterable) and not isinstance(item, str):
            yield from _flatten(item, kinds, rule)
        else:
            raise DeclarationError(_(rule, value=item))


def _dress(panels: list[Panel]) -> None:
    """Give each mark the next free colour and dash. A label keeps its look throughout the figure."""
    colors: dict[str, str | None] = {}
    dashes: dict[str, str | None] = {}
    for panel in panels:
        # Each family counts its colours apart, so that the first band goes with the first curve.
        for family in ((*CURVES, "points", "stems", "bars"), ("area", "band"), ("paths",)):
            _share_out([m for m in panel.marks if m.kind in family], "color", PALETTE, colors)
        _share_out([m for m in panel.marks if m.kind in CURVES], "dash", DASHES, dashes)


def _share_out(marks: list[Mark], trait: str, choices: Iterable[str], known: dict[str, str | None]) -> None:
    taken = {getattr(mark, trait) or known.get(mark.label) for mark in marks}
    free = chain((choice for choice in choices if choice not in taken), list(choices) * len(marks))
    for mark in marks:
        setattr(mark, trait, getattr(mark, trait) or known.get(mark.label) or next(free))
        if mark.label:
            known.setdefault(mark.label, getattr(mark, trait))
