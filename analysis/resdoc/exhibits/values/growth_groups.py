"""Values that describe the model by age and growth group, and a study on its scenarios."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from resdoc.advice.conditioning import distinct
from resdoc.advice.published import comparable
from resdoc.advice.status import zone_of
from resdoc.exhibits import labels, numbers
from resdoc.exhibits import scenario_fits as fitted
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.formats import unless_withheld
from resdoc.exhibits.language import say
from resdoc.inference.result import Result
from resdoc.inputs.settings import PriorSettings
from resdoc.inputs.settings.procedures import ErrorsInVariables
from resdoc.mse.scenario import survey_years
from resdoc.mse.study import Study

__all__ = ["model", "next_quota", "posterior", "scenarios", "verdicts"]


def model(result: Result) -> dict[str, Any]:
    """Published as `model`: the settings and data of one fit."""
    stock, own = result.stock, fitted.own(result.stock)
    estimated = [name for name in fitted.gears(stock) if own.gears[name].selectivity.estimated]
    fits, ages = result.tables["fits"], result.tables.get("ages")
    releasing = set(fits.loc[fits["kind"] == "release", "name"])
    future = own.closed_loop.recruitment if own.closed_loop else None
    found = {
        "max_age": own.biology.max_age,
        "growth_groups": own.biology.growth_groups,
        "linf_quantiles": own.biology.linf_quantiles == "cox-2011",
        "size_limit": numbers.exact(own.size_limit_cm),
        "gears": [labels.gear(stock, name) for name in fitted.gears(stock)],
        "estimated_gears": [labels.gear(stock, name) for name in estimated],
        "release_gears": [
            labels.gear(stock, name) for name in fitted.gears(stock) if name in releasing
        ],
        "aged_gears": [labels.gear(stock, name) for name in stock.aged_series],
        "multipliers": any(gear.f_multiplier for gear in own.gears.values()),
        "doubled": own.likelihood == "cox-2011",
        "floored": own.floors_zeros,
        "first_fitted_age": own.first_fitted_age,
        "deviation_years": numbers.years(own.deviation_years(stock.years)),
        "deviations_given": own.recruitment.deviations is not None,
        "first_random_year": own.deviation_years(stock.years)[-1] + 1,
        "recruitment_sd": numbers.exact(own.recruitment.sd),
        "sd_of_innovations": bool(future and future.sd_of == "innovations" and future.sd is None),
        "priors": [
            {"name": say(f"groups.heading.{name}"), "prior": labels.prior(prior)}
            for name, prior in own.priors
            if isinstance(prior, PriorSettings)
        ],
        "fixed": [
            say(f"groups.symbol.{name}")
            for name, prior in own.priors
            if not isinstance(prior, PriorSettings)
        ],
        "releases": None,
        "empty_ages": None,
    }
    if ages is not None:
        squares = ages["residual"] ** 2
        found["empty_ages"] = {
            "cells": numbers.percent(ages["empty"].mean()),
            "squares": numbers.percent(squares[ages["empty"]].sum() / squares.sum()),
        }
    if releasing:
        rows = (
            stock.tables["releases"]
            .query("fitted")
            .groupby("year")["released_t"]
            .agg(["sum", "count"])
        )
        if len(whole := rows[rows["count"] == len(releasing)]):
            mean = unless_withheld(
                numbers.tonnes(whole["sum"].mean()), fitted.releases_withheld(stock)
            )
            found["releases"] = {"years": numbers.years(whole.index), "mean": mean}
    return {"model": found}


def scenarios(results: Sequence[Result], others: Sequence[Result] = ()) -> dict[str, Any]:
    """Published as `scenarios` and `sensitivity`, by run, and `ranges` over the scenarios."""
    theirs = fitted.published(results[0].stock)

    def of(result: Result) -> dict[str, Any]:
        found: dict[str, Any] = {
            q: fitted.value(result, q) for q in (*fitted.SUMMARY, "generation_time")
        }
        printed = {
            q: theirs[key] for q in fitted.SUMMARY if (key := (result.stock.run, q, "")) in theirs
        }
        zone = say(f"zone.{zone_of(result.stock, result.estimates())}")
        return found | {"name": fitted.name(result), "zone": zone, "published": printed}

    each = {result.stock.run: of(result) for result in results}
    ranges = {
        q: _ends([one[q] for one in each.values()]) for q in (*fitted.SUMMARY, "generation_time")
    }
    gaps = {
        q: _ends([numbers.percent(one[q] / one["published"][q] - 1) for one in each.values()])
        for q in ("msy", "b_msy", "biomass")
        if all(one["published"].get(q) for one in each.values())
    }
    return {
        "scenarios": each,
        "baseline": each[results[0].stock.run],
        "sensitivity": {result.stock.run: of(result) for result in others},
        "ranges": ranges,
        "published_gaps": gaps,
        "repeats_a_past": len(distinct(results)) < len(results),
    }


def _ends(values: Sequence[numbers.Number]) -> dict[str, Any]:
    return {"low": min(values), "high": max(values), "alike": min(values).text == max(values).text}


def posterior(result: Result | None) -> dict[str, Any]:
    """Published as `posterior`: how a sample was drawn, or None without one."""
    if result is None:
        return {"posterior": None}
    sampled = result.diagnostics
    found = {
        "draws": numbers.decimals(result.posterior.sizes["draw"], 0),
        "chains": sampled.chains,
        "ess": numbers.significant(sampled.ess, 2),
        "rhat": numbers.decimals(sampled.max_rhat or np.nan, 3),
        "divergences": sampled.divergences or 0,
        "converged": sampled.converged,
        "reflective": sampled.sampler == "hmc",
    }
    return {"posterior": found}


def verdicts(study: Study) -> dict[str, Any]:
    """Published as `verdicts`: who meets each objective, by run and by procedure."""
    rows = study.objectives()
    rows = rows[rows["run"].isin(study.runs)]
    tests, own = rows[rows["met"].notna()].astype({"met": bool}), study.settings

    def procedures(names: pd.Series) -> list[str]:
        return [named.procedure(study, name) for name in dict.fromkeys(names)]

    def runs(names: pd.Series) -> list[str]:
        return [named.run(study, name) for name in dict.fromkeys(names)]

    def surveyed(name: str) -> list[int]:
        real = study.scenarios[study.runs[0]].real
        return survey_years(real, own.survey(name), name, study.years[-1] + 1)

    objectives = []
    for name, part in tests.groupby("objective", sort=False):
        failed = part[~part["met"]]
        objectives.append(
            {
                "name": named.objective(study, str(name)),
                "priority": int(part["priority"].iloc[0]),
                "met": int(part["met"].sum()),
                "close": int(part["close"].sum()),
                "failed_in": runs(failed["run"]),
                "limits": {row.run: numbers.decimals(row.limit) for row in part.itertuples()},
                "slides": bool(part["limit"].nunique() > 1),
                "agreeing": _agreeing(study, str(name), part),
            }
        )
    passes = (
        tests.groupby(["procedure", "run"], sort=False)["met"].all().rename("met").reset_index()
    )
    usable = passes[passes["procedure"].isin(named.candidates(study)) & passes["met"]]
    ranked = rows[rows["run"] == study.runs[0]]
    best = ranked[ranked["rank"].fillna(0) == 1].head(1)
    assessors = [one for one in own.procedures.values() if isinstance(one, ErrorsInVariables)]
    found = {
        "pairs": len(study.runs) * len(study.procedures),
        "objectives": objectives,
        "passing": procedures(usable.loc[usable["run"] == study.runs[0], "procedure"]),
        "unmet_in": [named.run(study, one) for one in study.runs if one not in set(usable["run"])],
        "best": next(iter(procedures(best["procedure"])), None),
        "aim": next((named.objective(study, name) for name in best["objective"]), None),
        "best_is_close": bool(best["close"].any()),
        "procedures": {
            name: {
                "name": named.procedure(study, name),
                "passes_in": runs(passes.query("procedure == @name and met")["run"]),
                "fails_in": runs(passes.query("procedure == @name and not met")["run"]),
            }
            for name in study.procedures
        },
        "rhos": [numbers.exact(rho) for rho in sorted({one.rho for one in assessors})],
        "centred": any(one.deviations == "sum-to-zero" for one in assessors),
        "regulations": {
            one.regulation: study.years[0] + one.regulation_delay for one in own.procedures.values()
        },
        "first_survey_year": min(
            (year for name in own.surveys for year in surveyed(name)), default=None
        ),
    }
    return {"verdicts": found}


def _agreeing(study: Study, objective: str, tests: pd.DataFrame) -> dict[str, int] | None:
    """A published verdict is the metric NAME_met, with a value of 1 or 0."""
    if (theirs := comparable(study.stock, "performance")) is None:
        return None
    theirs = theirs[theirs["metric"] == f"{objective}_met"].rename(columns={"value": "passed"})
    both = tests.merge(theirs[["run", "procedure", "passed"]])
    same = both["met"] == (both["passed"] == 1)
    counts = {"same": same.sum(), "of": len(both), "close": both.loc[~same, "close"].sum()}
    return {key: int(count) for key, count in counts.items()} if len(both) else None


def next_quota(
    study: Study, procedure: str, quotas: pd.DataFrame, by_survey: pd.DataFrame
) -> dict[str, Any]:
    """Published as `next_quota`, from `resdoc.quota` and `resdoc.quota_by_survey`."""
    multiples, tacs = by_survey["relative_index"].to_numpy(), by_survey["tac_t"].to_numpy()
    current, first = study.settings.current_tac_t, by_survey.iloc[0]
    needed = None
    if current is not None and tacs[0] < current < tacs[-1] and (np.diff(tacs) >= 0).all():
        needed = numbers.decimals(float(np.interp(current, tacs, multiples)))
    found = {
        "procedure": named.procedure(study, procedure),
        "key": procedure,
        "series": labels.series(study.stock, first["series"]),
        "survey_year": int(first["survey_year"]),
        "year": int(first["year"]),
        "without_survey": numbers.decimals(quotas.set_index("procedure")["tac_t"][procedure], 0),
        "unchanged_survey": numbers.decimals(float(np.interp(1, multiples, tacs)), 0),
        "multiple_to_hold": needed,
    }
    return {"next_quota": found}
