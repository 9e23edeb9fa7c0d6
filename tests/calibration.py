"""Simulation-based calibration: fit stocks drawn from the priors, and rank each truth."""

from dataclasses import replace

import numpy as np
import pandas as pd

from resdoc.inference import sampling
from resdoc.inference.target import generator
from resdoc.models.production.model import ProductionModel
from resdoc.models.production.simulation import from_priors
from stocks import small_stock


def ranks_of_truth(folder, sampler, seeds, index_sd=0.25, **effort):
    """The share of posterior draws below the truth, which is uniform if all is well."""
    stock = small_stock(
        folder,
        process_sd={"dist": "lognormal", "median": 0.06, "sd_log": 0.25},
        index_sd={"dist": "lognormal", "median": index_sd, "sd_log": 0.3},
        sampling={"sampler": sampler, "draws": 2000} | effort,
    )
    rows = []
    for seed in seeds:
        truth = from_priors(ProductionModel(stock), generator(seed, "calibration"))
        model = ProductionModel(replace(stock, indices=stock.indices.assign(value=truth.indices)))
        sample = sampling.sample(model, stock.settings.sampling, seed)
        r, k = np.exp(model.log_thetas(sample.points)[:, :2]).T
        rows.append(
            {
                "r": (r < truth.theta[0]).mean(),
                "k": (k < truth.theta[1]).mean(),
                "depletion": (
                    np.exp(sample.points[:, -1]) < truth.biomass[-1] / truth.theta[1]
                ).mean(),
                "converged": sample.diagnostics.converged,
            }
        )
    return pd.DataFrame(rows)
