"""A species' early catch, from the landings of a mixed group and the ratios of later years."""

import numpy as np
import pandas as pd

from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.preparation import Discards, RatioCatch
from resdoc.inputs.stock_checks import spans
from resdoc.preparation.job import Job, Tables, during, with_columns
from resdoc.preparation.mixed_landings import mixed_landings
from resdoc.preparation.results import catch_tables

_KEYS = ["year", "area", "fishery"]


def run(step: RatioCatch, job: Job) -> Tables:
    mixed, recorded = mixed_landings(step, job), _by_fishery(step, job, "recorded")
    observed = _by_fishery(step, job, "observed") if step.observed else recorded[:0]
    known = sorted({*mixed["area"], *recorded["area"]})
    for area in sorted(set(step.areas or ()) - set(known)):
        job.stop(f'No file has the area "{area}".', nearest(area, known))
    gears = {name: fishery.gear for name, fishery in step.fisheries.items()}
    for gear in sorted(set(mixed.loc[mixed["catch_t"] > 0, "gear"]) - set(gears.values())):
        job.stop(f'No fishery has the gear "{gear}".', "Add one under `fisheries`, or correct it.")
    years = pd.RangeIndex(mixed["year"].min(), recorded["year"].max() + 1, name="year")
    estimated = range(years.start, max(one.reliable_from for one in step.fisheries.values()))
    if absent := set(estimated) - set(mixed["year"]):
        job.stop(f"There are no landings for {spans(absent)}.", "Add them (0 if there were none).")
    reference = recorded[during(recorded["year"], step.reference_years)]
    if reference.empty:
        job.stop("There is no row in the reference_years.", "Correct them.", "recorded")
    reference = reference.assign(gear=reference["fishery"].map(gears))
    job.refuse(
        reference[reference["mixed_t"].isna()], "mixed_t is empty.", "Fill it in.", "recorded"
    )
    parts, ratios = [], []
    for area in step.areas or known:
        for name, fishery in step.fisheries.items():
            where = {"area": area, "fishery": name}
            own = _rows(recorded, **where).set_index("year")
            group = _rows(mixed, area=area, gear=fishery.gear).set_index("year")["catch_t"]
            group = group.reindex(years[years < fishery.reliable_from], fill_value=0.0)
            of_gear = _rows(reference, area=area, gear=fishery.gear)["mixed_t"].sum()
            sums = _rows(reference, **where)[["landed_t", "mixed_t"]].sum()
            if not of_gear and group.any():
                job.notice("no_ratio", count=(group > 0).sum(), key="recorded", where=where)
            beta = sums["mixed_t"] / of_gear if of_gear else np.nan
            gamma = sums["landed_t"] / sums["mixed_t"] if sums["mixed_t"] else np.nan
            late = _known(job, own["landed_t"], years[years >= fishery.reliable_from], where)
            landed = pd.concat([group * np.nan_to_num(beta * gamma), late])
            delta, discarded = _discards(job, fishery.discards, landed, own, observed, where)
            ratios.append(where | {"beta": beta, "gamma": gamma, "delta": delta})
            part = pd.DataFrame({"landed_t": landed, "discarded_t": discarded})
            parts.append(part.reset_index().assign(**where))
    detail = pd.concat(parts, ignore_index=True)
    detail["catch_t"] = detail["landed_t"] + detail["discarded_t"]
    by_year = detail.groupby("year")[["landed_t", "discarded_t", "catch_t"]].sum()
    return catch_tables(step, job, by_year.rename(columns={"catch_t": "reported_t"})) | {
        "fisheries": detail.groupby(["year", "fishery"], as_index=False)["catch_t"].sum(),
        "ratios": pd.DataFrame(ratios),
        "detail": detail,
    }


def _by_fishery(step: RatioCatch, job: Job, key: str) -> pd.DataFrame:
    amounts = ["landed_t", "discarded_t", "mixed_t", "target_t"]
    required = ["landed_t", "mixed_t"] if key == "recorded" else ["discarded_t"]
    rows = job.read(
        key,
        text=_KEYS[1:],
        numbers=["year", *amounts],
        optional=[name for name in amounts if name not in required],
        may_be_empty=amounts,
    )
    unknown = rows[~rows["fishery"].isin(list(step.fisheries))]
    job.refuse(unknown, "This is not one of the `fisheries`.", "Add it, or correct it.", key)
    if key == "recorded":
        job.refuse_twins(rows, _KEYS, key)
        reference = rows[during(rows["year"], step.reference_years)]
        job.refuse(
            reference[reference["landed_t"].isna()], "landed_t is empty.", "Fill it in.", key
        )
    return with_columns(rows, amounts, np.nan).sort_values(_KEYS)


def _rows(frame: pd.DataFrame, **values: str) -> pd.DataFrame:
    return frame[(frame[list(values)] == pd.Series(values)).all(axis=1)]


def _known(job: Job, values: pd.Series, years: pd.Index, where: dict[str, str]) -> pd.Series:
    """A recorded column in these years. A fishery with no row at all does not fish in the area."""
    if values.empty:
        return pd.Series(0.0, years)
    if absent := set(years) - set(values.dropna().index):
        problem = f"{where['fishery']} in {where['area']} has no {values.name} for {spans(absent)}."
        job.stop(problem, "Add it (0 if there was none).", "recorded")
    return values.reindex(years)


def _discards(
    job: Job,
    rule: Discards | None,
    landed: pd.Series,
    recorded: pd.DataFrame,
    observed: pd.DataFrame,
    where: dict[str, str],
) -> tuple[float, pd.Series]:
    """The discard ratio, and the discards of every year: none, then calculated, then reported."""
    if rule is None:
        return np.nan, recorded["discarded_t"].reindex(landed.index).fillna(0.0)
    years = landed.index
    calculated = years[during(years.to_series(), rule.calculated_years)]
    column = "target_t" if rule.per == "target" else "landed_t"
    per = landed[calculated]
    if rule.per == "target":
        per = _known(job, recorded[column], calculated, where)
    trips = _rows(observed[during(observed["year"], rule.observed_years)], **where)
    lacking = trips[trips[["discarded_t", column]].isna().any(axis=1)]
    job.refuse(lacking, f"discarded_t or {column} is empty.", "Fill it in.", "observed")
    delta = trips["discarded_t"].sum() / trips[column].sum() if trips[column].sum() else np.nan
    if np.isnan(delta) and per.any():
        problem = f"No observed trip of {where['fishery']} in {where['area']} has any {column}."
        job.stop(
            problem, "Widen observed_years, or add a row borrowed from a like area.", "observed"
        )
    reported = _known(
        job, recorded["discarded_t"], years[years > rule.calculated_years.last], where
    )
    return delta, pd.concat([per * np.nan_to_num(delta), reported]).reindex(years, fill_value=0.0)
