"""New recruitment, indices and age samples for a stock whose parameters are known."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from resdoc._errors import CheckError
from resdoc.inference.target import generator
from resdoc.inputs.settings.reduction import ReductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.reduction.model import Reduction

_TRIES = 500


def simulate(
    stock: Stock, r0: float, survey: np.ndarray, q: Mapping[str, float], seed: int
) -> tuple[dict[str, pd.DataFrame], pd.DataFrame]:
    """The new data by file name, and the truth. M and steepness are at their means.

    Recruitment is drawn again until the stock can bear its catch.
    """
    settings, rng = stock.settings_as(ReductionSettings), generator(seed, "simulate")
    model = Reduction.of(stock, survey)
    natural, steepness = settings.natural_mortality.mean, settings.steepness.mean
    for _ in range(_TRIES):
        point = model.start(natural)
        count = len(model.deviation_years)
        point[: 1 + count] = np.log(r0), *rng.normal(0, model.recruitment_sd, count)
        numbers, rates, _ = model.history(point, natural, steepness)
        if rates.max() < model.max_f:
            break
    else:
        raise CheckError(f"With new recruitment, {stock.id} almost never survives its catch.")

    selectivity, rows = model.selectivity(point), stock.indices
    seen = ((selectivity * model.counted) @ numbers.T)[model.indices.series, model.indices.year]
    values = rows["series"].map(q) * seen * np.exp(rng.normal(0, rows["fixed_sd"]))
    files = {"indices.csv": rows[["year", "series"]].assign(value=values, cv=rows["cv"])}
    if len(model.ages.year):
        files["ages.csv"] = _age_samples(stock, selectivity, numbers, rng)

    biomass, years = numbers @ model.fecundity, range(stock.years[0], stock.years.stop + 1)
    single = {"natural_mortality": natural, "steepness": steepness, "r0": r0, "b0": biomass[0]}
    truth: list[tuple[str, str, int | None, float]] = [(k, "", None, v) for k, v in single.items()]
    truth += [("q", name, None, value) for name, value in q.items()]
    for quantity, series in (("biomass", biomass), ("depletion", biomass / biomass[0])):
        truth += [(quantity, "", year, value) for year, value in zip(years, series, strict=True)]
    table = pd.DataFrame(truth, columns=["quantity", "group", "year", "value"])
    return files, table.astype({"year": "Int64"})


def _age_samples(
    stock: Stock, selectivity: np.ndarray, numbers: np.ndarray, rng: np.random.Generator
) -> pd.DataFrame:
    """Each holds as many fish as its capped sample size, which is what the likelihood assumes."""
    largest, samples = stock.settings_as(ReductionSettings).age_samples.largest_n, []
    for row in stock.tables["ages"].drop_duplicates(["series", "year"]).itertuples():
        curve = selectivity[sorted(stock.series_names).index(row.series)]
        shares, size = curve * numbers[row.year - stock.years[0]], min(row.n, largest or row.n)
        fish = rng.multinomial(max(round(size), 1), shares / shares.sum())
        (caught,) = np.nonzero(fish)
        sample = {"year": row.year, "series": row.series, "sex": "both", "age": caught + 1}
        samples.append(pd.DataFrame(sample | {"proportion": fish[caught] / fish.sum(), "n": size}))
    return pd.concat(samples, ignore_index=True)
