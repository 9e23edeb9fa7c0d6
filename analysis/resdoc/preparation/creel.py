"""Recreational catch in tonnes, from a creel survey's counts of fish."""

import numpy as np
import pandas as pd

from resdoc.inputs.settings.preparation import Creel
from resdoc.inputs.stock_checks import spans
from resdoc.preparation.job import Job, Tables, during, with_columns
from resdoc.preparation.results import catch_tables


def run(step: Creel, job: Job) -> Tables:
    rows = job.read(
        "counts",
        text=["area"],
        numbers=["year", "fish", "released", "mixed"],
        optional=["area", "released", "mixed"],
        may_be_empty=["fish", "released", "mixed"],
    )
    job.refuse_twins(rows, ["year", "area"])
    rows = with_columns(with_columns(rows, ["area"], ""), ["released", "mixed"], np.nan)
    since = rows["year"] >= rows.loc[rows["released"].notna(), "year"].min()
    surveyed = rows[["fish", "mixed"]].notna().any(axis=1)
    job.notice("releases_missing", rows[since & surveyed & rows["released"].isna()])
    rows["fish"] = _of_the_species(step, job, rows) + rows["released"].fillna(0.0)
    fish = _every_area(step, job, rows.pivot(index="year", columns="area", values="fish")).sum(
        axis=1
    )
    tonnes = fish * step.fish_weight_kg / 1000 * step.expansion / step.coverage
    by_year, tables = pd.DataFrame({"fish": fish, "reported_t": tonnes}), {}
    if step.effort:
        rate, earlier = _before_the_survey(step, job, tonnes)
        by_year = pd.concat([earlier.to_frame("reported_t"), by_year])[by_year.columns]
        tables = {"rate": pd.DataFrame({"catch_per_effort": [rate]})}
    return catch_tables(step, job, by_year) | tables


def _of_the_species(step: Creel, job: Job, rows: pd.DataFrame) -> pd.Series:
    """Where only the mixed group was counted, its count times the species' share in that area."""
    only_mixed = rows["fish"].isna() & rows["mixed"].notna()
    if not only_mixed.any():
        return rows["fish"]
    if step.share_years is None:
        cure = "Give share_years, in which both the species and the group were counted."
        job.stop("Some rows count only the mixed group.", cure)
    both = rows[during(rows["year"], step.share_years)].dropna(subset=["fish", "mixed"])
    job.refuse(both[both["fish"] > both["mixed"]], "fish is above mixed.", "Include it in mixed.")
    sums = both.groupby("area")[["fish", "mixed"]].sum()
    fish = rows["fish"].fillna(rows["mixed"] * rows["area"].map(sums["fish"] / sums["mixed"]))
    problem = "The area has no count of both the species and the group in the share_years."
    job.refuse(rows[only_mixed & fish.isna()], problem, "Widen them.")
    job.notice("from_mixed", count=only_mixed.sum())
    return fish


def _every_area(step: Creel, job: Job, counts: pd.DataFrame) -> pd.DataFrame:
    """Unsurveyed areas, from their ratio to the areas that were surveyed in every year."""
    complete, filled = counts.dropna(axis=1), counts.copy()
    for area in counts.columns.difference(complete.columns):
        absent = counts.index[counts[area].isna()]
        problem = f"There is no count{f' in area {area}' if area else ''} for {spans(absent)}."
        if step.fill_years is None or complete.empty:
            job.stop(problem, "Add it (0 if none was caught), or give fill_years.")
        others = complete.sum(axis=1)
        base = during(counts.index.to_series(), step.fill_years) & counts[area].notna()
        if not others[base].sum():
            job.stop(problem, "Choose fill_years in which it and the other areas were counted.")
        filled.loc[absent, area] = (
            others[absent] * counts.loc[base, area].sum() / others[base].sum()
        )
        job.notice("area_filled", count=len(absent), where={"area": area})
    return filled


def _before_the_survey(step: Creel, job: Job, tonnes: pd.Series) -> tuple[float, pd.Series]:
    assert step.rate_years
    rows = job.read_yearly("effort")
    if rows["name"].nunique() > 1:
        job.stop("There are several series of effort.", "Keep one in this file.", "effort")
    effort = rows.set_index("year")["value"].astype(float)
    years = step.rate_years.within(tonnes.index)
    if not years or not (effort.reindex(years) > 0).all():
        job.stop("Not all the rate_years have a count and an effort.", "Change them.", "effort")
    rate = float((tonnes[years] / effort[years]).mean())
    return rate, rate * effort[effort.index < tonnes.index.min()]
