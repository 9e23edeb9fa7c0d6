"""Indices drawn from the model, for a truth that is then known."""

from dataclasses import dataclass

import numpy as np

from resdoc.inference.target import NoDrawsError
from resdoc.models.production import kernels
from resdoc.models.production.derived import index_variances, log_biomass_at
from resdoc.models.production.model import ProductionModel


@dataclass(frozen=True)
class Truth:
    """`indices` follow the rows of the stock's own, with a catchability of one."""

    theta: np.ndarray
    biomass: np.ndarray
    indices: np.ndarray


def from_priors(model: ProductionModel, rng: np.random.Generator) -> Truth:
    """Parameters and errors from their priors, given that the stock survives its catch."""
    return simulate(model, model.prior_thetas(rng.random((500, len(model.free)))), rng)


def simulate(model: ProductionModel, thetas: np.ndarray, rng: np.random.Generator) -> Truth:
    """With new process errors, under the first row of `thetas` that survives the catch."""
    errors = rng.standard_normal((len(thetas), len(model.data.catch)))
    thetas = _calibrated(model, thetas, errors, rng)
    biomass = model.trajectories(thetas, errors)
    alive = np.flatnonzero(biomass[:, -1] > 0)
    if not len(alive):
        raise NoDrawsError
    first, table = alive[:1], model.data.indices
    times = table[:, kernels.STATE] + table[:, kernels.TIMING]
    seen = log_biomass_at(np.log(biomass[first].T), times)
    noise = np.sqrt(index_variances(table, thetas[first])) * rng.standard_normal(seen.shape)
    return Truth(thetas[first[0]], biomass[first[0]], np.exp(seen + noise)[:, 0])


def _calibrated(
    model: ProductionModel, thetas: np.ndarray, errors: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Rates at which each stated mean removal is a noisy observation of the true mean."""
    data, thetas = model.data, thetas.copy()
    log_observed, sds = data.calibrations.T
    wanted = np.exp(log_observed + sds * rng.standard_normal(len(sds)))
    rates = slice(kernels.RATES, kernels.RATES + len(sds))
    for _ in range(12 if len(sds) else 0):
        biomass, means = (
            model.trajectories(thetas, errors).T.copy(),
            np.zeros((len(thetas), len(sds))),
        )
        for year, catch in enumerate(data.catch):
            catches = np.full(len(thetas), catch)
            removed = kernels.advance(data, year, thetas, biomass[year], catches)[1]
            means += removed * data.removals[year, :, kernels.WINDOW]
        thetas[:, rates] *= np.where(means > 0, wanted / np.maximum(means, 1e-300), 1)
    return thetas
