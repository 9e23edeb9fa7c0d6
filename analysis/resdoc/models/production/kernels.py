"""The model's equations, compiled.

`theta` holds r, K, initial depletion, the process SD, a rate for each imputed removal, and the
estimated index SDs. Gradients are with respect to logs.
"""

import math
from typing import NamedTuple

import numpy as np

from resdoc._compiled import helper, lean

R, K, INITIAL, PROCESS_SD, RATES = range(5)
_LOG_2PI = math.log(2 * math.pi)

# Columns of Data.removals, and of Data.indices.
DRIVER, TAKEN, WINDOW, CEILING = range(4)
STATE, TIMING, LOG_VALUE, VARIANCE, SD_SLOT, ENDS_SERIES = range(6)


class Data(NamedTuple):
    catch: np.ndarray
    removals: np.ndarray  # (year, removal, column); WINDOW is the year's weight in the calibration
    calibrations: np.ndarray  # (removal, 2): the log of the observed mean, and its SD
    indices: np.ndarray  # (observation, column), series after series
    shape: float  # 2 is Schaefer's curve and 1 is Fox's
    bias: float  # 1 with the correction of -SD²/2, and 0 without
    baranov: bool
    natural_mortality: float
    proportional: bool  # imputed removals are a fraction that does not depend on biomass
    uniform_q: bool


@helper
def growth_at(depletion: float, shape: float) -> tuple[float, float]:
    """Production per unit of r and of biomass, and minus its slope on log depletion."""
    if shape == 2.0:
        return 1.0 - depletion, depletion
    if shape == 1.0:
        return -math.log(depletion), 1.0
    power = depletion ** (shape - 1.0)
    return (1.0 - power) / (shape - 1.0), power


@helper
def _dying(z: float) -> tuple[float, float]:
    """(1 - exp(-z)) / z, and its slope."""
    if z < 0.05:  # the series is as exact here, and far quicker
        share = 1 / 120 - z * (1 / 720 - z * (1 / 5040 - z * (1 / 40320 - z * (1 / 362880))))
        slope = 1 / 30 - z * (1 / 144 - z * (1 / 840 - z * (1 / 5760 - z * (1 / 45360))))
        share = 1 - z * (1 / 2 - z * (1 / 6 - z * (1 / 24 - z * share)))
        return share, -1 / 2 + z * (1 / 3 - z * (1 / 8 - z * slope))
    dead, per_z = -math.expm1(-z), 1 / z
    return dead * per_z, (1.0 - dead - dead * per_z) * per_z


@helper
def imputed_removals(
    data: Data,
    year: int,
    catch: float,
    exposed: float,
    theta: np.ndarray,
    work: np.ndarray,
    on_rates: bool,
) -> tuple[float, float]:
    """The tonnes taken from `exposed` biomass, and the slope of a weighted sum of removals on it.

    Row 0 of `work` gets each removal, taken or only predicted. Row 1 holds the weights. With
    `on_rates`, the weighted sum's gradient on the rates is added to row 2.
    """
    table, z, z_slope, per_tonne = data.removals, 0.0, 0.0, 1 / exposed
    count = table.shape[1]
    if data.baranov:
        z, z_slope = data.natural_mortality + catch * per_tonne, -catch * per_tonne * per_tonne
    for j in range(count):
        rate, most = theta[RATES + j] * table[year, j, DRIVER], table[year, j, CEILING] * per_tonne
        if table[year, j, TAKEN]:
            z += most if most < rate else rate
            z_slope -= most * per_tonne if most < rate else 0.0
    shared = _dying(z)
    total = slope = on_z = 0.0
    for j in range(count):
        rate, weight = theta[RATES + j] * table[year, j, DRIVER], work[1, j]
        alone = not (data.baranov or table[year, j, TAKEN])
        share, share_slope = _dying(z + rate) if alone else shared
        removed, ceiling = exposed * rate * share, table[year, j, CEILING]
        work[0, j] = removed if removed < ceiling else ceiling
        total += work[0, j] * table[year, j, TAKEN]
        if removed < ceiling:
            slope += weight * rate * share
            on_z += weight * exposed * rate * share_slope
            if on_rates:
                work[2, j] += weight * (
                    removed + (exposed * rate * rate * share_slope if alone else 0)
                )
    for j in range(count if on_rates else 0):
        rate = theta[RATES + j] * table[year, j, DRIVER]
        if table[year, j, TAKEN] and rate <= table[year, j, CEILING] * per_tonne:
            work[2, j] += on_z * rate
    return total, slope + on_z * z_slope


@helper
def expected_biomass(
    data: Data, year: int, catch: float, biomass: float, theta: np.ndarray, work: np.ndarray
) -> float:
    """Next year's biomass before process error; zero or less is a collapse. Fills work[0]."""
    growth = growth_at(biomass / theta[K], data.shape)[0]
    left = biomass * (1.0 + theta[R] * growth) - catch
    if not left > 0:
        return 0.0
    exposed = biomass if data.baranov else left
    return left - imputed_removals(data, year, catch, exposed, theta, work, False)[0]


def advance(
    data: Data, year: int, thetas: np.ndarray, biomass: np.ndarray, catch: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each draw's expected biomass after a year with its own catch, and its imputed removals."""
    count = data.removals.shape[1]
    expected, removed = np.zeros(len(biomass)), np.zeros((len(biomass), count))
    biomass, catch = np.ascontiguousarray(biomass, float), np.ascontiguousarray(catch, float)
    _advance(data, year, thetas, biomass, catch, expected, removed, np.zeros((3, count)))
    return expected, removed


@lean
def _advance(
    data: Data,
    year: int,
    thetas: np.ndarray,
    biomass: np.ndarray,
    catch: np.ndarray,
    expected: np.ndarray,
    removed: np.ndarray,
    work: np.ndarray,
) -> None:
    count = removed.shape[1]
    for draw in range(0 if count else len(biomass)):
        if biomass[draw] > 0:
            growth = growth_at(biomass[draw] / thetas[draw, K], data.shape)[0]
            after = biomass[draw] * (1.0 + thetas[draw, R] * growth) - catch[draw]
            expected[draw] = after if after > 0 else 0.0
    for draw in range(len(biomass) if count else 0):
        if biomass[draw] > 0:
            after = expected_biomass(data, year, catch[draw], biomass[draw], thetas[draw], work)
            if after > 0:
                expected[draw] = after
                for j in range(count):
                    removed[draw, j] = work[0, j]


@helper
def index_likelihood(
    data: Data,
    theta: np.ndarray,
    logs: np.ndarray,
    on_logs: np.ndarray,
    on_theta: np.ndarray,
    by_index: np.ndarray,
) -> float:
    """With catchability integrated out. The gradient is added unless `on_logs` is empty.

    `by_index` is room for two numbers for each observation.
    """
    table, total, first = data.indices, 0.0, 0
    precisions, residuals, weight, log_weight = by_index[0], by_index[1], 1.0, 0.0
    for last in range(len(table)):
        state, timing, slot = (
            int(table[last, STATE]),
            table[last, TIMING],
            int(table[last, SD_SLOT]),
        )
        residuals[last] = table[last, LOG_VALUE] - (1 - timing) * logs[state]
        residuals[last] -= timing * logs[state + 1] if timing else 0.0
        precisions[last] = 1 / (table[last, VARIANCE] + (theta[slot] ** 2 if slot else 0.0))
        if not table[last, ENDS_SERIES]:
            continue
        precision = log_q = 0.0
        for i in range(first, last + 1):
            precision += precisions[i]
            log_q += precisions[i] * residuals[i]
        log_q /= precision
        # A prior uniform on q tilts the posterior of log q by one variance.
        tilt = 1 / precision if data.uniform_q else 0.0
        total += 0.5 * (_LOG_2PI - math.log(precision))
        total += log_q + tilt / 2 if data.uniform_q else 0.0
        for i in range(first, last + 1):
            if precisions[i] != weight:
                weight, log_weight = precisions[i], math.log(precisions[i])
            residual = residuals[i] - log_q
            total += 0.5 * (log_weight - _LOG_2PI - weight * residual**2)
            if len(on_logs):
                state, timing, slot = int(table[i, STATE]), table[i, TIMING], int(table[i, SD_SLOT])
                on_logs[state] += (1 - timing) * weight * (residual - tilt)
                if timing:
                    on_logs[state + 1] += timing * weight * (residual - tilt)
                if slot:
                    spread = (residual - tilt) ** 2 + 1 / precision
                    on_theta[slot] += theta[slot] ** 2 * weight * (weight * spread - 1)
        first = last + 1
    return total


@helper
def calibration_likelihood(data: Data, means: np.ndarray) -> float:
    """Replaces each predicted mean with the likelihood's slope on it."""
    total = 0.0
    for j in range(len(means)):
        sd = data.calibrations[j, 1]
        residual = (data.calibrations[j, 0] - math.log(means[j])) / sd
        total -= 0.5 * (residual**2 + _LOG_2PI) + math.log(sd)
        means[j] = residual / (sd * means[j])
    return total


def centred(data: Data, log_theta: np.ndarray, states: np.ndarray) -> tuple[float, np.ndarray]:
    """The log density of the data and of `states`, the log depletion after each catch year.

    Its gradient is on log theta and then on the states.
    """
    gradient = np.zeros(len(log_theta) + len(states))
    by_year, by_index = np.zeros((4, len(states) + 1)), np.empty((2, len(data.indices)))
    work, theta = np.zeros((4, data.removals.shape[1])), np.exp(log_theta)
    return _centred(data, log_theta, theta, states, gradient, by_year, by_index, work), gradient


@lean
def _centred(
    data: Data,
    log_theta: np.ndarray,
    theta: np.ndarray,
    states: np.ndarray,
    gradient: np.ndarray,
    by_year: np.ndarray,
    by_index: np.ndarray,
    work: np.ndarray,
) -> float:
    years, count, size, means = len(states), work.shape[1], len(log_theta), work[3]
    logs, biomass, expected, on_logs = by_year[0], by_year[1], by_year[2], by_year[3]
    for year in range(years + 1):
        logs[year] = (states[year - 1] if year else log_theta[INITIAL]) + log_theta[K]
        biomass[year] = math.exp(logs[year])
    for year in range(years):
        expected[year] = expected_biomass(data, year, data.catch[year], biomass[year], theta, work)
        if not expected[year] > 0:
            return -math.inf
        for j in range(count):
            means[j] += work[0, j] * data.removals[year, j, WINDOW]
    total = calibration_likelihood(data, means)
    total += index_likelihood(data, theta, logs, on_logs, gradient, by_index)
    r, variance = theta[R], theta[PROCESS_SD] ** 2
    for j in range(count):
        work[2, j] = 0.0
    for year in range(years):
        error = logs[year + 1] - math.log(expected[year]) + data.bias * variance / 2
        total -= 0.5 * (error**2 / variance + _LOG_2PI) + log_theta[PROCESS_SD]
        on_logs[year + 1] -= error / variance
        gradient[PROCESS_SD] += error**2 / variance - 1 - data.bias * error
        start, on_left = biomass[year], error / variance / expected[year]
        growth, crowding = growth_at(start / theta[K], data.shape)
        if count:
            for j in range(count):
                work[1, j] = means[j] * data.removals[year, j, WINDOW]
                work[1, j] -= on_left * data.removals[year, j, TAKEN]
            exposed = start if data.baranov else start * (1 + r * growth) - data.catch[year]
            slope = imputed_removals(data, year, data.catch[year], exposed, theta, work, True)[1]
            if data.baranov:
                on_logs[year] += slope * start
            else:
                on_left += slope
        on_logs[year] += on_left * start * (1 + r * (growth - crowding))
        gradient[R] += on_left * start * r * growth
        gradient[K] += on_left * start * r * crowding
    for j in range(count):
        gradient[RATES + j] = work[2, j]
    for year in range(years + 1):
        gradient[K] += on_logs[year]
        gradient[size + year - 1 if year else INITIAL] = on_logs[year]
    return total
