"""The objective over the estimated parameters."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numba
import numpy as np

from resdoc._compiled import compiled
from resdoc.models.catch_at_age.layout import Data
from resdoc.models.catch_at_age.likelihood import terms

FLAT, NORMAL, BETA = range(3)
# The columns of a prior's row. A and B are a normal's mean and SD, or a beta's shapes on FROM-TO.
KIND, A, B, FROM, TO, LOWER, UPPER = range(7)


class Free(NamedTuple):
    """The estimated parameters: their `places` in `theta`, which holds the fixed ones."""

    theta: np.ndarray
    places: np.ndarray
    priors: np.ndarray


@compiled
def prior_term(values: np.ndarray, priors: np.ndarray, gradient: np.ndarray) -> float:
    total = 0.0
    for at in range(len(values)):
        x, a, b = values[at], priors[at, A], priors[at, B]
        if priors[at, KIND] == NORMAL:
            total += ((x - a) / b) ** 2 / 2
            gradient[at] += (x - a) / b**2
        elif priors[at, KIND] == BETA:
            above, below = x - priors[at, FROM], priors[at, TO] - x
            total -= (a - 1) * math.log(above) + (b - 1) * math.log(below)
            gradient[at] -= (a - 1) / above - (b - 1) / below
    return total


@compiled
def objective(values: np.ndarray, free: Free, data: Data) -> tuple[float, np.ndarray]:
    """The negative log posterior on the parameters' own scales, and its gradient."""
    theta, gradient = free.theta.copy(), np.empty(len(values))
    for at in range(len(values)):
        theta[free.places[at]] = values[at]
    found, slopes = terms(theta, data)
    for at in range(len(values)):
        gradient[at] = slopes[free.places[at]]
    return found.sum() + prior_term(values, free.priors, gradient), gradient


def with_fixed_arguments(
    kernel: Any, like: np.ndarray, *fixed: Any
) -> Callable[[np.ndarray], tuple[float, np.ndarray]]:
    """A kernel as a function of its first argument, without numba typing the rest at each call."""
    if not numba.config.DISABLE_JIT:
        kernel = kernel.compile(tuple(map(numba.typeof, (like.copy(), *fixed))))
    return lambda first: kernel(np.ascontiguousarray(first, dtype=float), *fixed)
