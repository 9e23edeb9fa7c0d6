"""Namibian hake, with both variances estimated, against JAGS and NumPyro."""

import tempfile
from functools import partial
from pathlib import Path

import yaml
from measuring import Row, external
from peers import compared, jags, nuts

import resdoc

SETTINGS = {
    "format": 1,
    "name": "Namibian hake",
    "model": "surplus-production",
    "catch": "catch.csv",
    "indices": "indices.csv",
    "priors": {
        "r": {"dist": "lognormal", "median": 0.3, "sd_log": 0.7},
        "k": {"dist": "loguniform", "min": 1e6, "max": 2e7},
        "initial_depletion": {"dist": "lognormal", "median": 1, "sd_log": 0.1},
    },
    "process_sd": {"dist": "gamma_precision", "shape": 4, "rate": 0.01},
    "index_sd": {"dist": "gamma_precision", "shape": 2, "rate": 0.01},
}


def hake(scratch: str) -> resdoc.Stock:
    (folder := Path(scratch, "namibian-hake")).mkdir()
    (folder / "stock.yml").write_text(yaml.safe_dump(SETTINGS))
    return resdoc.load_stock(folder, data=external())


def measure(quick: bool) -> list[Row]:
    scale = 10 if quick else 1
    by_jags = partial(jags.run, states="log depletion", iterations=60_000 // scale, centred=False)
    by_nuts = partial(nuts.run, states="log biomass", warm_up=1000, iterations=10_000 // scale)
    with tempfile.TemporaryDirectory() as scratch:
        return compared(hake(scratch), [(by_jags, 30), (by_nuts, 3)], quick)
