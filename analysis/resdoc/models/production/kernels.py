"""The model's equations, compiled.

`theta` holds r, K, initial depletion, the process SD, a rate for each imputed removal, and the
estimated index SDs. Gradients are with respect to logs.
"""

import math
from typing import NamedTuple

import numpy as np

from resdoc._compiled import compiled, inlined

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


@inlined
def _growth(depletion: float, shape: float) -> tuple[float, float]:
    """Production per unit of r and of biomass, and minus its slope on log depletion."""
    if shape == 2.0:
        return 1.0 - depletion, depletion
    if shape == 1.0:
        return -math.log(depletion), 1.0
    power = depletion ** (shape - 1.0)
    return (1.0 - power) / (shape - 1.0), power


@inlined
def _dying(z: float) -> tuple[float, float]:
    """(1 - exp(-z)) / z, and its slope."""
    if z < 1e-6:
        return 1.0 - z / 2, -0.5
    dead = -math.expm1(-z)
    return dead / z, (1.0 - dead - dead / z) / z


@inlined
def _imputed(
    data: Data, year: int, catch: float, exposed: float, theta: np.ndarray, work: np.ndarray
) -> tuple[float, float]:
    """The tonnes taken from `exposed` biomass, and the slope of a weighted sum of removals on it.

    Row 0 of `work` gets each removal, taken or only predicted. Row 1 holds the weights. The
    weighted sum's gradient on the rates is added to row 2.
    """
    table, z, z_slope = data.removals, 0.0, 0.0
    if data.baranov:
        z = data.natural_mortality + catch / exposed
        z_slope = -catch / exposed**2
    for j in range(table.shape[1]):
        rate, most = theta[RATES + j] * table[year, j, DRIVER], table[year, j, CEILING] / exposed
        if table[year, j, TAKEN]:
            z += min(rate, most)
            z_slope -= most / exposed if most < rate else 0.0
    shared = _dying(z)
    total = slope = on_z = 0.0
    for j in range(table.shape[1]):
        rate, weight = theta[RATES + j] * table[year, j, DRIVER], work[1, j]
        alone = not (data.baranov or table[year, j, TAKEN])
        share, share_slope = _dying(z + rate) if alone else shared
        work[0, j] = min(exposed * rate * share, table[year, j, CEILING])
        total += work[0, j] * table[year, j, TAKEN]
        if work[0, j] < table[year, j, CEILING]:
            slope += weight * rate * share
            on_z += weight * exposed * rate * share_slope
            work[2, j] += weight * exposed * rate * (share + (rate * share_slope if alone else 0.0))
    for j in range(table.shape[1]):
        rate = theta[RATES + j] * table[year, j, DRIVER]
        if table[year, j, TAKEN] and rate <= table[year, j, CEILING] / exposed:
            work[2, j] += on_z * rate
    return total, slope + on_z * z_slope


@inlined
def _expected(
    data: Data, year: int, catch: float, biomass: float, theta: np.ndarray, work: np.ndarray
) -> float:
    """Next year's biomass before process error; zero or less is a collapse. Fills work[0]."""
    growth = _growth(biomass / theta[K], data.shape)[0]
    left = biomass * (1.0 + theta[R] * growth) - catch
    if not left > 0:
        return 0.0
    return left - _imputed(data, year, catch, biomass if data.baranov else left, theta, work)[0]


@compiled
def advance(
    data: Data, year: int, thetas: np.ndarray, biomass: np.ndarray, catch: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each draw's expected biomass after a year with its own catch, and its imputed removals."""
    count = data.removals.shape[1]
    expected, removed = np.zeros(len(biomass)), np.zeros((len(biomass), count))
    work = np.zeros((3, count))
    for draw in range(len(biomass)):
        if biomass[draw] > 0 and not count:
            growth = _growth(biomass[draw] / thetas[draw, K], data.shape)[0]
            expected[draw] = max(biomass[draw] * (1.0 + thetas[draw, R] * growth) - catch[draw], 0)
        elif biomass[draw] > 0:
            after = _expected(data, year, catch[draw], biomass[draw], thetas[draw], work)
            if after > 0:
                expected[draw] = after
                for j in range(count):
                    removed[draw, j] = work[0, j]
    return expected, removed


@compiled
def _index_likelihood(
    data: Data, theta: np.ndarray, logs: np.ndarray, on_logs: np.ndarray, on_theta: np.ndarray
) -> float:
    """With catchability integrated out. The gradient is added unless `on_logs` is empty."""
    table, total, first = data.indices, 0.0, 0
    precisions, residuals = np.empty(len(table)), np.empty(len(table))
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
            weight, residual = precisions[i], residuals[i] - log_q
            total += 0.5 * (math.log(weight) - _LOG_2PI - weight * residual**2)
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


@inlined
def _calibration_likelihood(data: Data, means: np.ndarray) -> float:
    """Replaces each predicted mean with the likelihood's slope on it."""
    total = 0.0
    for j in range(len(means)):
        sd = data.calibrations[j, 1]
        residual = (data.calibrations[j, 0] - math.log(means[j])) / sd
        total -= 0.5 * (residual**2 + _LOG_2PI) + math.log(sd)
        means[j] = residual / (sd * means[j])
    return total


@compiled
def centred(data: Data, log_theta: np.ndarray, states: np.ndarray) -> tuple[float, np.ndarray]:
    """The log density of the data and of `states`, the log depletion after each catch year.

    Its gradient is on log theta and then on the states.
    """
    years, count, size = len(states), data.removals.shape[1], len(log_theta)
    theta, gradient = np.exp(log_theta), np.zeros(size + years)
    logs = np.empty(years + 1)
    logs[0], logs[1:] = log_theta[INITIAL] + log_theta[K], states + log_theta[K]
    biomass, expected = np.exp(logs), np.empty(years)
    work, means, on_logs = np.zeros((3, count)), np.zeros(count), np.zeros(years + 1)
    for year in range(years):
        expected[year] = _expected(data, year, data.catch[year], biomass[year], theta, work)
        if not expected[year] > 0:
            return -math.inf, gradient
        for j in range(count):
            means[j] += work[0, j] * data.removals[year, j, WINDOW]
    total = _calibration_likelihood(data, means)
    total += _index_likelihood(data, theta, logs, on_logs, gradient)
    r, variance = theta[R], theta[PROCESS_SD] ** 2
    work[2] = 0.0
    for year in range(years):
        error = logs[year + 1] - math.log(expected[year]) + data.bias * variance / 2
        total -= 0.5 * (error**2 / variance + _LOG_2PI) + log_theta[PROCESS_SD]
        on_logs[year + 1] -= error / variance
        gradient[PROCESS_SD] += error**2 / variance - 1 - data.bias * error
        start, on_left = biomass[year], error / variance / expected[year]
        growth, crowding = _growth(start / theta[K], data.shape)
        if count:
            for j in range(count):
                work[1, j] = means[j] * data.removals[year, j, WINDOW]
                work[1, j] -= on_left * data.removals[year, j, TAKEN]
            exposed = start if data.baranov else start * (1 + r * growth) - data.catch[year]
            slope = _imputed(data, year, data.catch[year], exposed, theta, work)[1]
            if data.baranov:
                on_logs[year] += slope * start
            else:
                on_left += slope
        on_logs[year] += on_left * start * (1 + r * (growth - crowding))
        gradient[R] += on_left * start * r * growth
        gradient[K] += on_left * start * r * crowding
    gradient[RATES : RATES + count] = work[2]
    gradient[K] += on_logs.sum()
    gradient[INITIAL], gradient[size:] = on_logs[0], on_logs[1:]
    return total, gradient


@inlined
def _path(
    data: Data, theta: np.ndarray, factors: np.ndarray, path: np.ndarray, work: np.ndarray
) -> tuple[float, bool]:
    """Fill `path`. Returns the final biomass's slope on K, and whether any step turned it over."""
    r, per_k, slope, turned = theta[R], 1 / theta[K], theta[INITIAL], False
    biomass = path[0] = theta[INITIAL] * theta[K]
    for year in range(len(factors)):
        growth, crowding = _growth(biomass * per_k, data.shape)
        left = biomass * (1 + r * growth) - data.catch[year]
        on_biomass, on_k = 1 + r * (growth - crowding), r * crowding * biomass * per_k
        if left > 0 and not data.proportional:
            for j in range(work.shape[1]):
                work[1, j] = data.removals[year, j, TAKEN]
            exposed = biomass if data.baranov else left
            taken, rise = _imputed(data, year, data.catch[year], exposed, theta, work)
            left -= taken
            on_biomass -= rise if data.baranov else rise * on_biomass
            on_k -= 0.0 if data.baranov else rise * on_k
        if not left > 0:
            path[-1] = 0.0
            return 0.0, turned
        turned |= on_biomass < 0
        slope = (slope * on_biomass + on_k) * factors[year]
        biomass = path[year + 1] = left * factors[year]
    return slope, turned


@compiled
def solve_for_k(
    data: Data,
    thetas: np.ndarray,
    finals: np.ndarray,
    errors: np.ndarray,
    k_range: tuple[float, float],
    paths: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Put in `thetas` the K that ends each draw at its final biomass, and fill `paths`.

    Returns the log likelihood plus the log of d ln K / d ln B, and which draws turned over.
    """
    years, count = errors.shape[1], data.removals.shape[1]
    totals, turned = np.full(len(thetas), -np.inf), np.zeros(len(thetas), np.bool_)
    factors, logs, nothing = np.empty(years), np.zeros(years + 1), np.empty(0)
    work, means = np.zeros((3, count)), np.zeros(count)
    observed = np.zeros(years + 2, np.bool_)
    for row in data.indices:
        observed[int(row[STATE])] = observed[int(row[STATE] + math.ceil(row[TIMING]))] = True
    calibrated = data.removals[:, :, WINDOW].sum(axis=1) > 0
    caught = data.catch.sum()
    for draw in range(len(thetas)):
        theta, path, final = thetas[draw], paths[draw], finals[draw]
        sd = theta[PROCESS_SD]
        for year in range(years):
            exponent = sd * errors[draw, year] - data.bias * sd**2 / 2
            for j in range(count if data.proportional else 0):
                taken = data.removals[year, j, DRIVER] * data.removals[year, j, TAKEN]
                exponent -= theta[RATES + j] * taken
            factors[year] = math.exp(exponent)
        # Newton's method inside a bracket. A collapse means that K is too small.
        low, high = k_range
        guess = final + caught / (1 + 0.15 * theta[R] * years)
        theta[K], slope, found = min(max(guess, low), high), 0.0, False
        for _ in range(80):
            slope, turned[draw] = _path(data, theta, factors, path, work)
            k, gap = theta[K], path[-1] - final
            found = abs(gap) < 1e-6 * final
            low, high = (k, high) if gap < 0 else (low, k)
            if found or high - low < 1e-13 * high:
                break
            step = k - gap / slope if slope > 0 else 1.5 * k
            theta[K] = step if low < step < high else math.sqrt(low * high)
            if step <= low == k_range[0]:
                theta[K] = max(k / 2, low)
            elif step >= high == k_range[1]:
                theta[K] = high
        if not (found and slope > 0):
            continue
        means[:] = 0.0
        for year in range(years + 1):
            if observed[year]:
                logs[year] = math.log(path[year])
            if year < years and calibrated[year]:
                _expected(data, year, data.catch[year], path[year], theta, work)
                for j in range(count):
                    means[j] += work[0, j] * data.removals[year, j, WINDOW]
        totals[draw] = math.log(final / (theta[K] * slope)) + _calibration_likelihood(data, means)
        totals[draw] += _index_likelihood(data, theta, logs, nothing, nothing)
    return totals, turned
