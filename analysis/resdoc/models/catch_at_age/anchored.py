"""The posterior with the size of the stock measured in its last year, and not by R0.

Catch is subtracted, so a little less R0 turns a depleted stock into a collapsed one. No step size
suits both that cliff and the plain above it. In these coordinates the cliff is infinitely far off.

Every bounded parameter is a logit. To R0's is added log(B / R0), where B is the last spawning
biomass. That term never falls as R0 rises, so the change is one to one.
"""

import math
from typing import NamedTuple

import numpy as np

from resdoc._compiled import compiled
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age.dynamics import History, no_slopes, pull_back, run_forward, unfished
from resdoc.models.catch_at_age.layout import Data
from resdoc.models.catch_at_age.posterior import LOWER, UPPER, Free, objective

_SOLVED = 1e-9
_MOST_STEPS = 100
_NUDGE = 1e-7


class Frame(NamedTuple):
    """A point is centre + root × white. R0's logit is sought from `guess` · (white, 1)."""

    centre: np.ndarray
    root: np.ndarray
    guess: np.ndarray


@compiled
def _bounded(logit: float, prior: np.ndarray) -> tuple[float, float, float]:
    """The value, its slope, and the slope of that slope's log."""
    width = prior[UPPER] - prior[LOWER]
    if width == math.inf:
        return logit, 1.0, 0.0
    share = 1 / (1 + math.exp(-logit))
    return prior[LOWER] + width * share, width * share * (1 - share), 1 - 2 * share


@compiled
def _anchored(logit: float, theta: np.ndarray, past: History, free: Free, data: Data) -> float:
    """The coordinate that this logit of R0 gives. `theta` and `past` follow it."""
    theta[at.R0] = _bounded(logit, free.priors[0])[0]
    run_forward(theta, data, past)
    return logit + math.log(past.spawning[-1] / theta[at.R0])


@compiled
def _solve(
    wanted: float, logit: float, theta: np.ndarray, past: History, free: Free, data: Data
) -> float:
    """By secants on the natural scale, which is nearly linear, and halving where they stray."""
    miss = _anchored(logit, theta, past, free, data) - wanted
    low, high = min(logit, logit - miss), max(logit, logit - miss)  # the slope is at least one
    step = -math.expm1(miss) / (math.exp(miss) + 5)
    for _ in range(_MOST_STEPS):
        if not abs(miss) > _SOLVED:
            break
        if not low <= logit + step <= high:
            step = (low + high) / 2 - logit
        logit, before = logit + step, miss
        miss = _anchored(logit, theta, past, free, data) - wanted
        low, high = (low, logit) if miss > 0 else (logit, high)
        step = math.log1p(
            math.expm1(-step) * math.expm1(miss) / (math.exp(miss) - math.exp(before))
        )
    return logit


@compiled
def _slopes(theta: np.ndarray, past: History, data: Data) -> np.ndarray:
    """Of log(B / R0), by every parameter."""
    slopes, gradient = no_slopes(past), np.zeros(len(theta))
    for age in range(len(data.spawning_weight)):
        slopes.numbers[-1, 0, age] = data.spawning_weight[age] / past.spawning[-1]
    pull_back(theta, data, past, 0.0, slopes, gradient)
    gradient[at.R0] -= 1 / theta[at.R0]
    return gradient


@compiled
def _unpacked(
    white: np.ndarray, frame: Frame, free: Free, data: Data
) -> tuple[np.ndarray, np.ndarray, History]:
    """The logits, the parameters, and their history if R0 is estimated."""
    logits, theta = np.dot(frame.root, white), free.theta.copy()
    for place in range(len(white)):
        logits[place] += frame.centre[place]
        theta[free.places[place]] = _bounded(logits[place], free.priors[place])[0]
    past = unfished(theta, data)
    if free.places[0] == at.R0:
        guess = np.dot(frame.guess[:-1], white) + frame.guess[-1]
        logits[0] = _solve(logits[0], guess, theta, past, free, data)
    return logits, theta, past


@compiled
def points(whites: np.ndarray, frame: Frame, free: Free, data: Data) -> np.ndarray:
    found = np.empty(whites.shape)
    for row in range(len(whites)):
        theta = _unpacked(whites[row], frame, free, data)[1]
        for place in range(len(free.places)):
            found[row, place] = theta[free.places[place]]
    return found


@compiled
def log_density(
    white: np.ndarray, frame: Frame, free: Free, data: Data
) -> tuple[float, np.ndarray]:
    logits, theta, past = _unpacked(white, frame, free, data)
    values, stretch = np.empty(len(white)), np.empty(len(white))
    for place in range(len(white)):
        values[place] = theta[free.places[place]]
    value, gradient = objective(values, free, data)
    density = -value
    for place in range(len(white)):
        _, stretch[place], by_jacobian = _bounded(logits[place], free.priors[place])
        gradient[place] = by_jacobian - gradient[place] * stretch[place]
        density += math.log(stretch[place]) if stretch[place] != 1 else 0.0
    if free.places[0] != at.R0:
        return density, np.dot(gradient, frame.root)

    # The Jacobian is exact. Its gradient, which only steers the sampler, is a difference.
    here = _slopes(theta, past, data)
    _anchored(logits[0] + _NUDGE, theta, past, free, data)
    beside = _slopes(theta, past, data)
    beside[at.R0] *= _bounded(logits[0] + _NUDGE, free.priors[0])[1] / stretch[0]
    rise = 1 + here[at.R0] * stretch[0]
    for place in range(len(white)):
        own = free.places[place]
        gradient[place] -= (beside[own] - here[own]) * stretch[place] / (_NUDGE * rise)
    gradient[0] /= rise
    for place in range(1, len(white)):
        gradient[place] -= gradient[0] * here[free.places[place]] * stretch[place]
    return density - math.log(rise), np.dot(gradient, frame.root)
