"""A prior for r from life history, by the Euler-Lotka equation (McAllister et al. 2001)."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import ndtr

from resdoc._errors import Fault, InputError
from resdoc.inference.priors import Prior
from resdoc.inference.target import generator
from resdoc.inputs.settings import PriorSettings
from resdoc.inputs.settings.demography import Demography
from resdoc.inputs.settings.priors import Lognormal, Normal
from resdoc.inputs.stock import SETTINGS_FILE, Stock

_DRAWS = 20_000
_AGES_IN_PLUS_GROUP = 6


@dataclass(frozen=True, eq=False)
class DemographicPrior:
    """The simulated values of r, the share that were dropped, and the distribution fitted."""

    draws: np.ndarray
    dropped: float
    prior: PriorSettings


def demographic_prior(stock: Stock) -> DemographicPrior:
    life = stock.settings.demography
    if life is None:
        raise InputError(Fault(stock.path(SETTINGS_FILE), "", "There is no demography.", "Add it."))
    rates = _simulated(life.model_dump_json(), stock.settings.seed)
    kept = rates[np.isfinite(rates) & (rates > life.min_r)]
    if len(kept) < len(rates) / 2 or np.log(kept).std() < 1e-6:
        problem = "This life history gives r no spread, or mostly values below min_r."
        cure = "Give natural_mortality and steepness priors, and check growth and maturity."
        raise InputError(Fault(stock.path(SETTINGS_FILE), "demography", problem, cure))
    prior: PriorSettings
    if life.dist == "normal":
        prior = Normal(
            dist="normal", mean=_short(kept.mean()), sd=_short(kept.std()), min=life.min_r
        )
    else:
        median, sd = np.exp(np.log(kept).mean()), np.log(kept).std()
        prior = Lognormal(dist="lognormal", median=_short(median), sd_log=_short(sd))
    return DemographicPrior(kept, 1 - len(kept) / len(rates), prior)


def _short(value: float) -> float:
    """So that the prior which a document prints is the one that was used."""
    return float(f"{value:.3g}")


@lru_cache(maxsize=8)
def _simulated(stated: str, seed: int) -> np.ndarray:
    life, rng = Demography.model_validate_json(stated), generator(seed, "demography")

    def drawn(prior: PriorSettings | float) -> np.ndarray:
        if isinstance(prior, PriorSettings):
            return Prior(prior).quantile(rng.random(_DRAWS))
        return np.full(_DRAWS, prior)

    mortality, steepness = drawn(life.natural_mortality), drawn(life.steepness)
    noise = rng.standard_normal((4, _DRAWS))
    parts = np.array_split(np.arange(_DRAWS), 20)  # to keep the arrays by age small
    return np.concatenate(
        [rates_of_increase(life, mortality[p], steepness[p], noise[:, p]) for p in parts]
    )


def mature_share(life: Demography, ages: np.ndarray, noise: np.ndarray | None = None) -> np.ndarray:
    stated = life.maturity
    of_median, of_sd = np.zeros(2) if noise is None else noise
    median = stated.median_age * np.maximum(1 + stated.median_age_cv * of_median, 0.05)
    sd = stated.sd_log * np.maximum(1 + stated.sd_log_cv * of_sd, 0.05)
    share = ndtr(np.log(ages / median) / sd)
    if stated.rescaled and stated.first_age > 1:
        before = ndtr(np.log((stated.first_age - 1) / median) / sd)
        share = (share - before) / (1 - before)
    return np.where(ages >= stated.first_age, share, 0.0)


def rates_of_increase(
    life: Demography, mortality: np.ndarray, steepness: np.ndarray, noise: np.ndarray
) -> np.ndarray:
    """r for each draw. `noise` has four rows of standard normals, for growth and maturity."""
    growth, last, m, noise = life.growth, life.plus_age, mortality[:, None], noise[:, :, None]
    ages = np.arange(1, last + _AGES_IN_PLUS_GROUP + 1)
    rho = growth.k_t0_correlation
    k = growth.k * np.maximum(1 + growth.k_cv * noise[0], 0.05)
    t0 = growth.t0 + abs(growth.t0) * growth.t0_cv * (
        rho * noise[0] + np.sqrt(1 - rho**2) * noise[1]
    )
    weight = np.maximum(-np.expm1(-k * (ages - t0)), 0) ** growth.weight_exponent
    mature, survival = mature_share(life, ages[:last], noise[2:]), np.exp(-m * (ages - 1))
    spawning = weight[:, :last] * mature * survival[:, :last]
    plus_weight = np.average(
        weight[:, last:], weights=np.exp(-m * ages[:_AGES_IN_PLUS_GROUP]), axis=1
    )
    plus = plus_weight * mature[:, -1] * survival[:, last - 1] / -np.expm1(-mortality)
    per_recruit = spawning[:, :-1].sum(axis=1) + plus
    if life.offset_survival:
        per_recruit *= np.exp(-mortality)
    with np.errstate(all="ignore"):
        ricker = life.recruitment == "ricker"
        compensation = (5 * steepness) ** 1.25 if ricker else 4 * steepness / (1 - steepness)
        offspring, r = spawning * (compensation / per_recruit)[:, None], np.zeros(len(mortality))
        for _ in range(50):  # Newton's method on the log of the sum, which is convex
            terms = offspring * np.exp(-r[:, None] * ages[:last])
            total = terms.sum(axis=1)
            step = np.log(total) * total / (terms @ ages[:last])
            r += step
            if not (np.abs(step) > 1e-10).any():
                break
    return r
