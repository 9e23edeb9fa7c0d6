"""Random deviations in the projected years, of production or of recruitment."""

import numpy as np

from resdoc.inference.target import generator
from resdoc.inputs.settings import CommonSettings


def projected_deviations(
    settings: CommonSettings, last: np.ndarray, sd: np.ndarray | float, years: int
) -> np.ndarray:
    """By year and draw: autocorrelated, with the variance of the past, from each draw's `last`."""
    rho = settings.projections.autocorrelation
    deviations = generator(settings.seed, "projections").standard_normal((years, len(last)))
    for step in range(years):
        last = deviations[step] = rho * last + np.sqrt(1 - rho**2) * sd * deviations[step]
    return deviations
