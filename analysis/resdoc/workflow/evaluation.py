"""Running a closed-loop study: one cached task for each operating model and procedure."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import lru_cache

import numpy as np

from resdoc.inference.result import Result
from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.stock import Stock
from resdoc.mse import metrics
from resdoc.mse.loop import Outcome, simulate
from resdoc.mse.procedures import Candidate
from resdoc.mse.scenario import Scenario
from resdoc.mse.study import Scored, Study
from resdoc.mse.trajectories import Trajectories
from resdoc.workflow import fingerprints, options
from resdoc.workflow.cache import Key
from resdoc.workflow.local_workers import start_early
from resdoc.workflow.scenarios import Scenarios, candidate, refusal, settings_of, user_function
from resdoc.workflow.workers import Task, run_tasks

_OF_THE_SCENARIO = {
    "years", "recruitment", "implementation", "catch_reports", "max_f", "current_tac_t",
    "kept_replicates",
}  # fmt: skip
_OF_THE_STUDY = (
    "replicates", "draft_replicates", "years", "metrics", "satisficing", "objectives", "cosewic",
)  # fmt: skip
_OF_NO_EFFECT = {"label", "group", "reference"}
_WHAT = "closed-loop simulations"
_OUTCOMES_IN_MEMORY = 4


def evaluate(source: Stock | Result, *, reading: str | None = None) -> Study:
    """Try each procedure of `closed_loop` on each of its operating models, fitting them first.

    `source` is a stock, or a fit of one. `reading` names one of `closed_loop.readings`. Finished
    work is cached, so a study resumes where it stopped. A draft has few replicates.
    """
    stock, fitted = (source.stock, source) if isinstance(source, Result) else (source, None)
    settings, made = settings_of(stock, reading), Scenarios(stock, reading, fitted)
    for run in settings.runs:
        _check_comparable(stock, settings, made.stock_of(run), reading)
    functions = {
        name: user_function(stock, own.function, own.parameters, f"The metric {name}")
        for name, own in settings.metrics.items()
        if own.function
    }
    start_early(simulate.__module__)
    scenarios = {run: made.of(run) for run in settings.runs}
    tasks: dict[tuple[str, str], Task] = {}
    for run, scenario in scenarios.items():
        shared = _digest(scenario.model, scenario.real, scenario.seed, scenario.replicates)
        for name in settings.procedures:
            tried = candidate(stock, scenario.settings, name)
            tasks[run, name] = Task(simulate, (scenario, tried), _key(shared, scenario, tried))

    scored = {}
    outcomes = run_tasks(list(tasks.values()), _WHAT, processes=True)
    for (run, name), outcome in zip(tasks, outcomes, strict=True):
        paths = Trajectories(scenarios[run], outcome)
        scores = {
            metric: metrics.scores(own, paths, functions.get(metric), name)
            for metric, own in settings.metrics.items()
        }
        scored[run, name] = Scored.of(paths, scores, settings.cosewic.depletions)
    outcome_of = lru_cache(_OUTCOMES_IN_MEMORY)(_Stored(tasks, options.current()).outcome)
    return Study(stock, settings, scenarios, reading, options.current().draft, scored, outcome_of)


@dataclass(frozen=True, eq=False)
class _Stored:
    """Reads an outcome from the study's own cache, or computes it again if it has gone."""

    tasks: Mapping[tuple[str, str], Task]
    chosen: options.Options

    def outcome(self, run: str, procedure: str) -> Outcome:
        with options.within(self.chosen):
            (found,) = run_tasks([self.tasks[run, procedure]], _WHAT)
        return found


def _check_comparable(stock: Stock, settings: ClosedLoop, run: Stock, reading: str | None) -> None:
    own = settings_of(run, reading, run.run)
    differing = [
        f"closed_loop.{k}" for k in _OF_THE_STUDY if getattr(own, k) != getattr(settings, k)
    ]
    if own.procedures.keys() != settings.procedures.keys():
        differing.append("list of procedures")
    if run.years[-1] != stock.years[-1]:
        differing.append("last catch year")
    if differing:
        problem = f"All operating models of a study must have the same {differing[0]}."
        raise refusal(stock, f"runs.{run.run}", problem, "Set it for the whole stock only.")


def _key(shared: str, scenario: Scenario, tried: Candidate) -> Key:
    """Labels, metrics and other procedures play no part."""
    settings, own = scenario.settings, tried.own
    surveys = [
        (name, settings.survey(name).model_dump(mode="json"), scenario.deviates.get(name))
        for name in settings.surveys_of(own)
    ]
    rule = own.model_dump(mode="json", exclude=_OF_NO_EFFECT), settings.minimum_of(own)
    parts = {
        "operating model": shared,
        "settings": _digest(settings.model_dump(mode="json", include=_OF_THE_SCENARIO), surveys),
        "procedure": _digest(rule, tried.function and tried.function.source),
        "engine": fingerprints.of_engine(simulate.__module__),
    }
    return Key("closed loop", parts)


def _digest(*values: object) -> str:
    """Of arrays and plain values, however they are nested."""
    hashed = hashlib.sha256()
    for value in values:
        if isinstance(value, np.ndarray):
            text = f"{value.shape}{value.dtype}{hashlib.sha256(value.tobytes()).hexdigest()}"
        elif is_dataclass(value):
            text = _digest(*((one.name, getattr(value, one.name)) for one in fields(value)))
        elif isinstance(value, Mapping):
            text = _digest(*value.items())
        elif isinstance(value, list | tuple):
            text = _digest(*value)
        else:
            text = repr(value)
        hashed.update(f"{text}\n".encode())
    return hashed.hexdigest()
