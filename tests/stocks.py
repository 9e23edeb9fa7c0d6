"""Small made-up stocks for tests."""

import numpy as np
import yaml

import resdoc

SETTINGS = {
    "format": 1,
    "name": "Test Fish",
    "model": "surplus-production",
    "catch": "catch.csv",
    "indices": "indices.csv",
    "priors": {
        "r": {"dist": "lognormal", "median": 0.25, "sd_log": 0.3},
        "k": {"dist": "lognormal", "median": 1000, "sd_log": 0.5},
        "initial_depletion": {"dist": "lognormal", "median": 0.9, "sd_log": 0.1},
    },
    "process_sd": 0.05,
    "index_sd": 0.2,
    "sampling": {"draws": 2000},
}
FIRST_YEAR = 2000
CATCH = [40, 70, 100, 120, 130, 130, 120, 100, 70, 40, 25, 20, 20, 20, 25, 30, 35, 40, 40, 40]


def index_for(catch, r=0.25, k=1000, sd=0.15, seed=1):
    biomass = [0.9 * k]
    for taken in catch[:-1]:
        biomass.append(biomass[-1] * (1 + r * (1 - biomass[-1] / k)) - taken)
    noise = np.exp(sd * np.random.default_rng(seed).standard_normal(len(catch)))
    return dict(enumerate(0.01 * np.array(biomass) * noise, FIRST_YEAR))


def write_stock(folder, catch=CATCH, indices=None, fleet="trawl", **settings):
    """`indices` maps each series' name to its values by year."""
    folder.mkdir(parents=True, exist_ok=True)
    indices = indices or {"survey": index_for(catch)}

    def quoted(name):
        return '"' + name.replace('"', '""') + '"'

    rows = [f"{year},{quoted(fleet)},{tonnes}" for year, tonnes in enumerate(catch, FIRST_YEAR)]
    (folder / "catch.csv").write_text("\n".join(["year,fleet,catch_t", *rows, ""]), "utf-8")
    rows = [
        f"{year},{quoted(name)},{value:.6g},0.2"
        for name, series in indices.items()
        for year, value in series.items()
    ]
    (folder / "indices.csv").write_text("\n".join(["year,series,value,cv", *rows, ""]), "utf-8")
    (folder / "stock.yml").write_text(yaml.safe_dump(SETTINGS | settings, sort_keys=False), "utf-8")
    return folder


def small_stock(folder, **changes):
    return resdoc.load_stock(write_stock(folder, **changes))


def median(result, quantity, year=None, group=""):
    return float(np.median(result.draws(quantity, year, group)))
