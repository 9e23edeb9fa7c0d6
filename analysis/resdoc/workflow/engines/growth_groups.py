"""Fitting and simulating the model by age and growth group."""

from dataclasses import replace

import numpy as np

from resdoc.exhibits.tables import growth_groups as tables
from resdoc.exhibits.tables.table import Table
from resdoc.inference.result import Result
from resdoc.inference.target import Sample, generator
from resdoc.inputs.settings.growth_groups import MsyQuantile
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_checks import spans
from resdoc.models.growth_groups import conditioning, derived, kernels, simulation
from resdoc.models.growth_groups.model import GrowthGroupModel
from resdoc.models.growth_groups.operating import operating_model
from resdoc.workflow import fingerprints
from resdoc.workflow.cache import Key
from resdoc.workflow.engines import Simulation, Tell
from resdoc.workflow.samples import cached_sample
from resdoc.workflow.workers import Task, run_tasks

__all__ = ["cure", "fit", "operating_model", "simulate", "summary"]


def fit(stock: Stock, tell: Tell) -> Result:
    model = GrowthGroupModel(stock)
    estimate = model.settings.estimate
    if estimate == "mode":
        sample = cached_sample(conditioning.mode, stock, tell)
    else:
        # Every use of one posterior shares its sample.
        sampled = stock.with_changes({"estimate": "posterior"})
        sample = cached_sample(conditioning.posterior, sampled, tell)
    if estimate == "posterior-mean":
        sample = replace(sample, points=model.mean_of(sample.points)[None])
    elif isinstance(estimate, MsyQuantile):
        engine = fingerprints.of_engine(_chosen_draw.__module__)
        key = Key("draw by MSY", {"stock": stock.fingerprint(), "engine": engine})
        task = Task(_chosen_draw, (stock, sample.points, estimate.msy_quantile), key)
        (chosen,) = run_tasks([task], "fits")
        sample = replace(sample, points=chosen["point"][None])
    if len(sample.points) == 1:
        sample = replace(sample, diagnostics=replace(sample.diagnostics, chains=1))
    return derived.result_of(model, _judged(model, sample))


def _chosen_draw(stock: Stock, points: np.ndarray, level: float) -> dict[str, np.ndarray]:
    return {"point": derived.draw_at_msy_quantile(GrowthGroupModel(stock), points, level)}


def _judged(model: GrowthGroupModel, sample: Sample) -> Sample:
    rates = model.state(model.mean_of(sample.points)).past.rates
    capped = (rates == kernels.HIGHEST_F).any(axis=1)
    if not capped.any():
        return sample
    years = spans(np.array(model.stock.years)[capped].tolist())
    shortfalls = (*sample.diagnostics.shortfalls, f"the stock cannot supply the catch of {years}")
    return replace(sample, diagnostics=replace(sample.diagnostics, shortfalls=shortfalls))


def cure(result: Result) -> str:
    more = "Raise sampling.max_iterations, c" if result.diagnostics.max_rhat else "C"
    return f"{more}heck that b0 can be large enough, hold a poorly known parameter fixed"


def summary(result: Result) -> tuple[list[Table], list[str], list[str]]:
    model = GrowthGroupModel(result.stock)
    sides = conditioning.at_bounds(model, model.mean_of(result.arrays["points"]))
    warnings = [
        f"{' of '.join(filter(None, name))} is at its {'upper' if side > 0 else 'lower'} bound."
        for name, side in zip(model.names, sides, strict=True)
        if side
    ]
    notes = [f"Objective: {float(result.arrays['objective']):,.2f}."]
    return [tables.estimates(result), tables.fits([result])], notes, warnings


def simulate(result: Result, seed: int) -> Simulation:
    """The truth is the fit itself, with its recruitments; only the observations are new."""
    model = GrowthGroupModel(result.stock)
    centre = Sample(model.mean_of(result.arrays["points"])[None], result.diagnostics)
    true = derived.result_of(model, centre)
    made = simulation.observations(true, generator(seed, "simulate"))
    changes: dict[str, object] = {"indices": "indices.csv", "background": None}
    changes["releases"] = "releases.csv" if "releases" in made else None
    changes |= {"ages": "ages.csv" if "ages" in made else None, "highlights": None}
    truth = true.estimates().rename(columns={"mean": "value"})
    files = {f"{name}.csv": table for name, table in made.items()}
    return Simulation(files, changes, truth[["quantity", "group", "year", "value"]])
