"""What the core says when it will not give a number, in a form that the tools can translate."""

import inspect
import warnings
from typing import Any, Self

import numpy as np


class Words(str):
    """English text that remembers its template and the values put into it.

    >>> words = Words("{name} must be at least {low:g}.", name="mu", low=0.0)
    >>> words, words.template
    ('mu must be at least 0.', '{name} must be at least {low:g}.')
    """

    template: str
    values: dict[str, Any]

    def __new__(cls, template: str, /, **values: Any) -> "Words":
        words = super().__new__(cls, template.format(**values) if values else template)
        words.template, words.values = template, values
        return words


class Message(Exception):
    """The cause and the way out. A value that is itself a phrase is given as `Words`."""

    def __init__(self, template: str, /, **values: Any) -> None:
        super().__init__(str(Words(template, **values)))
        self.template, self.values = template, values

    def format(self, **values: Any) -> Self:
        return type(self)(self.template, **values)

    def at(self, where: Any, /, **values: Any) -> Self:
        """As `format`, quoting from each array its first value at which `where` holds."""
        for name, value in values.items():
            if isinstance(value, np.ndarray):
                value, chosen = np.broadcast_arrays(value, where)
                values[name] = value[chosen].item(0)
        return self.format(**values)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args  # The values may hold a function, which cannot leave its process.


class Refusal(Message, ValueError):
    """Why there is no number."""


def must_be(name: str, wanted: str, value: Any, /, **values: Any) -> Refusal:
    """The refusal of an argument of the wrong kind. `wanted` is a template, which `values` fill."""
    phrase = Words(wanted, **values)
    return Refusal("{name} must be {wanted}, not {value!r:.80}.", name=name, wanted=phrase, value=value)


class Caution(Message, UserWarning):
    """Why a number may not be the one that was meant."""

    def warn(self, **values: Any) -> None:
        # Point at the reader's own line, however deep in the package this is.
        frame, level = inspect.currentframe(), 1
        while frame and frame.f_globals.get("__name__", "").startswith(("lifecon_core.", "numpy.")):
            frame, level = frame.f_back, level + 1
        warnings.warn(self.format(**values), stacklevel=level)
