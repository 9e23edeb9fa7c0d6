"""New observations from known parameters."""

import numpy as np
import pandas as pd

from resdoc.inference.target import NoDrawsError
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age import outputs
from resdoc.models.catch_at_age.derived import by_cell, expected_indices
from resdoc.models.catch_at_age.model import CatchAtAgeModel

_TRIES = 500


def with_new_recruitment(
    model: CatchAtAgeModel, theta: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """Given that the stock then yields its catch."""
    thetas, years = np.tile(theta, (_TRIES, 1)), len(model.stock.years)
    thetas[:, -years:] = rng.normal(0, model.data.deviation_sd, (_TRIES, years))
    yields = outputs.histories(model, thetas).rate[:, :-1].max(axis=1) < model.data.cap
    if not yields.any():
        raise NoDrawsError
    return thetas[yields][0]


def observations(
    model: CatchAtAgeModel, theta: np.ndarray, rng: np.random.Generator
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Indices and ages, with the CVs and the sample sizes that the model is weighted by."""
    errors = rng.normal(0, model.data.indices[:, at.LOG_SD])
    values = expected_indices(model, theta[None])[0] * np.exp(errors)
    indices = model.stock.indices[["year", "series"]].assign(value=values, cv=model.weights.cvs)
    shares = outputs.fitted_proportions(model, theta[None])[0]
    sizes = np.maximum(np.round(model.weights.sizes), 1).astype(int)
    counts = rng.multinomial(sizes, shares.reshape(len(sizes), 2 * model.settings.plus_age))
    samples = model.samples.assign(n=sizes)
    ages = by_cell(samples, model.settings.plus_age, proportion=counts / sizes[:, None])
    return indices, ages[["year", "series", "sex", "age", "proportion", "n"]]


def truth(model: CatchAtAgeModel, theta: np.ndarray) -> pd.DataFrame:
    past, stock = outputs.histories(model, theta[None]), model.stock
    b0, best = past.spawning[0, 0], outputs.msy(model, theta[None], past.spawning[:, 0])
    rows: list[tuple[str, str, int | None, float]] = [
        (quantity, group, None, value)
        for (quantity, group), value in zip(model.names, theta, strict=False)
        if quantity != "log_q" or group in stock.series_names
    ]
    plain = {"b0": b0, "msy": best.msy[0], "b_msy": best.spawning[0], "f_msy": best.rate[0]}
    rows += [(name, "", None, value) for name, value in plain.items()]
    yearly = {
        "biomass": past.spawning,
        "depletion": past.spawning / b0,
        "recruitment": past.recruits,
    }
    for name, (values,) in yearly.items():
        rows += [(name, "", year, value) for year, value in enumerate(values, stock.years[0])]
    table = pd.DataFrame(rows, columns=["quantity", "group", "year", "value"])
    return table.astype({"year": "Int64"})
