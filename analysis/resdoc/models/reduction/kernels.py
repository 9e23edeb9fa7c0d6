"""The stock's history, the objective, and its exact gradient by one sweep back through the years.

Fishing mortality is solved from the catch, so its derivative comes from the implicit function
theorem: one small linear system a year.
"""

import math
from typing import NamedTuple

import numpy as np

from resdoc._compiled import compiled
from resdoc.models import age_core

# Steers the search back from a stock too small for its catch. It is zero wherever the catch is met.
_SHORTFALL_WEIGHT = 100.0


class Observed(NamedTuple):
    """Index values or age samples, a row each. Years and series are positions."""

    year: np.ndarray
    series: np.ndarray
    value: np.ndarray  # the log index, or the weighted counts by age
    precision: np.ndarray  # of an age sample, its weighted size


@compiled
def history(
    r0: float,
    multipliers: np.ndarray,
    natural: float,
    steepness: float,
    weight: np.ndarray,
    fecundity: np.ndarray,
    fleets: np.ndarray,
    catch: np.ndarray,
    max_f: float,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Numbers by year and age, to the year after the last catch; F by year and fleet; survival.

    `multipliers` are those of recruitment, `fleets` their selectivity by fleet and age.
    """
    years, ages, whole = catch.shape[0], len(weight), np.ones(1)
    numbers, survival = np.empty((years + 1, ages)), np.empty((years, ages))
    rates = np.empty_like(catch)
    now = r0 * age_core.survivorship(np.full((1, ages), math.exp(-natural)), whole)
    b0, biomass, total = _dot(now[0], fecundity), np.empty(ages), np.empty(ages)
    for year in range(years):
        for age in range(ages):
            numbers[year, age] = now[0, age]
            biomass[age] = now[0, age] * weight[age]
        age_core.baranov_rates(catch[year], biomass, natural, fleets, fleets, max_f, rates[year])
        age_core.total_mortality(natural, rates[year], fleets, total)
        for age in range(ages):
            survival[year, age] = 1 - age_core.share_dying(total[age])
        recruits = age_core.beverton_holt(_dot(now[0], fecundity), r0, b0, steepness)
        age_core.advance(now, survival[year : year + 1], recruits * multipliers[year + 1], whole)
    for age in range(ages):
        numbers[years, age] = now[0, age]
    return numbers, rates, survival


@compiled
def misfit(
    numbers: np.ndarray,
    selectivity: np.ndarray,
    counted: np.ndarray,
    indices: Observed,
    samples: Observed,
) -> tuple[float, np.ndarray, np.ndarray]:
    """The data's negative log-likelihood, and its slopes by `numbers` and by log `selectivity`.

    `selectivity` and `counted` are by series and age.
    """
    value, (count, ages), rows = 0.0, selectivity.shape, len(indices.year)
    slopes, by_curve = np.zeros_like(numbers), np.zeros_like(selectivity)
    seen, sizes, log_q, by_q = np.zeros(rows), np.zeros(count), np.zeros(count), np.zeros(count)
    for row in range(rows):
        year, series = indices.year[row], indices.series[row]
        for age in range(ages):
            seen[row] += selectivity[series, age] * counted[series, age] * numbers[year, age]
        log_q[series] += indices.value[row] - math.log(seen[row])
        sizes[series] += 1
    pulls = np.zeros(rows)
    for row in range(rows):
        series = indices.series[row]
        residual = indices.value[row] - math.log(seen[row]) - log_q[series] / sizes[series]
        pulls[row] = indices.precision[row] * residual
        value += pulls[row] * residual / 2
        by_q[series] += pulls[row] / sizes[series]
    for row in range(rows):
        year, series = indices.year[row], indices.series[row]
        for age in range(ages):
            slope = (
                (by_q[series] - pulls[row])
                * selectivity[series, age]
                * counted[series, age]
                / seen[row]
            )
            slopes[year, age] += slope
            by_curve[series, age] += slope * numbers[year, age]
    for row in range(len(samples.year)):
        year, series = samples.year[row], samples.series[row]
        selected = _dot(selectivity[series], numbers[year])
        for age in range(ages):
            fish, share = (
                samples.value[row, age],
                selectivity[series, age] * numbers[year, age] / selected,
            )
            value -= fish * math.log(share) if fish else 0.0
            slopes[year, age] += (samples.precision[row] * share - fish) / numbers[year, age]
            by_curve[series, age] += samples.precision[row] * share - fish
    return value, slopes, by_curve


@compiled
def sweep_back(
    numbers: np.ndarray,
    rates: np.ndarray,
    survival: np.ndarray,
    slopes: np.ndarray,
    multipliers: np.ndarray,
    natural: float,
    steepness: float,
    weight: np.ndarray,
    fecundity: np.ndarray,
    fleets: np.ndarray,
    catch: np.ndarray,
    max_f: float,
) -> tuple[float, float, np.ndarray]:
    """The penalty for catch not taken, and the slopes by ln R0 and by each log multiplier.

    `slopes` comes in as the objective's direct derivative by `numbers`, and is overwritten.
    """
    years, gears = catch.shape
    ages, r0, b0 = len(weight), numbers[0, 0], _dot(numbers[0], fecundity)
    penalty, by_r0, by_multiplier = 0.0, 0.0, np.zeros(years + 1)
    total, mean, falling, carried = np.empty(ages), np.empty(ages), np.empty(ages), np.empty(ages)
    taken = np.empty(gears)
    by_rate, by_catch, jacobian = np.empty(gears), np.empty(gears), np.empty((gears, gears))
    for year in range(years - 1, -1, -1):
        now, later, f = numbers[year], slopes[year + 1], rates[year]
        by_multiplier[year + 1] = later[0] * numbers[year + 1, 0]
        pulls = age_core.beverton_holt_slopes(_dot(now, fecundity), r0, b0, steepness)
        by_recruits = later[0] * multipliers[year + 1]
        by_r0 += by_recruits * (pulls[1] * r0 + pulls[2] * b0)
        age_core.total_mortality(natural, f, fleets, total)
        for age in range(ages):
            mean[age] = (1 - survival[year, age]) / total[age]
            falling[age] = now[age] * weight[age] * (survival[year, age] - mean[age]) / total[age]
        for age in range(ages):
            carried[age] = later[min(age + 1, ages - 1)] * survival[year, age]
            slopes[year, age] += carried[age] + by_recruits * pulls[0] * fecundity[age]
        for g in range(gears):
            lost = available = 0.0
            for age in range(ages):
                lost += carried[age] * now[age] * fleets[g, age]
                available += now[age] * weight[age] * fleets[g, age] * mean[age]
            by_rate[g], taken[g], by_catch[g] = -lost, available * f[g], 0.0
            for k in range(gears):
                shared = 0.0
                for age in range(ages):
                    shared += falling[age] * fleets[g, age] * fleets[k, age]
                jacobian[g, k] = f[g] * shared + (available if k == g else 0.0)
        for g in range(gears):
            if f[g] >= max_f:
                short = math.log(catch[year, g] / taken[g])
                penalty += _SHORTFALL_WEIGHT * short**2
                by_catch[g] = -2 * _SHORTFALL_WEIGHT * short / taken[g]
        _hold_the_catch(jacobian, by_rate, f, max_f, by_catch)
        for g in range(gears):
            pull = by_catch[g] * f[g]
            for age in range(ages):
                slopes[year, age] += pull * weight[age] * fleets[g, age] * mean[age]
    return penalty, by_r0 + _dot(slopes[0], numbers[0]), by_multiplier


@compiled
def _hold_the_catch(
    jacobian: np.ndarray, by_rate: np.ndarray, f: np.ndarray, max_f: float, by_catch: np.ndarray
) -> None:
    """Solve for the `by_catch` of the fleets whose F adjusts, so that F drops out of the slope."""
    gears = len(f)
    for g in range(gears):  # a capped fleet's equation says only that its value is known
        if f[g] >= max_f:
            for k in range(gears):
                jacobian[k, g] = 1.0 if k == g else 0.0
            by_rate[g] = -by_catch[g]
    for g in range(gears):  # Gauss-Jordan on the transpose, whose diagonal dominates
        for other in range(gears):
            if other != g:
                ratio = jacobian[g, other] / jacobian[g, g]
                by_rate[other] -= ratio * by_rate[g]
                for k in range(gears):
                    jacobian[k, other] -= ratio * jacobian[k, g]
    for g in range(gears):
        by_catch[g] = -by_rate[g] / jacobian[g, g]


@compiled
def _dot(left: np.ndarray, right: np.ndarray) -> float:
    total = 0.0
    for at in range(len(left)):
        total += left[at] * right[at]
    return total
