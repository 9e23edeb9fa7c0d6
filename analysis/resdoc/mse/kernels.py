"""One year of an age-structured stock, for many replicates at once, compiled.

A cell is one age of one group, with ages running fastest. An array whose first axis has length 1
is shared by all replicates.
"""

import math
from typing import NamedTuple

import numpy as np

from resdoc._compiled import compiled
from resdoc.models.age_core import dot

# The rows of the year's accounts, each in tonnes and in numbers.
LANDED, RELEASED, DEAD_AFTER_RELEASE, NATURAL = range(4)
TONNES, NUMBERS = range(2)

MOST_OF_AVAILABLE = 0.99
_TOLERANCE, _MOST_STEPS = 1e-8, 1000
_SERIES_LIMIT = 0.5
_SERIES = tuple((-1.0) ** k / math.factorial(k + 1) for k in range(12, -1, -1))


class Biology(NamedTuple):
    mortality: np.ndarray  # (replicate, cell)
    half_survival: np.ndarray
    weight: np.ndarray
    recruit_shares: np.ndarray  # (group,)
    per_fish: np.ndarray  # (replicate, survey, cell)
    timings: np.ndarray  # (survey,)


class Fishing(NamedTuple):
    kept: np.ndarray  # (replicate, gear, cell): the selectivity of what is landed
    released: np.ndarray
    release_mortality: np.ndarray  # (gear,)
    baranov: bool
    max_rate: float  # of each gear's F, or of all gears' harvest rate


@compiled
def _mean_survival(mortality: np.ndarray, fishing: np.ndarray, mean: np.ndarray) -> None:
    """(1 - exp(-Z)) / Z. For a small Z its series is as exact, and many times faster."""
    beyond = 0
    for cell in range(len(mean)):
        z, total = mortality[cell] + fishing[cell], 0.0
        for term in _SERIES:
            total = total * z + term
        mean[cell] = total
        beyond += z > _SERIES_LIMIT
    if beyond:
        for cell in range(len(mean)):
            z = mortality[cell] + fishing[cell]
            if z > _SERIES_LIMIT:
                mean[cell] = -math.expm1(-z) / z


@compiled
def _summed(rates: np.ndarray, selectivity: np.ndarray, total: np.ndarray) -> None:
    for cell in range(len(total)):
        total[cell] = 0.0
    for gear in range(len(rates)):
        rate, row = rates[gear], selectivity[gear]
        for cell in range(len(total)):
            total[cell] += rate * row[cell]


@compiled
def advance(
    numbers: np.ndarray,
    biology: Biology,
    fishing: Fishing,
    targets: np.ndarray,
    recruits: np.ndarray,
    accounts: np.ndarray,
    apical: np.ndarray,
    seen: np.ndarray,
) -> None:
    """Take each gear's target, survey the stock, and turn `numbers` into next year's.

    Fills `accounts` (row, unit, replicate), `apical` (replicate) and `seen` (survey, replicate).
    """
    cells, gears = numbers.shape[1], targets.shape[1]
    ages = cells // len(biology.recruit_shares)
    landable, deadly = np.empty((gears, cells)), np.empty((gears, cells))
    rates, aims = np.empty(gears), np.empty(gears)
    fished, exposed = np.empty(cells), np.empty(cells)
    alive, work, ones = np.empty(cells), np.empty(cells), np.ones(cells)
    for i in range(len(numbers)):
        n, weight = numbers[i], biology.weight[i % len(biology.weight)]
        mortality = biology.mortality[i % len(biology.mortality)]
        half = biology.half_survival[i % len(biology.half_survival)]
        kept = fishing.kept[i % len(fishing.kept)]
        released = fishing.released[i % len(fishing.released)]
        total = 0.0
        for gear in range(gears):
            dying = fishing.release_mortality[gear]
            for cell in range(cells):
                landable[gear, cell] = n[cell] * weight[cell] * kept[gear, cell]
                deadly[gear, cell] = kept[gear, cell] + dying * released[gear, cell]
            available, aims[gear] = dot(landable[gear], half), targets[i, gear]
            if fishing.baranov and aims[gear] > available:
                aims[gear] = MOST_OF_AVAILABLE * available
            rates[gear] = aims[gear] / available if available > 0 else 0.0
            total += rates[gear]

        if fishing.baranov:
            _summed(rates, deadly, fished)
            for _ in range(_MOST_STEPS):
                _mean_survival(mortality, fished, exposed)
                settled = True
                for gear in range(gears):
                    mean = dot(landable[gear], exposed)
                    better = min(aims[gear] / mean, fishing.max_rate) if mean > 0 else 0.0
                    settled &= abs(better - rates[gear]) <= _TOLERANCE * better
                    rates[gear] = better
                _summed(rates, deadly, fished)
                if settled:
                    break
            for cell in range(cells):
                alive[cell] = max(1 - (mortality[cell] + fished[cell]) * exposed[cell], 0.0)
                work[cell] = n[cell] * mortality[cell] * exposed[cell]
        else:
            for gear in range(gears):
                rates[gear] *= min(fishing.max_rate / total, 1.0) if total > 0 else 0.0
            _summed(rates, deadly, fished)
            for cell in range(cells):
                exposed[cell] = half[cell]
                alive[cell] = half[cell] ** 2 * (1 - fished[cell])
                work[cell] = n[cell] * (1 - half[cell]) * (1 + half[cell] * (1 - fished[cell]))

        highest = 0.0
        for cell in range(cells):
            highest = fished[cell] if fished[cell] > highest else highest
        apical[i] = highest
        accounts[NATURAL, TONNES, i] = dot(work, weight)
        accounts[NATURAL, NUMBERS, i] = dot(work, ones)
        for cell in range(cells):
            exposed[cell] *= n[cell]
        for cell in range(cells):
            work[cell] = exposed[cell] * weight[cell]
        for gear in range(gears):
            rate, keeps, releases = rates[gear], kept[gear], released[gear]
            landed, landed_t = rate * dot(exposed, keeps), rate * dot(work, keeps)
            put_back, put_back_t = rate * dot(exposed, releases), rate * dot(work, releases)
            accounts[LANDED, TONNES, i] += landed_t
            accounts[LANDED, NUMBERS, i] += landed
            accounts[RELEASED, TONNES, i] += put_back_t
            accounts[RELEASED, NUMBERS, i] += put_back
            accounts[DEAD_AFTER_RELEASE, TONNES, i] += put_back_t * fishing.release_mortality[gear]
            accounts[DEAD_AFTER_RELEASE, NUMBERS, i] += put_back * fishing.release_mortality[gear]

        per_fish = biology.per_fish[i % len(biology.per_fish)]
        for survey in range(len(biology.timings)):
            timing = biology.timings[survey]
            if timing == 0:
                seen[survey, i] = dot(per_fish[survey], n)
                continue
            for cell in range(cells):
                lost = timing * (mortality[cell] + (fished[cell] if fishing.baranov else 0.0))
                left = 1.0 if fishing.baranov else 1 - timing * fished[cell]
                work[cell] = n[cell] * math.exp(-lost) * left
            seen[survey, i] = dot(per_fish[survey], work)

        for cell in range(cells):
            work[cell] = n[cell] * alive[cell]
        for cell in range(cells - 1):
            n[cell + 1] = work[cell]
        for group in range(len(biology.recruit_shares)):
            n[group * ages] = recruits[i] * biology.recruit_shares[group]
            n[(group + 1) * ages - 1] += work[(group + 1) * ages - 1]
