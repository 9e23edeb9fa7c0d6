"""The equations that all age-structured models share.

Numbers are held by group (a sex or a growth group) and age, the last age being a plus group.
"""

import math

import numpy as np

from resdoc._compiled import compiled, inlined, lean

_LN_19 = math.log(19)
_SETTLED = 1e-12
_MOST_STEPS = 100


@lean
def dot(first: np.ndarray, second: np.ndarray) -> float:
    """Four running sums, so that no addition waits for the last, in an order that never varies."""
    a = b = c = d = 0.0
    fours = len(first) // 4
    for four in range(fours):
        a += first[4 * four] * second[4 * four]
        b += first[4 * four + 1] * second[4 * four + 1]
        c += first[4 * four + 2] * second[4 * four + 2]
        d += first[4 * four + 3] * second[4 * four + 3]
    for cell in range(4 * fours, len(first)):
        a += first[cell] * second[cell]
    return (a + b) + (c + d)


@compiled
def logistic(x: float, x50: float, x95: float) -> float:
    """Rises through 0.5 at x50 and 0.95 at x95, or falls if x95 is the smaller."""
    return 1 / (1 + math.exp(min(-_LN_19 * (x - x50) / (x95 - x50), 700.0)))


@compiled
def half_gaussian(x: float, full: float, left: float, right: float) -> float:
    """One at `full`, and exp(-distance² / left) below it or exp(-distance² / right) above."""
    return math.exp(-((x - full) ** 2) / (left if x <= full else right))


@compiled
def beverton_holt(spawners: float, r0: float, b0: float, steepness: float) -> float:
    return 4 * steepness * r0 * spawners / ((1 - steepness) * b0 + (5 * steepness - 1) * spawners)


@compiled
def beverton_holt_slopes(
    spawners: float, r0: float, b0: float, steepness: float
) -> tuple[float, float, float, float]:
    """The derivatives of `beverton_holt` by each of its arguments."""
    below = (1 - steepness) * b0 + (5 * steepness - 1) * spawners
    recruits = 4 * steepness * r0 * spawners / below
    return (
        4 * steepness * r0 * (1 - steepness) * b0 / below**2,
        recruits / r0,
        -recruits * (1 - steepness) / below,
        recruits * (1 / steepness - (5 * spawners - b0) / below),
    )


@compiled
def equilibrium_recruits(per_recruit: float, r0: float, b0: float, steepness: float) -> float:
    """The recruitment that a spawning biomass per recruit sustains, or zero."""
    surplus = 4 * steepness * r0 * per_recruit - (1 - steepness) * b0
    return surplus / ((5 * steepness - 1) * per_recruit) if surplus > 0 else 0.0


@compiled
def survivorship(survival: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """Equilibrium numbers per recruit by group and age, given each group's share of recruits."""
    numbers = np.empty_like(survival)
    for group in range(survival.shape[0]):
        numbers[group, 0] = shares[group]
        for age in range(1, survival.shape[1]):
            numbers[group, age] = numbers[group, age - 1] * survival[group, age - 1]
        numbers[group, -1] /= 1 - survival[group, -1]
    return numbers


@compiled
def advance(numbers: np.ndarray, survival: np.ndarray, recruits: float, shares: np.ndarray) -> None:
    """Carry numbers by group and age through one year, in place."""
    last = numbers.shape[1] - 1
    for group in range(numbers.shape[0]):
        stayers = numbers[group, last] * survival[group, last]
        for age in range(last, 0, -1):
            numbers[group, age] = numbers[group, age - 1] * survival[group, age - 1]
        numbers[group, last] += stayers
        numbers[group, 0] = recruits * shares[group]


@inlined
def share_dying(total: float) -> float:
    """1 - exp(-total), to rounding error, in plain arithmetic so that loops over it vectorise."""
    x = min(total, 40.0) / 256
    share = 1 - x * (1 / 7) * (1 - x * (1 / 8))
    share = 1 - x * (1 / 4) * (1 - x * (1 / 5) * (1 - x * (1 / 6) * share))
    share = x * (1 - x * (1 / 2) * (1 - x * (1 / 3) * share))
    for _ in range(8):  # each doubles the time
        share *= 2 - share
    return share


@inlined
def total_mortality(
    natural: float, rates: np.ndarray, killed: np.ndarray, total: np.ndarray
) -> None:
    """Fill `total`, by cell. `killed` is by gear and cell."""
    for cell in range(len(total)):
        total[cell] = natural
    for gear in range(len(rates)):
        rate = rates[gear]
        for cell in range(len(total)):
            total[cell] += rate * killed[gear, cell]


@compiled
def baranov_rates(
    catch: np.ndarray,
    biomass: np.ndarray,
    natural: float,
    landed: np.ndarray,
    killed: np.ndarray,
    highest: float,
    rates: np.ndarray,
) -> None:
    """Fill `rates` with each gear's F that lands its catch, or with `highest` where none does.

    `biomass` is by cell. `landed` and `killed`, by gear and cell, are the shares of F that land a
    fish and that kill it; they differ where released fish die.
    """
    gears, cells = landed.shape
    total, mean, falling = np.empty(cells), np.empty(cells), np.empty(cells)
    for gear in range(gears):
        rates[gear] = 0.0
    for _ in range(_MOST_STEPS):
        total_mortality(natural, rates, killed, total)
        for cell in range(cells):
            dying, each = share_dying(total[cell]), 1 / total[cell]
            mean[cell] = biomass[cell] * dying * each
            falling[cell] = (mean[cell] - biomass[cell] * (1 - dying)) * (1 - natural * each)
        change = 0.0
        for gear in range(gears):
            available = slope = 0.0
            for cell in range(cells):
                available += landed[gear, cell] * mean[cell]
                slope += landed[gear, cell] * falling[cell]
            wanted = highest if catch[gear] > 0 else 0.0
            if catch[gear] > 0 and available > 0:
                # Newton's step if all gears' F moved in proportion, as they nearly do.
                step = catch[gear] - rates[gear] * available
                step /= max(available - slope, 0.2 * available)
                wanted = min(max(rates[gear] + step, 0.1 * rates[gear]), highest)
            change = max(change, abs(wanted - rates[gear]))
            rates[gear] = wanted
        if change < _SETTLED:
            break
