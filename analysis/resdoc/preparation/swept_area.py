"""Stratified swept-area biomass, with a bias-corrected bootstrap interval."""

import numpy as np
import pandas as pd
from scipy.special import ndtr, ndtri

from resdoc.inference.target import generator
from resdoc.inputs.settings.preparation import SweptArea
from resdoc.preparation.job import Job, Tables
from resdoc.preparation.results import index_tables

_DRAWS_AT_ONCE = 500_000


def run(step: SweptArea, job: Job) -> Tables:
    tows, areas = _read(job)
    rows = []
    for series, survey in tows.groupby("series"):
        job.notice("zero_effort", survey[survey["swept_km2"] == 0], where={"series": series})
        usable = survey[survey["swept_km2"] > 0]
        usable = usable.assign(density=usable["catch_kg"] / usable["swept_km2"])
        by_year = dict(list(usable.groupby("year")))
        for year in sorted(survey["year"].unique()):
            where, own = {"series": series, "year": int(year)}, by_year.get(year, usable[:0])
            row = where | {"sets": len(own), "positive": int((own["catch_kg"] > 0).sum())}
            if own.empty:
                job.notice("no_usable_record", where=where)
            elif strata := _strata(step, job, own, usable, areas[series], where):
                if row["positive"]:
                    rng = generator(job.seed, f"swept area/{series}/{year}")
                    row |= _biomass(strata, step.replicates, rng)
                else:
                    job.notice("no_catch", count=len(own), where=where)
                    row["value"] = 0.0
            rows.append(row)
    return index_tables(rows)


def _read(job: Job) -> tuple[pd.DataFrame, pd.Series]:
    sizes = ["swept_km2", "distance_km", "door_spread_m"]
    keys = ["series", "stratum"]
    tows = job.read("tows", text=keys, numbers=["year", "catch_kg", *sizes], optional=sizes)
    if "swept_km2" not in tows:
        if not set(sizes[1:]) <= set(tows):
            job.stop("There is no swept area.", "Add swept_km2, or distance_km and door_spread_m.")
        tows["swept_km2"] = tows["distance_km"] * tows["door_spread_m"] / 1000
    strata = job.read("strata", text=keys, numbers=["area_km2"])
    job.refuse_twins(strata, keys, "strata")
    job.refuse(strata[strata["area_km2"] == 0], "The area is zero.", "Correct it.", "strata")
    areas = strata.set_index(keys)["area_km2"].sort_index()
    unknown = tows[~pd.MultiIndex.from_frame(tows[keys]).isin(areas.index)]
    job.refuse(unknown, "This series has no such stratum.", "Correct it, or add it to the strata.")
    return tows, areas


def _strata(
    step: SweptArea,
    job: Job,
    tows: pd.DataFrame,
    every_year: pd.DataFrame,
    areas: pd.Series,
    where: dict[str, object],
) -> list[tuple[float, np.ndarray]]:
    """Each stratum's area and densities, or nothing if the year is to be skipped."""
    found, strata = dict(list(tows.groupby("stratum")["density"])), []
    for stratum, area in areas.items():
        place, densities = where | {"stratum": stratum}, found.get(stratum)
        if densities is None and step.empty_strata == "skip-year":
            job.notice("empty_stratum_skipped", where=place)
            continue
        if densities is None:
            densities = every_year.loc[every_year["stratum"] == stratum, "density"]
            if step.empty_strata == "refuse" or densities.empty:
                problem = f'Stratum "{stratum}" of {where["series"]} has no tow in {where["year"]}.'
                choices = "skip-year or other-years" if len(densities) else "skip-year"
                job.stop(
                    problem,
                    f"Add its tows, merge it with another, or set empty_strata to {choices}.",
                )
            job.notice("empty_stratum_borrowed", count=len(densities), where=place)
        if len(densities) == 1:
            job.notice("one_tow", where=place)
        strata.append((area, np.sort(densities.to_numpy())))
    return strata if len(strata) == len(areas) else []


def _biomass(
    strata: list[tuple[float, np.ndarray]], replicates: int, rng: np.random.Generator
) -> dict[str, float]:
    value = sum(area * densities.mean() for area, densities in strata)
    drawn = np.sum([area * _resampled_means(one, replicates, rng) for area, one in strata], axis=0)
    ties = np.isclose(drawn, value, rtol=1e-9)
    below = ((drawn < value) & ~ties).mean() + ties.mean() / 2
    bias = ndtri(np.clip(below, 1 / replicates, 1 - 1 / replicates))
    lower, upper = np.quantile(drawn, ndtr(2 * bias + ndtri([0.025, 0.975])))
    if ties.all():
        return {"value": value}
    return {"value": value, "cv": drawn.std(ddof=1) / drawn.mean(), "lower": lower, "upper": upper}


def _resampled_means(values: np.ndarray, replicates: int, rng: np.random.Generator) -> np.ndarray:
    """Most tows catch nothing, so draw how many do, and then only those."""
    positive = values[values > 0]
    if not len(positive):
        return np.zeros(replicates)
    counts = rng.binomial(len(values), len(positive) / len(values), replicates)
    sums, at_once = [], max(_DRAWS_AT_ONCE // len(positive), 1)
    for start in range(0, replicates, at_once):
        block = counts[start : start + at_once]
        drawn = np.append(positive[rng.integers(len(positive), size=block.sum())], 0.0)
        sums.append(np.add.reduceat(drawn, np.cumsum(block) - block) * (block > 0))
    return np.concatenate(sums) / len(values)
