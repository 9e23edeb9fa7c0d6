"""The simulated files of yelloweye-rebuilding. Run this file to write them again."""

import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import resdoc
from resdoc.models.reduction import equilibrium, schedules, simulation
from resdoc.models.reduction.model import Reduction

FOLDER = Path(__file__).parents[1] / "data" / "yelloweye-rebuilding"
YEARS = np.arange(1918, 2020)
CORNERS = {
    "commercial": {1918: 25, 1978: 35, 1986: 320, 1994: 80, 2006: 5, 2019: 5},
    "recreational": {1918: 1, 1945: 1, 1986: 28, 2006: 7, 2019: 7},
}
SAMPLED = {
    "hbll": ([year for year in range(2003, 2020) if year not in (2006, 2017)], 0.25),
    "dogfish": ([1986, 1989, 2004, 2005, 2008, 2011, 2014, 2019], 0.5),
    "cpue_1986_1990": (range(1986, 1991), 0.2),
    "cpue_1995_2001": (range(1995, 2002), 0.2),
    "cpue_2003_2005": (range(2003, 2006), 0.2),
}
PUBLISHED_B_MSY = 1362.08
PUBLISHED_SURVEY_AGES = np.array([6.8, 22])


def outline():
    wide = pd.DataFrame(
        {fleet: np.interp(YEARS, list(at), list(at.values())) for fleet, at in CORNERS.items()},
        pd.Index(YEARS, name="year"),
    )
    wide.loc[2012:, "recreational"] += [2, -2] * 4  # a flat catch would leave AADC no baseline
    catch = wide.round(1).reset_index().melt("year", var_name="fleet", value_name="catch_t")
    doubled = (catch["fleet"] == "commercial") & catch["year"].between(1986, 2005)
    rows = [(year, name, 1.0, cv) for name, (years, cv) in SAMPLED.items() for year in years]
    return {
        "catch.csv": catch,
        "catch_low.csv": catch.assign(catch_t=catch["catch_t"] / (1 + doubled)),
        "indices.csv": pd.DataFrame(rows, columns=["year", "series", "value", "cv"]),
        "ages.csv": pd.DataFrame({"year": SAMPLED["hbll"][0][:-1]}).assign(
            series="hbll", sex="both", age=1, proportion=1, n=30
        ),
    }


def as_text(table):
    return table.to_csv(index=False, float_format="%.6g", lineterminator="\n")


def stand_ins():
    files = outline()
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(FOLDER / "stock.yml", folder)
        for name, table in files.items():
            Path(folder, name).write_text(as_text(table), encoding="utf-8")
        stock = resdoc.load_stock(folder)
    settings, model = stock.settings, Reduction.of(stock)
    means = settings.natural_mortality.mean, settings.steepness.mean
    numbers, rates, _ = model.history(model.start(means[0]), *means)
    fishing, unfished = rates[-1] @ model.fleets, numbers[0] @ model.fecundity / numbers[0, 0]
    *_, b_msy = equilibrium.at_msy(
        *means, fishing / fishing.max(), model.weight, model.fecundity, unfished, model.max_f
    )
    lengths = schedules.length_at(settings, PUBLISHED_SURVEY_AGES)
    survey = schedules.survey_parameters(*lengths, model.linf)
    q = dict.fromkeys(SAMPLED, 0.01)
    drawn, truth = simulation.simulate(stock, PUBLISHED_B_MSY / b_msy, survey, q, seed=1)
    return files | drawn | {"truth.csv": truth}


if __name__ == "__main__":
    for name, table in stand_ins().items():
        (FOLDER / name).write_text(as_text(table), encoding="utf-8", newline="")
