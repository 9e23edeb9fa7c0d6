"""Maximum sustainable yield, for one selectivity at age."""

import math

import numpy as np

from resdoc._compiled import compiled
from resdoc.models import age_core

_GRID = 60
_GOLDEN = (math.sqrt(5) - 1) / 2


@compiled
def sustained(
    f: float,
    natural: float,
    steepness: float,
    selectivity: np.ndarray,
    weight: np.ndarray,
    fecundity: np.ndarray,
    unfished: float,
) -> tuple[float, float]:
    """Yield and spawning biomass at equilibrium, for an R0 of 1 whose B0 is `unfished`."""
    survival = np.empty((1, len(weight)))
    for age in range(len(weight)):
        survival[0, age] = math.exp(-natural - f * selectivity[age])
    numbers, caught, spawners = age_core.survivorship(survival, np.ones(1))[0], 0.0, 0.0
    for age in range(len(weight)):
        fishing = f * selectivity[age]
        dying = numbers[age] * (1 - survival[0, age])
        caught += dying * weight[age] * fishing / (natural + fishing)
        spawners += numbers[age] * fecundity[age]
    recruits = age_core.equilibrium_recruits(spawners, 1.0, unfished, steepness)
    return recruits * caught, recruits * spawners


@compiled
def at_msy(
    natural: float,
    steepness: float,
    selectivity: np.ndarray,
    weight: np.ndarray,
    fecundity: np.ndarray,
    unfished: float,
    max_f: float,
) -> tuple[float, float, float]:
    """FMSY, and MSY and BMSY for an R0 of 1."""
    stock = (natural, steepness, selectivity, weight, fecundity, unfished)
    # Yield is flat at zero beyond the F that empties the stock, so a grid finds the hill first.
    best, most = max_f, -1.0
    for step in range(_GRID):
        f = max_f * 0.8**step
        caught, _ = sustained(f, *stock)
        if caught > most:
            best, most = f, caught
    low, high = 0.8 * best, min(best / 0.8, max_f)
    for _ in range(40):
        left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
        if sustained(left, *stock)[0] < sustained(right, *stock)[0]:
            low = left
        else:
            high = right
    caught, spawners = sustained(high, *stock)
    return high, caught, spawners
