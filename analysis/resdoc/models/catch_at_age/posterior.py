"""The objective over the estimated parameters, and the same in the coordinates that NUTS takes."""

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


@compiled
def log_supply(deviations: np.ndarray, worth: np.ndarray, data: Data, slopes: np.ndarray) -> float:
    """The log of a weighted sum of the years' recruitment multipliers, and its `slopes`."""
    weighted, plain = 0.0, 0.0
    for year in range(len(worth)):
        slopes[year] = math.exp(deviations[year])
        weighted, plain = weighted + worth[year] * slopes[year], plain + slopes[year]
    for year in range(len(worth)):
        slopes[year] *= worth[year] / weighted - data.mean_one / plain
    return math.log(weighted / plain if data.mean_one else weighted)


@compiled
def log_density(
    white: np.ndarray,
    centre: np.ndarray,
    root: np.ndarray,
    worth: np.ndarray,
    free: Free,
    data: Data,
) -> tuple[float, np.ndarray]:
    """At the point centre + root × white, in the coordinates that `Whitened` describes."""
    values, first = np.dot(root, white), len(white) - len(worth)
    for at in range(len(white)):
        values[at] += centre[at]
    by_deviation = np.zeros(len(worth))
    if len(worth):
        values[0] -= log_supply(values[first:], worth, data, by_deviation)
    stretch, by_jacobian, log_jacobian = np.ones(len(white)), np.zeros(len(white)), 0.0
    for at in range(len(white)):
        width = free.priors[at, UPPER] - free.priors[at, LOWER]
        if width < math.inf:
            share = 1 / (1 + math.exp(-values[at]))
            values[at] = free.priors[at, LOWER] + width * share
            stretch[at], by_jacobian[at] = width * share * (1 - share), 1 - 2 * share
            log_jacobian += math.log(stretch[at])
    value, gradient = objective(values, free, data)
    for at in range(len(white)):
        gradient[at] = by_jacobian[at] - gradient[at] * stretch[at]
    for year in range(len(worth)):
        gradient[first + year] -= gradient[0] * by_deviation[year]
    return log_jacobian - value, np.dot(gradient, root)


def with_fixed_arguments(
    kernel: Any, like: np.ndarray, *fixed: Any
) -> Callable[[np.ndarray], tuple[float, np.ndarray]]:
    """A kernel as a function of its first argument, without numba typing the rest at each call."""
    if not numba.config.DISABLE_JIT:
        kernel = kernel.compile(tuple(map(numba.typeof, (like.copy(), *fixed))))
    return lambda first: kernel(np.ascontiguousarray(first, dtype=float), *fixed)
