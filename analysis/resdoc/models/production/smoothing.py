"""Drawing a path of biomass from a normal approximation, given the parameters and the indices.

Gauss-Newton steps find the likeliest log biomasses and log catchabilities. Their precision matrix
is tridiagonal with a border for the catchabilities, so a draw costs a few passes over the years.
The weights correct for the approximation. Years after the last index need none: they follow the
process itself, which near a collapse is far from normal.
"""

import math

import numpy as np

from resdoc._compiled import helper, lean
from resdoc.models.production.kernels import (
    ENDS_SERIES,
    INITIAL,
    LOG_VALUE,
    PROCESS_SD,
    SD_SLOT,
    STATE,
    TIMING,
    VARIANCE,
    WINDOW,
    Data,
    K,
    R,
    calibration_likelihood,
    expected_biomass,
    growth_at,
    index_likelihood,
)

_MOST_STEPS, _CLOSE, _LONGEST_STEP = 15, 0.1, 1.0
_LEAST_LEFT = 0.05  # of the biomass: the approximation must lead out of a collapse
# Rows of `years` and of `series`. Factoring turns _PRECISION into one over the factor's diagonal,
# _LINK (with the year before) into what lies beside it, and _SLOPE into the scaled step.
_LOG, _SLOPE, _PRECISION, _STEP, _LINK = range(5)


def draw_paths(data: Data, thetas: np.ndarray, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Log biomass by year, from a standard normal error for each catch year and then each series.

    Also the log of the density of that path and the data over that of drawing it.
    """
    length, count = len(data.catch) + 1, errors.shape[1] - len(data.catch)
    logs, totals = np.empty((len(thetas), length)), np.empty(len(thetas))
    seen = math.ceil((data.indices[:, STATE] + data.indices[:, TIMING]).max(initial=0)) + 1
    # The border is zero before the first index, which may come late in a long history.
    since = max(int(data.indices[:, STATE].min(initial=seen)) - 1, 0)
    system = np.empty((5, seen)), np.empty((4, count)), np.empty((count, seen - since))
    room = np.zeros((4, data.removals.shape[1])), np.empty((2, len(data.indices)))
    arrays = *system, np.empty((count, count)), *room
    _draw(data, thetas, errors, logs, totals, arrays, np.empty(0))
    return logs, totals


@lean
def _draw(
    data: Data,
    thetas: np.ndarray,
    errors: np.ndarray,
    logs: np.ndarray,
    totals: np.ndarray,
    arrays: tuple[np.ndarray, ...],
    nothing: np.ndarray,
) -> None:
    years, series, border, corner, work, by_index = arrays
    length, count = years.shape[1], series.shape[1]
    for draw in range(len(thetas)):
        theta, total, drawn = thetas[draw], 0.0, False
        first = math.log(theta[INITIAL] * theta[K])
        for year in range(length):
            years[_LOG, year] = first
        for j in range(count):
            series[_LOG, j] = 0.0
        for step in range(_MOST_STEPS + 1):
            of_process = _add_process(data, theta, years, work)
            _add_indices(data, theta, years, series, border)
            if drawn:
                total += of_process
                break
            _factor(years, series, border, corner)
            for again in range(2):
                longest = _step(years, series, border, corner)
                if again or (longest > _CLOSE and step + 1 < _MOST_STEPS):
                    break
                total, drawn = _add_errors(errors[draw], years, series, corner), True
            share = 1.0 if drawn or longest < _LONGEST_STEP else _LONGEST_STEP / longest
            for year in range(1, length):
                years[_LOG, year] += share * years[_STEP, year]
            for j in range(count):
                series[_LOG, j] += share * series[_STEP, j]
        # Catchability is drawn from its exact distribution given the path, and so cancels.
        for j in range(count):
            precision = series[_PRECISION, j]
            total += 0.5 * (math.log(precision) - series[_SLOPE, j] * series[_SLOPE, j] / precision)
        total += index_likelihood(data, theta, years[_LOG], nothing, nothing, by_index)
        for year in range(length):
            logs[draw, year] = years[_LOG, year]
        survives = _run_on(data, theta, errors[draw], logs[draw], length - 1, work)
        totals[draw] = total + calibration_likelihood(data, work[3]) if survives else -math.inf


@helper
def _run_on(
    data: Data,
    theta: np.ndarray,
    errors: np.ndarray,
    logs: np.ndarray,
    last_seen: int,
    work: np.ndarray,
) -> bool:
    """Fill the years after the last index and add them to work[3], unless the stock collapses."""
    sd, survives = theta[PROCESS_SD], True
    for year in range(last_seen, len(data.catch)):
        left = expected_biomass(data, year, data.catch[year], math.exp(logs[year]), theta, work)
        for j in range(work.shape[1]):
            work[3, j] += work[0, j] * data.removals[year, j, WINDOW]
        survives = survives and left > 0
        error = sd * errors[year] - data.bias * sd * sd / 2
        logs[year + 1] = math.log(left) + error if survives else -math.inf
    return survives


@helper
def _add_process(data: Data, theta: np.ndarray, years: np.ndarray, work: np.ndarray) -> float:
    """Start the system. Returns the path's log density, less 2π's share; fills work[3]."""
    sd, per_k, length = theta[PROCESS_SD], 1 / theta[K], years.shape[1] - 1
    precision, total = 1 / (sd * sd), -length * math.log(sd)
    years[_SLOPE, 0] = years[_PRECISION, 0] = 0.0
    for j in range(work.shape[1]):
        work[3, j] = 0.0
    for year in range(length):
        start = math.exp(years[_LOG, year])
        left = expected_biomass(data, year, data.catch[year], start, theta, work)
        for j in range(work.shape[1]):
            work[3, j] += work[0, j] * data.removals[year, j, WINDOW]
        level = years[_LOG, year + 1] + data.bias * sd * sd / 2
        error = level - math.log(left) if left > 0 else math.inf
        total -= 0.5 * precision * error * error
        growth, crowding = growth_at(start * per_k, data.shape)
        slope = start * (1 + theta[R] * (growth - crowding)) / left
        if not left > _LEAST_LEFT * start:
            error, slope = level - years[_LOG, year] - math.log(_LEAST_LEFT), 1.0
        years[_SLOPE, year] += precision * error * slope
        years[_PRECISION, year] += precision * slope * slope
        years[_SLOPE, year + 1], years[_PRECISION, year + 1] = -precision * error, precision
        years[_LINK, year + 1] = -precision * slope
    return total


@helper
def _add_indices(
    data: Data, theta: np.ndarray, years: np.ndarray, series: np.ndarray, border: np.ndarray
) -> None:
    for j in range(len(border)):
        series[_SLOPE, j], series[_PRECISION, j] = 1.0 if data.uniform_q else 0.0, 0.0
        for year in range(border.shape[1]):
            border[j, year] = 0.0
    table, j, since = data.indices, 0, years.shape[1] - border.shape[1]
    for i in range(len(table)):
        year, late, slot = int(table[i, STATE]), table[i, TIMING], int(table[i, SD_SLOT])
        weight = 1 / (table[i, VARIANCE] + (theta[slot] * theta[slot] if slot else 0.0))
        residual = table[i, LOG_VALUE] - series[_LOG, j] - (1 - late) * years[_LOG, year]
        if late:
            residual -= late * years[_LOG, year + 1]
            years[_LINK, year + 1] += weight * late * (1 - late)
        for after in range(2 if late else 1):
            part = late if after else 1 - late
            years[_SLOPE, year + after] += weight * part * residual
            years[_PRECISION, year + after] += weight * part * part
            border[j, year + after - since] += weight * part
        series[_SLOPE, j] += weight * residual
        series[_PRECISION, j] += weight
        j += int(table[i, ENDS_SERIES])


@helper
def _factor(years: np.ndarray, series: np.ndarray, border: np.ndarray, corner: np.ndarray) -> None:
    """Cholesky's factor in place, and the slopes divided by it. The first year is not free."""
    years[_PRECISION, 0], since = 0.0, years.shape[1] - border.shape[1]
    for year in range(1, years.shape[1]):
        link = years[_LINK, year] = years[_LINK, year] * years[_PRECISION, year - 1]
        over = years[_PRECISION, year] = 1 / math.sqrt(years[_PRECISION, year] - link * link)
        years[_SLOPE, year] = (years[_SLOPE, year] - link * years[_SLOPE, year - 1]) * over
        at = year - since
        for j in range(len(border) if at > 0 else 0):
            border[j, at] = (border[j, at] - link * border[j, at - 1]) * over
    for j in range(len(border)):
        slope = series[_SLOPE, j]
        for at in range(1, border.shape[1]):
            slope -= border[j, at] * years[_SLOPE, since + at]
        for other in range(j + 1):
            entry = series[_PRECISION, j] if other == j else 0.0
            for at in range(1, border.shape[1]):
                entry -= border[j, at] * border[other, at]
            for earlier in range(other):
                entry -= corner[j, earlier] * corner[other, earlier]
            corner[j, other] = math.sqrt(entry) if other == j else entry / corner[other, other]
            slope -= 0.0 if other == j else corner[j, other] * series[_SLOPE, other]
        series[_SLOPE, j] = slope / corner[j, j]


@helper
def _step(years: np.ndarray, series: np.ndarray, border: np.ndarray, corner: np.ndarray) -> float:
    """Fill the rows of steps. Returns the longest among the years."""
    for j in range(len(border) - 1, -1, -1):
        step = series[_SLOPE, j]
        for later in range(j + 1, len(border)):
            step -= corner[later, j] * series[_STEP, later]
        series[_STEP, j] = step / corner[j, j]
    longest = carried = 0.0
    for year in range(years.shape[1] - 1, 0, -1):
        step, at = years[_SLOPE, year] - carried, year + border.shape[1] - years.shape[1]
        for j in range(len(border) if at > 0 else 0):
            step -= border[j, at] * series[_STEP, j]
        step = years[_STEP, year] = step * years[_PRECISION, year]
        carried = years[_LINK, year] * step
        longest = abs(step) if abs(step) > longest else longest
    return longest


@helper
def _add_errors(
    errors: np.ndarray, years: np.ndarray, series: np.ndarray, corner: np.ndarray
) -> float:
    """Make the next step a random one. Returns minus its log density, less 2π's share."""
    total = 0.0
    for year in range(1, years.shape[1]):
        error = errors[year - 1]
        years[_SLOPE, year] += error
        total += 0.5 * error * error + math.log(years[_PRECISION, year])
    for j in range(len(corner)):
        error = errors[len(errors) - len(corner) + j]
        series[_SLOPE, j] += error
        total += 0.5 * error * error - math.log(corner[j, j])
    return total
