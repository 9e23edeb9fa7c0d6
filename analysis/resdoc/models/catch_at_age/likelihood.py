"""The negative log likelihood of indices, ages and recruitment, with its exact gradient."""

import math

import numpy as np

from resdoc._compiled import compiled
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age.dynamics import History, Slopes, history, pull_back, vectorised
from resdoc.models.catch_at_age.layout import Data

ROBUSTNESS = 0.01  # the likelihood of any one proportion never falls below this
_SMALLEST_PRODUCT = 1e-250


@vectorised
def seen(past: History, year: int, gear: int, fish: np.ndarray) -> None:
    """Fill `fish` with the numbers that a gear selects after half of the year's deaths."""
    for sex in range(2):
        for age in range(fish.shape[1]):
            spared = 1 - past.selectivity[at.FISHERY, sex, age] * past.rate[year] / 2
            alive = past.numbers[year, sex, age] * past.half_survival[sex] * spared
            fish[sex, age] = alive * past.selectivity[gear, sex, age]


@vectorised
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


@vectorised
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


@compiled
def _sample(observed: np.ndarray, precision: np.ndarray, fish: np.ndarray) -> float:
    """The robust normal term of one age sample. `fish` becomes the term's slope by itself."""
    per_fish = 1 / fish.sum()
    term, product, mean_slope = 0.0, 1.0, 0.0
    for sex in range(2):
        for age in range(fish.shape[1]):
            expected = fish[sex, age] * per_fish
            miss = observed[sex, age] - expected
            normal = math.exp(-precision[sex, age] * miss**2)
            product *= normal + ROBUSTNESS  # one logarithm then serves many ages
            if product < _SMALLEST_PRODUCT:
                term, product = term - math.log(product), 1.0
            fish[sex, age] = -2 * precision[sex, age] * miss * normal / (normal + ROBUSTNESS)
            mean_slope += fish[sex, age] * expected
    for sex in range(2):
        for age in range(fish.shape[1]):
            fish[sex, age] = (fish[sex, age] - mean_slope) * per_fish
    return term - math.log(product)


@compiled
def terms(theta: np.ndarray, data: Data) -> tuple[np.ndarray, np.ndarray]:
    """The terms, without those parts that depend on the data alone, and their sum's gradient."""
    past, years = history(theta, data), len(data.catch)
    slopes = Slopes(np.zeros(past.numbers.shape), np.zeros(past.selectivity.shape), np.zeros(years))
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
    pull_back(theta, data, past, slopes, gradient)
    return found, gradient
