"""A run's abundance indices, each joined to its settings by the series' name."""

import numpy as np
import pandas as pd

from resdoc._errors import Fault
from resdoc.inputs import limits
from resdoc.inputs.settings import CommonSettings, IndexSd, PriorSettings
from resdoc.inputs.stock_checks import Findings, spans
from resdoc.inputs.tables import Table

_SHARED_BY_ALL = "all"


def fitted_indices(
    settings: CommonSettings, table: Table, years: range, findings: Findings
) -> tuple[pd.DataFrame, dict[str, PriorSettings]]:
    """The observations that the run fits, and the priors of its estimated SDs by name.

    The frame has year, series, value and cv; `timing`, a fraction of the year; `fixed_sd`, the
    known part of the log index's SD; and `sd_name`, which names the estimated part or is empty.
    """
    _check_names(settings, table, findings)
    rows = _rows_in_use(settings, table.frame, years)
    rows = rows.sort_values(["series", "year"], ignore_index=True)
    priors = dict[str, PriorSettings]()
    timings, fixed = np.zeros((2, len(rows)))
    sd_names = np.full(len(rows), "", object)
    for key, series in rows.groupby("series"):
        name = str(key)
        timing, sd = settings.timing_of(name), settings.sd_of(name)
        findings.faults += _outside_years(name, series, timing, table, years)
        if sd is None:
            problem = f'Series "{name}" has no SD in stock.yml.'
            cure = "Add it under index_sd, or correct its name here."
            findings.faults.append(Fault(table.path, _rows(series), problem, cure))
            continue
        if len(series) == 1:
            problem = f'Series "{name}" has one value, which says nothing about a trend.'
            cure = "Check the spelling of its name."
            findings.warnings.append(Fault(table.path, _rows(series), problem, cure))
        sd_name = _sd_name(name, sd)
        if sd.estimated and priors.setdefault(sd_name, sd.estimated) != sd.estimated:
            problem = "Series that share an estimated SD have different priors for it."
            findings.refuse(["index_sd", name], problem, "Give them the same prior.")
        at = series.index
        timings[at], sd_names[at] = timing, sd_name
        fixed[at] = _fixed_sd(name, series, sd, table, findings)
    if not rows["series"].duplicated().any():
        keys = ("drop_series", "drop_groups", "last_index_year", "last_year", "first_year")
        key = next((key for key in keys if getattr(settings, key)), "indices")
        problem = "No series is left with two or more values."
        findings.refuse([key], problem, "The model needs at least one such series.")
    frame = rows.drop(columns="row").assign(timing=timings, fixed_sd=fixed, sd_name=list(sd_names))
    return frame, dict(sorted(priors.items()))


def _rows_in_use(settings: CommonSettings, frame: pd.DataFrame, years: range) -> pd.DataFrame:
    keep = ~frame["series"].isin(settings.dropped_series)
    if settings.first_year:
        keep &= frame["year"] >= years[0]
    if last := settings.last_index_year or settings.last_year:
        keep &= frame["year"] <= last
    return frame.loc[keep, ["year", "series", "value", "cv", "row"]]


def _check_names(settings: CommonSettings, table: Table, findings: Findings) -> None:
    names, what = sorted(set(table.frame["series"])), f"series in {table.path.name} named"
    if len(names) > limits.MAX_SERIES:
        problem = f"There are {len(names):,} series; the limit is {limits.MAX_SERIES:,}."
        findings.faults.append(Fault(table.path, "", problem, "Check the series column."))
    for name in settings.series:
        findings.require_known(["series", name], name, names, what)
    for position, name in enumerate(settings.drop_series):
        findings.require_known(["drop_series", position], name, names, what)
    groups = sorted(
        {series.group for series in settings.series.values() if series and series.group}
    )
    for position, name in enumerate(settings.drop_groups):
        findings.require_known(["drop_groups", position], name, groups, "group of series")


def _outside_years(
    name: str, series: pd.DataFrame, timing: float, table: Table, years: range
) -> list[Fault]:
    observed = series["year"].to_numpy()
    if years[0] <= observed.min() and observed.max() + timing <= years.stop:
        return []
    early, late = series[observed < years[0]], series[observed + timing > years.stop]
    faults = []
    if len(early):
        problem = f'Series "{name}" has values for {spans(early["year"])}, before the first catch.'
        cure = f"Add the earlier catch, or leave them out with first_year: {years[0]} in stock.yml."
        faults.append(Fault(table.path, _rows(early), problem, cure))
    if len(late):
        problem = (
            f'Series "{name}" has values for {spans(late["year"])}, but catch up to {years[-1]} '
            f"carries the model only to the start of {years.stop}."
        )
        last = int(late["year"].min()) - 1
        cure = (
            "Add the newer catch, or leave them out with "
            f"last_index_year: {min(last, years.stop)} in stock.yml."
        )
        faults.append(Fault(table.path, _rows(late), problem, cure))
    return faults


def _sd_name(series: str, sd: IndexSd) -> str:
    if sd.estimated is None:
        return ""
    return _SHARED_BY_ALL if sd.shared is True else sd.shared or series


def _fixed_sd(
    name: str, series: pd.DataFrame, sd: IndexSd, table: Table, findings: Findings
) -> np.ndarray:
    variance = np.full(len(series), sd.fixed**2)
    if sd.from_cv:
        cv = series["cv"].to_numpy(dtype=float)
        usable = cv >= 0 if sd.fixed or sd.estimated else cv > 0
        if not usable.all():
            lacking = series[~usable]
            problem = f'Series "{name}" has no CV for {spans(lacking["year"])}.'
            cure = "Fill it in, or give the series a number or a prior as its index_sd."
            findings.faults.append(Fault(table.path, _rows(lacking), problem, cure))
        variance += np.log1p(cv**2)
    return np.sqrt(variance)


def _rows(frame: pd.DataFrame) -> str:
    rows = set(frame["row"])
    return f"row{'s' if len(rows) > 1 else ''} {spans(rows)}"
