"""A prior for r from life history, by the Euler-Lotka equation (McAllister et al. 2001)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inference.priors import Prior
from resdoc.inference.target import generator
from resdoc.inputs.prepared import Prepared
from resdoc.inputs.settings import PriorSettings, ProductionSettings
from resdoc.inputs.settings.demography import Demography
from resdoc.inputs.settings.preparation import Curve, LifeHistory
from resdoc.inputs.settings.priors import Lognormal, Normal
from resdoc.inputs.stock import SETTINGS_FILE, Stock
from resdoc.inputs.stock_steps import of_females
from resdoc.preparation.maturity import PARAMETERS, Ogive

_DRAWS = 20_000
_AGES_IN_PLUS_GROUP = 6

# From some draws' positions and noise, their relative weights and their shares mature at age.
_Schedules = Callable[[np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]]


@dataclass(frozen=True, eq=False)
class DemographicPrior:
    """The simulated values of r, the share that were dropped, and the distribution fitted."""

    draws: np.ndarray
    dropped: float
    prior: PriorSettings


@dataclass(frozen=True)
class Females:
    """The central values of the life history, whether stated or fitted."""

    natural_mortality: PriorSettings | float
    k: float
    t0: float
    weight_exponent: float
    age_at_maturity: int


def demographic_prior(stock: Stock) -> DemographicPrior:
    life, seed = _demography(stock), stock.settings.seed
    if life.life_history:
        rates = _from_records(life.model_dump_json(), seed, stock.prepared[life.life_history])
    else:
        rates = _from_settings(life.model_dump_json(), seed)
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


def females(stock: Stock) -> Females:
    life = _demography(stock)
    if life.life_history:
        prepared = stock.prepared[life.life_history]
        value = _estimates(life, prepared)
        k, t0, exponent = (_short(value[name]) for name in ("k", "t0", "b"))
        return Females(_mortality(life, prepared), k, t0, exponent, int(np.ceil(value["age_50"])))
    assert life.natural_mortality
    assert life.growth
    growth, ages = life.growth, np.arange(1, 10 * life.plus_age)
    age = int(ages[np.argmax(mature_share(life, ages) >= 0.5)])
    return Females(life.natural_mortality, growth.k, growth.t0, growth.weight_exponent, age)


def _demography(stock: Stock) -> Demography:
    if (life := stock.settings_as(ProductionSettings).demography) is None:
        raise InputError(Fault(stock.path(SETTINGS_FILE), "", "There is no demography.", "Add it."))
    return life


def _short(value: float) -> float:
    """So that the prior which a document prints is the one that was used."""
    return float(f"{value:.3g}")


def _estimates(life: Demography, prepared: Prepared) -> pd.Series:
    return of_females(prepared.estimates, life.area).set_index("parameter")["value"]


def _mortality(life: Demography, prepared: Prepared) -> PriorSettings | float:
    assert isinstance(prepared.step, LifeHistory)
    median, sd = _short(_estimates(life, prepared)["m"]), prepared.step.mortality_sd_log
    return life.natural_mortality or Lognormal(dist="lognormal", median=median, sd_log=sd)


@lru_cache(maxsize=8)
def _from_settings(stated: str, seed: int) -> np.ndarray:
    life = Demography.model_validate_json(stated)
    assert life.natural_mortality
    return _simulated(
        life, seed, life.natural_mortality, lambda _, noise: stated_schedules(life, noise)
    )


@lru_cache(maxsize=8)
def _from_records(stated: str, seed: int, prepared: Prepared) -> np.ndarray:
    life = Demography.model_validate_json(stated)
    schedules = partial(_in_turn, *_fitted(life, prepared))
    return _simulated(life, seed, _mortality(life, prepared), schedules)


def _in_turn(
    weight: np.ndarray, mature: np.ndarray, draws: np.ndarray, _: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    return weight[draws % len(weight)], mature[draws % len(mature)]


def _simulated(
    life: Demography, seed: int, natural_mortality: PriorSettings | float, schedules: _Schedules
) -> np.ndarray:
    rng = generator(seed, "demography")

    def drawn(prior: PriorSettings | float) -> np.ndarray:
        if isinstance(prior, PriorSettings):
            return Prior(prior).quantile(rng.random(_DRAWS))
        return np.full(_DRAWS, prior)

    mortality, steepness = drawn(natural_mortality), drawn(life.steepness)
    noise = rng.standard_normal((4, _DRAWS))
    parts = np.array_split(np.arange(_DRAWS), 20)  # to keep the arrays by age small
    return np.concatenate(
        [
            rates_of_increase(life, mortality[p], steepness[p], *schedules(p, noise[:, p]))
            for p in parts
        ]
    )


def mature_share(life: Demography, ages: np.ndarray, noise: np.ndarray | None = None) -> np.ndarray:
    stated = life.maturity
    assert stated
    of_median, of_sd = np.zeros(2) if noise is None else noise
    median = stated.median_age * np.maximum(1 + stated.median_age_cv * of_median, 0.05)
    sd = stated.sd_log * np.maximum(1 + stated.sd_log_cv * of_sd, 0.05)
    curve: Curve = "renormalised-lognormal" if stated.rescaled else "lognormal"
    return Ogive(curve, stated.first_age).share(ages, median, sd)


def _ages(life: Demography) -> np.ndarray:
    return np.arange(1, life.plus_age + _AGES_IN_PLUS_GROUP + 1)


def _weight(
    ages: np.ndarray, k: np.ndarray, t0: np.ndarray, exponent: np.ndarray | float
) -> np.ndarray:
    return np.maximum(-np.expm1(-k * (ages - t0)), 0) ** exponent


def stated_schedules(life: Demography, noise: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """`noise` has four rows of standard normals, for growth and maturity."""
    growth, ages, noise = life.growth, _ages(life), noise[:, :, None]
    assert growth
    rho = growth.k_t0_correlation
    k = growth.k * np.maximum(1 + growth.k_cv * noise[0], 0.05)
    t0 = growth.t0 + abs(growth.t0) * growth.t0_cv * (
        rho * noise[0] + np.sqrt(1 - rho**2) * noise[1]
    )
    weight = _weight(ages, k, t0, growth.weight_exponent)
    return weight, mature_share(life, ages[: life.plus_age], noise[2:])


def _fitted(life: Demography, prepared: Prepared) -> tuple[np.ndarray, np.ndarray]:
    """Weight and maturity at age for each of the step's draws, which keep their correlations."""
    step, value, ages = prepared.step, _estimates(life, prepared), _ages(life)
    assert isinstance(step, LifeHistory)
    draws = of_females(prepared.tables["draws"], life.area)
    k, t0, exponent, centre, width = (
        draws[[name]].to_numpy() for name in ("k", "t0", "b", *PARAMETERS[step.maturity])
    )
    ogive = Ogive(step.maturity, int(value.get("first_mature_age", 0)))
    mature = ogive.share(ages[: life.plus_age], centre, width)
    seen = of_females(prepared.tables["maturity"], life.area)
    seen = seen[seen["age"] < min(step.observed_below_age or 0, life.plus_age)]
    mature[:, seen["age"].to_numpy() - 1] = seen["fitted"].to_numpy()
    return _weight(ages, np.maximum(k, 0.05 * value["k"]), t0, exponent), mature


def rates_of_increase(
    life: Demography,
    mortality: np.ndarray,
    steepness: np.ndarray,
    weight: np.ndarray,
    mature: np.ndarray,
) -> np.ndarray:
    """r for each draw. `weight` and `mature` are by draw and age."""
    last, m, ages = life.plus_age, mortality[:, None], _ages(life)
    survival = np.exp(-m * (ages - 1))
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
