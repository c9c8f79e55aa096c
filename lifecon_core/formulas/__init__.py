"""The formulas of the book, one module to a chapter. Each function names the section that derives it.

`q` is the column qₓ of a life table, ending with 1. A function of `q` gives its value at every age:

>>> from lifecon_core.formulas.insurance import whole_life
>>> whole_life([0.5, 1], v=0.8).round(6).tolist()
[0.72, 0.8]

`v` is the discount factor, `i` the rate of interest and `delta` its force. `n` is a term and `u` a
deferment, in years, and `m` the number of payments a year. `np.inf` means for life, or continuously.

Where a formula would be 0/0, as with no interest, `ratio` gives its limit and `over` refuses it.
`sum_below(n, q, term)` adds up term(k) over k < n. These helpers are in `_numerics/arithmetic.py`.
`np.expm1(x)` is eˣ − 1 and `np.log1p(x)` is ln(1 + x), with all their digits when x is small.
"""

from .._numerics.guard import guard
from . import annuities, decrements, insurance, premiums, reserves, stochastic_interest, survival, two_lives

# Every formula refuses arguments that make no sense, and a result that is not finite.
guard(survival, insurance, annuities, premiums, reserves, stochastic_interest, two_lives, decrements)
