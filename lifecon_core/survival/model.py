"""What every survival model shares. A model supplies its cumulative force and inherits the rest."""

from functools import reduce
from typing import Any

import numpy as np

from .._numerics.inputs import INF, Numbers, array, common_shape, leeway, result, rounded_off, some, years
from .._numerics.values import Value, show
from ..contracts import CONTINUOUS, Leg, annuity
from ..interest.fixed import Interest
from ..refusals import Refusal
from ..valuation.present_value import PresentValue, present_value
from ..valuation.protocols import Ages

FOREVER = 2.0**200
IMMEDIATE = 1e150  # A force that nobody survives.


class Model(Value):
    """A life or a multi-state model: the ages that it covers. The engine knows it as a `Survival`."""

    omega: float
    _by_age_alone = False
    _remembers = False
    _closed_table: tuple[int, Numbers] | None = None

    def _limits(self, x: Ages) -> Ages:
        return (self.omega - x[0],)

    def _limit(self, x: Ages) -> Numbers:
        return reduce(np.maximum, self._limits(x))

    def _ages(self, x: Any) -> Ages:
        return (years("x", x) if leeway.get() else array("x", x, 0),)

    def _alive(self, x: Any, t: Numbers = 0.0, state: int | None = None) -> Ages:
        if self._records:
            self._check_records()
        ages = self._ages(x)
        common_shape(*ages, t)
        for age, limit in zip(ages, self._limits(ages), strict=True):
            if some(gone := limit <= t + leeway.get()):
                raise Refusal(
                    "Nobody is alive at x = {age:g}, t = {t:g}: {life!r} ends at age {end:g}. Choose an "
                    "earlier age or time."
                ).at(gone, age=age, t=t, life=self, end=age + limit)
        return ages


class Life(Model):
    """A model of T, the years that a life aged x has left."""

    causes: tuple[str, ...] = ()
    _has_atoms = False  # Whether some leave at one instant, before the limiting age.

    def _hazard(self, x: Ages, seen: Numbers, start: Numbers, span: Numbers) -> Numbers:
        raise NotImplementedError

    def _force(self, x: Ages, t: Numbers) -> Numbers:
        raise NotImplementedError

    def _in_states(self, legs: tuple[Leg, ...], state: Any) -> tuple[tuple[Leg, ...], None]:
        numbered = []
        for leg in legs:
            if state is not None or leg.source is not None:
                raise Refusal(
                    "States, while_in and on_transition need a MarkovModel or TwoLives, not {life!r:.80}. "
                    "For a life that is only alive or dead, use annuity and insurance."
                ).format(life=self)
            numbered.append(leg if leg.target is None else leg._replace(target=self._cause(leg.target)))
        return tuple(numbered), None

    def _cause(self, cause: Any) -> int:
        if np.ndim(cause) or cause not in self.causes:
            raise Refusal(
                "{life!r:.60} has no cause {cause!r:.40}. Only a DecrementTable has causes, and this life's "
                "are: {causes}."
            ).format(life=self, cause=cause, causes=show(list(self.causes)))
        return self.causes.index(cause)

    def _ahead(self, x: Ages, seen: Numbers, start: Numbers, span: Numbers) -> Numbers:
        left = self._limit(x) - start
        hazard = self._hazard(x, seen, start, np.minimum(span, np.clip(left, 0, FOREVER)))
        return np.where(span >= left - leeway.get(), INF, hazard)

    @np.errstate(all="ignore")
    def p(self, x: Any, t: Numbers = 1) -> Numbers:
        """ₜpₓ = exp(−∫₀ᵗ μ(x + s) ds), the chance that a life aged x survives t years.

        >>> DeMoivre(100).p(60, 10)
        0.75
        """
        ages, t = self._alive(x), array("t", t, 0, endless=True)
        common_shape(*ages, t)
        return result(np.exp(-self._ahead(ages, 0.0, 0.0, t)))

    @np.errstate(all="ignore")
    def q(self, x: Any, t: Numbers = 1, defer: Numbers = 0) -> Numbers:
        """ᵤ|ₜqₓ = ᵤpₓ − ᵤ₊ₜpₓ, the chance of dying in the t years after the first u = `defer`.

        >>> round(DeMoivre(100).q(60, 10, defer=5), 4)
        0.25
        """
        ages, t, defer = self._alive(x), array("t", t, 0, endless=True), array("defer", defer, 0)
        common_shape(*ages, t, defer)
        reach = np.exp(-self._ahead(ages, 0.0, 0.0, defer))
        dies = -np.expm1(-self._ahead(ages, 0.0, defer, t))
        return result(np.where(reach > 0, reach * dies, 0))

    @np.errstate(all="ignore")
    def force(self, x: Any, t: Numbers = 0) -> Numbers:
        """μ(x + t), the force of mortality t years after age x. At a step it is the value just after.

        >>> DeMoivre(100).force(60)
        0.025
        """
        t = array("t", t, 0)
        # Asked by the engine, as an intensity, the force is immense where nobody is left.
        ages = self._alive(x) if leeway.get() or not self._by_age_alone else self._ages(x)
        shape, gone = common_shape(*ages, t), t >= self._limit(ages)
        if leeway.get() and some(gone):
            raise Refusal("Nobody is alive at t = {t:g}. Choose an earlier time.").at(gone, t=t)
        return result(np.where(gone, IMMEDIATE, self._force(ages, t)) + np.zeros(shape))

    @np.errstate(all="ignore")
    def density(self, x: Any, t: Numbers) -> Numbers:
        """ₜpₓ μ(x + t), the density of the future lifetime T.

        >>> round(DeMoivre(100).density(60, 10), 4)
        0.025
        """
        ages, t = self._alive(x), array("t", t, 0)
        p = self.p(x, t)
        return result(np.where(p > 0, p * self._force(ages, np.where(p > 0, t, 0)), 0))

    def lifetime(self, x: Any, term: Numbers = INF, curtate: bool = False) -> PresentValue:
        """The random variable min(T, term), or min(K, term) with K = ⌊T⌋ if `curtate`.

        It is an annuity of 1 at no interest, so it has `mean`, `var`, `moment`, `cdf` and the rest.

        >>> round(DeMoivre(100).lifetime(40).var, 6)
        300.0
        """
        one_a_year = annuity(term=term, m=1 if curtate else CONTINUOUS, due=False)
        return present_value(self, Interest(i=0), one_a_year, x)

    def expectancy(self, x: Any, term: Numbers = INF, curtate: bool = False) -> Numbers:
        """e̊ₓ = ∫ ₜpₓ dt over `term` years, or eₓ = Σ ₖpₓ from k = 1 if `curtate`.

        >>> round(DeMoivre(100).expectancy(40, curtate=True), 6)
        29.5
        """
        return self.lifetime(x, term, curtate).mean

    def tabulate(self, fractional: str = "udd") -> "Life":
        """The model that keeps qₓ at whole ages and fills each year by the rule `fractional`.

        >>> round(ConstantForce(0.1).tabulate().q(30, 0.5), 6)
        0.047581
        """
        raise NotImplementedError


class ByAge(Life):
    """A law or an aggregate table: mortality that depends on age alone."""

    omega = INF
    _by_age_alone = True

    def _cumulative_force(self, x: Numbers, t: Numbers) -> Numbers:
        """∫₀ᵗ μ(x + s) ds."""
        raise NotImplementedError

    def _mu(self, x: Numbers) -> Numbers:
        raise NotImplementedError

    def _hazard(self, x: Ages, seen: Numbers, start: Numbers, span: Numbers) -> Numbers:
        # fmax turns ∞ × 0, an overflowed force over no time, into 0.
        return np.fmax(self._cumulative_force(np.add(x[0], start), span), 0.0)

    def _force(self, x: Ages, t: Numbers) -> Numbers:
        return self._mu(rounded_off(np.add(x[0], t)))
