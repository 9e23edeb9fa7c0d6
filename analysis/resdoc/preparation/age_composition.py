"""Proportions at age from aged fish: pooled, or with each sample weighted by its catch."""

import numpy as np
import pandas as pd

from resdoc.inputs.settings.preparation import AgeComposition
from resdoc.preparation.job import Job, Tables, with_columns
from resdoc.preparation.specimens import BOTH, SEXES, with_sex


def run(step: AgeComposition, job: Job) -> Tables:
    sexes = SEXES if step.by_sex else (BOTH,)
    classes = pd.MultiIndex.from_product(
        [sexes, range(step.first_age, step.plus_age + 1)], names=["sex", "age"]
    )
    rows, parts = [], []
    for (series, year), fish in _read(step, job).groupby(["series", "year"]):
        where = {"series": series, "year": int(year)}
        samples = fish["sample"].nunique() if "sample" in fish else np.nan
        rows.append(where | {"samples": samples, "fish": len(fish)})
        if len(fish) < step.min_fish:
            job.notice("few_aged", count=len(fish), where=where)
            continue
        for sex in SEXES if step.by_sex else ():
            if (count := (fish["sex"] == sex).sum()) < step.min_fish:
                job.notice("few_of_sex", count=count, where=where | {"sex": sex})
        weights = _weights(job, fish, where) if step.weighting == "catch" else np.ones(len(fish))
        weights = pd.Series(weights / weights.sum(), fish.index)
        shares = (
            weights.groupby([fish["sex"], fish["class"]]).sum().reindex(classes, fill_value=0.0)
        )
        in_plus_group = weights[fish["class"] == step.plus_age].sum()
        rows[-1] |= {"mean_age": weights @ fish["age"], "plus_share": in_plus_group}
        size = {"n": len(fish) if np.isnan(samples) else samples, "fish": len(fish)}
        parts.append(shares.rename("proportion").reset_index().assign(**where, **size))
    if not parts:
        job.stop(f"No year has {step.min_fish} aged fish.", "Check the file, or lower min_fish.")
    columns = ["year", "series", "sex", "age", "proportion", "n", "fish"]
    return {"estimates": pd.DataFrame(rows), "input": pd.concat(parts, ignore_index=True)[columns]}


def _read(step: AgeComposition, job: Job) -> pd.DataFrame:
    weighted = step.weighting == "catch"
    fish = job.read(
        "specimens",
        text=["sample", *([] if step.series else ["series"]), *(["sex"] if step.by_sex else [])],
        numbers=["year", "age", *(["sample_catch"] if weighted else [])],
        optional=[] if weighted else ["sample"],
        may_be_empty=["age", "sex", "sample_catch"],
    )
    fish = with_columns(fish, ["series"], step.series).dropna(subset="age")
    job.refuse(fish[fish["age"] % 1 > 0], "The age is not a whole number.", "Give its age class.")
    fish = with_sex(fish, job, by_sex=step.by_sex)
    job.notice("unsexed", fish[fish["sex"] == ""])
    fish = fish[fish["sex"] != ""]
    job.notice("below_first_age", fish[fish["age"] < step.first_age])
    return fish.assign(**{"class": fish["age"].clip(step.first_age, step.plus_age).astype(int)})


def _weights(job: Job, fish: pd.DataFrame, where: dict[str, object]) -> np.ndarray:
    """A sample's catch, shared among its aged fish."""
    samples = fish.groupby("sample")["sample_catch"]
    cure = "Give every fish of a sample the same sample_catch."
    job.refuse(fish[samples.transform("nunique") > 1], "The sample has two catches.", cure)
    cure = "Leave sample_catch empty if it is not known."
    job.refuse(fish[fish["sample_catch"] == 0], "Fish cannot come from a catch of zero.", cure)
    catch = samples.first()
    if catch.isna().all():
        job.notice("pooled_instead", count=len(catch), where=where)
        return np.ones(len(fish))
    if catch.isna().any():
        job.notice("mean_weight_instead", count=catch.isna().sum(), where=where)
    return np.asarray(fish["sample"].map(catch.fillna(catch.mean()) / samples.size()), float)
