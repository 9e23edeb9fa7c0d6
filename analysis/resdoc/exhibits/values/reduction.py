"""Values that describe a stock reduction analysis. `results` are fits of several runs."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from resdoc.advice import conditioning, status
from resdoc.advice.retrospective import Retrospective
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of, interval
from resdoc.exhibits.language import local, say
from resdoc.inference.result import Result
from resdoc.inputs.settings.reduction import ReductionSettings
from resdoc.models.reduction import schedules

__all__ = ["checks", "model", "operating_models", "published"]


def model(result: Result) -> dict[str, Any]:
    """Published as `model`: the settings that the text states."""
    stock, own = result.stock, result.stock.settings_as(ReductionSettings)
    curve, ages, cap = own.survey_selectivity, result.tables.get("ages"), own.age_samples.largest_n
    found = {
        "replicates": result.posterior.sizes["draw"],
        "given_draws": bool(own.draws),
        "plus_age": own.plus_age,
        "natural_mortality": numbers.exact(own.natural_mortality.mean),
        "steepness": numbers.exact(own.steepness.mean),
        "age_at_maturity": numbers.exact(own.maturity.a50),
        "recruitment_sd": numbers.exact(own.recruitment.sd),
        "deviation_years": numbers.years(own.recruitment.years.within(stock.years[1:])),
        "max_f": numbers.exact(own.max_f),
        "survey": None,
        "ages": None,
    }
    if curve and "survey_l5" in result.quantities:
        lengths = np.array([np.median(result.draws(f"survey_{name}")) for name in ("l5", "l_full")])
        young, full = schedules.age_at(own, lengths)
        source = curve.from_run and not curve.estimated and curve.from_run
        found["survey"] = {
            "estimated": curve.estimated,
            "from_run": local(stock.runs[source].label, source) if source else None,
            "age_5": numbers.decimals(young, 1),
            "age_full": numbers.decimals(full, 1),
            "prior_sd": numbers.exact(curve.prior_sd),
        }
    if ages is not None:
        oldest = ages[ages["age"] == own.plus_age]
        found["ages"] = {
            "samples": len(oldest),
            "series": [
                labels.series(stock, n) for n in stock.series_names if n in set(ages["series"])
            ],
            "largest_n": cap and numbers.exact(cap),
            "plus_observed": numbers.percent(oldest["proportion"].mean(), 1),
            "plus_expected": numbers.percent(oldest["expected"].mean(), 1),
        }
    return {"model": found}


def operating_models(results: Sequence[Result]) -> dict[str, Any]:
    """Published as `fits`, by run, and `fit_count`."""
    count = sum(result.posterior.sizes["draw"] for result in conditioning.distinct(results))
    return {
        "fits": {result.stock.run: _fit(result) for result in results},
        "fit_count": numbers.decimals(count, 0),
        "all_converged": all(result.diagnostics.converged for result in results),
    }


def _fit(result: Result) -> dict[str, Any]:
    stock, zone = result.stock, status.zone_of(result.stock, result.estimates())
    found: dict[str, Any] = {
        "name": labels.run_label(stock),
        "zone": zone,
        "zone_name": say(f"zone.{zone}"),
        **{p: numbers.chance(result.draws(p).mean()) for p in ("p_above_lrp", "p_above_usr")},
    }
    for name in (
        "natural_mortality",
        "biomass",
        "b_over_yardstick",
        "depletion",
        "b_msy",
        "msy",
        "f_msy",
    ):
        low, median, high = map(
            format_of(stock, name), np.quantile(result.draws(name), [0.05, 0.5, 0.95])
        )
        key = "status" if name == "b_over_yardstick" else name
        mean = format_of(stock, name)(result.draws(name).mean())
        found[key] = {"median": median, "mean": mean, "interval": interval(low, high)}
    return found


def checks(analyses: Sequence[Retrospective], single: Sequence[Result]) -> dict[str, Any]:
    """Published as `retrospectives` and `single_fits`."""
    return {
        "retrospectives": [
            {
                "name": labels.run_label(one.stock),
                "peels": len(one.peels),
                "rho": None if math.isnan(rho := one.mohns_rho()) else numbers.decimals(rho),
            }
            for one in analyses
            if one.peels
        ],
        "single_fits": {result.stock.run: _fit(result) for result in single},
    }


def published(results: Sequence[Result]) -> dict[str, Any]:
    """Published as `reference_point_gap`: the most by which a mean BMSY or MSY differs, or None."""
    theirs = conditioning.published_estimates(results[0].stock)
    gaps = [
        abs(result.draws(quantity).mean() / theirs[key] - 1)
        for result in results
        for quantity in ("b_msy", "msy")
        if (key := (result.stock.run, quantity, "mean")) in theirs.index
    ]
    return {"reference_point_gap": numbers.percent(max(gaps), 2) if gaps else None}
