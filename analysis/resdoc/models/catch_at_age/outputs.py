"""What follows from each draw: its history, its fit to the data and its reference points."""

from typing import NamedTuple

import numpy as np

from resdoc._compiled import compiled
from resdoc.models import age_core
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age.dynamics import history, selectivities
from resdoc.models.catch_at_age.layout import Data
from resdoc.models.catch_at_age.likelihood import seen
from resdoc.models.catch_at_age.model import CatchAtAgeModel

_COARSE = 10  # steps of the grid of exploitation rates


class Histories(NamedTuple):
    """By draw and year, but `numbers`, which are by draw, sex and age after the last catch."""

    spawning: np.ndarray
    vulnerable: np.ndarray
    recruits: np.ndarray
    rate: np.ndarray
    numbers: np.ndarray
    previous_numbers: np.ndarray


class Msy(NamedTuple):
    rate: np.ndarray
    msy: np.ndarray
    spawning: np.ndarray
    vulnerable: np.ndarray


def histories(model: CatchAtAgeModel, thetas: np.ndarray) -> Histories:
    return _histories(thetas, model.data)


@compiled
def _histories(thetas: np.ndarray, data: Data) -> Histories:
    draws, years, ages = len(thetas), len(data.catch), data.weight.shape[1]
    yearly, ends = np.full((4, draws, years + 1), np.nan), np.empty((2, draws, 2, ages))
    for draw in range(draws):
        past = history(thetas[draw], data)
        for year in range(years + 1):
            yearly[0, draw, year], yearly[1, draw, year] = (
                past.spawning[year],
                past.vulnerable[year],
            )
            yearly[2, draw, year] = past.numbers[year, 0, 0] + past.numbers[year, 1, 0]
            if year < years:
                yearly[3, draw, year] = past.rate[year]
        for sex in range(2):
            for age in range(ages):
                ends[0, draw, sex, age] = past.numbers[years, sex, age]
                ends[1, draw, sex, age] = past.numbers[years - 1, sex, age]
    return Histories(yearly[0], yearly[1], yearly[2], yearly[3], ends[0], ends[1])


def fitted_proportions(model: CatchAtAgeModel, thetas: np.ndarray) -> np.ndarray:
    """By draw, sample, sex and age."""
    fish = _seen(thetas, model.data, model.data.samples)
    return fish / fish.sum(axis=(2, 3), keepdims=True)


def surveyed_biomass(model: CatchAtAgeModel, thetas: np.ndarray, places: np.ndarray) -> np.ndarray:
    """By draw and by row of `places`, which hold a year and a gear."""
    places = np.ascontiguousarray(places, dtype=np.int64)
    blocks = np.array_split(thetas, max(len(thetas) * len(places) // 20_000, 1))
    data = model.data
    return np.concatenate([np.tensordot(_seen(one, data, places), data.weight) for one in blocks])


@compiled
def _seen(thetas: np.ndarray, data: Data, places: np.ndarray) -> np.ndarray:
    fish = np.empty((len(thetas), len(places), 2, data.weight.shape[1]))
    for draw in range(len(thetas)):
        past = history(thetas[draw], data)
        for row in range(len(places)):
            seen(past, places[row, at.YEAR], places[row, at.GEAR], fish[draw, row])
    return fish


def selectivity(model: CatchAtAgeModel, thetas: np.ndarray) -> np.ndarray:
    """By draw, gear, sex and age."""
    shape = len(model.gears), model.settings.plus_age
    return np.array([selectivities(theta, *shape) for theta in thetas])


def msy(model: CatchAtAgeModel, thetas: np.ndarray, b0: np.ndarray) -> Msy:
    grid = model.settings.msy_grid
    last = round(grid.highest_rate / grid.step)
    return Msy(*_msy(thetas, np.ascontiguousarray(b0), model.data, float(grid.step), last))


@compiled
def _msy(thetas: np.ndarray, b0: np.ndarray, data: Data, step: float, last: int) -> np.ndarray:
    """A coarse pass over the grid until the stock is gone, then every rate around the best."""
    best = np.zeros((4, len(thetas)))
    for draw in range(len(thetas)):
        selected = selectivities(thetas[draw], 1, data.weight.shape[1])[at.FISHERY]
        low, high, top = 1, last, 1
        for stride in (_COARSE, 1):
            for place in range(low, high + 1, stride):
                rate = place * step
                spawning, vulnerable = _equilibrium(thetas[draw], b0[draw], data, selected, rate)
                if rate * vulnerable >= best[1, draw]:
                    top, best[0, draw], best[1, draw] = place, rate, rate * vulnerable
                    best[2, draw], best[3, draw] = spawning, vulnerable
                if spawning == 0:
                    break
            low, high = max(top - _COARSE, 1), min(top + _COARSE, last)
    return best


@compiled
def _equilibrium(
    theta: np.ndarray, b0: float, data: Data, selected: np.ndarray, rate: float
) -> tuple[float, float]:
    """Spawning and vulnerable biomass at a constant exploitation rate."""
    survival = np.empty(selected.shape)
    for sex in range(2):
        natural = np.exp(-theta[at.MORTALITY + sex])
        for age in range(selected.shape[1]):
            survival[sex, age] = natural * (1 - selected[sex, age] * rate)
    numbers, spawning, vulnerable = age_core.survivorship(survival, data.shares), 0.0, 0.0
    for sex in range(2):
        half = np.exp(-theta[at.MORTALITY + sex] / 2)
        for age in range(selected.shape[1]):
            spawning += (1 - sex) * data.spawning_weight[age] * numbers[sex, age]
            vulnerable += half * data.weight[sex, age] * selected[sex, age] * numbers[sex, age]
    recruits = age_core.equilibrium_recruits(spawning, theta[at.R0], b0, theta[at.STEEPNESS])
    return recruits * spawning, recruits * vulnerable
