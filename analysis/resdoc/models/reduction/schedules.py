"""Length, weight, maturity and selectivity at age, and the draws of M and steepness."""

import math

import numpy as np
from scipy import special

from resdoc.inference.target import generator
from resdoc.inputs.settings.reduction import FULLEST, LEAST_STEEPNESS, Ogive, ReductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models import age_core

_LN_20 = math.log(20)


def ages_of(settings: ReductionSettings) -> np.ndarray:
    return np.arange(1, settings.plus_age + 1)


def length_at(settings: ReductionSettings, ages: np.ndarray) -> np.ndarray:
    growth = settings.growth
    return growth.linf * -np.expm1(-growth.k * (ages - growth.t0))


def weight_at(settings: ReductionSettings, lengths: np.ndarray) -> np.ndarray:
    return settings.growth.weight_a * lengths**settings.growth.weight_b


def age_at(settings: ReductionSettings, lengths: np.ndarray) -> np.ndarray:
    growth = settings.growth
    return growth.t0 - np.log1p(-lengths / growth.linf) / growth.k


def ogive(curve: Ogive, ages: np.ndarray) -> np.ndarray:
    return np.array([age_core.logistic(float(age), curve.a50, curve.a95) for age in ages])


def maturity_at(settings: ReductionSettings, ages: np.ndarray) -> np.ndarray:
    return ogive(settings.maturity, ages) * (ages >= settings.maturity.first_age)


def survey_parameters(l5: float, l_full: float, linf: float) -> np.ndarray:
    """The two lengths, on scales without bounds."""
    return np.array([special.logit(l_full / (FULLEST * linf)), math.log(l_full - l5)])


def survey_lengths(parameters: np.ndarray, linf: float) -> tuple[np.ndarray, np.ndarray]:
    """The lengths of 5% and of full selection."""
    full = FULLEST * linf * special.expit(parameters[..., 0])
    return full - np.exp(parameters[..., 1]), full


def survey_curve(
    parameters: np.ndarray, lengths: np.ndarray, linf: float
) -> tuple[np.ndarray, np.ndarray]:
    """Log selectivity at age, and its derivative by each parameter."""
    share, width = special.expit(parameters[0]), np.exp(parameters[1])
    full = FULLEST * linf * share
    below = np.maximum(full - lengths, 0) / width
    logs = -_LN_20 * below**2
    return logs, np.array([-2 * _LN_20 * below * full * (1 - share) / width, -2 * logs])


def draws_of(stock: Stock) -> np.ndarray:
    """M and steepness, a row for each replicate. Runs share their random numbers."""
    settings = stock.settings_as(ReductionSettings)
    natural, steep = settings.natural_mortality, settings.steepness
    count = settings.replicates
    if settings.at_means:
        return np.array([[natural.mean, steep.mean]])
    if "draws" in stock.tables:
        return stock.tables["draws"][["natural_mortality", "steepness"]].to_numpy()[:count]
    shares = generator(settings.seed, "natural mortality and steepness").random((count, 2))
    mortality = natural.mean * np.exp(
        natural.sd_log * special.ndtri(shares[:, 0]) - natural.sd_log**2 / 2
    )
    span, steepness = 1 - LEAST_STEEPNESS, np.full(count, steep.mean)
    if steep.sd:
        mean = (steep.mean - LEAST_STEEPNESS) / span
        size = mean * (1 - mean) / (steep.sd / span) ** 2 - 1
        beta = special.betaincinv(mean * size, (1 - mean) * size, shares[:, 1])
        steepness = LEAST_STEEPNESS + span * beta
    return np.column_stack([mortality, steepness])
