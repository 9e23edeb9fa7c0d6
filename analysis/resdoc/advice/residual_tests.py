"""Tests on plain arrays: whether residuals are random, and whether forecasts have skill."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike


def runs_test(residuals: ArrayLike) -> float:
    """The exact probability of as few runs of one sign, were the signs in random order.

    One-sided, since a model that misses a trend leaves too few runs (Wald and Wolfowitz 1940).
    NaN where all residuals have one sign.
    """
    values = np.asarray(residuals, dtype=float)
    positive = values[values != 0] > 0
    above, below = int(positive.sum()), int((~positive).sum())
    if not above or not below:
        return math.nan
    observed = 1 + int((positive[1:] != positive[:-1]).sum())
    orders = sum(_orders_with(runs, above, below) for runs in range(2, observed + 1))
    return orders / math.comb(above + below, above)


def smallest_runs_p(residuals: ArrayLike) -> float:
    """The smallest probability that `runs_test` could give for these signs."""
    return runs_test(np.sort(np.asarray(residuals, dtype=float)))


def _orders_with(runs: int, above: int, below: int) -> int:
    fewer, more = runs // 2, runs - runs // 2
    return sum(
        math.comb(above - 1, one - 1) * math.comb(below - 1, other - 1)
        for one, other in ((fewer, more), (more, fewer))
    )


def mohns_rho(peeled: Sequence[float], full: Sequence[float]) -> float:
    """The mean relative difference of each peel's last estimate from the full fit's (Mohn 1999)."""
    return float(np.mean(np.asarray(peeled) / np.asarray(full) - 1))


def mase(observed: ArrayLike, forecast: ArrayLike, naive: ArrayLike) -> float:
    """Mean absolute error of the log forecasts, over that of the naive ones. Below 1 is skill."""
    errors = np.abs(np.log(observed) - np.log(forecast)).mean()
    naive_errors = np.abs(np.log(observed) - np.log(naive)).mean()
    return float(errors / naive_errors) if naive_errors > 0 else math.nan
