"""From raw records to model inputs. docs/records.md describes each function and its settings.

A file is a path or a DataFrame. The keyword arguments are the keys of the step in stock.yml. Each
function returns a `Prepared`, and warns of whatever it had to leave out.
"""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from resdoc._errors import Fault, InputError
from resdoc.inputs.prepared import Prepared
from resdoc.inputs.settings import preparation as steps
from resdoc.inputs.yaml_file import YamlFile
from resdoc.preparation.job import Source
from resdoc.preparation.methods import run_step

__all__ = [
    "Prepared",
    "age_composition",
    "catch_rates",
    "catch_totals",
    "creel",
    "hook_competition",
    "life_history",
    "population_catch",
    "predator_consumption",
    "ratio_catch",
    "swept_area",
]

File: TypeAlias = str | Path | pd.DataFrame


def life_history(specimens: File, *, seed: int = 1, **settings: Any) -> Prepared:
    """Growth, weight at length, maturity and natural mortality, by sex and area."""
    return _run(steps.LifeHistory, "life-history", settings | {"specimens": specimens}, seed)


def swept_area(tows: File, strata: File, *, seed: int = 1, **settings: Any) -> Prepared:
    """Stratified biomass in kg, with bootstrap intervals."""
    return _run(steps.SweptArea, "swept-area", settings | {"tows": tows, "strata": strata}, seed)


def hook_competition(sets: File, **settings: Any) -> Prepared:
    """Longline catch per hook and minute, allowing for baits that other species took."""
    return _run(steps.HookCompetition, "hook-competition", settings | {"sets": sets})


def catch_rates(sets: File, **settings: Any) -> Prepared:
    """Fish per hour by period, standardised by a delta-lognormal model."""
    return _run(steps.CatchRates, "catch-rates", settings | {"sets": sets})


def age_composition(specimens: File, **settings: Any) -> Prepared:
    """Proportions at age, pooled or weighted by each sample's catch."""
    return _run(steps.AgeComposition, "age-composition", settings | {"specimens": specimens})


def catch_totals(catch: File, **settings: Any) -> Prepared:
    """A fleet's catch summed over fisheries and areas, with multipliers for unreported catch."""
    return _run(steps.CatchTotals, "catch-totals", settings | {"catch": catch})


def ratio_catch(mixed: File, recorded: File, **settings: Any) -> Prepared:
    """A species' landings and discards, from the landings of a mixed group."""
    return _run(steps.RatioCatch, "ratio-catch", settings | {"mixed": mixed, "recorded": recorded})


def creel(counts: File, **settings: Any) -> Prepared:
    """Recreational catch in tonnes, from counts of fish."""
    return _run(steps.Creel, "creel", settings | {"counts": counts})


def population_catch(population: File, **settings: Any) -> Prepared:
    """Catch for food, from counts of people."""
    return _run(steps.PopulationCatch, "population-catch", settings | {"population": population})


def predator_consumption(numbers: File, **settings: Any) -> Prepared:
    """Tonnes eaten a year by each predator, with their uncertainty."""
    return _run(steps.PredatorConsumption, "predator-consumption", settings | {"numbers": numbers})


def _run(
    kind: type[steps.RawStep], method: str, given: Mapping[str, Any], seed: int = 1
) -> Prepared:
    sources: dict[str, Source] = {
        key: file if isinstance(file, pd.DataFrame) else Path(file)
        for key in (*kind.FILE_KEYS, *kind.PUBLISHED_KEYS)
        if (file := given.get(key)) is not None
    }
    try:
        step = YamlFile(Path(), {**given, **{k: k for k in sources}, "method": method}).validate(
            kind
        )
    except InputError as error:
        raise InputError(Fault("", f.place, f.problem, f.cure) for f in error.faults) from None
    prepared = run_step(step, sources, seed)
    for notice in (notice for notice in prepared.notices if notice.is_warning):
        source = sources[notice.file]
        warnings.warn(
            str(notice.fault(source if isinstance(source, Path) else notice.file)), stacklevel=3
        )
    return prepared
