"""The tables that index steps, and catch steps, have in common."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from resdoc.inputs.settings.preparation import CatchStep
from resdoc.preparation.job import Job, Tables, during

_INDEX_COLUMNS = ["series", "year", "sets", "positive", "value", "cv", "lower", "upper"]
_Z = 1.959964


def lognormal_estimate(log_value: float, log_variance: float) -> dict[str, float]:
    """A value with its CV and 95% interval."""
    sd = np.sqrt(log_variance)
    lower, upper = np.exp(log_value + _Z * np.array([-sd, sd]))
    return {
        "value": np.exp(log_value),
        "cv": np.sqrt(np.expm1(log_variance)),
        "lower": lower,
        "upper": upper,
    }


def index_tables(rows: Sequence[Mapping[str, object]], extra: Sequence[str] = ()) -> Tables:
    """Every year is among the estimates. Only those with a positive value go to the model."""
    estimates = pd.DataFrame(rows).reindex(columns=[*_INDEX_COLUMNS, *extra])
    estimates = estimates.sort_values(["series", "year"], ignore_index=True)
    fitted = estimates.loc[estimates["value"] > 0, ["year", "series", "value", "cv"]]
    return {"estimates": estimates, "input": fitted.reset_index(drop=True)}


def catch_tables(step: CatchStep, job: Job, by_year: pd.DataFrame) -> Tables:
    """From the years' `reported_t`, and whatever other columns explain it."""
    estimates = by_year.sort_index().rename_axis("year").reset_index()
    factor = pd.Series(1.0, estimates.index)
    for multiplier in step.unreported:
        if not (years := during(estimates["year"], multiplier.years)).any():
            job.stop("A span of `unreported` holds none of these years.", "Correct its years.")
        factor[years] = multiplier.factor
    estimates["unreported_t"] = estimates["reported_t"] * (factor - 1)
    estimates["catch_t"] = estimates["reported_t"] * factor
    fleets = {step.fleet: estimates.set_index("year")["catch_t"]}
    if step.unreported_fleet:
        fleets = {
            step.fleet: estimates.set_index("year")["reported_t"],
            step.unreported_fleet: estimates[factor > 1].set_index("year")["unreported_t"],
        }
    catch = pd.concat(fleets, names=["fleet", "year"]).rename("catch_t").reset_index()
    return {"estimates": estimates, "input": catch[["year", "fleet", "catch_t"]]}


def report_absent_rows(job: Job, rows: pd.DataFrame, keys: list[str], key: str = "") -> None:
    """Each fishery or area that lacks a year between its first and the file's last."""
    last = rows["year"].max()
    for names, years in rows.groupby(keys)["year"] if keys else ():
        if absent := last - years.min() + 1 - years.nunique():
            job.notice(
                "absent_rows", count=absent, key=key, where=dict(zip(keys, names, strict=True))
            )
