"""The posterior's mode, and a sample from around it."""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize

from resdoc.inference import reflective, sampling
from resdoc.inference.target import Diagnostics, Sample, Shortcut
from resdoc.inputs.stock import Stock
from resdoc.models.growth_groups.model import GrowthGroupModel

_STEEPEST = 0.01  # the objective's change over one rough SD of any parameter, at a mode
_SEARCHES = 5


def mode(stock: Stock, tell: Callable[[str], None] = lambda doing: None) -> Sample:
    model = GrowthGroupModel(stock)
    started, point, steepest = time.perf_counter(), model.start, 0.0
    scales = _rough_sds(model)

    def scaled(position: np.ndarray) -> tuple[float, np.ndarray]:
        value, gradient = model.objective(np.clip(position * scales, model.lower, model.upper))
        return min(value, 1e12), gradient * scales

    for _ in range(_SEARCHES if model.names else 0):
        found = minimize(
            scaled,
            point / scales,
            jac=True,
            method="L-BFGS-B",
            bounds=np.array([model.lower / scales, model.upper / scales]).T,
            options={"maxiter": 2000, "maxcor": 40, "ftol": 1e-14, "gtol": 1e-4},
        )
        point = np.clip(found.x * scales, model.lower, model.upper)
        held = at_bounds(model, point) * found.jac < 0
        steepest = np.abs(found.jac[~held]).max(initial=0) if found.fun < 1e12 else np.inf
        if steepest < _STEEPEST:
            break
    shortfalls = (
        () if steepest < _STEEPEST else (f"the search stopped on a slope of {steepest:.2g}",)
    )
    diagnostics = Diagnostics(
        sampler="mode" if model.names else "given",
        ess=np.nan,
        seconds=time.perf_counter() - started,
        shortfalls=shortfalls,
    )
    return Sample(point[None], diagnostics)


def at_bounds(model: GrowthGroupModel, point: np.ndarray) -> np.ndarray:
    """-1 for a parameter on its lower bound, 1 on its upper, and otherwise 0."""
    return (point > model.upper - 1e-6).astype(int) - (point < model.lower + 1e-6)


def _rough_sds(model: GrowthGroupModel) -> np.ndarray:
    sds = {"b0": 0.03, "steepness": 0.1, "natural_mortality": 0.04, "selectivity_l50": 0.015}
    return np.array([sds.get(name, 0.3) for name, _ in model.names])


class _Posterior:
    """The model as a sampler's target, with chains that start scattered about the mode."""

    def __init__(self, model: GrowthGroupModel, centre: np.ndarray) -> None:
        self._model, self._centre = model, centre
        self.lower, self.upper = model.lower, model.upper

    def log_density(self, point: np.ndarray) -> tuple[float, np.ndarray]:
        return self._model.log_density(point)

    def starting_point(self, rng: np.random.Generator) -> np.ndarray:
        point = self._centre + _rough_sds(self._model) * rng.standard_normal(len(self._centre))
        room = np.minimum(0.02, (self.upper - self.lower) / 4)
        return np.clip(point, self.lower + room, self.upper - room)

    def monitored(self, points: np.ndarray) -> np.ndarray:
        last = [self._model.state(point).past.spawners[-1] for point in points]
        return np.column_stack([points, last])

    def shortcuts(self) -> list[Shortcut]:
        return []


def _covariance(model: GrowthGroupModel, centre: np.ndarray) -> np.ndarray:
    """From the curvature beside the mode, and nowhere wider than a few rough SDs."""
    scales = _rough_sds(model)
    nudges = 1e-4 * scales
    centre = np.clip(centre, model.lower + 2 * nudges, model.upper - 2 * nudges)
    slopes = np.array([model.objective(centre + nudge)[1] for nudge in np.diag(nudges)])
    curvature = (slopes - model.objective(centre)[1]) * scales / 1e-4
    sizes, directions = np.linalg.eigh((curvature + curvature.T) / 2)
    directions *= scales[:, None]
    return directions / np.maximum(sizes, 0.15) @ directions.T


def posterior(stock: Stock, tell: Callable[[str], None]) -> Sample:
    model, settings, centre = GrowthGroupModel(stock), stock.settings, mode(stock).points[0]
    target = _Posterior(model, centre)
    if settings.sampling.sampler != "nuts":
        covariance = _covariance(model, centre)
        return reflective.sample(target, covariance, settings.sampling, settings.seed, tell)
    sample = sampling.sample(target, settings.sampling, settings.seed, tell)
    # With the SDs concentrated out, the density's integral is not the model's evidence.
    diagnostics = replace(sample.diagnostics, log_evidence=np.nan, log_evidence_se=np.nan)
    return replace(sample, diagnostics=diagnostics)
