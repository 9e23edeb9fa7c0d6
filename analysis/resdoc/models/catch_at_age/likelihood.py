"""The negative log likelihood of indices, ages and recruitment, with its exact gradient."""

import math

import numpy as np

from resdoc._compiled import compiled, inlined, lean
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age.dynamics import History, Slopes, history, no_slopes, pull_back
from resdoc.models.catch_at_age.layout import Data

ROBUSTNESS = 0.01  # the likelihood of any one proportion never falls below this
_NEGLIGIBLE = 40.0  # exp(-40) is lost in rounding beside that floor
_LIFT = 10.0  # keeps a product over 200 ages within the range of floats


@lean
def seen(past: History, year: int, gear: int, fish: np.ndarray) -> None:
    """Fill `fish` with the numbers that a gear selects after half of the year's deaths."""
    for sex in range(2):
        for age in range(fish.shape[1]):
            spared = 1 - past.selectivity[at.FISHERY, sex, age] * past.rate[year] / 2
            alive = past.numbers[year, sex, age] * past.half_survival[sex] * spared
            fish[sex, age] = alive * past.selectivity[gear, sex, age]


@lean
def _pull_back_seen(
    past: History, year: int, gear: int, by_fish: np.ndarray, slopes: Slopes, gradient: np.ndarray
) -> None:
    half_rate, by_rate = past.rate[year] / 2, 0.0
    for sex in range(2):
        now, by_now = past.numbers[year, sex], slopes.numbers[year, sex]
        own, fishery = past.selectivity[gear, sex], past.selectivity[at.FISHERY, sex]
        by_mortality = 0.0
        for age in range(len(now)):
            worth, spared = (
                by_fish[sex, age] * past.half_survival[sex],
                1 - fishery[age] * half_rate,
            )
            by_now[age] += worth * spared * own[age]
            slopes.selectivity[gear, sex, age] += worth * spared * now[age]
            slopes.selectivity[at.FISHERY, sex, age] -= worth * own[age] * now[age] * half_rate
            by_rate -= worth * own[age] * now[age] * fishery[age] / 2
            by_mortality -= worth * spared * own[age] * now[age] / 2
        gradient[at.MORTALITY + sex] += by_mortality
    slopes.rate[year] += by_rate


@lean
def _index(
    row: np.ndarray, log_q: float, weight: np.ndarray, fish: np.ndarray
) -> tuple[float, float]:
    """The term and its slope by log q. `fish` becomes the term's slope by itself."""
    biomass = 0.0
    for sex in range(2):
        for age in range(fish.shape[1]):
            biomass += weight[sex, age] * fish[sex, age]
    miss = (row[at.LOG_INDEX] - log_q - math.log(biomass)) / row[at.LOG_SD]
    slope = -miss / row[at.LOG_SD]
    for sex in range(2):
        for age in range(fish.shape[1]):
            fish[sex, age] = slope / biomass * weight[sex, age]
    return miss**2 / 2, slope


@inlined
def _decay(x: float) -> float:
    """exp(-x) to 1e-13 for x from 0 to 40, in arithmetic that runs on many ages at once."""
    small, series = min(x, _NEGLIGIBLE) / 64, 1.0
    for power in range(14, 0, -1):
        series = 1 - small * (1 / power) * series
    for _ in range(6):
        series *= series
    return series


@lean
def _sample(observed: np.ndarray, precision: np.ndarray, fish: np.ndarray) -> float:
    """The robust normal term of one age sample. `fish` becomes the term's slope by itself."""
    total, term, mean_slope = 0.0, 0.0, 0.0
    for sex in range(2):
        for age in range(fish.shape[1]):
            total += fish[sex, age]
    per_fish = 1 / total
    for sex in range(2):
        product = 1.0  # one logarithm serves all ages
        for age in range(fish.shape[1]):
            expected = fish[sex, age] * per_fish
            miss = observed[sex, age] - expected
            normal = _decay(precision[sex, age] * miss**2)
            product *= (normal + ROBUSTNESS) * _LIFT
            fish[sex, age] = -2 * precision[sex, age] * miss * normal / (normal + ROBUSTNESS)
            mean_slope += fish[sex, age] * expected
        term -= math.log(product) - fish.shape[1] * math.log(_LIFT)
    for sex in range(2):
        for age in range(fish.shape[1]):
            fish[sex, age] = (fish[sex, age] - mean_slope) * per_fish
    return term


@compiled
def terms(theta: np.ndarray, data: Data) -> tuple[np.ndarray, np.ndarray]:
    """The terms, without those parts that depend on the data alone, and their sum's gradient."""
    past, years = history(theta, data), len(data.catch)
    slopes = no_slopes(past)
    found, gradient = np.zeros(at.FIRST_GEAR_TERM + 2 * data.gears), np.zeros(len(theta))
    fish = np.empty(data.weight.shape)
    for row in data.indices:
        year, gear = int(row[at.YEAR]), int(row[at.GEAR])
        place = at.FIRST_GEAR + gear * at.PER_GEAR + at.LOG_Q
        seen(past, year, gear, fish)
        term, slope = _index(row, theta[place], data.weight, fish)
        found[at.FIRST_GEAR_TERM + gear] += term
        gradient[place] += slope
        _pull_back_seen(past, year, gear, fish, slopes, gradient)
    for sample in range(len(data.samples)):
        year, gear = data.samples[sample, at.YEAR], data.samples[sample, at.GEAR]
        seen(past, year, gear, fish)
        term = _sample(data.proportions[sample], data.precisions[sample], fish)
        found[at.FIRST_GEAR_TERM + data.gears + gear] += term
        _pull_back_seen(past, year, gear, fish, slopes, gradient)
    for year in range(years):
        place = len(theta) - years + year
        found[at.DEVIATIONS_TERM] += (theta[place] / data.deviation_sd) ** 2 / 2
        gradient[place] += theta[place] / data.deviation_sd**2
        excess = max(data.catch[year] / past.vulnerable[year] - data.cap, 0.0)
        found[at.CAP_TERM] += data.penalty * excess**2
    pull_back(theta, data, past, data.penalty, slopes, gradient)
    return found, gradient
