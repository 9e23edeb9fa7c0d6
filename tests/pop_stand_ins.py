"""The simulated files of pop-3cd. Run this file to write them again."""

import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import resdoc
from resdoc.inference.target import generator
from resdoc.models.catch_at_age import dynamics, layout, simulation
from resdoc.models.catch_at_age.model import CatchAtAgeModel

FOLDER = Path(__file__).parents[1] / "data" / "pop-3cd"
PUBLISHED_B0 = 21_442
CORNERS = {1940: 10, 1964: 300, 1966: 7753, 1968: 2000, 1977: 900, 1992: 2400, 1997: 547, 2012: 547}
SURVEYS = {
    "wcvi_synoptic": range(2004, 2013, 2),
    "nmfs_triennial": [1980, 1983, *range(1989, 2002, 3)],
    "gb_reed": range(1967, 1971),
}
AGED = {
    "trawl": [1982, 1984, 1991, 1994, *range(1998, 2007), 2008, 2011],
    "wcvi_synoptic": range(2004, 2011, 2),
}
CV, CATCHABILITY, SAMPLE_SIZE = 0.25, 0.2, 100


def design():
    years = np.arange(1940, 2013)
    catch = np.interp(years, list(CORNERS), list(CORNERS.values())).round()
    indices = [(year, name, 1, CV) for name, own in SURVEYS.items() for year in own]
    ages = [
        (year, name, sex, 1, 0.5, SAMPLE_SIZE)
        for name, own in AGED.items()
        for year in own
        for sex in ("female", "male")
    ]
    return {
        "catch.csv": pd.DataFrame({"year": years, "fleet": "trawl", "catch_t": catch}),
        "indices.csv": pd.DataFrame(indices, columns=["year", "series", "value", "cv"]),
        "ages.csv": pd.DataFrame(ages, columns=["year", "series", "sex", "age", "proportion", "n"]),
    }


def stand_ins():
    tables = design()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(FOLDER, Path(scratch, FOLDER.name)))
        for name, table in tables.items():
            table.to_csv(folder / name, index=False)
        model = CatchAtAgeModel(resdoc.load_stock(folder))
    theta, rng = model.free.theta.copy(), generator(1, "simulate")
    theta[layout.R0] *= PUBLISHED_B0 / dynamics.history(theta, model.data).spawning[0]
    theta[[model.names.index(("log_q", name)) for name in SURVEYS]] = np.log(CATCHABILITY)
    theta = simulation.with_new_recruitment(model, theta, rng)
    tables["indices.csv"], tables["ages.csv"] = simulation.observations(model, theta, rng)
    tables["ages.csv"] = tables["ages.csv"].query("proportion > 0")
    return tables | {"truth.csv": simulation.truth(model, theta)}


if __name__ == "__main__":
    for name, table in stand_ins().items():
        table.to_csv(FOLDER / name, index=False, float_format="%.6g", lineterminator="\n")
