"""Historical landings of a mixed group, brought to one figure for each year, area and gear."""

import numpy as np
import pandas as pd

from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.preparation import RatioCatch
from resdoc.preparation.job import Job, with_columns

_KEYS = ["year", "area", "gear"]


def mixed_landings(step: RatioCatch, job: Job) -> pd.DataFrame:
    rows = job.read(
        "mixed",
        text=["area", "gear", "source"],
        numbers=["year", "catch_t"],
        optional=["source"],
        may_be_empty=["area", "gear"],
    )
    rows = with_columns(rows, ["source"], "").sort_values([*_KEYS, "source"])
    job.refuse_twins(rows, [*_KEYS, "source"])
    for name in sorted({*step.source_factors, *step.independent_sources} - set(rows["source"])):
        job.stop(
            f'No row has the source "{name}".', nearest(name, filter(None, set(rows["source"])))
        )
    rows["catch_t"] *= rows["source"].map(step.source_factors).astype(float).fillna(1.0)
    # Sources are compared last, since one may give by district what another gives by area.
    rows = _with_gears(step, job, _with_areas(job, _from_districts(step, rows)))
    by_source = rows.groupby([*_KEYS, "source"], as_index=False)["catch_t"].sum()
    independent = by_source["source"].isin(step.independent_sources)
    largest = by_source[~independent].groupby(_KEYS, as_index=False)["catch_t"].max()
    return (
        pd.concat([largest, by_source[independent]]).groupby(_KEYS, as_index=False)["catch_t"].sum()
    )


def _shared(rows: pd.DataFrame, shares: pd.DataFrame, on: list[str], what: str) -> pd.DataFrame:
    """Each row split by the `share` of each `what`. A row that has no shares gets NaN for it."""
    split = rows.drop(columns=what).merge(shares, on=on, how="left")
    return split.assign(catch_t=split["catch_t"] * split["share"].fillna(1.0))[rows.columns]


def _from_districts(step: RatioCatch, rows: pd.DataFrame) -> pd.DataFrame:
    parts = [rows[~rows["area"].isin(list(step.districts))]]
    for district, shares in step.districts.items():
        own, total = rows[rows["area"] == district], sum(shares.values())
        parts += [own.assign(area=a, catch_t=own["catch_t"] * s / total) for a, s in shares.items()]
    return pd.concat(parts, ignore_index=True)


def _with_areas(job: Job, rows: pd.DataFrame) -> pd.DataFrame:
    """Landings of unknown area are shared like the known ones of that year."""
    known, unknown = rows[rows["area"] != ""], rows[(rows["area"] == "") & (rows["catch_t"] > 0)]
    by_source = known.groupby(["year", "area", "source"])["catch_t"].sum()
    sums = by_source[by_source > 0].groupby(["year", "area"]).max()
    shares = (sums / sums.groupby("year").transform("sum")).rename("share").reset_index()
    split = _shared(unknown, shares, ["year"], "area")
    problem = "The area is unknown, and the year has no landings of known area to share it by."
    job.refuse(split[split["area"].isna()], problem, "Give it an area or a district.")
    return pd.concat([known, split], ignore_index=True)


def _with_gears(step: RatioCatch, job: Job, rows: pd.DataFrame) -> pd.DataFrame:
    known, unknown = rows[rows["gear"] != ""], rows[rows["gear"] == ""]
    if unknown.empty:
        return known
    problem, cure = "The gear is unknown.", "Give its area and year shares in the file gear_shares."
    if not step.gear_shares:
        job.refuse(unknown, problem, cure)
    ends = ["first_year", "last_year"]
    stated = job.read(
        "gear_shares",
        text=["area", "gear"],
        numbers=["proportion", *ends],
        optional=ends,
        may_be_empty=ends,
    )
    stated = with_columns(stated, ends, np.nan).fillna({ends[0]: -np.inf, ends[1]: np.inf})
    shares = unknown[["year", "area"]].drop_duplicates().merge(stated, on="area")
    shares = shares[shares["year"].between(shares[ends[0]], shares[ends[1]])]
    totals = shares.groupby(["year", "area"])["proportion"].transform("sum")
    wrong = shares[(totals - 1).abs() > 0.005]
    job.refuse(wrong, "A year's proportions do not add up to 1.", "Correct them.", "gear_shares")
    shares = shares[_KEYS].assign(share=shares["proportion"] / totals)
    split = _shared(unknown, shares, ["year", "area"], "gear")
    job.refuse(split[split["gear"].isna()], problem, cure)
    return pd.concat([known, split], ignore_index=True)
