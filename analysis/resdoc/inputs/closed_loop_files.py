"""Checking `closed_loop` against a stock's data, and reading the files that it names."""

import ast
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.decoding import read_bytes
from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.settings.metrics import PastCatchChange
from resdoc.inputs.settings.procedures import Custom
from resdoc.inputs.stock_checks import Findings, Keys, spans
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.tables import Table, read_columns
from resdoc.inputs.yaml_file import YamlFile

_LARGEST_DEVIATE = 8
_FEWEST_RESIDUALS = 3


def check_closed_loop(
    own: ClosedLoop,
    files: StockFiles,
    runs: Iterable[str],
    indices: pd.DataFrame,
    years: range,
    findings: Findings,
) -> None:
    """Also records each file, so that it is hashed and travels with a build. No code is run."""
    runs = list(runs)
    for key in ("reference_set", "robustness_set"):
        for at, name in enumerate(getattr(own, key)):
            findings.require_known(["closed_loop", key, at], name, runs, "run")
    for name, metric in own.metrics.items():
        if (
            isinstance(metric.below, PastCatchChange)
            and len(metric.below.past_catch_change.within(years)) < 2
        ):
            cure = f"Give two or more of {spans(years)}."
            findings.refuse(
                ["closed_loop", "metrics", name, "below"],
                "These years hold no change in catch.",
                cure,
            )
    for name, reading in own.readings.items():
        for run in reading.runs:
            findings.require_known(
                ["closed_loop", "readings", name, "runs"], run, own.runs, "operating model"
            )
    readings = [one for name in own.readings for one in _readings(own, name, findings)]
    for settings in (own, *readings):
        _check_surveys(settings, files, runs, indices, years, findings)
        for keys, function in _functions(settings):
            _check_function(function, files, keys, findings)
    findings.faults[:] = dict.fromkeys(findings.faults)


def with_reading(own: ClosedLoop, reading: str, run: str) -> ClosedLoop:
    return ClosedLoop.model_validate(own.changed_by(reading, run))


def _readings(own: ClosedLoop, name: str, findings: Findings) -> Iterator[ClosedLoop]:
    for run in ("", *own.readings[name].runs):
        try:
            yield YamlFile(Path(), own.changed_by(name, run)).validate(ClosedLoop)
        except InputError as error:
            for fault in error.faults:
                problem = f"{fault.place}: {fault.problem}" if fault.place else fault.problem
                findings.refuse(["closed_loop", "readings", name], problem, fault.cure)


def _check_surveys(
    own: ClosedLoop,
    files: StockFiles,
    runs: list[str],
    indices: pd.DataFrame,
    years: range,
    findings: Findings,
) -> None:
    for name in own.surveys:
        keys, survey = ["closed_loop", "surveys", name], own.survey(name)
        surveyed = indices.loc[indices["series"] == name, "year"]
        if surveyed.empty:
            continue  # a peel or a run may drop it; a study reports that
        if survey.first_year and survey.first_year < years[0]:
            cure = f"Give {years[-1]}, the last catch year, or later."
            findings.refuse([*keys, "first_year"], "This is before the first catch.", cure)
        if "residuals" in (survey.sd, survey.autocorrelation) and len(surveyed) < _FEWEST_RESIDUALS:
            findings.refuse(
                keys, "The series has too few residuals.", "Give numbers in their place."
            )
        if survey.selectivity_of:
            findings.require_known([*keys, "selectivity_of"], survey.selectivity_of, runs, "run")
        if survey.deviates:
            _recorded(survey.deviates, files, findings)


def _functions(own: ClosedLoop) -> Iterator[tuple[Keys, str]]:
    for name, procedure in own.procedures.items():
        if isinstance(procedure, Custom):
            yield ["closed_loop", "procedures", name, "function"], procedure.function
    for name, metric in own.metrics.items():
        if metric.function:
            yield ["closed_loop", "metrics", name, "function"], metric.function


def _recorded(name: str, files: StockFiles, findings: Findings) -> bool:
    try:
        files.table(name, _readable)
    except InputError as error:
        findings.faults += error.faults
        return False
    return True


def _readable(path: Path) -> Table:
    read_bytes(path)
    return Table(path, pd.DataFrame())


def _check_function(function: str, files: StockFiles, keys: Keys, findings: Findings) -> None:
    file, _, name = function.rpartition(":")
    if not _recorded(file, files, findings):
        return
    try:
        tree = ast.parse(read_bytes(files.path(file)))
    except (SyntaxError, ValueError, RecursionError) as error:
        line, why = getattr(error, "lineno", None), getattr(error, "msg", error)
        problem = f"This is not valid Python ({why})."
        findings.faults.append(
            Fault(files.path(file), f"line {line}" if line else "", problem, "Correct it.")
        )
        return
    defined = [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]
    findings.require_known(keys, name, defined, f"function in {file} named")


def read_deviates(path: Path, replicates: int, years: range) -> np.ndarray:
    """Standard normal errors as (replicate, year), joined by the replicates' numbers."""
    frame = read_columns(path, numbers=["replicate", *map(str, years)]).frame
    twice = frame[frame["replicate"].duplicated() | frame["replicate"].isna()]
    if len(twice):
        problem = "This replicate has no number, or that of another row."
        raise InputError(Fault(path, f"row {twice['row'].iloc[0]}", problem, "Number each once."))
    if absent := set(range(1, replicates + 1)) - set(frame["replicate"]):
        cure = "Add the rows, lower closed_loop.replicates, or remove deviates from the settings."
        raise InputError(Fault(path, "", f"There is no replicate {spans(absent)}.", cure))
    rows = frame.set_index("replicate").loc[range(1, replicates + 1)]
    values = rows[list(map(str, years))].to_numpy(float)
    if len(wrong := np.argwhere(~(np.abs(values) <= _LARGEST_DEVIATE))):
        place = f"row {rows['row'].iloc[wrong[0, 0]]}, column {years[wrong[0, 1]]}"
        problem = "This is empty, or too large for a standard normal deviate."
        raise InputError(
            Fault(path, place, problem, "Give errors with a mean of 0 and an SD of 1.")
        )
    return values
