"""Finding the K that ends each draw at a given final biomass, which is most of a fit's time.

A year depends on the last, so one draw would leave the processor waiting. Several go abreast
instead, each in a lane that the next draw takes over once Newton's method has ended.
"""

import math

import numpy as np

from resdoc._compiled import helper, lean
from resdoc.models.production.kernels import (
    DRIVER,
    INITIAL,
    PROCESS_SD,
    RATES,
    STATE,
    TAKEN,
    TIMING,
    WINDOW,
    Data,
    K,
    R,
    calibration_likelihood,
    expected_biomass,
    growth_at,
    imputed_removals,
    index_likelihood,
)

_LANES, _MOST_STEPS, _FREE = 32, 80, -1
_SMALL = 1.0
# Rows of `lanes`. _SLOPE is final biomass's on K, and _LEAST the lowest of a year's on the last.
_DRAW, _STEPS, _LOW, _HIGH, _R, _PER_K, _SLOPE, _LEAST = range(8)


def solve_for_k(
    data: Data,
    thetas: np.ndarray,
    finals: np.ndarray,
    errors: np.ndarray,
    k_range: tuple[float, float],
    paths: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Put in `thetas` the K that ends each draw at its final biomass, and fill `paths`.

    Returns the log of d ln K / d ln B, and which draws turned over. If `paths` has no columns,
    the log likelihood is added to the first instead.
    """
    years, count = errors.shape[1], data.removals.shape[1]
    totals, turned = np.full(len(thetas), -np.inf), np.zeros(len(thetas), bool)
    thetas[:, K] = np.clip(finals + data.catch.sum() / (1 + 0.15 * thetas[:, R] * years), *k_range)
    needed = np.zeros((2, years + 2), bool)  # the years that are observed, and calibrated
    needed[0, data.indices[:, STATE].astype(int)] = True
    needed[0, np.ceil(data.indices[:, STATE] + data.indices[:, TIMING]).astype(int)] = True
    needed[1, :years] = data.removals[:, :, WINDOW].any(axis=1)
    lanes = np.ones((8, _LANES))
    lanes[_DRAW] = _FREE
    abreast = lanes, np.ones((years, _LANES)), np.ones((years + 1, _LANES))
    room = np.zeros((4, count)), np.zeros(years + 1), np.empty((2, len(data.indices))), np.empty(0)
    _solve(data, thetas, finals, errors, k_range, paths, totals, turned, needed, abreast, room)
    return totals, turned


@lean
def _solve(
    data: Data,
    thetas: np.ndarray,
    finals: np.ndarray,
    errors: np.ndarray,
    k_range: tuple[float, float],
    paths: np.ndarray,
    totals: np.ndarray,
    turned: np.ndarray,
    needed: np.ndarray,
    abreast: tuple[np.ndarray, ...],
    room: tuple[np.ndarray, ...],
) -> None:
    lanes, factors, biomass = abreast
    started = ended = 0
    while ended < len(thetas):
        for lane in range(_LANES):
            if lanes[_DRAW, lane] == _FREE and started < len(thetas):
                lanes[_DRAW, lane], lanes[_STEPS, lane] = started, 0
                lanes[_LOW, lane], lanes[_HIGH, lane] = k_range
                _fill_factors(data, thetas[started], errors[started], factors, lane, room[1])
                started += 1
        _run_abreast(data, thetas, lanes, factors, biomass, room[0])
        for lane in range(_LANES):
            draw = int(lanes[_DRAW, lane])
            if draw == _FREE:
                continue
            theta, final, slope = thetas[draw], finals[draw], lanes[_SLOPE, lane]
            gap = biomass[-1, lane] - final
            found = abs(gap) < 1e-6 * final
            if not found and _stepped(theta, gap, k_range, lanes, lane):
                continue
            lanes[_DRAW, lane], turned[draw], ended = _FREE, lanes[_LEAST, lane] < 0, ended + 1
            if found and slope > 0:
                totals[draw] = math.log(final / (theta[K] * slope))
                for year in range(paths.shape[1]):
                    paths[draw, year] = biomass[year, lane]
                if not paths.shape[1]:
                    totals[draw] += _likelihood(data, theta, biomass, lane, needed, room)


@helper
def _fill_factors(
    data: Data,
    theta: np.ndarray,
    errors: np.ndarray,
    factors: np.ndarray,
    lane: int,
    room: np.ndarray,
) -> None:
    """In loops so plain that one instruction serves several years."""
    sd, table, years = theta[PROCESS_SD], data.removals, len(errors)
    for year in range(years):
        room[year] = sd * errors[year] - data.bias * sd * sd / 2
    for j in range(table.shape[1] if data.proportional else 0):
        rate = theta[RATES + j]
        for year in range(years):
            room[year] -= rate * (table[year, j, DRIVER] * table[year, j, TAKEN])
    large = 0
    for year in range(years):
        large += not abs(room[year]) < _SMALL
    if large:
        for year in range(years):
            room[year] = math.exp(room[year])
    else:
        for year in range(years):
            room[year] = _small_exp(room[year])
    for year in range(years):
        factors[year, lane] = room[year]


@helper
def _small_exp(x: float) -> float:
    """Within _SMALL of zero, this Padé approximant agrees with exp to rounding."""
    square = x * x
    even = 17297280.0 + square * (1995840.0 + square * (25200.0 + square * 56.0))
    odd = x * (8648640.0 + square * (277200.0 + square * (1512.0 + square)))
    return (even + odd) / (even - odd)


@helper
def _run_abreast(
    data: Data,
    thetas: np.ndarray,
    lanes: np.ndarray,
    factors: np.ndarray,
    biomass: np.ndarray,
    work: np.ndarray,
) -> None:
    """Fill `biomass`, which stays at zero after a collapse, and the slopes."""
    for lane in range(_LANES):
        theta = thetas[int(lanes[_DRAW, lane])]  # a free lane repeats the last draw, to no effect
        lanes[_R, lane], lanes[_PER_K, lane] = theta[R], 1 / theta[K]
        lanes[_SLOPE, lane], lanes[_LEAST, lane] = theta[INITIAL], 0.0
        biomass[0, lane] = theta[INITIAL] * theta[K]
    for year in range(len(factors)):
        if data.shape == 2.0 and data.proportional:
            _schaefer_year(data.catch[year], lanes, factors[year], biomass[year], biomass[year + 1])
            continue
        for j in range(work.shape[1]):
            work[1, j] = data.removals[year, j, TAKEN]
        for lane in range(_LANES):
            draw, start = int(lanes[_DRAW, lane]), biomass[year, lane]
            biomass[year + 1, lane] = 0.0
            if draw == _FREE or not start > 0:
                continue
            r, per_k, catch = lanes[_R, lane], lanes[_PER_K, lane], data.catch[year]
            growth, crowding = growth_at(start * per_k, data.shape)
            left = start * (1 + r * growth) - catch
            on_biomass, on_k = 1 + r * (growth - crowding), r * crowding * start * per_k
            if left > 0 and not data.proportional:
                exposed = start if data.baranov else left
                taken, rise = imputed_removals(
                    data, year, catch, exposed, thetas[draw], work, False
                )
                left -= taken
                on_biomass -= rise if data.baranov else rise * on_biomass
                on_k -= 0.0 if data.baranov else rise * on_k
            _keep(left, on_biomass, on_k, factors[year, lane], lanes, biomass[year + 1], lane)


@helper
def _schaefer_year(
    catch: float, lanes: np.ndarray, factors: np.ndarray, start: np.ndarray, after: np.ndarray
) -> None:
    """The commonest case, without a branch, so that one instruction serves several lanes."""
    for lane in range(len(start)):
        r, per_k = lanes[_R, lane], lanes[_PER_K, lane]
        growth, crowding = growth_at(start[lane] * per_k, 2.0)
        left = start[lane] * (1 + r * growth) - catch
        on_biomass, on_k = 1 + r * (growth - crowding), r * crowding * start[lane] * per_k
        _keep(left, on_biomass, on_k, factors[lane], lanes, after, lane)


@helper
def _keep(
    left: float,
    on_biomass: float,
    on_k: float,
    factor: float,
    lanes: np.ndarray,
    after: np.ndarray,
    lane: int,
) -> None:
    alive, least = left > 0, lanes[_LEAST, lane]
    slope, grown = (lanes[_SLOPE, lane] * on_biomass + on_k) * factor, left * factor
    lanes[_LEAST, lane] = on_biomass if alive & (on_biomass < least) else least
    lanes[_SLOPE, lane] = slope if alive else 0.0
    after[lane] = grown if alive else 0.0


@helper
def _stepped(
    theta: np.ndarray, gap: float, k_range: tuple[float, float], lanes: np.ndarray, lane: int
) -> bool:
    """A step of Newton's method inside a bracket, unless it is time to give up.

    A collapse means that K is too small.
    """
    k, slope = theta[K], lanes[_SLOPE, lane]
    lanes[_LOW if gap < 0 else _HIGH, lane] = k
    lanes[_STEPS, lane] += 1
    low, high = lanes[_LOW, lane], lanes[_HIGH, lane]
    if high - low < 1e-13 * high or lanes[_STEPS, lane] == _MOST_STEPS:
        return False
    step = k - gap / slope if slope > 0 else 1.5 * k
    theta[K] = step if low < step < high else math.sqrt(low * high)
    if step <= low == k_range[0]:
        theta[K] = k / 2 if k / 2 > low else low
    elif step >= high == k_range[1]:
        theta[K] = high
    return True


@helper
def _likelihood(
    data: Data,
    theta: np.ndarray,
    biomass: np.ndarray,
    lane: int,
    needed: np.ndarray,
    room: tuple[np.ndarray, ...],
) -> float:
    work, logs, by_index, nothing = room
    means = work[3]
    for j in range(len(means)):
        means[j] = 0.0
    for year in range(len(biomass)):
        if needed[0, year]:
            logs[year] = math.log(biomass[year, lane])
        if needed[1, year]:
            expected_biomass(data, year, data.catch[year], biomass[year, lane], theta, work)
            for j in range(len(means)):
                means[j] += work[0, j] * data.removals[year, j, WINDOW]
    total = calibration_likelihood(data, means)
    return total + index_likelihood(data, theta, logs, nothing, nothing, by_index)
