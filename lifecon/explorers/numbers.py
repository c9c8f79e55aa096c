"""Numbers as the reader sees them."""

import math
from numbers import Integral

from ..locale import _

NOISE = 1e-12  # Anything smaller is the rounding error of a difference that should be 0.


def significant(value: float, digits: int) -> str:
    """Round to significant figures, keeping trailing zeros and every digit before the point."""
    if isinstance(value, Integral):
        text = f"{value:,}"
    elif not math.isfinite(value):
        text = _("undefined") if math.isnan(value) else "∞" if value > 0 else "-∞"
    elif abs(value) < NOISE:
        text = "0"
    else:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        power = int(exponent)
        if -6 < power < 12:
            text = f"{value:,.{max(0, digits - 1 - power)}f}"
        else:
            text = f"{mantissa} × 10{superscript(power)}"
    return text.replace("-", "−")


def superscript(power: int) -> str:
    return str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def decimals(value: float) -> int:
    """The fewest decimal places that write a slider's position or an axis's tick."""
    return next((d for d in range(12) if math.isclose(round(value, d), value, rel_tol=1e-10)), 12)
