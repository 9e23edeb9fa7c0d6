"""Values that describe a closed-loop study and what it found."""

import math
from collections.abc import Sequence
from typing import Any

import pandas as pd

from resdoc.advice.published_performance import against_published
from resdoc.exhibits import labels, numbers
from resdoc.exhibits import study_labels as named
from resdoc.exhibits.formats import format_of
from resdoc.exhibits.numbers import Number
from resdoc.models.operating import AgeStructured
from resdoc.mse.study import AVERAGE, MINIMUM, Study

__all__ = ["production", "published", "quota", "readings", "study"]


def study(found: Study) -> dict[str, Any]:
    """Published as `study`. A score is `study.scores[run][procedure][metric]`."""
    own, shortlist = found.settings, named.shortlist(found)
    failed, rows = found.failures(), found.performance()
    scores: dict[str, Any] = {}
    for row in rows.itertuples():
        of_procedure = scores.setdefault(row.run, {}).setdefault(row.procedure, {})
        of_procedure[row.metric] = named.score(found, row.metric, row.value)
    chances = rows[rows["metric"].isin(named.probabilities(found)) & (rows["run"] == AVERAGE)]
    error = chances["mc_se"].max()
    return {
        "study": {
            "replicates": found.replicates,
            "draft": found.draft,
            "horizon": len(found.years),
            "first_year": found.years[0],
            "last_year": found.years[-1],
            "procedure_count": len(found.procedures),
            "candidate_count": len(named.candidates(found)),
            "families": {one.family: True for one in own.procedures.values()},
            "options": _options(found),
            "minimum_tac": numbers.exact(own.minimum_tac_t),
            "current_tac": None if own.current_tac_t is None else numbers.exact(own.current_tac_t),
            "max_f": numbers.exact(own.max_f),
            "age_structured": isinstance(found.scenarios[found.runs[0]].model, AgeStructured),
            "surveys": [labels.series(found.stock, name) for name in own.surveys],
            "reference_set": [_run(found, run, shortlist) for run in own.reference_set],
            "robustness_set": [_run(found, run, shortlist) for run in own.robustness_set],
            "average": _run(found, AVERAGE, shortlist),
            "minimum": _run(found, MINIMUM, shortlist),
            "metrics": {name: _metric(found, name) for name in found.metrics},
            "limits": {name: _limit(found, name) for name in own.satisficing},
            "satisficed": _names(found, found.satisficed() if own.satisficing else []),
            "shortlist": _names(found, shortlist),
            "close": _names(found, _close(found)),
            "objectives": _objectives(found),
            "scores": scores,
            "largest_error": numbers.decimals(math.ceil(1000 * error) / 1000, 3)
            if error > 0
            else None,
            "decisions": numbers.decimals(failed["decisions"].sum(), 0),
            "failed": numbers.decimals(failed["failed"].sum(), 0),
            "cosewic": _cosewic(found, shortlist),
        }
    }


def _names(found: Study, chosen: Sequence[str]) -> list[str]:
    return [named.procedure(found, name) for name in found.procedures if name in chosen]


def _options(found: Study) -> dict[str, bool]:
    """The settings that some operating model or procedure uses, so that the text can say so."""
    every = [scenario.settings for scenario in found.scenarios.values()]
    used = {
        f"{key}_{getattr(one, key).replace('-', '_')}"
        for one in found.settings.procedures.values()
        for key in ("mean_catch_in", "control_points_of")
        if hasattr(one, key)
    }
    flags = {
        "implementation_error": any(
            s.implementation.mean != 1 or s.implementation.sd for s in every
        ),
        "catch_error": any(s.catch_reports.mean != 1 or s.catch_reports.sd for s in every),
        "episodes": any(s.recruitment.episodes for s in every),
        "anchored": any(s.survey(n).scale == "last-value" for s in every for n in s.surveys),
        "given_deviates": any(s.survey(n).deviates for s in every for n in s.surveys),
        "intervals": any(one.interval > 1 for one in found.settings.procedures.values()),
    }
    return dict.fromkeys((*sorted(used), *(key for key, on in flags.items() if on)), True)


def _metric(found: Study, name: str) -> dict[str, Any]:
    first, last = found.settings.metrics[name].span(len(found.years))
    definition = named.definition(found, name)
    return {
        "name": named.metric(found, name),
        "definition": type(definition)(definition[:1].lower() + definition[1:]),
        "years": numbers.years(found.years[first - 1 : last]),
        "horizon": last,
    }


def _limit(found: Study, metric: str) -> dict[str, Any]:
    tests = found.satisficing()
    rows = tests[(tests["metric"] == metric) & tests["procedure"].isin(named.candidates(found))]
    limit = numbers.exact(found.settings.satisficing[metric])
    return {
        **_metric(found, metric),
        "limit": limit,
        "passed": int(rows["met"].sum()),
    }


def _close(found: Study) -> list[str]:
    """The candidates whose being satisficed or not rests on a result too close to call."""
    tests = found.satisficing()
    ruled_out = set(tests.loc[~tests["met"] & ~tests["close"], "procedure"])
    close = set(tests.loc[tests["close"], "procedure"]) - ruled_out
    return [name for name in named.candidates(found) if name in close]


def _run(found: Study, run: str, shortlist: list[str]) -> dict[str, Any]:
    """A run's name, each metric's range over the shortlist, and who misses a satisficing limit."""
    table = found.table(run).loc[shortlist]
    ranges = {}
    for metric, column in table.items():
        low, high = (named.score(found, str(metric), end) for end in (column.min(), column.max()))
        ranges[metric] = {
            "low": low,
            "high": high,
            "alike": low.text == high.text,
            "lowest": _names(found, list(column.index[column == column.min()])),
            "highest": _names(found, list(column.index[column == column.max()])),
        }
    missed = {
        metric: _names(found, list(table.index[table[metric].round(12) <= limit]))
        for metric, limit in found.settings.satisficing.items()
    }
    number = found.runs.index(run) + 1 if run in found.runs else None
    return {
        "name": named.run(found, run),
        "ranges": ranges,
        "missed": missed,
        "number": number,
    }


def _objectives(found: Study) -> list[dict[str, Any]]:
    """On average over the reference set: who is still standing after each objective."""
    rows = found.objectives()
    rows = rows[(rows["run"] == AVERAGE) & rows["procedure"].isin(named.candidates(found))]
    return [
        {
            "name": named.objective(found, str(name)),
            "ranks": bool(own["met"].isna().all()),
            "met": _names(
                found, list(own.loc[own["considered"] & own["met"].fillna(False), "procedure"])
            ),
            "best": _names(found, list(own.loc[own["rank"].fillna(0) == 1, "procedure"])),
            "close": _names(found, list(own.loc[own["close"] & own["considered"], "procedure"])),
        }
        for name, own in rows.groupby("objective", sort=False)
    ]


def _cosewic(found: Study, shortlist: list[str]) -> dict[str, Any]:
    def ends(values: pd.Series) -> dict[str, Number]:
        return {"low": numbers.chance(values.min()), "high": numbers.chance(values.max())}

    falls, stays = found.decline(), found.persistence()
    stays = stays[stays["procedure"].isin(shortlist) & (stays["run"] != AVERAGE)]
    floors = []
    for level, own in stays.groupby("depletion", sort=False):
        worst = own.loc[own["value"].idxmin()]
        floors.append(
            {
                "level": numbers.exact_percent(level),
                "procedure": named.procedure(found, worst["procedure"]),
                "run": named.run(found, worst["run"]),
                **ends(own["value"]),
            }
        )
    return {
        "declines": [
            {"fall": numbers.exact_percent(fall), **ends(own["value"])}
            for fall, own in falls.groupby("decline", sort=False)
        ],
        "floors": floors,
    }


def quota(found: Study, quotas: pd.DataFrame) -> dict[str, Any]:
    """Published as `quota`: next year's catch limits, by procedure and over the shortlist."""
    rows = quotas.dropna(subset="tac_t").set_index("procedure")["tac_t"]
    shown = [
        name for name in named.shortlist(found) if name in rows and name in named.candidates(found)
    ]
    return {
        "quota": {
            "year": found.years[0],
            "tonnes": {name: named.tac(value) for name, value in rows.items()},
            "low": named.tac(rows[shown].min()) if shown else None,
            "high": named.tac(rows[shown].max()) if shown else None,
        }
    }


def readings(found: Study, others: Sequence[Study]) -> dict[str, Any]:
    """Published as `readings`: what each other reading adds to, or takes from, the satisficed."""
    here = set(found.satisficed())
    return {
        "readings": {
            one.reading: {
                "count": len(one.satisficed()),
                "added": _names(found, list(set(one.satisficed()) - here)),
                "lost": _names(found, list(here - set(one.satisficed()))),
                "metrics": {name: _metric(one, name) for name in one.metrics},
            }
            for one in others
        }
    }


def production(found: Study) -> dict[str, Any]:
    """Published as `production`: the Schaefer fit, or None."""
    fit, own, stock = (
        found.production_comparison(),
        found.settings.production_comparison,
        found.stock,
    )
    if fit is None or own is None:
        return {"production": None}
    relative = fit.biomass[stock.status_year - stock.years[0]] / fit.b_msy
    return {
        "production": {
            "status": format_of(stock, "b_over_b_msy")(relative),
            "b_msy": numbers.tonnes(fit.b_msy),
            "msy": numbers.tonnes(fit.msy),
            "f_msy": numbers.significant(fit.f_msy, 2),
            "initial_depletion": numbers.exact(own.initial_depletion),
        }
    }


def published(studies: Sequence[Study]) -> dict[str, Any]:
    """Published as `agreement`: differences from published metrics, by reading and run.

    The study's own reading is `main`.
    """
    agreement: dict[str, Any] = {}
    for one in studies:
        for run, own in against_published(one.stock, one.performance()).groupby("run"):
            worst = own.loc[own["gap"].idxmax()]
            agreement.setdefault(one.reading or "main", {})[run] = {
                "largest": numbers.decimals(worst["gap"]),
                "mean": numbers.decimals(own["gap"].mean(), 3),
                "cells": len(own),
                "procedure": named.procedure(one, worst["procedure"]),
                "metric": named.metric(one, worst["metric"]),
            }
    return {"agreement": agreement}
