"""The population from its first year to the last, and that calculation's exact derivatives."""

import math
from typing import NamedTuple

import numpy as np

from resdoc._compiled import compiled, lean
from resdoc.models import age_core
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age.layout import Data


class History(NamedTuple):
    numbers: np.ndarray  # by year, sex and age, to the start of the year after the last catch
    selectivity: np.ndarray  # by gear, sex and age
    half_survival: np.ndarray  # of natural mortality, by sex
    spawning: np.ndarray
    vulnerable: np.ndarray
    rate: np.ndarray  # of exploitation
    multiplier: np.ndarray  # of the recruits that each year spawns


class Slopes(NamedTuple):
    """Derivatives of an objective by the parts of a History."""

    numbers: np.ndarray  # with a spare age, for those who stay in the plus group
    selectivity: np.ndarray
    rate: np.ndarray


@compiled
def selectivities(theta: np.ndarray, gears: int, ages: int) -> np.ndarray:
    curves = np.empty((gears, 2, ages))
    for gear in range(gears):
        own = at.FIRST_GEAR + gear * at.PER_GEAR
        left, right = math.exp(theta[own + at.LOG_V_LEFT]), math.exp(theta[own + at.LOG_V_RIGHT])
        for sex in range(2):
            full = theta[own + at.FULL_AGE] + sex * theta[own + at.MALE_OFFSET]
            for age in range(ages):
                curves[gear, sex, age] = age_core.half_gaussian(age + 1.0, full, left, right)
    return curves


@compiled
def _multipliers(theta: np.ndarray, data: Data) -> np.ndarray:
    years = len(data.catch)
    multiplier, total = np.empty(years), 0.0
    for year in range(years):
        multiplier[year] = math.exp(theta[len(theta) - years + year] - data.deviation_shift)
        total += multiplier[year]
    if data.mean_one:
        for year in range(years):
            multiplier[year] *= years / total
    return multiplier


@compiled
def unfished(theta: np.ndarray, data: Data) -> History:
    """A History of which only the first year is filled in, and that for one recruit."""
    years, ages = len(data.catch), data.weight.shape[1]
    half, survival = np.empty(2), np.empty((2, ages))
    for sex in range(2):
        half[sex] = math.exp(-theta[at.MORTALITY + sex] / 2)
        for age in range(ages):
            survival[sex, age] = half[sex] ** 2
    numbers = np.empty((years + 1, 2, ages))
    per_recruit = age_core.survivorship(survival, data.shares)
    for sex in range(2):
        for age in range(ages):
            numbers[0, sex, age] = per_recruit[sex, age]
    selectivity, multiplier = selectivities(theta, data.gears, ages), _multipliers(theta, data)
    spawning, vulnerable, rate = np.empty(years + 1), np.empty(years + 1), np.empty(years)
    return History(numbers, selectivity, half, spawning, vulnerable, rate, multiplier)


@compiled
def history(theta: np.ndarray, data: Data) -> History:
    past = unfished(theta, data)
    run_forward(theta, data, past)
    return past


@lean
def run_forward(theta: np.ndarray, data: Data, past: History) -> None:
    """Scale the first year to R0, and fill in the rest of `past`."""
    numbers, selectivity, half, spawning, vulnerable, rate, multiplier = past
    ages, scale = data.weight.shape[1], theta[at.R0] / (numbers[0, 0, 0] + numbers[0, 1, 0])
    for sex in range(2):
        for age in range(ages):
            numbers[0, sex, age] *= scale
    for year in range(len(numbers)):
        now, mature, females, males = numbers[year], 0.0, 0.0, 0.0
        for age in range(ages):
            mature += data.spawning_weight[age] * now[0, age]
            females += data.weight[0, age] * selectivity[at.FISHERY, 0, age] * now[0, age]
            males += data.weight[1, age] * selectivity[at.FISHERY, 1, age] * now[1, age]
        spawning[year], vulnerable[year] = mature, half[0] * females + half[1] * males
        if year == len(rate):
            break
        u = rate[year] = min(data.catch[year] / vulnerable[year], data.cap)
        recruits = age_core.beverton_holt(mature, theta[at.R0], spawning[0], theta[at.STEEPNESS])
        for sex in range(2):
            before, older = now[sex], numbers[year + 1, sex, 1:]
            selected, natural = selectivity[at.FISHERY, sex], half[sex] ** 2
            for age in range(ages - 1):
                older[age] = before[age] * natural * (1 - selected[age] * u)
            older[ages - 2] += before[ages - 1] * natural * (1 - selected[ages - 1] * u)
            numbers[year + 1, sex, 0] = recruits * multiplier[year] * data.shares[sex]


@compiled
def no_slopes(past: History) -> Slopes:
    years, _, ages = past.numbers.shape
    by_numbers = np.zeros((years, 2, ages + 1))
    return Slopes(by_numbers, np.zeros(past.selectivity.shape), np.zeros(years - 1))


@lean
def pull_back(
    theta: np.ndarray,
    data: Data,
    past: History,
    penalty: float,
    slopes: Slopes,
    gradient: np.ndarray,
) -> None:
    """Add to `gradient` what `slopes` and a penalty on the cap imply. This changes `slopes`."""
    years, ages = len(data.catch), data.weight.shape[1]
    by_b0, by_log_multiplier, first = 0.0, 0.0, len(theta) - years
    for year in range(years - 1, -1, -1):
        later, u = slopes.numbers[year + 1], past.rate[year]
        by_recruits = later[0, 0] * data.shares[0] + later[1, 0] * data.shares[1]
        by_recruits *= past.multiplier[year]
        curve = age_core.beverton_holt_slopes(
            past.spawning[year], theta[at.R0], past.spawning[0], theta[at.STEEPNESS]
        )
        gradient[at.R0] += by_recruits * curve[1]
        gradient[at.STEEPNESS] += by_recruits * curve[3]
        gradient[first + year] += by_recruits * curve[1] * theta[at.R0]
        by_log_multiplier += by_recruits * curve[1] * theta[at.R0]
        by_b0 += by_recruits * curve[2]
        by_spawning = by_recruits * curve[0] + (by_b0 if year == 0 else 0.0)

        # Each loop over ages writes to at most one array, or it would not be vectorised.
        by_rate = slopes.rate[year]
        for sex in range(2):
            later[sex, ages] = later[sex, ages - 1]
            now, after = past.numbers[year, sex], later[sex, 1:]
            selected, alive, exposed = past.selectivity[at.FISHERY, sex], 0.0, 0.0
            for age in range(ages):
                alive += after[age] * now[age]
                exposed += after[age] * now[age] * selected[age]
            gradient[at.MORTALITY + sex] -= past.half_survival[sex] ** 2 * (alive - exposed * u)
            by_rate -= past.half_survival[sex] ** 2 * exposed

        wanted = data.catch[year] / past.vulnerable[year]
        if wanted > data.cap:
            by_rate = 2 * penalty * (wanted - data.cap)
        by_vulnerable = -by_rate * wanted / past.vulnerable[year]
        for sex in range(2):
            now, by_now, after = past.numbers[year, sex], slopes.numbers[year, sex], later[sex, 1:]
            selected, weight = past.selectivity[at.FISHERY, sex], data.weight[sex]
            by_selected, natural = slopes.selectivity[at.FISHERY, sex], past.half_survival[sex] ** 2
            by_weight, spawns = by_vulnerable * past.half_survival[sex], by_spawning * (1 - sex)
            catchable = 0.0
            for age in range(ages):
                by_selected[age] += now[age] * (by_weight * weight[age] - after[age] * natural * u)
            for age in range(ages):
                caught = selected[age] * (by_weight * weight[age] - after[age] * natural * u)
                by_now[age] += after[age] * natural + caught + spawns * data.spawning_weight[age]
                catchable += weight[age] * selected[age] * now[age]
            gradient[at.MORTALITY + sex] -= by_weight * catchable / 2

    if data.mean_one:
        for year in range(years):
            gradient[first + year] -= by_log_multiplier * past.multiplier[year] / years
    _pull_back_first_year(theta, past, slopes, gradient)
    _pull_back_selectivity(theta, past, slopes, gradient)


@lean
def _pull_back_first_year(
    theta: np.ndarray, past: History, slopes: Slopes, gradient: np.ndarray
) -> None:
    ages = past.numbers.shape[2]
    for sex in range(2):
        survival = past.half_survival[sex] ** 2
        for age in range(ages):
            worth = slopes.numbers[0, sex, age] * past.numbers[0, sex, age]
            lived = age + (survival / (1 - survival) if age == ages - 1 else 0.0)
            gradient[at.R0] += worth / theta[at.R0]
            gradient[at.MORTALITY + sex] -= worth * lived


@lean
def _pull_back_selectivity(
    theta: np.ndarray, past: History, slopes: Slopes, gradient: np.ndarray
) -> None:
    for gear in range(len(past.selectivity)):
        own = at.FIRST_GEAR + gear * at.PER_GEAR
        left, right = math.exp(-theta[own + at.LOG_V_LEFT]), math.exp(-theta[own + at.LOG_V_RIGHT])
        for sex in range(2):
            full = theta[own + at.FULL_AGE] + sex * theta[own + at.MALE_OFFSET]
            for age in range(past.selectivity.shape[2]):
                distance = age + 1 - full
                worth = slopes.selectivity[gear, sex, age] * past.selectivity[gear, sex, age]
                worth *= distance * (left if distance <= 0 else right)
                gradient[own + at.FULL_AGE] += 2 * worth
                gradient[own + at.MALE_OFFSET] += 2 * worth * sex
                side = at.LOG_V_LEFT if distance <= 0 else at.LOG_V_RIGHT
                gradient[own + side] += worth * distance
