import copy

import numpy as np
import pandas as pd
import pytest
import yaml

import resdoc
from resdoc.inputs.runs import merged

YEARS = np.arange(1991, 2011)
SETTINGS = {
    "format": 1,
    "name": "Made-up Fish",
    "model": "growth-groups",
    "catch": "catch.csv",
    "indices": "indices.csv",
    "releases": "releases.csv",
    "ages": "ages.csv",
    "first_fitted_age": 2,
    "size_limit_cm": 45,
    "biology": {
        "max_age": 10, "growth_groups": 3, "linf_cm": 65, "linf_sd_cm": 8, "k": 0.3,
        "length_at_age_1_cm": 28, "weight_a": 1e-5, "weight_b": 3, "maturity_age_50": 4,
        "maturity_age_95": 6,
    },
    "gears": {
        "line": {
            "selectivity": {"l50": 46, "l95": 56},
            "release": {"mortality": 0.3, "above_limit": {"l95": 44, "l50": 48}},
            "allocation": 0.7,
        },
        "trawl": {
            "selectivity": {"l50": 35, "l95": 40, "descending": {"l95": 45, "l50": 60}},
            "release": {"mortality": 0.8},
            "allocation": 0.3,
        },
        "survey": {"selectivity": {"l50": 40, "l95": 50}, "allocation": 0},
    },
    "priors": {"b0": 20000, "steepness": 0.7, "natural_mortality": 0.15},
    "recruitment": {"sd": 0.4, "years": {"last": 2008}},
}  # fmt: skip


def _tables():
    rng = np.random.default_rng(1)
    shape = np.sin(np.linspace(0.3, 2.6, len(YEARS)))
    catch = {"line": 1200 * shape, "trawl": 500 * shape * (YEARS > 1993)}
    index = np.linspace(10, 5, len(YEARS)) * rng.lognormal(0, 0.1, len(YEARS))
    ages = [
        (year, series, "both", age, share, 200)
        for series in ("line", "survey")
        for year in YEARS[4::2]
        for age, share in enumerate(rng.multinomial(40, np.full(10, 0.1)) / 40, start=1)
    ]
    return {
        "catch": pd.DataFrame(catch, pd.Index(YEARS, name="year"))
        .melt(var_name="fleet", value_name="catch_t", ignore_index=False)
        .reset_index(),
        "indices": pd.DataFrame({"year": YEARS, "series": "survey", "value": index}),
        "releases": pd.DataFrame(
            {
                "year": YEARS[-8:],
                "fleet": "trawl",
                "released_t": rng.uniform(100, 300, 8),
                "fitted": 1,
            }
        ),
        "ages": pd.DataFrame(ages, columns=["year", "series", "sex", "age", "proportion", "n"]),
    }


@pytest.fixture
def made_up(tmp_path):
    """Writes and reads a small stock. `edit` may change its tables, which it is given by name."""

    def write(edit=None, **changes):
        folder, tables = tmp_path / "fish", _tables()
        folder.mkdir(exist_ok=True)
        if edit:
            edit(tables)
        for name, table in tables.items():
            table.to_csv(folder / f"{name}.csv", index=False)
        settings = merged(copy.deepcopy(SETTINGS), changes)
        (folder / "stock.yml").write_text(yaml.safe_dump(settings, sort_keys=False), "utf-8")
        return resdoc.load_stock(folder)

    return write
