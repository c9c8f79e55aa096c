"""Time cut into cells, at every point where a payment falls due, a rate may step or a value is wanted.

The rows of an array that differ only in t make one case, with one run of cells. All cases lie end to
end, and each closes with a cell of no width, which holds whatever is due at its horizon.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, Self

import numpy as np

from .._numerics.inputs import INF, Array, Numbers, some
from .._numerics.quadrature import Rule
from .._numerics.ragged import runs, subdivide
from ..contracts import CONTINUOUS
from ..refusals import Refusal
from .horizon import Aim, Horizon, horizon
from .problem import Problem, pick

# Cells widen after this many years, and m-thly payments are spread evenly after FAR.
YEARLY = 2.0**12
FAR = 2.0**15
MAX_CELLS = 2_000_000
# An array is valued in batches of this size, which bounds the memory and keeps the time linear.
BATCH_ROWS = 4096
BATCH_CELLS = 40_000
Job = Callable[..., Array]


class Grid(NamedTuple):
    cells: Problem  # One row for each cell. Its t is the case's first valuation time.
    horizon: Horizon  # Likewise.
    case: Array
    start: Array
    end: Array
    marks: Array  # For each row valued, the cell that starts at its t.
    far: bool

    @property
    def continuous(self) -> bool:
        return self.far or any(leg.m == CONTINUOUS for leg in self.cells.legs)

    def log_discount(self, span: Array, k: int = 1) -> Array:
        """ln E Vᵏ over a span from each cell's start. At a fixed rate, it is −kδ × span."""
        return self.cells.interest._log_discount(self.cells.t, self.start, span, k)

    def hazard(self, span: Array) -> Array:
        """∫ μ over a span from each cell's start. No rate is asked for once survival stops mattering."""
        return self.cells.life._hazard(self.cells.x, self.cells.t, *self._needed(span))

    def exits(self, span: Array, cause: int) -> Array:
        """Likewise the chance of leaving by one cause."""
        return self.cells.life._exits(self.cells.x, *self._needed(span), cause)

    def _needed(self, span: Array) -> tuple[Array, Array]:
        return np.minimum(self.start, self.horizon.needed), span * (self.start < self.horizon.needed)

    def intensities(self, rule: Rule) -> Array:
        """A multi-state model's matrix at each node of each cell. Nothing is asked in a cell of no width."""
        wide, model = self.end > self.start, self.cells.life
        x = tuple(pick(age, wide) for age in self.cells.x)
        Q = np.zeros((len(rule.nodes), len(wide), len(model.states), len(model.states)))
        Q[:, wide] = model._generator(x, rule.inside(self.start[wide], self.end[wide], sum(x)))
        return Q

    def part(self, cell: Any, start: Array, end: Array) -> Self:
        """Stretches of some of the cells."""
        horizon = Horizon(*[pick(column, cell) for column in self.horizon])
        return type(self)(self.cells.take(cell), horizon, self.case[cell], start, end, self.marks, self.far)

    def split(self, parts: Array) -> Self:
        """The grid with each cell cut into so many equal parts."""
        check_size(parts.sum())
        cell, start, end = subdivide(self.start, self.end, parts)
        return self.part(cell, start, end)._replace(marks=np.searchsorted(cell, self.marks))

    def cut_at(self, case: Array, time: Array) -> tuple[Self, Array]:
        """The grid with a cell starting at each of these times in these cases; and those cells."""
        # Complex numbers sort by their real part first, so one key orders by case and then time.
        old, asked = self.case + 1j * self.start, case + 1j * time
        new = np.sort(np.concatenate([old, asked]), kind="stable")
        new = new[np.concatenate([[True], new[1:] != new[:-1]])]
        start, end = new.imag.copy(), new.imag.copy()
        end[:-1] = np.where(new.real[1:] == new.real[:-1], start[1:], start[:-1])
        grid = self.part(old.searchsorted(new, side="right") - 1, start, end)
        return grid._replace(marks=new.searchsorted(old[self.marks])), new.searchsorted(asked)

    def cut_every(self, per_year: int, chosen: Array) -> Self:
        """The grid with the chosen cells, if of a year or less, cut at each multiple of 1/per_year."""
        cell = (chosen & (self.end - self.start <= 1)).nonzero()[0]
        first = np.floor(per_year * self.start[cell]) + 1
        count = np.maximum(np.ceil(per_year * self.end[cell]) - first, 0).astype(np.intp)
        check_size(len(self.start) + count.sum())
        which, k = runs(first, count)
        cell = cell[which]
        return self.cut_at(self.case[cell], np.clip(k / per_year, self.start[cell], self.end[cell]))[0]


def check_size(cells: Numbers) -> None:
    if some(cells > MAX_CELLS):
        raise Refusal(
            "This needs more than {limit:,} time steps: the payments run too long, or a function is too "
            "rough. Give the contract a shorter term or a smaller m, or use m=CONTINUOUS."
        ).format(limit=MAX_CELLS)


@np.errstate(all="ignore")
def evaluate(problem: Problem, job: Job, aim: Aim, *, shared: bool = True, asked: Numbers = None) -> Array:
    """Do a job, which answers for each mark of a grid along its last axis, for every row of a problem.

    With `shared`, one pass over a case serves all its times. With `asked`, which broadcasts against
    the problem, the job is `job(grid, marks, asked)` and answers for each of those pairs.
    """
    shape = problem.shape
    if 0 in shape:
        return np.zeros(np.broadcast_shapes(shape, np.shape(asked)))
    rows = problem.flat(shape)
    shared = shared and not problem.remembers
    # Snapping comes before sorting, since it makes equal some rows that were not.
    rows, place = (rows.by_attained_age() if shared else rows).snapped().distinct(math.prod(shape))
    batches = grids(rows, place.max() + 1, aim, shared)
    if asked is None:
        answers = np.concatenate([job(grid) for grid in batches], axis=-1)
        return answers.take(place, axis=-1).reshape(answers.shape[:-1] + shape)
    place, asked = np.broadcast_arrays(place.reshape(shape), asked)
    answers, done = np.empty(place.shape), 0
    for grid in batches:
        here = (place >= done) & (place < done + len(grid.marks))
        if here.any():
            answers[here] = job(grid, place[here] - done, asked[here])
        done += len(grid.marks)
    return answers


def grids(rows: Problem, count: int, aim: Aim, shared: bool) -> Iterator[Grid]:
    """Grids for so many sorted rows, a batch at a time."""
    pieces = -(-count // BATCH_ROWS)
    if pieces == 1:
        opens = np.arange(count) < (1 if shared else count)  # Whether each row is the first of its case.
        for column in [column for column in rows.columns[:-1] if isinstance(column, np.ndarray)]:
            opens[1:] |= column[1:] != column[:-1]
        cases = rows.take(opens)
        reach = horizon(cases, pick(rows.t, np.concatenate([opens[1:], [True]])), aim)
        years = np.minimum(reach.end - cases.t, np.full(opens.sum(), INF if aim.depth else FAR))
        frequencies = {leg.m for leg in rows.legs}
        size: Numbers = sum(years * m if m < INF else np.minimum(years, YEARLY) for m in frequencies)
        pieces = min(int(size.sum() // BATCH_CELLS) + 1, len(size))
        if pieces == 1:
            check_size(size)
            yield _lay_out(cases, reach, opens.cumsum() - 1, rows.t, not aim.depth and some(reach.end > FAR))
            return
    for k in range(pieces):
        begin, stop = count * k // pieces, count * (k + 1) // pieces
        yield from grids(rows.take(slice(begin, stop)), stop - begin, aim, shared)


def _lay_out(cases: Problem, reach: Horizon, case_of_row: Array, t: Numbers, far: bool) -> Grid:
    """One cell for each case, cut at each valuation time and at each break."""
    each = np.arange(case_of_row[-1] + 1)
    points = [(case_of_row, t), *_breaks(cases, reach, each, far)]
    case = np.concatenate([case for case, _ in points])
    time = np.concatenate([time + 0 * case for case, time in points])
    whole = Grid(cases, reach, each, cases.t + 0.0 * each, reach.end, each, far)
    grid, cell = whole.cut_at(case, np.minimum(np.maximum(time, pick(cases.t, case)), pick(reach.end, case)))
    return grid._replace(marks=cell[: len(case_of_row)])


def _breaks(cases: Problem, reach: Horizon, each: Array, far: bool) -> Iterator[tuple[Array, Numbers]]:
    """The times at which cells must end, with their cases."""
    first, last = cases.t, reach.end

    def whole_numbers(low: Numbers, high: Numbers) -> tuple[Array, Array]:
        low = np.ceil(low)
        return runs(low, np.maximum(np.floor(high + 1e-6) - low + 1, 0 * each).astype(np.intp))

    yield each, last
    yield each, reach.needed
    for leg in cases.legs:
        if leg.event == "maturity" or leg.m == CONTINUOUS:
            yield from ((each, leg.start), (each, leg.end))
        else:
            phase, end = leg.phase, np.minimum(np.minimum(last, leg.end), FAR + 1 if far else INF)
            case, k = whole_numbers((first - phase) * leg.m, (end - phase) * leg.m)
            yield case, cases.take(case).snap(pick(phase, case) + k / leg.m) if some(phase) else k / leg.m
    if not (far or cases.state is not None or any(leg.m == CONTINUOUS for leg in cases.legs)):
        return
    yield from ((each, cases.snap(limit)) for limit in cases.life._limits(cases.x))
    for age in (0.0, *[age % 1 for age in cases.x if some(age % 1)]):
        case, k = whole_numbers(first + age, np.minimum(last, YEARLY) + age)
        yield case, cases.take(case).snap(k - pick(age, case)) if some(age) else k
    if some(last > YEARLY):
        case, k = whole_numbers(2 * np.log2(np.maximum(first, YEARLY)), 2 * np.log2(last + 1))
        yield case, 2 ** (k / 2)
