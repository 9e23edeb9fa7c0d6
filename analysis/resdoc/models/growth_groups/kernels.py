"""The population's history, its adjoint and its equilibrium, compiled.

A cell is one age of one growth group, ages running fastest. `gears` is (kind, gear, cell): per unit
of F, the weight that a fish adds to landings and to releases, and its rate of death.
"""

from typing import NamedTuple

import numpy as np

from resdoc._compiled import compiled
from resdoc.models.age_core import beverton_holt, beverton_holt_slopes, dot

LANDED, RELEASED, KILLED = range(3)
R0, B0, STEEPNESS, MORTALITY = range(4)
HIGHEST_F = 3.0
SURVIVING, MEAN, SLOPE = range(3)
_MOST_STEPS = 50
_SETTLED = 1e-9  # the relative error left in each gear's landings


class History(NamedTuple):
    """Numbers, spawning biomass and recruitment run to the year after the last catch."""

    numbers: np.ndarray  # (year, cell)
    spawners: np.ndarray
    rates: np.ndarray  # (year, gear): F
    taken: np.ndarray  # (year, LANDED or RELEASED, gear), in tonnes
    fates: np.ndarray  # (year, 3, cell): exp(-Z), (1 - exp(-Z)) / Z, and the slope of that
    jacobians: np.ndarray  # (year, gear, gear): of landings on F


@compiled
def _fates(total: np.ndarray, fates: np.ndarray) -> None:
    """A series at Z / 64, then six doublings: exact to rounding, and several cells at a time."""
    surviving, means, slopes = fates[SURVIVING], fates[MEAN], fates[SLOPE]
    for cell in range(len(total)):
        z = min(total[cell], 16.0) / 64
        tail = 1 / 720 - z * (1 / 5040 - z * (1 / 40320 - z * (1 / 362880 - z / 3628800)))
        mean = 1 - z * (1 / 2 - z * (1 / 6 - z * (1 / 24 - z * (1 / 120 - z * tail))))
        dead = z * mean
        for _ in range(6):
            dead *= 2 - dead
        inverse = 1 / total[cell]
        surviving[cell] = 1 - dead
        means[cell] = dead * inverse
        slopes[cell] = (1 - dead - dead * inverse) * inverse


@compiled
def _solve(matrix: np.ndarray, vector: np.ndarray) -> None:
    """In place and without pivoting, since each gear's own F matters most to its landings."""
    size = len(vector)
    for i in range(size):
        for row in range(size):
            if row != i:
                factor = matrix[row, i] / matrix[i, i]
                for column in range(i, size):
                    matrix[row, column] -= factor * matrix[i, column]
                vector[row] -= factor * vector[i]
    for i in range(size):
        vector[i] /= matrix[i, i]


@compiled
def _add(total: np.ndarray, factor: float, values: np.ndarray) -> None:
    for cell in range(len(total)):
        total[cell] += factor * values[cell]


@compiled
def _multiply(product: np.ndarray, first: np.ndarray, second: np.ndarray) -> None:
    for cell in range(len(product)):
        product[cell] = first[cell] * second[cell]


@compiled
def _fish(
    catch: np.ndarray, gears: np.ndarray, mortality: float, past: History, t: int, work: np.ndarray
) -> None:
    """Newton's method for the F of all gears together. A gear at HIGHEST_F lands what it can."""
    count = len(catch)
    rates, jacobian, numbers = past.rates[t], past.jacobians[t], past.numbers[t]
    total, mean, slope, own = work[0], work[1], work[2], work[3]
    step, matrix = np.empty(count), np.empty((count, count))
    _multiply(mean, numbers, past.fates[max(t - 1, 0), MEAN])
    for g in range(count):
        available = dot(gears[LANDED, g], mean if t else numbers)
        rates[g] = min(catch[g] / available, HIGHEST_F) if catch[g] > 0 else 0.0
    for attempt in range(_MOST_STEPS):
        total[:] = mortality
        for g in range(count):
            _add(total, rates[g], gears[KILLED, g])
        _fates(total, past.fates[t])
        _multiply(mean, numbers, past.fates[t, MEAN])
        _multiply(slope, numbers, past.fates[t, SLOPE])
        settled = True
        for g in range(count):
            jacobian[g], step[g] = 0.0, 0.0
            jacobian[g, g] = 1.0
            if rates[g] > 0:
                available = dot(gears[LANDED, g], mean)
                past.taken[t, LANDED, g] = rates[g] * available
                _multiply(own, gears[LANDED, g], slope)
                for other in range(count):
                    if rates[other] > 0:
                        jacobian[g, other] = rates[g] * dot(own, gears[KILLED, other])
                jacobian[g, g] += available
                step[g] = catch[g] - rates[g] * available
            capped = rates[g] == HIGHEST_F and step[g] > 0
            for other in range(count):
                matrix[g, other] = 1.0 * (other == g) if capped else jacobian[g, other]
            step[g] = 0.0 if capped else step[g]
            settled = settled and abs(step[g]) <= _SETTLED * catch[g]
        if settled or attempt == _MOST_STEPS - 1:
            break
        _solve(matrix, step)
        for g in range(count):
            rates[g] = min(max(rates[g] + step[g], rates[g] / 10), HIGHEST_F)
    for g in range(count):
        past.taken[t, RELEASED, g] = rates[g] * dot(gears[RELEASED, g], mean)


@compiled
def forward(
    catch: np.ndarray, gears: np.ndarray, spawning: np.ndarray, leading: np.ndarray,
    multipliers: np.ndarray, ages: int, past: History,
) -> None:  # fmt: skip
    """Fill `past`, which holds zeros but for the first year's numbers.

    `multipliers` scale each year's recruitment.
    """
    cells = len(spawning)
    work = np.empty((4, cells))
    past.spawners[0] = dot(past.numbers[0], spawning)
    for t in range(len(catch)):
        _fish(catch[t], gears, leading[MORTALITY], past, t, work)
        recruits = beverton_holt(past.spawners[t], leading[R0], leading[B0], leading[STEEPNESS])
        survivors, following = work[0], past.numbers[t + 1]
        _multiply(survivors, past.numbers[t], past.fates[t, SURVIVING])
        _multiply(following[1:], past.numbers[t], past.fates[t, SURVIVING])
        for youngest in range(0, cells, ages):
            following[youngest] = recruits * multipliers[t + 1] * ages / cells
            following[youngest + ages - 1] += survivors[youngest + ages - 1]
        past.spawners[t + 1] = dot(following, spawning)


@compiled
def per_recruit(
    f: float, gears: np.ndarray, mortality: float, ages: int, shares: np.ndarray,
    pattern: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:  # fmt: skip
    """Numbers at the start of the year and on average, and each gear's F, when the highest is `f`.

    `pattern` is the gears' relative F. Unless `shares` is empty, it is revised in place until
    their landings are in those shares.
    """
    count, cells = gears.shape[1:]
    total, numbers, mean = np.empty(cells), np.empty(cells), np.empty(cells)
    fates, rates, wanted = np.empty((3, cells)), np.empty(count), np.empty(count)
    for _ in range(10 * _MOST_STEPS):
        total[:] = 0.0
        for g in range(count):
            _add(total, pattern[g], gears[KILLED, g])
        scale = f / total.max()
        for g in range(count):
            rates[g] = scale * pattern[g]
        for cell in range(cells):
            total[cell] = mortality + scale * total[cell]
        _fates(total, fates)
        for youngest in range(0, cells, ages):
            numbers[youngest] = ages / cells
            for cell in range(youngest + 1, youngest + ages):
                numbers[cell] = numbers[cell - 1] * fates[SURVIVING, cell - 1]
            numbers[youngest + ages - 1] /= 1 - fates[SURVIVING, youngest + ages - 1]
        _multiply(mean, numbers, fates[MEAN])
        whole = change = 0.0
        for g in range(len(shares)):
            wanted[g] = shares[g] / max(dot(gears[LANDED, g], mean), 1e-300)
            whole += wanted[g]
        for g in range(len(shares)):
            change = max(change, abs(wanted[g] / whole - pattern[g]))
            pattern[g] = wanted[g] / whole
        if change < _SETTLED:
            break
    return numbers, mean, rates


@compiled
def backward(
    gears: np.ndarray, spawning: np.ndarray, leading: np.ndarray, multipliers: np.ndarray,
    ages: int, past: History, on_numbers: np.ndarray, on_taken: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:  # fmt: skip
    """Carry an objective's slopes on the numbers and on what is taken back through the years.

    Returns its slopes on `gears`, on `leading` and on the logs of `multipliers`, and leaves in
    `on_numbers[0]` the whole slope on the first year's numbers.
    """
    count, cells = gears.shape[1], len(spawning)
    on_gears, on_leading = np.zeros(gears.shape), np.zeros(len(leading))
    on_multipliers, work = np.zeros(len(multipliers)), np.empty((5, cells))
    on_survivors, on_total, on_mean, mean, slope = work[0], work[1], work[2], work[3], work[4]
    on_rates, matrix = np.empty(count), np.empty((count, count))
    for t in range(len(past.rates) - 1, -1, -1):
        rates, numbers, fates = past.rates[t], past.numbers[t], past.fates[t]
        following, on_recruits = on_numbers[t + 1], 0.0
        for cell in range(cells - 1):
            on_survivors[cell] = following[cell + 1]
        for youngest in range(0, cells, ages):
            on_recruits += following[youngest] * multipliers[t + 1] * ages / cells
            on_survivors[youngest + ages - 1] = following[youngest + ages - 1]
        slopes = beverton_holt_slopes(
            past.spawners[t], leading[R0], leading[B0], leading[STEEPNESS]
        )
        on_multipliers[t + 1] = on_recruits * slopes[1] * leading[R0]
        on_leading[R0] += on_recruits * slopes[1]
        on_leading[B0] += on_recruits * slopes[2]
        on_leading[STEEPNESS] += on_recruits * slopes[3]
        _add(on_numbers[t], on_recruits * slopes[0], spawning)

        _multiply(mean, numbers, fates[MEAN])
        _multiply(slope, numbers, fates[SLOPE])
        _multiply(on_survivors, on_survivors, fates[SURVIVING])
        on_mean[:] = 0.0
        for g in range(count):
            _add(on_mean, rates[g] * on_taken[t, RELEASED, g], gears[RELEASED, g])
        for cell in range(cells):
            on_total[cell] = on_mean[cell] * slope[cell] - on_survivors[cell] * numbers[cell]
        # F moves to keep the landings, so each gear's get the slope that cancels the one on its F.
        for g in range(count):
            free = 0 < rates[g] < HIGHEST_F
            on_rates[g] = on_taken[t, LANDED, g]
            if free:
                released = on_taken[t, RELEASED, g] * past.taken[t, RELEASED, g] / rates[g]
                on_rates[g] = -dot(on_total, gears[KILLED, g]) - released
            for other in range(count):
                matrix[g, other] = past.jacobians[t, other, g] if free else 1.0 * (other == g)
        _solve(matrix, on_rates)
        for g in range(count):
            _add(on_mean, rates[g] * on_rates[g], gears[LANDED, g])
        for cell in range(cells):
            on_total[cell] = on_mean[cell] * slope[cell] - on_survivors[cell] * numbers[cell]
        on_leading[MORTALITY] += on_total.sum()
        _multiply(on_mean, on_mean, fates[MEAN])
        _add(on_numbers[t], 1.0, on_mean)
        _add(on_numbers[t], 1.0, on_survivors)
        for g in range(count):
            _add(on_gears[LANDED, g], rates[g] * on_rates[g], mean)
            _add(on_gears[RELEASED, g], rates[g] * on_taken[t, RELEASED, g], mean)
            _add(on_gears[KILLED, g], rates[g], on_total)
    return on_gears, on_leading, on_multipliers
