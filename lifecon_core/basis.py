"""A basis, on which contracts are valued, and a policy, which sets benefits against premiums."""

from typing import Any, Generic, TypeVar

import numpy as np

from ._numerics.inputs import INSTANT, Numbers, array, common_shape, result, some
from ._numerics.values import Value, show_call
from .commutation import Commutation, commutation
from .contracts import CONTINUOUS, Contract, Leg
from .interest.model import InterestModel
from .refusals import Refusal, must_be
from .survival.markov import MarkovModel
from .survival.model import Life
from .valuation import methods
from .valuation.present_value import PresentValue, present_value
from .valuation.principles import Principle

AnyLife = TypeVar("AnyLife", bound=Life | MarkovModel)


class Basis(Value, Generic[AnyLife]):
    """A model of survival and a model of interest, taken to be independent.

    >>> basis = Basis(load_table("sult"), Interest(i=0.05))
    >>> round(basis.pv(annuity(), x=65).mean, 4)
    13.5498
    """

    def __init__(self, life: AnyLife, interest: InterestModel) -> None:
        if not isinstance(life, Life | MarkovModel):
            raise must_be("life", 'a model, such as DeMoivre(100) or load_table("sult")', life)
        if not isinstance(interest, InterestModel):
            raise must_be("interest", "a model, such as Interest(i=0.05)", interest)
        self.life: AnyLife = life
        self.interest = interest

    def __repr__(self) -> str:
        return f"Basis({self.life!r}, {self.interest!r})"

    def pv(self, contract: Contract, x: Any, t: Numbers = 0, state: str | None = None) -> PresentValue:
        """Z = ∫ V dA: the present value at t of what is still to be paid, for a life aged x at issue.

        The life is alive at t, or in `state` (by default the model's first). A payment due in advance
        at t and a maturity benefit still count; a payment in arrears at t has been made.

        >>> Basis(DeMoivre(100), Interest(i=0)).pv(annuity(term=2), x=[50, 90]).mean.round(6).tolist()
        [1.98, 1.9]
        """
        return present_value(self.life, self.interest, contract, x, t, state)

    def policy(
        self, benefits: Contract, premiums: Contract, x: Any, premium: Any = None, state: str | None = None
    ) -> "Policy":
        """A policy sold at age x. `premiums` is the pattern of a unit premium.

        `premium` is a number, or a principle that sets it. By default it is the equivalence premium,
        P = E(benefits)/E(premiums), at which the expected loss is 0.

        >>> basis = Basis(ConstantForce(0.02), Interest(delta=0.05))
        >>> round(basis.policy(insurance(m=CONTINUOUS), annuity(m=CONTINUOUS), x=30).premium, 6)
        0.02
        """
        return Policy(self, benefits, premiums, x, premium, state)

    @np.errstate(all="ignore")
    def accumulated_value(self, contract: Contract, x: Any, t: Numbers) -> Numbers:
        """The value at t, for each survivor, of all that `pv` no longer counts then, such as s̈ = ä/ₜEₓ.

        >>> round(Basis(DeMoivre(100), Interest(i=0)).accumulated_value(annuity(), x=80, t=1), 6)
        1.052632
        """
        whole = self.pv(contract, x, t)._problem
        if not isinstance(self.life, Life) or whole.remembers or self.interest._random:
            raise Refusal(
                "An accumulated value needs one life or a JointLife, and known interest, not {basis!r}."
            ).format(basis=self)
        legs = tuple(_begun_by(leg, whole.t) for leg in whole.legs)
        at_issue, at_t = (PresentValue(whole._replace(legs=legs, t=s), contract).mean for s in (0.0, whole.t))
        endowment = np.asarray(self.life.p(x, whole.t) * self.interest.discount(whole.t))
        if some(tiny := endowment < 1e-300):
            raise Refusal("Hardly anyone survives to t = {t:g}. Choose an earlier time.").at(tiny, t=whole.t)
        return result(at_issue / endowment - at_t)

    def commutation(self) -> Commutation:
        """The columns D, N, S, C, M and R, for a table or law at one fixed rate.

        >>> Basis(LifeTable(lx=[100, 50, 0]), Interest(i=0)).commutation().N.round(6).tolist()
        [150.0, 50.0]
        """
        return commutation(self.life, self.interest)


def _begun_by(leg: Leg, t: Numbers) -> Leg:
    """The leg less what is settled after t, which would only cancel, and take digits with it."""
    leg, phase = leg._replace(slack=0.0), leg.phase
    if leg.event == "certain":
        begun = leg.start < t
        return leg._replace(scale=leg.scale * begun, start=np.where(begun, leg.start, leg.end))
    if leg.event == "maturity":
        return leg._replace(scale=leg.scale * (leg.end < t - INSTANT), end=np.minimum(leg.end, t))
    date = t if leg.m == CONTINUOUS else phase + np.ceil((t - phase) * leg.m - 1e-9) / leg.m
    return leg._replace(end=np.minimum(leg.end, date))


class Policy(Value):
    """Benefits and premiums on one life. `Basis.policy` makes one.

    Its `premium` P multiplies the pattern of a unit premium, so it is a yearly rate if that is `annuity()`.

    >>> policy = Basis(DeMoivre(100), Interest(i=0.05)).policy(insurance(), annuity(), x=50)
    >>> round(policy.premium, 6), round(policy.reserve(5), 6)
    (0.027386, 0.047034)
    """

    def __init__(
        self, basis: Basis, benefits: Contract, premiums: Contract, x: Any, premium: Any, state: Any
    ) -> None:
        for name, contract in (("benefits", benefits), ("premiums", premiums)):
            if not isinstance(contract, Contract):
                raise must_be(name, "a contract, such as annuity(term=10)", contract)
        both = Contract(benefits._legs + premiums._legs, benefits._terms + premiums._terms)
        self._at_issue = basis.pv(both, x, 0, state)
        problem = self._at_issue._problem
        if premium is None:
            cost, income = methods.means(problem, len(benefits._legs), len(premiums._legs))
            _check_income(income)
            premium = result(cost / income)  # The equivalence principle.
        elif isinstance(premium, Principle):
            cost, income = basis.pv(benefits, x, state=state), basis.pv(premiums, x, state=state)
            _check_income(income.mean)
            premium = premium._premium(cost, income)
        else:
            premium = array("premium", premium)
            common_shape(premium, *problem.columns)
        np.asarray(premium).flags.writeable = False
        self.basis, self.benefits, self.premiums, self.premium = basis, benefits, premiums, premium
        self.x: Any = problem.x if len(problem.x) > 1 else problem.x[0]
        self._made = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        self._net = benefits + premiums * -premium

    def loss(self, t: Numbers = 0, state: str | None = None) -> PresentValue:
        """ₜL, the present value at t of future benefits less future premiums, given alive (or in `state`).

        >>> basis = Basis(ConstantForce(0.05), Interest(delta=0.05))
        >>> round(basis.policy(insurance(m=CONTINUOUS), annuity(m=CONTINUOUS), x=30).loss().var, 6)
        0.333333
        """
        self._at_issue._unchanged()
        return self.basis.pv(self._net, self.x, t, state)

    def reserve(self, t: Numbers, principle: Principle | None = None, state: str | None = None) -> Numbers:
        """ₜV = E ₜL, or the reserve by another `principle`. It is taken just before a premium due at t.

        >>> Basis(DeMoivre(100), Interest(i=0.05)).policy(endowment(10), annuity(term=10), x=40).reserve(10)
        1.0
        """
        if principle is None:
            return self.loss(t, state).mean
        if not isinstance(principle, Principle):
            raise Refusal(
                "principle must be an ExponentialPrinciple or a PercentilePrinciple, not {principle!r:.80}. "
                "Name a state with state=."
            ).format(principle=principle)
        return principle._reserve(self.loss(t, state))

    def __repr__(self) -> str:
        call = show_call("policy", self.benefits, self.premiums, x=self.x, premium=self.premium)
        return f"{self.basis!r}.{call}"


def _check_income(income: Numbers) -> None:
    if some(nothing := np.less_equal(income, 0)):
        raise Refusal(
            "premiums is worth {income:g} for a unit premium, so no premium can pay for the benefits. Give a "
            "pattern that pays something, such as annuity(term=10)."
        ).at(nothing, income=income)
