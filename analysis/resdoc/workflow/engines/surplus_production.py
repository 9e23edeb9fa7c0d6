"""Fitting and simulating the surplus production model."""

import numpy as np
import pandas as pd

from resdoc._errors import CheckError
from resdoc.advice.checklist import checklist
from resdoc.advice.reweighting import reweighted
from resdoc.exhibits import checks, tables
from resdoc.exhibits.tables.table import Table
from resdoc.inference import sampling
from resdoc.inference.result import Result
from resdoc.inference.target import NoDrawsError, Sample, generator
from resdoc.inputs.settings import ProductionSettings
from resdoc.inputs.settings.common import OTHER_SERIES
from resdoc.inputs.stock import Stock
from resdoc.models.production import simulation
from resdoc.models.production.derived import result_of
from resdoc.models.production.kernels import K
from resdoc.models.production.model import ProductionModel
from resdoc.models.production.operating import operating_model as operating_model
from resdoc.workflow.engines import Simulation, Tell
from resdoc.workflow.samples import cached_sample

_TRIES = 500


def fit(stock: Stock, tell: Tell) -> Result:
    if rule := stock.settings_as(ProductionSettings).reweighting:
        return reweighted(stock, rule, lambda one: _fit_once(one, tell))
    return _fit_once(stock, tell)


def _fit_once(stock: Stock, tell: Tell) -> Result:
    return result_of(ProductionModel(stock), cached_sample(_sampled, stock, tell))


def _sampled(stock: Stock, tell: Tell) -> Sample:
    model = ProductionModel(stock)
    try:
        return sampling.sample(model, stock.settings.sampling, stock.settings.seed, tell)
    except NoDrawsError:
        raise CheckError(
            f"{stock.id}, run {stock.run}: under these priors the catch always empties the stock. "
            "Raise the prior for k, and check that it and the catch are both in tonnes."
        ) from None


def cure(result: Result) -> str:
    limit = "max_iterations" if result.diagnostics.sampler == "nuts" else "max_proposals"
    return (
        f"Raise sampling.{limit}, narrow a prior that the data cannot bound (most often that of k "
        "or process_sd)"
    )


def summary(result: Result) -> tuple[list[Table], list[str], list[str]]:
    notes, warnings = checks.for_terminal(result.stock, checklist(result))
    if result.stock.settings_as(ProductionSettings).reweighting:
        sds = result.stock.indices.groupby("series")["fixed_sd"].first()
        notes.insert(
            0, "Reweighted SDs: " + ", ".join(f"{name} {sd:g}" for name, sd in sds.items())
        )
    return [tables.estimates(result), tables.status(result)], notes, warnings


def simulate(result: Result, seed: int) -> Simulation:
    """Process errors are new, given that the stock survives its catch."""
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
    written = stock.settings.model_dump(mode="json", exclude_unset=True)
    changes: dict[str, object] = {"indices": "indices.csv", "reweighting": None}
    if isinstance(stock.settings_as(ProductionSettings).index_sd, dict):
        kept = {*stock.series_names, OTHER_SERIES}
        changes["index_sd"] = {name: sd for name, sd in written["index_sd"].items() if name in kept}
    files = {"indices.csv": indices[["year", "series", "value", "cv"]]}
    return Simulation(files, changes, _truth_table(result, model, truth, q))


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
