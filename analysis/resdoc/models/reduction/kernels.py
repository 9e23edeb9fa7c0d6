"""The stock's history, the objective, and its exact gradient by one sweep back through the years.

Fishing mortality is solved from the catch, so its derivative comes from the implicit function
theorem: one small linear system a year.
"""

import math

import numpy as np

from resdoc._compiled import compiled, inlined
from resdoc.models.age_structured import core

# Steers the search back from a stock too small for its catch. It is zero wherever the catch is met.
_SHORTFALL_WEIGHT = 100.0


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
    now = r0 * core.survivorship(np.full((1, ages), math.exp(-natural)), whole)
    b0, biomass = _dot(now[0], fecundity), np.empty(ages)
    for year in range(years):
        for age in range(ages):
            numbers[year, age] = now[0, age]
            biomass[age] = now[0, age] * weight[age]
        core.baranov_rates(catch[year], biomass, natural, fleets, fleets, max_f, rates[year])
        for age in range(ages):
            survival[year, age] = math.exp(-_total(natural, rates[year], fleets, age))
        recruits = core.beverton_holt(_dot(now[0], fecundity), r0, b0, steepness)
        core.advance(now, survival[year : year + 1], recruits * multipliers[year + 1], whole)
    for age in range(ages):
        numbers[years, age] = now[0, age]
    return numbers, rates, survival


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
    mean, taken = np.empty(ages), np.empty(gears)
    by_rate, by_catch, jacobian = np.empty(gears), np.empty(gears), np.empty((gears, gears))
    for year in range(years - 1, -1, -1):
        now, later, f = numbers[year], slopes[year + 1], rates[year]
        by_multiplier[year + 1] = later[0] * numbers[year + 1, 0]
        pulls = core.beverton_holt_slopes(_dot(now, fecundity), r0, b0, steepness)
        by_recruits = later[0] * multipliers[year + 1]
        by_r0 += by_recruits * (pulls[1] * r0 + pulls[2] * b0)
        for g in range(gears):
            by_rate[g] = taken[g] = by_catch[g] = 0.0
            for k in range(gears):
                jacobian[g, k] = 0.0
        for age in range(ages):
            total = _total(natural, f, fleets, age)
            mean[age] = (1 - survival[year, age]) / total
            falling = (survival[year, age] - mean[age]) / total
            carried = later[min(age + 1, ages - 1)] * survival[year, age]
            slopes[year, age] += carried + by_recruits * pulls[0] * fecundity[age]
            for g in range(gears):
                exposed = now[age] * weight[age] * fleets[g, age]
                by_rate[g] -= carried * now[age] * fleets[g, age]
                taken[g] += exposed * mean[age] * f[g]
                jacobian[g, g] += exposed * mean[age]
                for k in range(gears):
                    jacobian[g, k] += exposed * f[g] * falling * fleets[k, age]
        for g in range(gears):
            if f[g] >= max_f:
                short = math.log(catch[year, g] / taken[g])
                penalty += _SHORTFALL_WEIGHT * short**2
                by_catch[g] = -2 * _SHORTFALL_WEIGHT * short / taken[g]
        _hold_the_catch(jacobian, by_rate, f, max_f, by_catch)
        for age in range(ages):
            for g in range(gears):
                slopes[year, age] += by_catch[g] * weight[age] * f[g] * fleets[g, age] * mean[age]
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


@inlined
def _total(natural: float, rates: np.ndarray, fleets: np.ndarray, age: int) -> float:
    for gear in range(len(rates)):
        natural += rates[gear] * fleets[gear, age]
    return natural


@compiled
def _dot(left: np.ndarray, right: np.ndarray) -> float:
    total = 0.0
    for at in range(len(left)):
        total += left[at] * right[at]
    return total
