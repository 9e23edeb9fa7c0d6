"""A new stock whose indices are drawn from a known truth."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from resdoc._errors import CheckError, Fault, InputError
from resdoc.inference.result import Result
from resdoc.inference.target import NoDrawsError, generator
from resdoc.inputs.settings.stock import OTHER_SERIES
from resdoc.inputs.stock import SETTINGS_FILE, Stock
from resdoc.inputs.stock_removals import yearly_files
from resdoc.models.production import simulation
from resdoc.models.production.kernels import K
from resdoc.models.production.model import ProductionModel
from resdoc.workflow import results_files
from resdoc.workflow.fitting import fit
from resdoc.workflow.new_project import write_new_files

_TRIES = 500
_NOT_CARRIED_OVER = {
    "runs", "published", "confidential", "short_name", "drop_series", "drop_groups", "reweighting",
}  # fmt: skip
_CREDIT = """\
# Simulated data

The indices here are not observations. `resdoc simulate` drew them, with seed {seed}, from the model
of `{stock}` (run `{run}`), at that fit's median parameters and with new process and observation
errors. The catch, and any effort, are that stock's own. `truth.csv` holds the true values.
"""


def simulate(stock: Stock, folder: str | Path, *, seed: int = 1) -> pd.DataFrame:
    """Write a simulated stock into `folder`, over nothing. Returns its truth.

    The parameters are the posterior medians of `stock`. Process errors are new, given that the
    stock survives its catch.
    """
    if stock.catch_withheld or stock.drivers_withheld:
        problem = "The simulated stock would hold a copy of confidential catch or effort."
        raise InputError(
            Fault(stock.path(SETTINGS_FILE), "confidential", problem, "Use another stock.")
        )
    result = fit(stock)
    stock, model = result.stock, ProductionModel(result.stock)
    theta = np.array([np.median(result.draws(name, group=group)) for name, group in model.names])
    try:
        truth = simulation.simulate(model, np.tile(theta, (_TRIES, 1)), generator(seed, "simulate"))
    except NoDrawsError:
        raise CheckError(
            f"At its median parameters, {stock.id} almost never survives its catch. Simulate a run "
            "with a higher prior for k."
        ) from None
    q = {name: float(np.median(result.draws("q_hat", group=name))) for name in stock.series_names}
    indices = stock.indices.assign(value=truth.indices * stock.indices["series"].map(q))
    known = _truth_table(result, model, truth, q)
    texts = {
        SETTINGS_FILE: yaml.safe_dump(_settings(stock), allow_unicode=True, sort_keys=False),
        "indices.csv": indices[["year", "series", "value", "cv"]].to_csv(
            index=False, float_format="%.7g", lineterminator="\n"
        ),
        "truth.csv": results_files.as_csv(known, list(known.columns)),
        "SOURCES.md": _CREDIT.format(seed=seed, stock=stock.id, run=stock.run),
    }
    copies = {
        n: stock.path(n).read_bytes() for n in (stock.settings.catch, *yearly_files(stock.settings))
    }
    write_new_files(Path(folder), copies | {name: text.encode() for name, text in texts.items()})
    return known


def _truth_table(
    result: Result, model: ProductionModel, truth: simulation.Truth, q: dict[str, float]
) -> pd.DataFrame:
    years = range(result.stock.years[0], result.stock.years.stop + 1)
    rows: list[tuple[str, str, int | None, float]] = [
        (*name, None, value) for name, value in zip(model.names, truth.theta, strict=True)
    ]
    rows += [("q", name, None, value) for name, value in q.items()]
    for quantity, values in (
        ("biomass", truth.biomass),
        ("depletion", truth.biomass / truth.theta[K]),
    ):
        rows += [(quantity, "", year, value) for year, value in zip(years, values, strict=True)]
    return pd.DataFrame(rows, columns=["quantity", "group", "year", "value"]).astype(
        {"year": "Int64"}
    )


def _settings(stock: Stock) -> dict[str, Any]:
    settings = stock.settings.model_dump(mode="json", exclude_unset=True, exclude=_NOT_CARRIED_OVER)
    kept = {*stock.series_names, OTHER_SERIES}
    by_series = ["series", *(["index_sd"] if isinstance(stock.settings.index_sd, dict) else [])]
    for key in by_series:
        settings[key] = {name: one for name, one in settings.get(key, {}).items() if name in kept}
    return settings | {"indices": "indices.csv", "simulated": True}
