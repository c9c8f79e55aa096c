"""Chapter 10: several causes of exit.

`qj` is the chance of leaving by cause j and `rest` that of leaving by any other, with all the causes acting.
`single`, `other` and `third` are the rates q′ of causes acting alone.
"""

import numpy as np

from .._numerics.arithmetic import backward, ratio
from .._numerics.inputs import Array, Numbers


def single_rate(qj: Numbers, rest: Numbers) -> Numbers:
    """q′ = 1 − p^(qj/q), for forces in fixed shares (section 10.3)."""
    total = qj + rest
    return 1 - (1 - total) ** ratio(qj, total, 0)


def dependent_rate(single: Numbers, other: Numbers) -> Numbers:
    """qj = q ln p′/ln p, for forces in fixed shares (section 10.3)."""
    p = (1 - single) * (1 - other)
    return (1 - p) * ratio(np.log(1 - single), np.log(p), 0)


def udd_dependent_rate(single: Numbers, other: Numbers, third: Numbers = 0) -> Numbers:
    """qj, if exits are uniform in each single table (section 10.3)."""
    return single * (1 - (other + third) / 2 + other * third / 3)


def cause_insurance(qj: Array, rest: Array, v: float) -> Array:
    """Aₓ = v qj + v p Aₓ₊₁, by age, up to the table's end (section 10.4)."""
    qj, p = np.broadcast_arrays(qj, 1 - qj - rest)
    return backward(v * qj, v * p)
