"""A small made-up stock with ages, whose data are drawn from known parameters."""

import copy

import numpy as np
import pandas as pd
import yaml

import resdoc
from resdoc.models.catch_at_age import layout, simulation
from resdoc.models.catch_at_age.model import CatchAtAgeModel


def normal(mean, sd, lowest, highest):
    return {"dist": "normal", "mean": mean, "sd": sd, "min": lowest, "max": highest, "start": mean}


AGES, YEARS = 10, range(1990, 2014)
CATCH = [100, 200, 350, 500, 600, 600, 600, 550, 500, 400, 300, 200] + [150] * 12
TRUE_R0, TRUE_LOG_Q = 1300, -1
SETTINGS = {
    "format": 1,
    "name": "Aged Fish",
    "model": "catch-at-age",
    **{name: f"{name}.csv" for name in ("catch", "indices", "ages", "biology", "maturity")},
    "plus_age": AGES,
    "priors": {
        "r0": {"dist": "uniform", "min": 100, "max": 20_000, "start": TRUE_R0},
        "steepness": {"dist": "beta", "alpha": 6, "beta": 3, "min": 0.2, "max": 0.999},
        "natural_mortality": {
            "female": normal(0.2, 0.02, 0.05, 0.5),
            "male": normal(0.25, 0.02, 0.05, 0.5),
        },
        "log_q": {"default": {"dist": "uniform", "min": -8, "max": 3, "start": TRUE_LOG_Q}},
    },
    "selectivity": {
        "trawl": {
            "full_age": normal(4.5, 1, 1, 9),
            "male_offset": normal(0.3, 0.3, -3, 3),
            "log_v_left": normal(1, 0.5, -5, 5),
        },
        "survey": {"full_age": normal(3.5, 1, 1, 9), "log_v_left": 1.5},
        "old": {"full_age": 4, "log_v_left": 1},
    },
    "recruitment": {"sd": 0.5},
    "starts": 2,
    "sampling": {"draws": 1000, "max_iterations": 500, "min_ess": 100, "max_rhat": 1.05},
    "retrospective_peels": 0,
    "projections": {"horizons": [5], "catches_t": [0, 200, 400]},
}
GROWTH = {
    "l_inf": (60, 55),
    "k": (0.3, 0.33),
    "t0": (-0.5, -0.4),
    "length_weight_a": (1e-5, 1.1e-5),
    "length_weight_b": (3.0, 2.95),
}
MATURITY = [0, 0.1, 0.4, 0.7, 0.9, 1, 1, 1, 1, 1]


def changed(settings, changes):
    """With each dotted key set."""
    settings = copy.deepcopy(settings)
    for key, value in changes.items():
        *parents, last = key.split(".")
        place = settings
        for parent in parents:
            place = place.setdefault(parent, {})
        place[last] = value
    return settings


def design():
    indices = [(year, "survey", 1, 0.15) for year in YEARS[6:]]
    indices += [(year, "old", 1, 0.25) for year in YEARS[:9:2]]
    ages = [
        (year, name, sex, 1, 0.5, 150)
        for name, years in (("trawl", YEARS[3::2]), ("survey", YEARS[8::3]))
        for year in years
        for sex in ("female", "male")
    ]
    growth = [
        (name, sex, value)
        for name, both in GROWTH.items()
        for sex, value in zip(("female", "male"), both, strict=True)
    ]
    return {
        "catch": pd.DataFrame({"year": YEARS, "fleet": "trawl", "catch_t": CATCH}),
        "indices": pd.DataFrame(indices, columns=["year", "series", "value", "cv"]),
        "ages": pd.DataFrame(ages, columns=["year", "series", "sex", "age", "proportion", "n"]),
        "biology": pd.DataFrame(growth, columns=["parameter", "sex", "value"]),
        "maturity": pd.DataFrame({"age": range(1, AGES + 1), "proportion_mature": MATURITY}),
    }


def write_aged_stock(folder, changes=None, seed=1):
    """Also writes truth.csv. The changes apply to the fit, and not to the truth."""
    folder.mkdir(parents=True, exist_ok=True)

    def write(settings, tables):
        (folder / "stock.yml").write_text(yaml.safe_dump(settings, sort_keys=False), "utf-8")
        for name, table in tables.items():
            table.to_csv(folder / f"{name}.csv", index=False)

    write(SETTINGS, design())
    model, rng = CatchAtAgeModel(resdoc.load_stock(folder)), np.random.default_rng(seed)
    theta = model.free.theta.copy()
    for place, prior in zip(model.free.places, model.priors.values(), strict=False):
        if place != layout.R0 and model.names[place][0] != "log_q":
            theta[place] = prior.quantile(rng.uniform())
    theta = simulation.with_new_recruitment(model, theta, rng)
    indices, ages = simulation.observations(model, theta, rng)
    tables = {"indices": indices, "ages": ages, "truth": simulation.truth(model, theta)}
    write(changed(SETTINGS, changes or {}), tables)
    return folder


def aged_stock(folder, changes=None, seed=1):
    return resdoc.load_stock(write_aged_stock(folder, changes, seed))


def edit_table(file, change):
    change(pd.read_csv(file)).to_csv(file, index=False)
