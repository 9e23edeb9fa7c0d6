"""Fitting and simulating the two-sex catch-at-age model."""

import time
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from resdoc._errors import CheckError
from resdoc.advice.checklist import checklist
from resdoc.exhibits import checks, tables
from resdoc.exhibits.tables.table import Table
from resdoc.inference import nuts
from resdoc.inference.result import Result
from resdoc.inference.target import Diagnostics, NoDrawsError, Sample, generator
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_checks import spans
from resdoc.models.catch_at_age import outputs, search, simulation
from resdoc.models.catch_at_age.coordinates import Whitened
from resdoc.models.catch_at_age.derived import result_of
from resdoc.models.catch_at_age.future import model_of, operating_model
from resdoc.models.catch_at_age.model import CatchAtAgeModel, Weights
from resdoc.workflow import fingerprints, progress, workers
from resdoc.workflow.cache import Key
from resdoc.workflow.engines import Simulation, Tell

__all__ = ["cure", "fit", "operating_model", "simulate", "summary"]

_MOST_UNCAUGHT = 0.01  # of a year's catch, at the mode


def fit(stock: Stock, tell: Tell) -> Result:
    parts = {"stock": stock.fingerprint(), "engine": fingerprints.of_engine(__name__)}
    task = workers.Task(_fitted, (stock,), Key("catch-at-age fit", parts))
    with progress.relayed(tell):
        (stored,) = workers.run_tasks([task], "fits", processes=True)
    passes = [
        (
            CatchAtAgeModel(stock, Weights(stored["cvs"][at], stored["sizes"][at])),
            search.Mode(stored["modes"][at], on_bound=stored["on_bound"][at], **about),
        )
        for at, about in enumerate(stored["passes"])
    ]
    return result_of(passes, Sample(stored["points"], Diagnostics.of_stored(stored["diagnostics"])))


def _fitted(stock: Stock) -> dict[str, Any]:
    started = time.perf_counter()
    progress.tell(f"{stock.run}: searching for the mode")
    models, modes = zip(*search.passes(CatchAtAgeModel(stock)), strict=True)
    for model, mode in zip(models, modes, strict=True):
        _require_a_scale(model, mode)
    settings = stock.settings
    sample = nuts.sample_whitened(
        Whitened(models[-1], modes[-1].values),
        settings.sampling,
        settings.seed,
        lambda doing: progress.tell(f"{stock.run} by {doing}"),
    )
    unfound = () if all(mode.found for mode in modes) else ("the search found no mode",)
    diagnostics = replace(
        sample.diagnostics,
        seconds=time.perf_counter() - started,
        shortfalls=(*unfound, *sample.diagnostics.shortfalls),
    )
    return {
        "points": sample.points,
        "diagnostics": asdict(diagnostics),
        "cvs": np.array([model.weights.cvs for model in models]),
        "sizes": np.array([model.weights.sizes for model in models]),
        "modes": np.array([mode.values for mode in modes]),
        "on_bound": np.array([mode.on_bound for mode in modes]),
        "passes": [
            {key: value for key, value in asdict(mode).items() if np.isscalar(value)}
            for mode in modes
        ],
    }


def _require_a_scale(model: CatchAtAgeModel, mode: search.Mode) -> None:
    """Not even a draft may show tonnes that a bound has set."""
    stock, data = model.stock, model.data
    name = f"{stock.id}, run {stock.run}"
    vulnerable = outputs.histories(model, model.thetas(mode.values)[None]).vulnerable[0, :-1]
    if (short := data.cap * vulnerable < (1 - _MOST_UNCAUGHT) * data.catch).any():
        raise CheckError(
            f"{name}: the stock cannot support the catch of {spans(np.array(stock.years)[short])} "
            f"in {stock.settings.catch}, which is over {data.cap:.0%} of the vulnerable biomass. "
            "Check that the catch is in tonnes, and raise the value or the max of priors.r0."
        )
    for (quantity, group), value, on_bound in zip(
        model.priors, mode.values, mode.on_bound, strict=False
    ):
        if on_bound and quantity in ("r0", "log_q"):
            key = ".".join(filter(None, ("priors", quantity, group)))
            raise CheckError(
                f"{name}: at the mode, {key} is on its bound of {value:.6g}, so that bound and not "
                "the data would set the size of the stock. Widen it. If the mode follows, the data "
                "cannot tell the size, and r0 or a log_q needs an informative prior."
            )


def cure(result: Result) -> str:
    return (
        "Raise sampling.max_iterations or starts, fix a parameter that the data cannot inform, "
        "lower age_weights if the chains step between modes"
    )


def summary(result: Result) -> tuple[list[Table], list[str], list[str]]:
    notes, warnings = checks.for_terminal(result.stock, checklist(result))
    weights = [f"{name} {weight:.3g}" for name, weight in result.tuned["age_weights"].items()]
    notes = [f"Weights of the age samples: {', '.join(weights) or 'there are none'}", *notes]
    return [tables.estimates(result), tables.status(result)], notes, warnings


def simulate(result: Result, seed: int) -> Simulation:
    model, rng = model_of(result), generator(seed, "simulate")
    try:
        theta = simulation.with_new_recruitment(model, np.median(result.arrays["thetas"], 0), rng)
    except NoDrawsError:
        raise CheckError(
            f"At its median parameters, {result.stock.id} almost never yields its catch. Simulate "
            "a run with a higher r0."
        ) from None
    indices, ages = simulation.observations(model, theta, rng)
    written = result.stock.settings.model_dump(mode="json", exclude_unset=True)
    log_q = written["priors"].get("log_q", {})
    for name in log_q.keys() - {*result.stock.series_names, "default"}:
        del log_q[name]
    changes = {
        "indices": "indices.csv",
        "ages": "ages.csv",
        "priors": written["priors"],
        "selectivity": {gear: written["selectivity"][gear] for gear in model.gears},
        # The new files hold the CVs and the sample sizes that the errors really have.
        **dict.fromkeys(("index_process_cv", "reweighted_cvs", "age_weights", "reweightings")),
    }
    return Simulation(
        {"indices.csv": indices, "ages.csv": ages}, changes, simulation.truth(model, theta)
    )
