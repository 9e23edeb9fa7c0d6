"""What a stock needs for the two-sex catch-at-age model."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.families import Family, inline
from resdoc.inputs.settings.catch_at_age import (
    CatchAtAgeSettings,
    Estimated,
    Parameter,
    ReweightedCvs,
)
from resdoc.inputs.settings.common import OTHER_SERIES
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_ages import fitted_ages
from resdoc.inputs.stock_checks import Findings, Keys, spans
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.tables import Table, read_columns, read_indices
from resdoc.inputs.tables.ages import SEXES, read_ages
from resdoc.inputs.tables.biology import read_growth, read_maturity

_HEAVIEST_FISH_KG = 2000


def fishery_of(stock: Stock) -> str:
    return stock.settings_as(CatchAtAgeSettings).fishery or stock.fleet_names[0]


def _complete(stock: Stock, files: StockFiles, findings: Findings) -> Stock:
    settings = stock.settings_as(CatchAtAgeSettings)
    ages = files.table(settings.ages, read_ages)
    series = files.table(settings.indices, read_indices).names
    _check_gears(stock, settings, series, ages.names, findings)
    _check_ranges(settings, findings)
    _check_options(settings, findings)
    known = [*settings.selectivity, fishery_of(stock), *series]
    every_age = range(1, settings.plus_age + 1)
    tables = {
        "ages": fitted_ages(stock, ages, every_age, known, findings, sexed=True),
        "at_age": _at_age(settings, files, findings),
    }
    if settings.reweighted_cvs:
        tables["reweighted_cvs"] = _reweighted_cvs(stock, settings.reweighted_cvs, files)
    return replace(stock, tables=tables)


def _check_gears(
    stock: Stock,
    settings: CatchAtAgeSettings,
    series: tuple[str, ...],
    aged: tuple[str, ...],
    findings: Findings,
) -> None:
    fishery = fishery_of(stock)
    if len(stock.fleet_names) > 1 and settings.fishery is None:
        problem = (
            f"The model has one fishery, and there is catch by {', '.join(stock.fleet_names)}."
        )
        findings.refuse(["catch"], problem, "To add them together, name it with fishery: NAME.")
    if fishery in series:
        problem = f'"{fishery}" names both the fishery and an index.'
        findings.refuse(["indices"], problem, "Rename the series.")
    for name in settings.selectivity:
        findings.require_known(["selectivity", name], name, [fishery, *series, *aged], "gear")
    in_use = {fishery, *stock.series_names, *(set(aged) & set(series))}
    for name in sorted(in_use - set(settings.selectivity) - set(settings.dropped_series)):
        cure = f"Add it, as in {name}: {{full_age: 10, log_v_left: 2}}."
        findings.refuse(["selectivity"], f'"{name}" has no selectivity.', cure)
    for name in stock.series_names:
        if settings.log_q_of(name) is None:
            findings.refuse(["priors", "log_q"], f'"{name}" has no log_q.', "Add it, or a default.")
        if settings.timing_of(name) != 0.5:
            problem = "This model takes every survey at mid-year."
            findings.refuse(["series", name, "timing"], problem, "Remove the timing.")
    added = settings.index_process_cv
    for keys, names, known in (
        (["priors", "log_q"], settings.priors.log_q, [*series, OTHER_SERIES]),
        (["index_process_cv"], added if isinstance(added, dict) else (), [*series, OTHER_SERIES]),
        (["age_weights"], settings.age_weights, aged),
    ):
        for name in names:
            findings.require_known([*keys, name], name, known, "series")


def _limited(settings: CatchAtAgeSettings) -> Iterator[tuple[Keys, Parameter, float, float]]:
    priors = settings.priors
    yield ["priors", "r0"], priors.r0, 1e-6, 1e15
    yield ["priors", "steepness"], priors.steepness, 0.2, 1
    for sex in SEXES:
        keys = ["priors", "natural_mortality", sex]
        yield keys, getattr(priors.natural_mortality, sex), 1e-4, 5
    for name, curve in settings.selectivity.items():
        yield ["selectivity", name, "full_age"], curve.full_age, 0, 1000
        yield ["selectivity", name, "log_v_left"], curve.log_v_left, -100, 100
        yield ["selectivity", name, "log_v_right"], curve.log_v_right, -100, 100


def _check_ranges(settings: CatchAtAgeSettings, findings: Findings) -> None:
    for keys, stated, lowest, highest in _limited(settings):
        ends = (stated.min, stated.max) if isinstance(stated, Estimated) else (stated, stated)
        if ends[0] < lowest or ends[1] > highest:
            problem = f"The model allows only values from {lowest:g} to {highest:g} here."
            findings.refuse(keys, problem, "Keep the value, or both bounds, within them.")


def _check_options(settings: CatchAtAgeSettings, findings: Findings) -> None:
    added = settings.index_process_cv
    widens = any(added.values()) if isinstance(added, dict) else added
    for key, given in (("index_process_cv", widens), ("reweighted_cvs", settings.reweighted_cvs)):
        if given and not settings.reweightings:
            problem = "This takes effect at the first reweighting, and there is none."
            findings.warn([key], problem, "Set reweightings to 1 or more.")
    if settings.projections.predator_scenarios:
        keys = ["projections", "predator_scenarios"]
        findings.refuse(keys, "This model has no predators.", "Remove them.")


def _at_age(settings: CatchAtAgeSettings, files: StockFiles, findings: Findings) -> pd.DataFrame:
    """Sex, age, length, weight and the share that counts towards spawning biomass."""
    growth = files.table(settings.biology, read_growth)
    maturity = files.table(settings.maturity, read_maturity)
    ages, shares = np.arange(1, settings.plus_age + 1), maturity.frame["proportion_mature"]
    if len(shares) < len(ages) and shares.iloc[-1] < 1:
        problem = f"Maturity ends at age {len(shares)}, before all fish are mature."
        findings.faults.append(Fault(maturity.path, "", problem, f"Go on to age {ages[-1]}."))
    parts = []
    for sex in SEXES:
        value = growth.frame[growth.frame["sex"] == sex].set_index("parameter")["value"]
        length = value["l_inf"] * -np.expm1(-value["k"] * (ages - value["t0"]))
        weight = value["length_weight_a"] * length ** value["length_weight_b"]
        if weight[-1] > _HEAVIEST_FISH_KG:
            problem = f"An old {sex} would weigh {weight[-1]:,.0f} kg."
            cure = "Give length_weight_a for lengths in cm and weights in kg."
            findings.faults.append(Fault(growth.path, "", problem, cure))
        mature = shares.reindex(ages - 1, fill_value=1.0).to_numpy() * (sex == "female")
        columns = {"sex": sex, "age": ages, "length": length, "weight": weight, "mature": mature}
        parts.append(pd.DataFrame(columns))
    return pd.concat(parts, ignore_index=True)


def _reweighted_cvs(stock: Stock, stated: ReweightedCvs, files: StockFiles) -> pd.DataFrame:
    def read(path: Path) -> Table:
        return read_columns(path, text=["series"], numbers=["year", stated.column])

    read.__name__ = f"cvs in {stated.column}"
    table, keys = files.table(stated.file, read), ["year", "series"]
    given = table.frame.rename(columns={stated.column: "cv"})
    if len(twice := given[given.duplicated(keys)]):
        place = f"row {twice['row'].iloc[0]}"
        raise InputError(Fault(table.path, place, "This series has the year twice.", "Keep one."))
    joined = stock.indices[keys].astype({"year": float}).merge(given, "left", on=keys)
    if len(lacking := joined[~(joined["cv"] > 0)]):
        raise InputError(
            Fault(table.path, "", f'"{name}" has no CV for {spans(map(int, years))}.', "Add it.")
            for name, years in lacking.groupby("series")["year"]
        )
    return joined[[*keys, "cv"]].astype({"year": int})


def _describe(stock: Stock) -> list[str]:
    settings = stock.settings_as(CatchAtAgeSettings)
    written = settings.model_dump(exclude_none=True)
    years = stock.tables["ages"].groupby("series")["year"].unique()
    return [
        f"Ages 1 to {settings.plus_age}; the fishery is {fishery_of(stock)}.",
        *(f"Age samples of {name}: {spans(own)}" for name, own in years.items()),
        *(f"Prior for {name}: {inline(prior)}" for name, prior in written["priors"].items()),
        *(f"Selectivity of {name}: {inline(one)}" for name, one in written["selectivity"].items()),
        f"Recruitment: {inline(written['recruitment'])}",
    ]


FAMILY = Family(
    CatchAtAgeSettings,
    _complete,
    _describe,
    defaults=(
        "female_share", "steepness_prior", "index_likelihood", "exploitation_cap", "reweightings",
        "index_process_cv", "starts", "msy_grid",
    ),
    template_folders=("catch-at-age",),
    vocabularies=("exploitation", "spawning"),
)  # fmt: skip
