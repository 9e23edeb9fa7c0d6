"""Fitting and simulating a stock reduction analysis."""

import hashlib
from dataclasses import astuple
from typing import Any

import numpy as np

from resdoc._errors import Fault, InputError, ResdocError
from resdoc.advice.retrospective import Peel, Retrospective, peeled
from resdoc.exhibits import tables
from resdoc.exhibits.tables.reduction import estimates
from resdoc.exhibits.tables.table import Table
from resdoc.inference.result import Result
from resdoc.inputs.settings.reduction import ReductionSettings
from resdoc.inputs.stock import SETTINGS_FILE, Stock
from resdoc.models.reduction import schedules, search, simulation
from resdoc.models.reduction.derived import operating_model, result_of
from resdoc.models.reduction.model import Reduction
from resdoc.workflow import fingerprints, progress
from resdoc.workflow.cache import Key
from resdoc.workflow.engines import Simulation, Tell
from resdoc.workflow.workers import Task, run_tasks

__all__ = ["cure", "fit", "operating_model", "retrospective", "simulate", "summary"]

_BLOCK = 25  # replicates in a task


def fit(stock: Stock, tell: Tell) -> Result:
    settings = stock.settings_as(ReductionSettings)
    model, draws = Reduction.of(stock, _held_curve(stock, tell)), schedules.draws_of(stock)
    means = settings.natural_mortality.mean, settings.steepness.mean
    blocks = np.split(draws, range(_BLOCK, len(draws), _BLOCK))
    with progress.relayed(tell):
        if settings.at_means:
            start = search.cold_start(model, means[0])
        else:
            (shared,) = run_tasks([_task(search.shared_start, model, *means)], "fits")
            start = search.Start(**shared)
        tasks = [_task(search.fit_block, model, block, start) for block in blocks]
        done = list(run_tasks(tasks, f"blocks of fits of {stock.run}", processes=len(tasks) > 1))
    fits = {name: np.concatenate([block[name] for block in done]) for name in ("points", "slopes")}
    return result_of(stock, model, draws, fits | {"seconds": sum(b["seconds"] for b in done)})


def _task(function: Any, model: Reduction, *others: Any) -> Task:
    """Keyed by the numbers themselves, so runs that differ only in their future share fits."""
    parts = (model, *others)
    inputs = _digest(
        tuple(astuple(p) if isinstance(p, Reduction | search.Start) else p for p in parts)
    )
    key = {"inputs": inputs, "engine": fingerprints.of_engine(search.__name__)}
    return Task(function, parts, Key(f"stock reduction: {function.__name__}", key))


def _digest(value: object) -> str:
    if isinstance(value, tuple):
        return fingerprints.of_value([_digest(part) for part in value])
    if isinstance(value, np.ndarray):
        return f"{value.shape} {value.dtype} {hashlib.sha256(value.tobytes()).hexdigest()}"
    return repr(value)


def _held_curve(stock: Stock, tell: Tell) -> np.ndarray | None:
    """The survey's curve, if another run estimates it for this one."""
    settings = stock.settings_as(ReductionSettings)
    curve = settings.survey_selectivity
    if curve is None or curve.estimated or not curve.from_run:
        return None
    source = stock.with_run(curve.from_run)
    theirs = source.settings_as(ReductionSettings)
    source = source if theirs.at_means else source.with_changes({"at_means": True})
    if not (theirs.survey_selectivity and theirs.survey_selectivity.estimated):
        problem = f'The run "{curve.from_run}" does not estimate the survey\'s selectivity.'
        cure = "Give that run survey_selectivity: {estimated: true}, or remove from_run."
    elif theirs.growth != settings.growth:
        problem = f'The run "{curve.from_run}" has other growth, so its lengths mean other ages.'
        cure = "Name a run with the same growth."
    elif (result := fit(source, tell)).diagnostics.converged:
        return _curve_of(result)
    else:
        problem = f'The run "{curve.from_run}" has not converged, so it gives no selectivity.'
        cure = "Give it other starting lengths, or remove from_run."
    raise InputError(Fault(stock.path(SETTINGS_FILE), "survey_selectivity.from_run", problem, cure))


def _curve_of(result: Result) -> np.ndarray:
    if "survey_l5" not in result.quantities:
        return np.zeros(2)
    l5, l_full = (float(result.draws(name)[0]) for name in ("survey_l5", "survey_l_full"))
    linf = result.stock.settings_as(ReductionSettings).growth.linf
    return schedules.survey_parameters(l5, l_full, linf)


def _at_means(result: Result) -> Result:
    """One fit, whose settings state any survey curve that it holds fixed."""
    changes: dict[str, object] = {"at_means": True}
    curve = result.stock.settings_as(ReductionSettings).survey_selectivity
    if curve and curve.from_run and not curve.estimated and "survey_l5" in result.quantities:
        held = {name: float(result.draws(f"survey_{name}")[0]) for name in ("l5", "l_full")}
        changes["survey_selectivity"] = held | {"from_run": None}
    return fit(result.stock.with_changes(changes), _quiet)


def _quiet(doing: str) -> None:
    """Single fits take a moment each."""


def retrospective(result: Result, peels: int) -> Retrospective:
    """Single fits at the mean M and steepness. A survey curve that is held stays as it is."""
    full = _at_means(result)
    stock, done = full.stock.with_changes({"closed_loop": None}), []  # its metrics may name a year
    for years_removed in range(1, peels + 1):
        last = stock.years[-1] - years_removed
        try:
            peel = fit(peeled(stock, years_removed), _quiet)
        except ResdocError as error:
            reason = error.faults[0].problem if isinstance(error, InputError) else str(error)
            done.append(Peel(last, reason))
        else:
            failure = "; ".join((*full.diagnostics.shortfalls, *peel.diagnostics.shortfalls))
            done.append(Peel(last, failure, peel.diagnostics, peel.estimates()))
    return Retrospective(stock, full.estimates(), tuple(done))


def cure(result: Result) -> str:
    return (
        "Check that catch is in tonnes and weight in kg, narrow the spread of natural_mortality or "
        "steepness, or hold the survey's selectivity fixed"
    )


def summary(result: Result) -> tuple[list[Table], list[str], list[str]]:
    count, slope = len(result.arrays["slopes"]), result.arrays["slopes"].max()
    if count == 1:
        return [estimates(result)], [f"One fit at the means; steepest slope {slope:.1g}."], []
    note = (
        f"{count} fits, one for each draw of M and steepness; steepest slope {slope:.1g}. "
        "Intervals hold the spread of those two only."
    )
    return [estimates(result), tables.status(result)], [note], []


def simulate(result: Result, seed: int) -> Simulation:
    central = _at_means(result)
    stock, settings = central.stock, central.stock.settings_as(ReductionSettings)
    q = {name: float(central.draws("q_hat", group=name)[0]) for name in stock.series_names}
    r0 = float(central.draws("r0")[0])
    files, truth = simulation.simulate(stock, r0, _curve_of(central), q, seed)
    written = settings.model_dump(mode="json", exclude_unset=True)
    changes = {
        "indices": "indices.csv",
        "ages": "ages.csv" if "ages.csv" in files else None,
        "series": {
            name: {key: value for key, value in (one or {}).items() if key != "drop_years"}
            for name, one in written.get("series", {}).items()
            if name in q
        },
        "draws": None,
        "specimens": None,
    }
    if curve := written.get("survey_selectivity"):
        changes["survey_selectivity"] = {k: v for k, v in curve.items() if k != "from_run"}
    return Simulation(files, changes, truth)
