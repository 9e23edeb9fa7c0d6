"""Invented operating models, built in plain NumPy, for the closed loop's tests and benchmarks."""

from dataclasses import replace

import numpy as np
from scipy.optimize import minimize_scalar

from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.models.operating import AgeStructured, Gear, Survey
from resdoc.mse.observed import RealData
from resdoc.mse.procedures import Candidate
from resdoc.mse.scenario import Scenario

FIRST_YEAR, NEXT_YEAR = 1990, 2020
PAST = NEXT_YEAR - FIRST_YEAR
METRICS = {"catch": {"quantity": "catch"}}


def ogive(x, half, most):
    return 1 / (1 + np.exp(-np.log(19) * (x - half) / (most - half)))


def per_recruit(survival):
    alive = np.ones(survival.shape)
    alive[..., 1:] = np.cumprod(survival[..., :-1], axis=-1)
    alive[..., -1] /= 1 - survival[..., -1]
    return alive / survival.shape[-2]


def at_equilibrium(f, mortality, selectivity, weight, spawning, r0, steepness):
    """Yield and spawning biomass of one draw under one gear."""
    z = mortality + f * selectivity
    alive = per_recruit(np.exp(-z))
    unfished = (per_recruit(np.exp(-mortality + 0 * z)) * spawning).sum()
    fished, kappa = (alive * spawning).sum(), 4 * steepness / (1 - steepness)
    recruits = r0 * (kappa * fished - unfished) / ((kappa - 1) * fished)
    caught = (alive * weight * f * selectivity * (1 - np.exp(-z)) / z).sum()
    return recruits * caught, recruits * fished


def one_gear(draws=3, ages=80, depletion=0.4):
    """Like a rockfish: one sex, one gear, and M and steepness that vary by draw."""
    age = np.arange(1.0, ages + 1)[None]
    weight = 1.3e-5 * (65 * (1 - np.exp(-0.05 * (age + 5)))) ** 3.09
    spawning, selectivity = weight * ogive(age, 14, 25), ogive(age, 10, 16)
    mortality, steepness = np.linspace(0.04, 0.07, draws), np.linspace(0.8, 0.6, draws)
    unfished = 150 * per_recruit(np.exp(-mortality[:, None, None] + 0 * age))
    b0, points = (unfished * spawning).sum(axis=(1, 2)), []
    for m, h in zip(mortality, steepness, strict=True):
        fixed = (m, selectivity, weight, spawning, 150, h)
        best = minimize_scalar(
            lambda f, fixed=fixed: -at_equilibrium(f, *fixed)[0],
            bounds=(0, 0.3),
            options={"xatol": 1e-9},
        )
        points.append((best.x, *at_equilibrium(best.x, *fixed)))
    f_msy, msy, b_msy = np.array(points).T
    numbers, decline = depletion * unfished, np.linspace(1.6, 1, PAST)
    surveys = {}
    for name, per_fish, timing in (("longline", ogive(age, 8, 20), 0), ("trawl", weight, 0.5)):
        seen = (numbers * per_fish).sum(axis=(1, 2))
        surveys[name] = Survey(
            catchability=100 / seen,
            sd=0.2,
            past=np.outer(seen, decline),
            per_fish=per_fish,
            timing=timing,
        )
    return AgeStructured(
        draws=draws,
        start_year=NEXT_YEAR,
        b0=b0,
        b_msy=b_msy,
        msy=msy,
        f_msy=f_msy,
        surveys=surveys,
        past_biomass=np.outer(depletion * b0, decline),
        past_f=np.full(PAST, 0.03),
        past_deviations=0.3 * np.sin(np.outer(np.linspace(0.4, 0.9, draws), np.arange(PAST))),
        deviation_sd=0.4,
        numbers=numbers,
        previous_numbers=1.02 * numbers,
        natural_mortality=mortality[:, None, None],
        weight=weight,
        spawning_weight=spawning,
        r0=150.0,
        steepness=steepness,
        gears={"all": Gear(selectivity=selectivity)},
    )


def three_gears():
    """Growth groups, a size limit, releases, and two years of known catch before the first TAC.

    Its reference points are not its own, so it serves only to test the arithmetic.
    """
    base, age = one_gear(1, ages=25), np.arange(25.0)
    largest = np.array([[56.0], [68], [80]])
    length = largest + (32 - largest) * np.exp(-0.3 * age)
    weight = 8.5e-6 * length**3.05
    put_back = np.where(length < 55, 1, ogive(length, 58, 56))
    spawning, mortality = weight * ogive(age, 4, 7), np.array([[0.07], [0.08], [0.09]])
    unfished = 150 * per_recruit(np.exp(-mortality + 0 * age))[None]
    dome = ogive(length, 39, 42) * ogive(length, 67, 50)
    surveys = {
        name: replace(one, per_fish=weight * ogive(length, 52, 55), past=one.past[:, :-2])
        for name, one in base.surveys.items()
    }
    return replace(
        base,
        start_year=NEXT_YEAR - 2,
        b0=(unfished * spawning).sum(),
        u_msy=0.06,
        surveys=surveys,
        past_biomass=base.past_biomass[:, :-2],
        past_f=base.past_f[:-2],
        past_deviations=base.past_deviations[:, :-2],
        numbers=0.3 * unfished,
        previous_numbers=None,
        natural_mortality=mortality,
        weight=weight,
        spawning_weight=spawning,
        legal=length >= 55,
        known_landings=np.array([[20.0, 8, 1], [15, 0, 2]]),
        gears={
            "trap": Gear(
                selectivity=ogive(length, 58, 72),
                allocation=0.7,
                released=put_back,
                release_mortality=0.15,
            ),
            "trawl": Gear(
                selectivity=dome, allocation=0.25, released=put_back, release_mortality=0.8
            ),
            "survey": Gear(selectivity=ogive(length, 52, 55), allocation=0.05, regulated=False),
        },
    )


def real_data():
    rng, indices = np.random.default_rng(5), {}
    for name, gaps in (("longline", [PAST - 3, PAST]), ("trawl", [PAST - 1, PAST])):
        indices[name] = 100 * np.linspace(1.6, 1, PAST + 1) * rng.lognormal(0, 0.15, PAST + 1)
        indices[name][[*range(8), *gaps]] = np.nan
    sds = {name: 0.2 + 0 * values for name, values in indices.items()}
    return RealData(
        FIRST_YEAR, np.linspace(90, 20, PAST) * rng.lognormal(0, 0.2, PAST), indices, sds
    )


def trial(model, procedure, replicates=4, **settings):
    """The two arguments of `simulate`."""
    defaults = {"years": 30, "surveys": {"longline": None}, "metrics": METRICS}
    own = ClosedLoop.model_validate(defaults | {"procedures": {"tried": procedure}} | settings)
    scenario = Scenario("base", model, real_data(), own, 1, replicates)
    return scenario, Candidate("tried", own.procedures["tried"])
