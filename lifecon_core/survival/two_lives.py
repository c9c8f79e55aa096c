"""Two independent lives: as one status that fails, or as a model with four states."""

from typing import Any, Self

import numpy as np

from .._numerics.inputs import INF, Array, Numbers, common_shape, leeway
from ..contracts import Leg
from ..refusals import Refusal, must_be
from ..valuation.protocols import Ages
from .markov import MarkovModel
from .model import Life, Model

# Who is alive in each state of TwoLives.
ALIVE = (1, 1), (1, 0), (0, 1), (0, 0)
# Whoever is left this long before a limiting age dies by then.
LAST_MOMENT = 1e-9


class Pair(Model):
    def __init__(self, a: Life, b: Life) -> None:
        for name, life in (("a", a), ("b", b)):
            if not isinstance(life, Life) or isinstance(life, Pair):
                raise must_be(name, "a law or table for one life", life)
        self.a, self.b, self._records = a, b, a._records + b._records
        self._made = {"a": a, "b": b}

    def _alive(self, x: Any, t: Numbers = 0.0, state: int | None = None) -> Ages:
        if not isinstance(x, tuple) or len(x) != 2:
            raise must_be("x", "a tuple of two ages for two lives, such as (60, 55)", x)
        first, second = ALIVE[state or 0]
        ages = self.a._alive(x[0], t * first) + self.b._alive(x[1], t * second)
        common_shape(*ages, t)
        return ages

    def _limits(self, x: Ages) -> Ages:
        return self.a._limits(x[:1]) + self.b._limits(x[1:])

    def tabulate(self, fractional: str = "udd") -> Self:
        """The same pair, with each life tabulated.

        >>> round(JointLife(DeMoivre(2), DeMoivre(2)).tabulate().p((0, 0)), 6)
        0.25
        """
        return type(self)(self.a.tabulate(fractional), self.b.tabulate(fractional))


class JointLife(Pair, Life):
    """The status that fails at the first death: ₜp_xy = ₜpₓ ₜp_y. Its x is a tuple of two ages.

    >>> round(JointLife(ConstantForce(0.01), ConstantForce(0.03)).expectancy((60, 55)), 6)
    25.0
    """

    def _limit(self, x: Ages) -> Numbers:
        return np.minimum(*self._limits(x))

    def _hazard(self, x: Ages, seen: Numbers, start: Numbers, span: Numbers) -> Numbers:
        return self.a._hazard(x[:1], seen, start, span) + self.b._hazard(x[1:], seen, start, span)

    def _force(self, x: Ages, t: Numbers) -> Numbers:
        return self.a._force(x[:1], t) + self.b._force(x[1:], t)


class LastSurvivor(Pair, Life):
    """The status that fails at the second death: ₜq = ₜqₓ ₜq_y. Valued at t > 0, both are alive then.

    >>> round(LastSurvivor(DeMoivre(100), DeMoivre(100)).q((60, 80), 10), 6)
    0.125
    """

    _remembers = True

    def _each(self, x: Ages, seen: Numbers, t: Numbers) -> tuple[Array, Array]:
        return self.a._ahead(x[:1], seen, seen, t - seen), self.b._ahead(x[1:], seen, seen, t - seen)

    def _hazard_to(self, x: Ages, seen: Numbers, t: Numbers) -> Array:
        a, b = self._each(x, seen, t)
        both_dead = np.expm1(-a) * np.expm1(-b)
        # The first form keeps its digits early on, the second when few are left.
        return np.where(both_dead < 0.5, -np.log1p(-both_dead), -np.logaddexp(-a, np.log(-np.expm1(-a)) - b))

    def _hazard(self, x: Ages, seen: Numbers, start: Numbers, span: Numbers) -> Numbers:
        start = np.where(span > 0, start, seen)
        after = self._hazard_to(x, seen, start + span)
        return np.where(np.isinf(after), after, np.maximum(after - self._hazard_to(x, seen, start), 0))

    def _force(self, x: Ages, t: Numbers) -> Numbers:
        a, b = self._each(x, 0.0, t)
        force, status = np.zeros(()), self._hazard_to(x, 0.0, t)
        for life, age, own, other in ((self.a, x[:1], a, b), (self.b, x[1:], b, a)):
            alone = np.exp(status - own) * -np.expm1(-other)
            force = force + np.where(alone > 0, alone * life._force(age, np.where(alone > 0, t, 0)), 0)
        return force


class TwoLives(Pair, MarkovModel):
    """Two independent lives, in the states "both", "first", "second" and "neither", which say who is alive.

    Its x is a tuple of two ages. An income to the second life after the first dies is `while_in("second")`.

    >>> round(TwoLives(DeMoivre(100), DeMoivre(100)).p((60, 80), 10, "both", "first"), 6)
    0.375
    """

    _by_age_alone = False

    def __init__(self, a: Life, b: Life) -> None:
        moves = ("both", "first"), ("both", "second"), ("first", "neither"), ("second", "neither")
        MarkovModel.__init__(self, dict.fromkeys(moves, 1))
        Pair.__init__(self, a, b)
        if a._has_atoms or b._has_atoms:
            raise Refusal("A table with year_end causes has no force there. Use its .tabulate() instead.")

    def _limits(self, x: Ages) -> Ages:
        limits = super()._limits(x)
        return *limits, *(limit - LAST_MOMENT for limit in limits)

    def _numbered(self, leg: Leg) -> Leg:
        """Only an income for when both are dead can outlast them."""
        return super()._numbered(leg)._replace(event="certain" if leg.source == "neither" else leg.event)

    def _generator(self, x: Ages, t: Array) -> Array:
        first, second = _dying(self.a, x[:1], t), _dying(self.b, x[1:], t)
        Q = np.zeros((*np.broadcast_shapes(first.shape, second.shape), 4, 4))
        Q[..., 0, 2] = Q[..., 1, 3] = first
        Q[..., 0, 1] = Q[..., 2, 3] = second
        return Q - np.eye(4) * Q.sum(axis=-1, keepdims=True)


def _dying(life: Life, x: Ages, t: Array) -> Array:
    """μ(x + t). Once nobody is left it cannot matter, and is taken to be 1."""
    left, usual = life._limit(x) - t, leeway.set(0.0)
    try:
        living = (left > LAST_MOMENT) & (life._ahead(x, 0.0, 0.0, t) < INF)
        force = life._force(x, np.where(living, t, 0))
    finally:
        leeway.reset(usual)
    return np.where(living, force, np.where(left > 0, 1000 / LAST_MOMENT, 1)).clip(0, 1000 / LAST_MOMENT)
