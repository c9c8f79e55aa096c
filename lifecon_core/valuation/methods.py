"""Which exact method answers which question about a problem, or why none does."""

import math
from typing import Any

import numpy as np

from .._numerics.inputs import MAX_ARRAY, Array, Numbers, generator, result, whole
from ..contracts import CONTINUOUS
from ..refusals import Refusal, Words
from . import correlation, moments, multi_state, short_road
from .grid import Grid, Job, evaluate, grids
from .horizon import NEGLIGIBLE, Aim
from .outcomes import Outcomes, no_method
from .problem import Problem
from .simulation import Simulation
from .timeline import Timeline

LARGE: float = 10_000  # Policies.
MAX_KINDS = 2000
MAX_EQUATIONS = 48


@np.errstate(all="ignore")
def means(problem: Problem, *counts: int) -> list[Numbers]:
    """E Z = Σ amount × the leg's mean for an amount of 1, over consecutive groups of so many legs."""
    if 0 in (shape := problem.shape):
        return [np.zeros(shape) for _ in counts]
    if math.prod(shape) > LARGE:
        # Once one large block has been freed, glibc keeps the arrays that follow for reuse. Otherwise it
        # hands each back to the system, and fetching them again takes longer than the arithmetic.
        np.empty(4_000_000)
    # The mean is linear in the amounts, so policies that differ only in size share one valuation.
    road = short_road.enter(problem)  # To the book's formulas, or else None: the general engine.
    units = map(road.mean, range(len(problem.legs))) if road else iter(_unit_means(problem))
    legs, totals = iter(problem.legs), []
    for count in counts:
        total = np.multiply(next(units), next(legs).scale, out=np.empty(shape))
        if count > 1:
            rounding = 1e-12 * abs(total)
            for _ in range(count - 1):
                total += next(units) * next(legs).scale
            # Legs that cancel, as at issue under the equivalence principle, leave 0 and not their rounding.
            np.putmask(total, abs(total) < rounding, 0)
        totals.append(result(total))
    return totals


def _unit_means(problem: Problem) -> Any:
    problem = problem._replace(legs=tuple(leg._replace(scale=1.0) for leg in problem.legs))
    if problem.state is None:
        return evaluate(problem, lambda grid: moments.means(Timeline(grid)), Aim())
    return [_state_moments(problem._replace(legs=(leg,)), 1)[1] for leg in problem.legs]


@np.errstate(all="ignore")
def variance(problem: Problem) -> Array:
    if road := short_road.enter(problem, variance=True):
        return road.variance()
    if problem.state is not None:
        _, mean, square = _state_moments(problem, 2)
        return np.where(square - mean**2 < 1e-11 * square, 0, square - mean**2)
    random = problem.interest._random
    if random and (problem.interest._remembers or any(leg.event == "certain" for leg in problem.legs)):
        return evaluate(problem, correlation.variance, Aim(2), shared=False)
    return evaluate(problem, lambda grid: moments.variance(Timeline(grid, 2), shocks=random), Aim(2))


def undiversifiable_variance(problem: Problem) -> Array:
    if not problem.interest._random:
        return np.zeros(problem.shape)
    if problem.state is not None:
        raise no_method(Words("In a multi-state model under random interest, the split of the variance"))
    return evaluate(problem, correlation.of_expected_payments, Aim(2), shared=False)


def higher_moment(problem: Problem, k: int) -> Array:
    if problem.state is not None:
        return _state_moments(problem, k)[k]
    return evaluate(problem, lambda grid: Outcomes(Timeline(grid, k)).moment(k), Aim(k), shared=False)


def _state_moments(problem: Problem, order: int) -> Array:
    waits = any(leg.event == "death" and leg.m < CONTINUOUS for leg in problem.legs)
    if order > 1 and problem.interest._random and (problem.interest._remembers or waits):
        raise no_method(Words("In a multi-state model under {m!r}, moment {k}", m=problem.interest, k=order))
    highest = max(MAX_EQUATIONS // len(problem.life.states) - 1, 4)
    if order > highest and (problem.life._records or any(leg.amount for leg in problem.legs)):
        raise Refusal(
            "Where a rate or an amount is a function, this model has exact moments up to order {k}. "
            "Estimate a higher one with .sample()."
        ).format(k=highest)
    values = evaluate(problem, lambda grid: multi_state.moments(grid, order), Aim(order))
    return np.broadcast_to(values, (order + 1, *problem.shape))


def over_outcomes(
    problem: Problem, what: str, job: Job, asked: Numbers = None, depth: float = NEGLIGIBLE
) -> Array:
    """Do a job on the outcomes of a problem in which the time of death settles everything."""
    if problem.state is not None:
        raise no_method(Words("{what} in a multi-state model", what=what))
    if problem.interest._random:
        raise no_method(Words("{what} under {interest!r}", what=what, interest=problem.interest))

    def on_grid(grid: Grid, *questions: Array) -> Array:
        return job(Outcomes(Timeline(grid)), *questions)

    return evaluate(problem, on_grid, Aim(depth=depth), shared=False, asked=asked)


@np.errstate(all="ignore")
def sample(problem: Problem, n: int, seed: Any, policies: int) -> Array:
    shape, count = problem.shape, math.prod(problem.shape)
    n, policies = whole("n", n, 1, MAX_ARRAY // max(count, 1)), whole("policies", policies, 1, 10**6)
    # Equal rows of an array share the work of laying out their dates, but not their draws.
    rows, place = problem.flat(shape).distinct(count)
    rng, draws, kinds = generator(seed), np.empty((n, count)), place.max(initial=-1) + 1
    if kinds > MAX_KINDS:
        raise Refusal(
            "sample takes up to {limit:,} different policies at a time, not {count:,}. Round the ages, or "
            "work in parts."
        ).format(limit=MAX_KINDS, count=kinds)
    for k in range(kinds):
        (grid,) = grids(rows.take(k).snapped(), 1, Aim(depth=25), shared=False)
        draws[:, place == k] = Simulation(grid, rng).draw(n * np.sum(place == k), policies).reshape(n, -1)
    return draws.reshape(n, *shape)
