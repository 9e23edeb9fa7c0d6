"""Length, weight, maturity, selectivity and release, by growth group and age."""

import math

import numpy as np
from scipy.special import expit, ndtri

from resdoc.inputs.settings.growth_groups import Biology, Gear, GrowthGroupSettings

LN_19 = math.log(19)


def logistic(x: np.ndarray, x50: float | np.ndarray, x95: float | np.ndarray) -> np.ndarray:
    return expit(LN_19 * (x - x50) / (x95 - x50))


def asymptotic_lengths(biology: Biology) -> np.ndarray:
    count = biology.growth_groups
    if biology.linf_quantiles == "cox-2011":
        quantiles = 0.025 + 0.95 * np.arange(count) / count
    else:
        quantiles = (np.arange(count) + 0.5) / count
    return biology.linf_cm + biology.linf_sd_cm * ndtri(quantiles)


def descending(gear: Gear, lengths: np.ndarray) -> np.ndarray:
    limb = gear.selectivity.descending
    return logistic(lengths, limb.l50, limb.l95) if limb else np.ones_like(lengths)


def released(gear: Gear, size_limit: float, lengths: np.ndarray) -> np.ndarray:
    """The share of the fish caught that is put back."""
    if gear.release is None:
        return np.zeros_like(lengths)
    curve = gear.release.above_limit
    above = logistic(lengths, curve.l50, curve.l95) if curve else 0.0
    return np.where(lengths < size_limit, 1.0, above)


class Schedules:
    """What no parameter changes. Arrays are by cell: ages within growth groups.

    Weights are in kilograms, so that numbers in thousands give tonnes.
    """

    def __init__(self, settings: GrowthGroupSettings) -> None:
        biology = settings.biology
        self.shape = (biology.growth_groups, biology.max_age)
        self.gear_names = sorted(settings.gears)
        gears = [settings.gears[name] for name in self.gear_names]
        self.age = np.tile(np.arange(1.0, biology.max_age + 1), biology.growth_groups)
        linf = np.repeat(asymptotic_lengths(biology), biology.max_age)
        self.length = linf + (biology.length_at_age_1_cm - linf) * np.exp(
            biology.k * (1 - self.age)
        )
        self.weight = biology.weight_a * self.length**biology.weight_b
        self.maturity = logistic(self.age, biology.maturity_age_50, biology.maturity_age_95)
        self.spawning = self.weight * self.maturity
        self.legal = self.length >= settings.size_limit_cm
        self.descending = np.array([descending(gear, self.length) for gear in gears])
        self.released = np.array([released(g, settings.size_limit_cm, self.length) for g in gears])
        self.release_mortality = np.array([g.release.mortality if g.release else 0 for g in gears])
        kept = 1 - self.released
        killed = kept + self.release_mortality[:, None] * self.released
        # Times selectivity, these are the kernels' `gears`.
        self.per_selected = np.array([kept * self.weight, self.released * self.weight, killed])
        allocation = np.array([gear.allocation for gear in gears])
        self.allocation = allocation / allocation.sum()
        given = [gear.f_multiplier for gear in gears if gear.f_multiplier is not None]
        self.f_multipliers = np.array(given) if given else None

    def selectivity(self, l50: np.ndarray, l95: np.ndarray) -> np.ndarray:
        """By gear and cell, each gear's highest being 1."""
        curves = logistic(self.length, l50[:, None], l95[:, None]) * self.descending
        return curves / curves.max(axis=1, keepdims=True)

    def unfished(self, mortality: float) -> np.ndarray:
        """Numbers per recruit."""
        numbers = np.exp(mortality * (1 - self.age)) / self.shape[0]
        numbers[self.shape[1] - 1 :: self.shape[1]] /= -math.expm1(-mortality)
        return numbers

    def generation_time(self, mortality: float) -> float:
        """The mean age of mature fish without fishing."""
        return float(np.average(self.age, weights=self.unfished(mortality) * self.maturity))
