"""What a stock needs for a stock reduction analysis."""

import math
from dataclasses import replace
from pathlib import Path

import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.families import Family, inline
from resdoc.inputs.settings.reduction import FULLEST, SURVEY, ReductionSettings
from resdoc.inputs.stock import Stock
from resdoc.inputs.stock_ages import fitted_ages
from resdoc.inputs.stock_checks import Findings, spans
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.tables import Table, read_catch, read_columns, read_indices
from resdoc.inputs.tables.ages import read_ages
from resdoc.inputs.tables.replicates import draws_reader

_MOST_STANDARD_ERRORS = 5  # between a stated mean and that of a file's draws
_PLAUSIBLE_KG = (0.001, 2000)
_SMALLEST_SPECIMEN, _LARGEST_SPECIMEN = 0.1, 3  # the median, over the model's length or weight


def _complete(stock: Stock, files: StockFiles, findings: Findings) -> Stock:
    settings = stock.settings_as(ReductionSettings)
    _check_biology(stock, settings, findings)
    _check_series(stock, settings, findings)
    _check_survey_curve(stock, settings, findings)
    tables = {}
    if settings.ages:
        tables["ages"] = _ages(stock, settings, files, findings)
    if settings.draws:
        reader = draws_reader(settings.natural_mortality.column, settings.steepness.column)
        tables["draws"] = files.table(settings.draws, reader).frame
        _check_draws(settings, tables["draws"], findings)
    if settings.specimens:
        tables["specimens"] = files.table(settings.specimens, _read_specimens).frame
        _check_specimens(settings, tables["specimens"], findings)
    tables = {name: table.drop(columns="row", errors="ignore") for name, table in tables.items()}
    return replace(stock, indices=_without_dropped_years(stock, settings, findings), tables=tables)


def _read_specimens(path: Path) -> Table:
    table = read_columns(path, text=["sex"], numbers=["year", "age", "length_cm", "weight_g"])
    frame = table.frame
    wrong = {name: frame[name] <= 0 for name in ("length_cm", "weight_g")}
    wrong |= {"age": frame["age"] < 0, "year": frame["year"] % 1 != 0}
    faults = []
    for name, rows in wrong.items():
        if rows.any():
            place = f"row {frame.loc[rows, 'row'].iloc[0]}, column {name}"
            cure = "Give the year." if name == "year" else "Leave it empty if it was not measured."
            faults.append(Fault(path, place, "This cannot be right.", cure))
    if faults:
        raise InputError(faults)
    frame = frame.drop(columns="row")
    return replace(table, frame=frame.sort_values(list(frame), ignore_index=True))


def _check_specimens(settings: ReductionSettings, fish: pd.DataFrame, findings: Findings) -> None:
    growth, lengths = settings.growth, fish["length_cm"]
    expected_g = 1000 * growth.weight_a * lengths**growth.weight_b
    for ratios in (lengths / growth.linf, fish["weight_g"] / expected_g):
        if ratios.notna().any() and not _SMALLEST_SPECIMEN < ratios.median() < _LARGEST_SPECIMEN:
            problem = f"The fish in {settings.specimens} lie far from the growth curves."
            findings.warn(["specimens"], problem, "Give lengths in cm and weights in grams.")
            return


def _ages(
    stock: Stock, settings: ReductionSettings, files: StockFiles, findings: Findings
) -> pd.DataFrame:
    known = {
        *files.table(settings.indices, read_indices).names,
        *files.table(settings.catch, read_catch).names,
    }
    table, ages = files.table(str(settings.ages), read_ages), range(1, settings.plus_age + 1)
    rows = fitted_ages(stock, table, ages, known, findings, sexed=False)
    return rows[rows["series"].isin(stock.series_names)].reset_index(drop=True)


def _check_biology(stock: Stock, settings: ReductionSettings, findings: Findings) -> None:
    growth = settings.growth
    largest = growth.weight_a * growth.linf**growth.weight_b
    if not _PLAUSIBLE_KG[0] < largest < _PLAUSIBLE_KG[1]:
        problem = f"A fish of full length would weigh {largest:.3g} kg."
        findings.warn(["growth", "weight_a"], problem, "Give lengths in cm and weights in kg.")
    if max(settings.maturity.first_age, settings.maturity.a50) > settings.plus_age:
        problem = f"Fish mature only after the plus age of {settings.plus_age}."
        findings.refuse(["maturity"], problem, "Give ages in years, or raise plus_age.")
    if not stock.catch["catch_t"].any():
        problem = "Every catch is zero, so the data say nothing about the stock's size."
        findings.refuse(["catch"], problem, "This model needs a history of catch.")
    for name in stock.fleet_names:
        if name not in settings.fleets:
            cure = f"Add it, as in {name}: {{selectivity: {{a50: 8, a95: 12}}}}."
            findings.refuse(["fleets"], f'The fleet "{name}" has no selectivity.', cure)
        elif settings.fleets[name].selectivity.a50 > settings.plus_age:
            problem = f"Fish are selected only after the plus age of {settings.plus_age}."
            findings.refuse(["fleets", name, "selectivity"], problem, "Give ages, not lengths.")


def _check_series(stock: Stock, settings: ReductionSettings, findings: Findings) -> None:
    for name in stock.series_names:
        keys, own = ["series", name, "selectivity"], settings.one_series(name).selectivity
        findings.require_known(keys, own, [SURVEY, *stock.fleet_names], "selectivity named")
        if own == SURVEY and settings.survey_selectivity is None:
            cure = "Add survey_selectivity, or name a fleet as the series' selectivity."
            findings.refuse(["series", name], f'Series "{name}" has no selectivity.', cure)
        if settings.timing_of(name):
            own_timing = settings.one_series(name).timing is not None
            keys = ["series", name, "timing"] if own_timing else ["index_timing"]
            problem = "This model compares every index with the stock at the start of the year."
            findings.refuse(keys, problem, "Remove the timing.")
    if SURVEY in stock.fleet_names:
        problem = f'"{SURVEY}" names the surveys\' selectivity, so it cannot name a fleet.'
        findings.refuse(["fleets", SURVEY], problem, "Rename the fleet.")


def _check_survey_curve(stock: Stock, settings: ReductionSettings, findings: Findings) -> None:
    if (curve := settings.survey_selectivity) is None:
        return
    if curve.l_full >= (most := FULLEST * settings.growth.linf):
        problem, cure = "Almost no fish grows so long.", f"Give less than {most:.4g} cm."
        findings.refuse(["survey_selectivity", "l_full"], problem, cure)
    if curve.from_run:
        findings.require_known(
            ["survey_selectivity", "from_run"], curve.from_run, stock.runs, "run"
        )
    surveyed = any(settings.one_series(n).selectivity == SURVEY for n in stock.series_names)
    if curve.estimated and not surveyed:
        problem = "No series has this selectivity, so it cannot be estimated."
        findings.refuse(["survey_selectivity", "estimated"], problem, "Remove it.")


def _check_draws(settings: ReductionSettings, draws: pd.DataFrame, findings: Findings) -> None:
    if len(draws) < settings.replicates:
        problem = f"{settings.draws} has only {len(draws)} replicates."
        findings.refuse(["replicates"], problem, "Ask for no more, or add draws.")
        return
    for key in ("natural_mortality", "steepness"):
        stated, found = getattr(settings, key).mean, draws[key].mean()
        error = max(draws[key].std() / math.sqrt(len(draws)), 1e-3 * stated)
        if abs(found - stated) > _MOST_STANDARD_ERRORS * error and not settings.at_means:
            problem = f"The draws in {settings.draws} have a mean of {found:.3g}, not {stated:g}."
            cure = "Name the right column, or set draws to null to make new draws."
            findings.refuse([key, "mean"], problem, cure)


def _without_dropped_years(
    stock: Stock, settings: ReductionSettings, findings: Findings
) -> pd.DataFrame:
    rows = stock.indices
    for name in (name for name in stock.series_names if settings.one_series(name).drop_years):
        own, dropped = rows["series"] == name, settings.one_series(name).drop_years
        years, keys = set(rows.loc[own, "year"]), ["series", name, "drop_years"]
        if absent := {year for year in dropped if year in stock.years} - years:
            problem = f'Series "{name}" has no value for {spans(absent)}.'
            findings.refuse(keys, problem, f"Choose among {spans(years)}.")
        elif years <= set(dropped):
            findings.refuse(keys, "No value would be left.", "List the series in drop_series.")
        else:
            rows = rows[~(own & rows["year"].isin(dropped))]
    return rows.reset_index(drop=True)


def _describe(stock: Stock) -> list[str]:
    settings = stock.settings_as(ReductionSettings)
    written = settings.model_dump(exclude_none=True)
    source = f"from {settings.draws}" if settings.draws else "drawn with the stock's seed"
    count = "one, at the means" if settings.at_means else f"{settings.replicates}, {source}"
    estimated = settings.recruitment.years.within(stock.years[1:])
    lines = [
        f"Ages: 1 to {settings.plus_age}, the last a plus group",
        *(
            f"{key.replace('_', ' ').capitalize()}: {inline(written[key])}"
            for key in (
                "growth",
                "maturity",
                "natural_mortality",
                "steepness",
                "survey_selectivity",
            )
            if key in written
        ),
        f"Replicates: {count}",
        f"Recruitment deviations: {spans(estimated) or 'none'}",
    ]
    if "ages" in stock.tables:
        by_series = stock.tables["ages"].groupby("series")["year"]
        fitted = "; ".join(f"{name} {spans(set(years))}" for name, years in by_series)
        lines.append(f"Ages fitted: {fitted or 'none'}. Those of fleets are not.")
    return lines


FAMILY = Family(
    ReductionSettings,
    _complete,
    _describe,
    defaults=("max_f", "age_samples"),
    template_folders=("stock-reduction", "closed-loop"),
    vocabularies=("spawning",),
    has_short_documents=False,
    sections=(
        "abstract",
        "introduction",
        "decision-context",
        "objectives",
        "operating-models",
        "conditioning",
        "procedures",
        "simulation",
        "trade-offs",
        "discussion",
        "references",
    ),
    appendices=(
        "biological-data",
        "input-data",
        "model-details",
        "procedure-details",
        "cosewic",
        "published",
        "environment",
    ),
)
