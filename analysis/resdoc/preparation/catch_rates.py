"""Catch rates standardised by a delta-lognormal model, one management period at a time.

Sets that share a year and the level of every factor are pooled first. That leaves the likelihood
as it is, and the time linear in the number of sets.
"""

import itertools
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import expit, log_expit

from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.preparation import CatchRates
from resdoc.preparation.job import Job, Tables, during, is_empty, with_columns
from resdoc.preparation.results import index_tables, lognormal_estimate

_HOURS = {"hours": 1.0, "soak_min": 1 / 60}
_LARGEST_DESIGN = 10_000_000
_FEWEST_AT_A_LEVEL = 5


@dataclass(frozen=True, eq=False)
class _Model:
    """One model's fit. `index` has each year's estimate at the reference levels."""

    index: dict[int, dict[str, float]]
    parameters: int
    deviance: float
    sd: float

    @property
    def aic(self) -> float:
        return self.deviance + 2 * self.parameters


def run(step: CatchRates, job: Job) -> Tables:
    sets = _read(step, job)
    periods = {name: during(sets["year"], span) for name, span in step.periods.items()}
    job.notice("outside_periods", sets[~np.any(list(periods.values()), axis=0)])
    rows: list[dict[str, Any]] = []
    comparison, by_model, references = [], [], []
    for series, inside in periods.items():
        if not inside.any():
            job.stop(f'The period "{series}" has no sets.', "Correct its years, or remove it.")
        usable, years = _usable(step, job, sets[inside], series)
        if len(usable):
            levels = _levels(step, job, usable, series)
            references += [
                {"series": series, "factor": f, "level": v[0]} for f, v in levels.items()
            ]
            models = _models(step, job, usable, levels)
            chosen = _chosen(step, job, models, series)
            for year, estimate in models[chosen].index.items():  # type: ignore[union-attr]
                years[year] |= estimate
            for factors, model in models.items():
                about = {"series": series, "model": " + ".join(["year", *factors])}
                comparison.append(about | {"used": factors == chosen} | _scores(model))
                by_model += [
                    about | {"year": int(year), "value": estimate["value"]}
                    for year, estimate in (model.index if model else {}).items()
                ]
        rows += years.values()
    columns = ["series", "model", "used", "parameters", "deviance", "aic", "sd"]
    return index_tables(rows, ["nominal"]) | {
        "models": pd.DataFrame(comparison).reindex(columns=columns),
        "by_model": pd.DataFrame(by_model, columns=["series", "model", "year", "value"]),
        "reference_levels": pd.DataFrame(references, columns=["series", "factor", "level"]),
    }


def _scores(model: _Model | None) -> dict[str, float]:
    names = ("parameters", "deviance", "aic", "sd")
    return {name: getattr(model, name) for name in names} if model else {}


def _read(step: CatchRates, job: Job) -> pd.DataFrame:
    """Year, rate (NaN without effort), row, and each factor under the name `factor <name>`."""
    amounts = ["fish", "discarded", "catch_kg"]
    sets = job.read(
        "sets",
        text=[name for name in step.factors if name not in step.classes],
        numbers=["year", *amounts, *_HOURS, *step.classes],
        optional=[*amounts, *_HOURS],
        may_be_empty=[*step.factors, "fish", "catch_kg"],
        signed=list(step.classes),
    )
    if (hours := job.in_one_unit(sets, _HOURS)) is None:
        job.stop("There is no effort.", "Add a column hours or soak_min.")
    sets = with_columns(with_columns(sets, ["fish", "catch_kg"], np.nan), ["discarded"], 0.0)
    fish = sets["fish"].fillna(sets["catch_kg"] / (step.fish_weight_kg or np.nan))
    cure = "Give fish (0 if none), or catch_kg together with the setting fish_weight_kg."
    job.refuse(sets[fish.isna()], "The set has no catch in numbers.", cure)
    found = sets[["year", "row"]].assign(rate=(fish + sets["discarded"]) / hours.where(hours > 0))
    for name in step.factors:
        if ends := step.classes.get(name):
            names = [f"≤ {ends[0]:g}", *(f"{a:g}–{b:g}" for a, b in itertools.pairwise(ends))]
            level = pd.cut(sets[name], [-np.inf, *ends, np.inf], labels=[*names, f"> {ends[-1]:g}"])
        else:
            level = sets[name].mask(is_empty(sets[name])).astype("category")
        found[f"factor {name}"] = level
    return found


def _usable(
    step: CatchRates, job: Job, sets: pd.DataFrame, series: str
) -> tuple[pd.DataFrame, dict[int, dict[str, object]]]:
    """The sets that can be fitted, and a row for every year."""
    where, every_year = {"series": series}, sorted(sets["year"].unique())
    job.notice("zero_effort", sets[sets["rate"].isna()], where=where)
    sets = sets.dropna(subset="rate")
    job.notice("no_level", sets[sets.isna().any(axis=1)], where=where)
    sets = sets.dropna()
    for name in step.factors if sets["rate"].any() else ():
        column = sets[f"factor {name}"]
        seen = sets["rate"].groupby(column, observed=True).agg(["max", "count"])
        for level, count in seen.loc[seen["max"] == 0, "count"].items():
            job.notice(
                "level_without_catch", count=count, where=where | {"factor": name, "level": level}
            )
        sets = sets[column.isin(seen.index[seen["max"] > 0])]
    caught, years = sets["rate"] > 0, {}
    counts = caught.groupby(sets["year"]).agg(["count", "sum"]).reindex(every_year, fill_value=0)
    nominal = sets.groupby("year")["rate"].mean().reindex(every_year)
    for year, (count, positive) in counts.iterrows():
        place = where | {"year": int(year)}
        years[year] = place | {
            "sets": int(count),
            "positive": int(positive),
            "nominal": nominal[year],
        }
        if not positive:
            job.notice("no_catch" if count else "no_usable_record", count=count, where=place)
            years[year]["value"] = 0.0 if count else np.nan
    return sets[sets["year"].isin(counts.index[counts["sum"] > 0])], years


def _levels(step: CatchRates, job: Job, sets: pd.DataFrame, series: str) -> dict[str, list[str]]:
    """Each factor's levels, the reference first."""
    found = {}
    for name in step.factors:
        column = sets[f"factor {name}"]
        levels = list(column.cat.remove_unused_categories().cat.categories)
        if (first := step.reference_levels.get(name, levels[0])) not in levels:
            problem = f'In period "{series}", no set with a catch has {name} "{first}".'
            job.stop(problem, f"Change reference_levels. {nearest(first, levels)}")
        found[name] = [first, *(level for level in levels if level != first)]
        where, caught = {"series": series, "factor": name}, column[sets["rate"] > 0].value_counts()
        for level in (level for level in levels if caught[level] < _FEWEST_AT_A_LEVEL):
            job.notice("rare_level", count=caught[level], where=where | {"level": level})
        if (rates := sets.loc[column == first, "rate"]).all() and not sets["rate"].all():
            job.notice("reference_always_caught", count=len(rates), where=where | {"level": first})
    return found


def _models(
    step: CatchRates, job: Job, sets: pd.DataFrame, levels: dict[str, list[str]]
) -> dict[tuple[str, ...], _Model | None]:
    """Every combination of the factors. None stands for a model that the sets cannot determine."""
    logs = np.log(sets["rate"].where(sets["rate"] > 0))
    grouped = sets.assign(log=logs, square=logs**2).groupby(
        ["year", *(f"factor {name}" for name in step.factors)], observed=True
    )
    sums = {"logs": ("log", "sum"), "squares": ("square", "sum")}
    cells = grouped.agg(sets=("log", "size"), positive=("log", "count"), **sums).reset_index()
    width = sets["year"].nunique() + sum(map(len, levels.values()))
    if len(cells) * width > _LARGEST_DESIGN:
        problem = f"The factors have {width:,} levels in {len(cells):,} combinations: too many."
        job.stop(problem, "Merge rare levels, or give a factor that is a number its `classes`.")
    return {
        factors: _fit(cells, {f"factor {name}": levels[name] for name in factors})
        for size in range(len(step.factors) + 1)
        for factors in itertools.combinations(step.factors, size)
    }


def _chosen(
    step: CatchRates, job: Job, models: dict[tuple[str, ...], _Model | None], series: str
) -> tuple[str, ...]:
    scores = {factors: model.aic for factors, model in models.items() if model}
    named = step.index_model if isinstance(step.index_model, list) else step.factors
    chosen = tuple(name for name in step.factors if name in named)
    if step.index_model == "lowest-aic" and scores:
        chosen = min(scores, key=scores.__getitem__)
    if chosen not in scores:
        problem = f'In period "{series}", the sets with a catch cannot tell the effects apart.'
        job.stop(problem, "Merge levels, add sets, or name fewer factors in index_model.")
    return chosen


def _fit(cells: pd.DataFrame, levels: dict[str, list[str]]) -> _Model | None:
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM
    from statsmodels.regression.linear_model import WLS

    cells = (
        cells.groupby(["year", *levels], observed=True)[["sets", "positive", "logs", "squares"]]
        .sum()
        .reset_index()
    )
    years = sorted(cells["year"].unique())
    # With a column for every year and none for a reference level, a year's effect is its index.
    columns = [cells["year"] == year for year in years]
    columns += [cells[name] == level for name, own in levels.items() for level in own[1:]]
    design, caught = np.column_stack(columns).astype(float), (cells["positive"] > 0).to_numpy()
    positive, zero = cells["positive"].to_numpy(), (cells["sets"] - cells["positive"]).to_numpy()
    count, width = positive.sum(), design.shape[1]
    if count <= width or np.linalg.matrix_rank(design[caught]) < width:
        return None
    with warnings.catch_warnings():
        # A year in which every set has a catch has endless log odds, and rightly a chance of 1.
        warnings.simplefilter("ignore")
        presence = GLM(np.column_stack([positive, zero]), design, family=Binomial()).fit(tol=1e-10)
        means = cells["logs"].to_numpy()[caught] / positive[caught]
        size = WLS(means, design[caught], positive[caught]).fit()
    squares = size.ssr + cells["squares"].sum() - positive[caught] @ means**2
    if squares <= 1e-12 * count:
        return None
    odds, variance = design @ presence.params, squares / (count - width)
    deviance = -2 * (positive @ log_expit(odds) + zero @ log_expit(-odds))
    deviance += count * (np.log(2 * np.pi * squares / count) + 1) + 2 * cells["logs"].sum()
    index = {
        year: lognormal_estimate(
            log_expit(presence.params[at]) + size.params[at],
            expit(-presence.params[at]) ** 2 * presence.normalized_cov_params[at, at]
            + variance * size.normalized_cov_params[at, at],
        )
        for at, year in enumerate(years)
    }
    return _Model(index, 2 * width + 1, float(deviance), float(np.sqrt(variance)))
