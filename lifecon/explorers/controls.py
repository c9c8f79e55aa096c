"""Sliders and selects, and the settings that they can reach together."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from ..locale import N_, _, ngettext
from .errors import DeclarationError
from .numbers import decimals

MAX_POSITIONS = 1001

Setting = tuple[int, ...]  # The position of each control, in the order declared.


class Control:
    """A labelled list of values, each with the text that stands for it."""

    def __init__(
        self, label: str, values: list[Any], texts: list[str], value: Any, when: Mapping[str, Any] | None
    ) -> None:
        if not 2 <= len(values) <= MAX_POSITIONS:
            raise DeclarationError(
                _(
                    "{label!r} has {count} values; give it 2 to {most}.",
                    label=label,
                    count=len(values),
                    most=MAX_POSITIONS,
                )
            )
        self.label, self.values, self.texts = label, values, texts
        self.start = 0 if value is None else self.position(value)
        self.when = {
            name: list(allowed) if isinstance(allowed, list | tuple | set | range) else [allowed]
            for name, allowed in (when or {}).items()
        }

    def position(self, value: Any) -> int:
        for position, own in enumerate(self.values):
            if own == value or (isinstance(value, float) and own == round(value, 12)):
                return position
        raise DeclarationError(
            _(
                "{label!r} has no value {value!r}; choose one of {values}.",
                label=self.label,
                value=value,
                values=self.values,
            )
        )


class Slider(Control):
    """A number to slide: ``Slider(label, low, high, step)``, or ``Slider(label, [1, 2, 4, 12])``.

    It starts at ``value``. ``percent=True`` shows 0.05 as 5%, and ``unit`` follows the number.
    With ``when={"law": "de-moivre"}`` it applies only while the control ``law`` has that value.
    On the page a reader may type any number. If the function counts with it or looks it up, give
    ``multiples_of=1``: a typed value must then be such a multiple, inside the slider's range.

    >>> Slider("Interest i", 0, 0.06, 0.02, value=0.04, percent=True).texts
    ['0%', '2%', '4%', '6%']
    """

    def __init__(
        self,
        label: str,
        low: float | Iterable[float],
        high: float | None = None,
        step: float = 1,
        *,
        value: float | None = None,
        percent: bool = False,
        unit: str = "",
        when: Mapping[str, Any] | None = None,
        multiples_of: float | None = None,
    ) -> None:
        if isinstance(low, Iterable):
            values = [round(v, 12) for v in np.array(list(low)).tolist()]
        else:
            values = _even_steps(label, low, high, step)
        if not all(map(math.isfinite, values)) or any(a >= b for a, b in pairwise(values)):
            raise DeclarationError(
                _("The values of {label!r} must be finite and rising; else use a Select.", label=label)
            )
        self.percent, self.unit, self.multiples_of = percent, unit, multiples_of
        gaps = {round(b - a, 12) for a, b in pairwise(values)}
        self.step = gaps.pop() if len(gaps) == 1 else None
        shown = [100 * v if percent else v for v in values]
        places = [decimals(v) for v in shown]
        if self.step:
            places = [max(places)] * len(places)
        texts = [f"{v:,.{d}f}".replace("-", "−") + "%" * percent for v, d in zip(shown, places, strict=True)]
        super().__init__(label, values, [_with_unit(text, unit) for text in texts], value, when)

    def check(self, typed: float) -> None:
        low, high, step = self.values[0], self.values[-1], self.multiples_of
        if step and not (low <= typed <= high and round(typed / step, 9) % 1 == 0):
            raise ValueError(
                _(
                    "{control}: this figure takes {low:g} to {high:g}, in steps of {step:g}.",
                    control=self.label,
                    low=low,
                    high=high,
                    step=step,
                )
            )


def _with_unit(number: str, unit: str) -> str:
    if unit == _("years") and number.isdigit():
        return ngettext("{count} year", "{count} years", int(number))
    return f"{number} {unit}" if unit else number


def _even_steps(label: str, low: float, high: float | None, step: float) -> list[float]:
    steps = (high - low) / step if high is not None and step > 0 else math.nan
    if not 0 < steps < MAX_POSITIONS or abs(steps - round(steps)) > 1e-6:
        raise DeclarationError(
            _(
                "{label!r} cannot go from {low} to {high} by {step}: "
                "give a step that gets there exactly, in at most {most} moves.",
                label=label,
                low=low,
                high=high,
                step=step,
                most=MAX_POSITIONS - 1,
            )
        )
    return [round(low + k * step, 12) for k in range(round(steps) + 1)]


class Select(Control):
    """A choice from a list: ``Select(label, {value: text, ...})``, or a list of values.

    It starts at ``value``, by default the first. ``when`` is as for a Slider.

    >>> Select("Product", {"term": "Term insurance", "endowment": "Endowment"}).values
    ['term', 'endowment']
    """

    def __init__(
        self,
        label: str,
        options: Mapping[Any, str] | Sequence[Any],
        *,
        value: Any = None,
        when: Mapping[str, Any] | None = None,
    ) -> None:
        texts = options.values() if isinstance(options, Mapping) else options
        super().__init__(label, list(options), [str(text) for text in texts], value, when)


def _joined(phrases: list[str], template: str) -> str:
    return reduce(lambda one, other: _(template, one=one, other=other), phrases)


class Controls:
    """An explorer's controls. One that does not apply rests at its start, and so adds no settings."""

    def __init__(self, controls: Mapping[str, Control]) -> None:
        self.names, self.all = list(controls), list(controls.values())
        self.conditions: list[dict[int, list[int]]] = []
        for k, (name, control) in enumerate(controls.items()):
            if not isinstance(control, Control):
                raise DeclarationError(
                    _(
                        "{name}={control!r} is not a control; give a Slider or a Select.",
                        name=name,
                        control=control,
                    )
                )
            for other in control.when:
                if other not in self.names[:k]:
                    raise DeclarationError(
                        _(
                            "{name} depends on {other!r}; declare that control before it.",
                            name=name,
                            other=other,
                        )
                    )
            self.conditions.append(
                {
                    self.names.index(other): [controls[other].position(value) for value in allowed]
                    for other, allowed in control.when.items()
                }
            )
        self.start: Setting = tuple(control.start for control in self.all)
        # Axes hold still as these move: the sliders or, where there are none, the selects.
        slides = [isinstance(control, Slider) for control in self.all]
        self.sweeps = slides if any(slides) else [True] * len(slides)

    def applies(self, k: int, setting: Sequence[int]) -> bool:
        return all(setting[other] in allowed for other, allowed in self.conditions[k].items())

    def condition(self, k: int) -> str:
        """What would wake a control that does not apply."""
        needs = []
        for other, allowed in self.conditions[k].items():
            control = self.all[other]
            values = _joined([control.texts[position] for position in allowed], N_("{one} or {other}"))
            needs.append(_("{control} is {value}", control=control.label, value=values))
        return _("Only when {condition}", condition=_joined(needs, N_("{one} and {other}"))) if needs else ""

    def resolve(self, positions: Iterable[int]) -> Setting:
        """The setting that these positions amount to."""
        setting: Setting = ()
        for k, position in enumerate(positions):
            setting += (position if self.applies(k, setting) else self.start[k],)
        return setting

    def settings(self, chosen: Setting = ()) -> Iterator[Setting]:
        """Every setting that begins with the positions already chosen."""
        k = len(chosen)
        if k == len(self.all):
            yield chosen
            return
        for position in range(len(self.all[k].values)) if self.applies(k, chosen) else [self.start[k]]:
            yield from self.settings((*chosen, position))

    def scene(self, setting: Setting) -> Setting:
        """The setting with every control that sweeps back at its start. Each scene has its own axes."""
        return self.resolve(
            self.start[k] if self.sweeps[k] else position for k, position in enumerate(setting)
        )

    def arguments(self, setting: Setting) -> dict[str, Any]:
        return {name: c.values[p] for name, c, p in zip(self.names, self.all, setting, strict=True)}

    def checked(self, typed: Mapping[str, float]) -> dict[str, float]:
        for name, control in zip(self.names, self.all, strict=True):
            if name in typed and isinstance(control, Slider):
                control.check(typed[name])
        return dict(typed)
