"""Finding the best fit for each draw of natural mortality and steepness."""

import math
import time
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from scipy.optimize import minimize

from resdoc.models.reduction.model import Reduction

LARGEST_SLOPE = 1e-2  # of the objective, at a fit that has converged
_OPTIONS = {"ftol": 1e-14, "gtol": 1e-4, "maxcor": 30, "maxiter": 200}
_ROUNDS = 8
_NEWTON_STEPS = 5
_STEP = 1e-6
_IMPOSSIBLE = 1e12


@dataclass(frozen=True, eq=False)
class Start:
    """Where a search begins, and a matrix that makes the objective about as steep every way."""

    point: np.ndarray
    scale: np.ndarray


def cold_start(model: Reduction, natural: float) -> Start:
    point = model.start(natural)
    return Start(point, np.eye(len(point)))


def shared_start(model: Reduction, natural: float, steepness: float) -> dict[str, np.ndarray]:
    """One start for all replicates, from the fit at the means, so their order does not matter.

    A survey curve that is estimated can have several optima. It starts from the stated values, and
    not in the basin that the central fit happened to find.
    """
    cold = cold_start(model, natural)
    if model.free_survey:
        return asdict(cold)
    point, slope = best_fit(model, natural, steepness, cold)
    scale = _scale(model, point, natural, steepness) if slope <= LARGEST_SLOPE else None
    return asdict(cold if scale is None else Start(point, scale))


def _scale(
    model: Reduction, point: np.ndarray, natural: float, steepness: float
) -> np.ndarray | None:
    """A square root of the inverse Hessian, or None where the objective is not a bowl."""
    steps = _STEP * np.eye(len(point))
    slopes = [model.objective(point + step, natural, steepness)[1] for step in (*steps, 0)]
    hessian = (np.array(slopes[:-1]) - slopes[-1]) / _STEP
    if not np.isfinite(hessian).all():
        return None
    curvatures, directions = np.linalg.eigh((hessian + hessian.T) / 2)
    return directions / np.sqrt(curvatures) if curvatures[0] > 0 else None


def best_fit(
    model: Reduction, natural: float, steepness: float, start: Start
) -> tuple[np.ndarray, float]:
    """The point found, and the objective's steepest slope there."""

    def scaled(shift: np.ndarray, start: Start) -> tuple[float, np.ndarray]:
        value, gradient = model.objective(start.point + start.scale @ shift, natural, steepness)
        if math.isfinite(value) and np.isfinite(gradient).all():
            return value, gradient @ start.scale
        return _IMPOSSIBLE, np.zeros_like(shift)

    def slope_at(point: np.ndarray) -> float:
        steepest = float(np.abs(model.objective(point, natural, steepness)[1]).max())
        return steepest if math.isfinite(steepest) else math.inf

    with np.errstate(all="ignore"):  # a trial step may leave no fish
        start = Start(_large_enough(model, start.point, natural, steepness), start.scale)
        for _ in range(_ROUNDS):  # precise data make a valley too narrow to follow unscaled
            found = minimize(scaled, 0 * start.point, (start,), "L-BFGS-B", True, options=_OPTIONS)
            point = start.point + start.scale @ found.x
            if found.nit < _OPTIONS["maxiter"]:
                break
            scale = _scale(model, point, natural, steepness)
            start = Start(point, start.scale if scale is None else scale)
        slope = slope_at(point)
        # In a narrow valley rounding stops a line search early; Newton's steps need only slopes.
        for _ in range(_NEWTON_STEPS):
            if (
                slope <= LARGEST_SLOPE
                or (scale := _scale(model, point, natural, steepness)) is None
            ):
                break
            trial = point - scale @ (model.objective(point, natural, steepness)[1] @ scale)
            if (lower := slope_at(trial)) >= slope:
                break
            point, slope = trial, lower
    return point, slope


def _large_enough(
    model: Reduction, point: np.ndarray, natural: float, steepness: float
) -> np.ndarray:
    """The point, with R0 raised until the stock can bear its catch with ease."""
    point = point.copy()
    for _ in range(60):
        if model.history(point, natural, steepness)[1].max() < model.max_f / 3:
            break
        point[0] += 0.3
    return point


def fit_block(model: Reduction, draws: np.ndarray, start: Start) -> dict[str, Any]:
    began = time.thread_time()
    points, slopes = zip(*(best_fit(model, m, h, start) for m, h in draws), strict=True)
    seconds = time.thread_time() - began
    return {"points": np.array(points), "slopes": np.array(slopes), "seconds": seconds}
