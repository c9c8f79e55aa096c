"""Many short sequences laid end to end in one array, so that NumPy can work on all of them at once."""

import numpy as np

from .arithmetic import backward
from .inputs import Array, Numbers, some


def runs(start: Numbers, count: Array) -> tuple[Array, Array]:
    """start, start + 1, … for `count` steps each: the run that each entry belongs to, and the entry."""
    owner = np.arange(len(count)).repeat(count)
    return owner, np.arange(len(owner)) + (start + count - count.cumsum())[owner]


def subdivide(start: Array, end: Array, parts: Numbers) -> tuple[Array, Array, Array]:
    """Cut each interval into equal parts: the interval that each came from, its start and its end."""
    parts = np.broadcast_to(parts, start.shape)
    owner, k = runs(0, parts)
    a, b, n = start[owner], end[owner], parts[owner]
    return owner, a + (b - a) * (k / n), np.where(k + 1 == n, b, a + (b - a) * ((k + 1) / n))


def running_total(a: Array, owner: Array) -> Array:
    """The sum of the entries before each one in its own sequence."""
    follows = np.append(False, owner[1:] == owner[:-1])
    return backward(np.where(follows, np.roll(a, 1), 0.0)[::-1], follows[::-1])[::-1]


def distinct(columns: list[Array]) -> tuple[Array, Array]:
    """One row of each kind, in sorted order, and each row's place among those."""
    place = _ranks(columns[0])
    for rank in map(_ranks, columns[1:]):
        place = _ranks(place * (rank.max() + 1) + rank)
    examples = np.empty(place.max() + 1, dtype=np.intp)
    examples[place] = np.arange(len(place))
    return examples, place


def _ranks(column: Array) -> Array:
    """How many different values lie below each entry. Small whole numbers need no sorting."""
    if 0 <= column.min() <= column.max() < 4 * len(column) + 1000:
        whole = column.astype(np.intp)
        if not some(whole != column):
            return ((np.bincount(whole) > 0).cumsum() - 1)[whole]
    return np.unique(column, return_inverse=True)[1]
