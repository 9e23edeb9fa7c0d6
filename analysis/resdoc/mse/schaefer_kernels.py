"""A Schaefer model with process error, fitted by penalised likelihood, compiled.

The unknowns are ln r, ln K and each year's ln(B/K), so the normal equations are tridiagonal but
for a narrow border, and a Gauss-Newton step takes time in proportion to the years.
"""

import math

import numpy as np

from resdoc._compiled import compiled

# The places in a state, and in the tuning. A prior SD of 0 is no prior.
LOG_R, LOG_K, PATH = range(3)
PROCESS_SD, INITIAL, R_MEAN, R_SD = range(4)

_SEASONS, _RESCALINGS = 4, 2
_LARGEST_R = 2.0
_TOLERANCE, _MOST_STEPS = 1e-7, 200
_LEAST_DAMPING, _MOST_DAMPING, _LIGHT_DAMPING = 1e-6, 1e9, 1.0


@compiled
def year_on(start: float, r: float, catch: float) -> tuple[float, float, float, float]:
    """B/K a year later, and the slopes of its log on the logs of B/K, r and K.

    `catch` is a fraction of K. The year has four steps, with F rescaled to take the catch.
    """
    f, on = math.log1p(catch / start), 1 / (start + catch)
    f_b, f_r, f_c = -catch / start * on, 0.0, on
    b = b_b = b_r = b_f = 0.0
    for attempt in range(_RESCALINGS + 1):
        b, b_b, b_r, b_f = start, 1.0, 0.0, 0.0
        total = total_b = total_r = total_f = 0.0
        for _ in range(_SEASONS):
            total, total_b, total_r, total_f = (
                total + b,
                total_b + b_b,
                total_r + b_r,
                total_f + b_f,
            )
            slope = 1 + (r * (1 - 2 * b) - f) / _SEASONS
            b_b, b_r, b_f = (
                slope * b_b,
                slope * b_r + b * (1 - b) / _SEASONS,
                slope * b_f - b / _SEASONS,
            )
            b *= 1 + (r * (1 - b) - f) / _SEASONS
            if not b > 0:
                return 0.0, 0.0, 0.0, 0.0
        if attempt < _RESCALINGS:
            on = 1 / total
            f = _SEASONS * catch * on
            f_b = -f * on * (total_b + total_f * f_b)
            f_r = -f * on * (total_r + total_f * f_r)
            f_c = on * (_SEASONS - f * total_f * f_c)
    on = 1 / b
    return b, start * (b_b + b_f * f_b) * on, r * (b_r + b_f * f_r) * on, -catch * b_f * f_c * on


@compiled
def objective(
    state: np.ndarray,
    catch: np.ndarray,
    logs: np.ndarray,
    precisions: np.ndarray,
    tuning: np.ndarray,
    process: np.ndarray,
    residuals: np.ndarray,
) -> float:
    """Also fills each year's deviation and its slopes in `process`, and the index `residuals`.

    `logs` and `precisions` are (series, year), with a precision of 0 where there is no index.
    """
    years, sd = len(catch), tuning[PROCESS_SD]
    r, per_k = math.exp(state[LOG_R]), math.exp(-state[LOG_K])
    if r > _LARGEST_R:
        return np.inf
    total, expected = 0.0, tuning[INITIAL]
    on_b = on_r = on_k = 0.0
    for year in range(years):
        deviation = state[PATH + year] - math.log(expected) + sd**2 / 2
        process[0, year], process[1, year] = deviation, on_b
        process[2, year], process[3, year] = on_r, on_k
        total += deviation**2 / (2 * sd**2)
        expected, on_b, on_r, on_k = year_on(math.exp(state[PATH + year]), r, catch[year] * per_k)
        if not expected > 0:
            return np.inf
    for series in range(len(logs)):
        mean = count = 0.0
        for year in range(years):
            present = 1.0 if precisions[series, year] > 0 else 0.0
            mean += present * (logs[series, year] - state[PATH + year])
            count += present
        mean /= max(count, 1.0)
        for year in range(years):
            residuals[series, year] = logs[series, year] - state[PATH + year] - mean
            total += precisions[series, year] * residuals[series, year] ** 2 / 2
    if tuning[R_SD] > 0:
        total += ((r - tuning[R_MEAN]) / tuning[R_SD]) ** 2 / 2 - math.log(r / 2)
    return total


@compiled
def _step(
    r: float,
    precisions: np.ndarray,
    tuning: np.ndarray,
    process: np.ndarray,
    residuals: np.ndarray,
    damping: float,
    step: np.ndarray,
) -> float:
    """Fill a damped Gauss-Newton step, and return about the fall that it promises.

    The border is ln r, ln K, and for each series its ln q and a multiplier that holds ln q at the
    mean log ratio. The last row of `edge` and column of `corner` are the right-hand side.
    """
    years, surveys = process.shape[1], len(precisions)
    size, weight = 2 + 2 * surveys, 1 / tuning[PROCESS_SD] ** 2
    diagonal, below = np.zeros(years), np.zeros(years)
    edge, corner = np.zeros((size + 1, years)), np.zeros((size, size + 1))
    for year in range(years):
        deviation, on_b = process[0, year], process[1, year]
        diagonal[year] += weight + damping
        edge[size, year] -= weight * deviation
        for j in range(2):
            on = process[2 + j, year]
            edge[j, year] -= weight * on
            corner[j, size] += weight * on * deviation
            corner[j, 0] += weight * on * process[2, year]
            corner[j, 1] += weight * on * process[3, year]
            if year:
                edge[j, year - 1] += weight * on * on_b
        if year:
            below[year] = -weight * on_b
            diagonal[year - 1] += weight * on_b**2
            edge[size, year - 1] += weight * on_b * deviation
    corner[0, 0] += damping
    corner[1, 1] += damping
    if tuning[R_SD] > 0:
        corner[0, 0] += (r / tuning[R_SD]) ** 2
        corner[0, size] += 1 - r * (r - tuning[R_MEAN]) / tuning[R_SD] ** 2
    for series in range(surveys):
        q, held = 2 + 2 * series, 3 + 2 * series
        for year in range(years):
            precision = precisions[series, year]
            if precision > 0:
                diagonal[year] += precision
                edge[q, year], edge[held, year] = precision, 1.0
                edge[size, year] += precision * residuals[series, year]
                corner[q, q] += precision
                corner[q, size] += precision * residuals[series, year]
                corner[q, held] += 1.0
        corner[held, q] = corner[q, held]
        if corner[q, held] == 0:
            corner[q, q] = corner[held, held] = 1.0

    promise = 0.0
    for year in range(years):
        if year:
            below[year] *= diagonal[year - 1]
            diagonal[year] -= below[year] ** 2 / diagonal[year - 1]
            for j in range(size + 1):
                edge[j, year] -= below[year] * edge[j, year - 1]
        diagonal[year] = 1 / diagonal[year]
        promise += edge[size, year] ** 2 * diagonal[year]
    for j in range(size):
        for k in range(j, size + 1):
            total = 0.0
            for year in range(years):
                total += edge[j, year] * edge[k, year] * diagonal[year]
            corner[j, k] -= total
            if j < k < size:
                corner[k, j] -= total
    # Each multiplier follows its ln q, so that no pivot is zero.
    for j in range(size):
        promise += corner[j, size] ** 2 / corner[j, j]
        for k in range(j + 1, size):
            factor = corner[k, j] / corner[j, j]
            for column in range(j, size + 1):
                corner[k, column] -= factor * corner[j, column]
    for j in range(size - 1, -1, -1):
        for k in range(j + 1, size):
            corner[j, size] -= corner[j, k] * corner[k, size]
        corner[j, size] /= corner[j, j]
        for year in range(years):
            edge[size, year] -= edge[j, year] * corner[j, size]
    step[LOG_R], step[LOG_K] = corner[0, size], corner[1, size]
    for year in range(years - 1, -1, -1):
        step[PATH + year] = edge[size, year] * diagonal[year]
        if year < years - 1:
            step[PATH + year] -= below[year + 1] * step[PATH + year + 1]
    return promise / 2


@compiled
def search(
    state: np.ndarray,
    catch: np.ndarray,
    logs: np.ndarray,
    precisions: np.ndarray,
    tuning: np.ndarray,
) -> float:
    """Move `state` to a minimum and return the objective there, or NaN if none is reached."""
    years = len(catch)
    process, residuals = np.empty((4, years)), np.empty((len(logs), years))
    tried_process, tried_residuals = np.empty((4, years)), np.empty((len(logs), years))
    step, tried = np.empty(PATH + years), np.empty(PATH + years)
    best, damping = objective(state, catch, logs, precisions, tuning, process, residuals), 0.01
    for _ in range(_MOST_STEPS):
        if not (best < np.inf and damping < _MOST_DAMPING):
            break
        r = math.exp(state[LOG_R])
        promise = _step(r, precisions, tuning, process, residuals, damping, step)
        if promise < _TOLERANCE and damping <= _LIGHT_DAMPING:
            return best
        for j in range(len(step)):
            tried[j] = state[j] + step[j]
        value = objective(tried, catch, logs, precisions, tuning, tried_process, tried_residuals)
        gain = (best - value) / promise
        if gain > 0:
            best = value
            process, tried_process = tried_process, process
            residuals, tried_residuals = tried_residuals, residuals
            for j in range(len(step)):
                state[j] = tried[j]
        if gain > 0.5 or promise < _TOLERANCE:
            damping = max(damping / 5, _LEAST_DAMPING)
        elif not gain > 0.25:
            damping = max(damping * 4, 0.01)
    return np.nan


@compiled
def start_path(state: np.ndarray, catch: np.ndarray, initial: float) -> None:
    """Fill the path, as if the stock could bear each catch."""
    r, per_k = math.exp(state[LOG_R]), math.exp(-state[LOG_K])
    b = initial
    for year in range(len(catch)):
        b = max(b, 2 * catch[year] * per_k)
        state[PATH + year] = math.log(b)
        b = year_on(b, r, catch[year] * per_k)[0]
