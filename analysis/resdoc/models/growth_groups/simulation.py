"""New observations of a stock with known parameters."""

import numpy as np
import pandas as pd

from resdoc.inference.result import Result
from resdoc.models.growth_groups.likelihood import FLOOR


def observations(result: Result, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """Indices and any releases and ages, drawn about the fitted values with the fitted SDs."""
    stock, fitted = result.stock, result.fitted
    sds = result.tables["fits"].set_index(["kind", "name"])["sd"]

    def errors(kind: str, names: pd.Series) -> pd.Series:
        return np.exp(names.map(lambda name: sds[kind, name]) * rng.standard_normal(len(names)))

    values = fitted["expected"] * errors("index", fitted["series"])
    tables = {"indices": fitted[["year", "series"]].assign(value=values)}
    if (releases := stock.tables.get("releases")) is not None and releases["fitted"].any():
        rows = releases[releases["fitted"]].merge(result.tables["releases"], on=["year", "fleet"])
        values = rows["expected"] * errors("release", rows["fleet"])
        tables["releases"] = rows[["year", "fleet"]].assign(released_t=values, fitted=1)
    if (ages := result.tables.get("ages")) is not None:
        drawn = (ages["expected"] + FLOOR) * errors("age", ages["series"])
        shares = drawn / drawn.groupby([ages["series"], ages["year"]]).transform("sum")
        tables["ages"] = ages[["year", "series", "sex", "age", "n"]].assign(proportion=shares)
    return tables
