"""A target in coordinates without bounds, which NUTS and bridge sampling need."""

import math

import numpy as np

from resdoc._compiled import compiled
from resdoc.inference.target import Target


class Unbounded:
    """Bounds are approached softly, so that a coordinate far from them keeps its scale."""

    def __init__(self, target: Target) -> None:
        self._target = target
        self._bounds = np.array([target.lower, target.upper])

    def log_density(self, free: np.ndarray) -> tuple[float, np.ndarray]:
        point = _bounded(free, self._bounds)
        value, gradient = self._target.log_density(point)
        return value + _pull_back(free, self._bounds, gradient), gradient

    def to_points(self, free: np.ndarray) -> np.ndarray:
        return np.array([_bounded(row, self._bounds) for row in free])

    def from_point(self, point: np.ndarray) -> np.ndarray:
        lower, upper = self._bounds
        return point + np.log(-np.expm1(lower - point)) - np.log(-np.expm1(point - upper))


@compiled
def _softplus(x: float) -> float:
    return max(x, 0.0) + math.log1p(math.exp(-abs(x)))


@compiled
def _bounded(free: np.ndarray, bounds: np.ndarray) -> np.ndarray:
    """exp(point) = (exp(free) + exp(lower)) / (1 + exp(free - upper))."""
    point = free.copy()
    for i in range(len(free)):
        if bounds[0, i] > -math.inf:
            point[i] += _softplus(bounds[0, i] - free[i])
        if bounds[1, i] < math.inf:
            point[i] -= _softplus(free[i] - bounds[1, i])
    return point


@compiled
def _pull_back(free: np.ndarray, bounds: np.ndarray, gradient: np.ndarray) -> float:
    """Turn a gradient into that of the free coordinates, and return the log Jacobian."""
    total = 0.0
    for i in range(len(free)):
        lower, upper = bounds[0, i], bounds[1, i]
        if lower > -math.inf or upper < math.inf:
            below, above = _softplus(lower - free[i]), _softplus(free[i] - upper)
            log_slope = math.log(-math.expm1(lower - upper)) - below - above
            total += log_slope
            gradient[i] = (
                gradient[i] * math.exp(log_slope) - math.expm1(-below) + math.expm1(-above)
            )
    return total
