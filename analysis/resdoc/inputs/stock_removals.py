"""A run's removals: recorded catch, and what the model imputes from effort or predators."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import pandas as pd

from resdoc._errors import Fault
from resdoc.inputs import limits
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings import (
    CommonSettings,
    ImputedCatch,
    Predator,
    PriorSettings,
    ProductionSettings,
)
from resdoc.inputs.settings.section import within
from resdoc.inputs.stock_checks import Findings, Keys, spans
from resdoc.inputs.stock_files import StockFiles
from resdoc.inputs.stock_steps import tonnes_eaten
from resdoc.inputs.tables import Table, read_yearly


@dataclass(frozen=True)
class ImputedRemoval:
    """A fleet or predator whose removals are in proportion to its effort or numbers.

    `driver` holds that effort or those numbers for each catch year, zero where none is needed.
    `observed_t` is the mean removal in the calibration years.
    """

    name: str
    kind: Literal["fleet", "predator"]
    driver: tuple[float, ...]
    mean_driver: float
    imputed_years: tuple[int, ...]
    calibration_years: tuple[int, ...]
    observed_t: float
    calibration_sd: float
    rate_prior: PriorSettings
    ceiling: float | None = None


def catch_years(settings: CommonSettings, table: Table, findings: Findings) -> range:
    """The years whose catch the model removes. Empty if the settings allow none."""
    first_row, last_row = int(table.frame["year"].min()), int(table.frame["year"].max())
    starts = [first_row]
    for _, imputed in _imputed_fleets(settings):
        listed = imputed.years if isinstance(imputed.years, list) else [imputed.years]
        starts += [span.first for span in listed if span.first]
    first, last = settings.first_year or min(starts), settings.last_year or last_row
    if first < min(starts):
        problem = f"Nothing is known of the catch before {min(starts)}."
        findings.refuse(["first_year"], problem, "Add rows for those years, or start later.")
    elif last > last_row:
        problem = f"{table.path.name} ends in {last_row}."
        findings.refuse(["last_year"], problem, "Add the missing years to it, or end earlier.")
    elif not 2 <= last - first + 1 <= limits.MAX_YEARS:
        key = (
            "last_year" if settings.last_year else "first_year" if settings.first_year else "catch"
        )
        cure = f"It needs from 2 to {limits.MAX_YEARS:,} years of catch."
        findings.refuse([key], f"The model would run from {first} to {last}.", cure)
    else:
        return range(first, last + 1)
    return range(0)


def recorded_catch(
    settings: CommonSettings, table: Table, years: range, findings: Findings
) -> pd.DataFrame:
    """Year, fleet and catch_t within the model's years, after any multipliers."""
    fleets = sorted(set(table.frame["fleet"].tolist()))
    for name in settings.fleets:
        findings.require_known(["fleets", name], name, fleets, f"fleet in {table.path.name} named")
    for name in fleets:
        findings.faults += _gaps(settings, name, table, years)
    rows = table.frame[table.frame["year"].between(years[0], years[-1])]
    multiplier = rows["fleet"].map({name: _multiplier(settings, name) for name in fleets})
    catch = rows[["year", "fleet"]].assign(catch_t=rows["catch_t"] * multiplier.astype(float))
    for at, adjustment in enumerate(settings.catch_adjustments):
        for name in adjustment.fleets or []:
            findings.require_known(["catch_adjustments", at, "fleets"], name, fleets, "fleet")
        chosen = catch["year"].isin(adjustment.years.within(years))
        chosen &= catch["fleet"].isin(adjustment.fleets or fleets)
        catch.loc[chosen, "catch_t"] *= adjustment.multiplier
    return catch.sort_values(["fleet", "year"], ignore_index=True)


def _multiplier(settings: CommonSettings, fleet: str) -> float:
    return settings.catch_multiplier * settings.fleet(fleet).catch_multiplier


def _by_year(table: Table, kind: str, name: str, column: str) -> dict[int, Any]:
    """One fleet's or series' values. Every run asks, and selecting rows in pandas is slow."""
    names, years, values = (table.frame[one].tolist() for one in (kind, "year", column))
    rows = zip(names, years, values, strict=True)
    return {year: value for own, year, value in rows if own == name and not math.isnan(value)}


def _gaps(settings: CommonSettings, name: str, table: Table, years: range) -> Iterator[Fault]:
    fleet, line = settings.fleet(name), _by_year(table, "fleet", name, "row")
    imputed = set(within(fleet.imputed.years, years)) if fleet.imputed else set()
    if fleet.years is None:
        fished = set(range(max(min([*line, *imputed]), years.start), years.stop))
    else:
        fished = set(within(fleet.years, years))
    if missing := fished - imputed - set(line):
        before = max((year for year in line if year < min(missing)), default=None)
        place = f"after row {line[before]}" if before else f"before row {line[min(line)]}"
        cure = (
            "Add the catch (0 if there was none), or give the years in which it fished as "
            f"fleets.{name}.years in stock.yml."
        )
        yield Fault(table.path, place, f'Fleet "{name}" has no catch for {spans(missing)}.', cure)
    if both := imputed & set(line):
        problem = f'Fleet "{name}" has rows for {spans(both)}, when its catch is imputed.'
        cure = f"Remove the rows, or change fleets.{name}.imputed.years in stock.yml."
        yield Fault(table.path, f"row {line[min(both)]}", problem, cure)
    tonnes = _by_year(table, "fleet", name, "catch_t")
    caught = {year for year in years if tonnes.get(year, 0) > 0}
    if stray := caught - fished - imputed:
        problem = f'Fleet "{name}" has catch in {spans(stray)}, outside the years it fished.'
        cure = f"Correct the year, or change fleets.{name}.years in stock.yml."
        yield Fault(table.path, f"row {line[min(stray)]}", problem, cure)


def _imputed_fleets(settings: CommonSettings) -> list[tuple[str, ImputedCatch]]:
    return [(name, f.imputed) for name, f in sorted(settings.fleets.items()) if f and f.imputed]


def imputed_removals(
    settings: ProductionSettings, files: StockFiles, catch: Table, years: range, findings: Findings
) -> tuple[ImputedRemoval, ...]:
    """Fleets and then predators, each sorted by name."""
    removals = []
    for name, imputed in _imputed_fleets(settings):
        effort = files.table(imputed.effort, read_yearly)
        removals.append(_fleet(settings, name, imputed, effort, catch, years, findings))
    for name, predator in sorted(settings.predation.predators.items()):
        if name in set(catch.frame["fleet"]):
            keys = ["predation", "predators", name]
            findings.refuse(keys, "A fleet has this name too.", "Rename one of them.")
        removals.append(_predator(settings, name, predator, files, years, findings))
    return tuple(removal for removal in removals if removal)


def _fleet(
    settings: ProductionSettings,
    name: str,
    imputed: ImputedCatch,
    effort: Table,
    catch: Table,
    years: range,
    findings: Findings,
) -> ImputedRemoval | None:
    keys = ["fleets", name, "imputed"]
    tonnes = _by_year(catch, "fleet", name, "catch_t")
    window, active = imputed.calibration_years.within(years), within(imputed.years, years)
    if not tonnes or not active:
        return None
    if unrecorded := set(window) - set(tonnes):
        problem = f"The fleet has no recorded catch in {spans(unrecorded)}."
        findings.refuse([*keys, "calibration_years"], problem, "Choose years that have one.")
        return None
    driver = _driver(effort, imputed.column, name, {*window, *active}, years, keys, findings)
    if driver is None or not (mean := _mean_driver(driver, window, keys, findings)):
        return None
    multiplier = _multiplier(settings, name) if settings.multiply_calibration_catch else 1.0
    observed = float(np.mean([tonnes[year] for year in window])) * multiplier
    if observed == 0:
        problem = "The fleet's catch is zero in all of these years."
        findings.refuse([*keys, "calibration_years"], problem, "Choose years with some catch.")
    return ImputedRemoval(
        name=name,
        kind="fleet",
        driver=tuple(driver.values()),
        mean_driver=mean,
        imputed_years=tuple(active),
        calibration_years=tuple(window),
        observed_t=observed,
        calibration_sd=imputed.calibration_sd,
        rate_prior=imputed.rate_prior,
    )


def _predator(
    settings: ProductionSettings,
    name: str,
    predator: Predator,
    files: StockFiles,
    years: range,
    findings: Findings,
) -> ImputedRemoval | None:
    keys, predation = ["predation", "predators", name], settings.predation
    numbers = files.table(predator.numbers, read_yearly)
    window = predator.calibration_years.within(years)
    driver = _driver(numbers, predator.column, name, set(years), years, keys, findings)
    if driver is None or not (mean := _mean_driver(driver, window, keys, findings)):
        return None
    if isinstance(eaten := predator.eaten_t, str):
        eaten = tonnes_eaten(eaten, name, window, files, findings)
    eaten, prior = eaten * predation.consumption_multiplier, predator.rate_prior
    if predation.min_calibration_biomass_t:
        highest = min(eaten / predation.min_calibration_biomass_t, prior.max or np.inf)
        try:
            prior = type(prior).model_validate(prior.model_dump() | {"max": highest})
        except ValueError:
            problem = f"min_calibration_biomass_t allows only rates below {highest:.3g}."
            findings.refuse([*keys, "rate_prior"], problem, "Move the prior below that.")
    return ImputedRemoval(
        name=name,
        kind="predator",
        driver=tuple(driver.values()),
        mean_driver=mean,
        imputed_years=tuple(years),
        calibration_years=tuple(window),
        observed_t=eaten,
        calibration_sd=predator.calibration_sd,
        rate_prior=prior,
        ceiling=predation.ceiling,
    )


def _driver(
    table: Table,
    column: str | None,
    name: str,
    needed: set[int],
    years: range,
    keys: Keys,
    findings: Findings,
) -> dict[int, float] | None:
    """The effort or numbers in every catch year, zero in those that are not needed."""
    names = sorted(set(table.frame["name"].tolist()))
    chosen = column or (names[0] if len(names) == 1 else name)
    if chosen not in names:
        problem = f'{table.path.name} has no series "{chosen}".'
        cure = f"Name one with the key column. {nearest(chosen, names)}"
        findings.refuse([*keys, "column"], problem, cure)
        return None
    values = _by_year(table, "name", chosen, "value")
    if missing := needed - set(values):
        problem = f'"{chosen}" has no value for {spans(missing)}.'
        findings.faults.append(Fault(table.path, "", problem, "Add it (0 if there was none)."))
        return None
    return {year: float(values[year]) if year in needed else 0.0 for year in years}


def _mean_driver(
    driver: dict[int, float], window: list[int], keys: Keys, findings: Findings
) -> float:
    keys = [*keys, "calibration_years"]
    if not window:
        problem = f"None of these years is among the model's, {spans(driver)}."
        findings.refuse(keys, problem, "Choose years that are.")
        return 0.0
    if not (mean := float(np.mean([driver[year] for year in window]))):
        problem = "The effort or numbers are zero in all of these years."
        findings.refuse(keys, problem, "Choose years in which they are not.")
    return mean
