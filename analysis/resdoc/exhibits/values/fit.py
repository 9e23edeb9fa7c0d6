"""Values that describe a fit: its model, its estimates and its checks."""

from collections.abc import Callable
from typing import Any

from resdoc.advice import status
from resdoc.advice.checklist import checklist
from resdoc.advice.published import year_below_b_msy
from resdoc.advice.retrospective import Retrospective
from resdoc.exhibits import labels, numbers
from resdoc.exhibits.checks import finding
from resdoc.exhibits.formats import format_of, interval
from resdoc.exhibits.language import say, worded
from resdoc.exhibits.numbers import Number
from resdoc.inference.priors import Prior
from resdoc.inference.result import Result, estimate
from resdoc.inputs.settings import PriorSettings, ProductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.production.arrays import b_msy_over_k, shape_of
from resdoc.preparation.demography import females

_SUMMARISED = (
    "r", "k", "b0", "v0", "steepness", "msy", "b_msy", "f_msy", "lrp", "usr", "biomass",
    "vulnerable_biomass", "replacement_yield", "initial_depletion",
)  # fmt: skip


def model(result: Result) -> dict[str, Any]:
    stock, settings, shape = (
        result.stock,
        result.stock.settings_as(ProductionSettings),
        shape_of(result.stock.settings_as(ProductionSettings)),
    )
    removals = {
        kind: [
            {"name": labels.removal(stock, one.name), "years": numbers.years(one.imputed_years)}
            for one in stock.imputed
            if one.kind == kind
        ]
        for kind in ("fleet", "predator")
    }
    sds = [sd for name in stock.series_names if (sd := settings.sd_of(name))]
    described = {
        "curve": {2.0: "schaefer", 1.0: "fox"}.get(shape, "pella-tomlinson"),
        "bmsy_over_k": numbers.exact(round(b_msy_over_k(shape), 3)),
        "shape": numbers.exact(round(shape, 3)),
        "imputed_fleets": removals["fleet"],
        "predators": removals["predator"],
        "imputation": settings.imputation.equation if stock.imputed else None,
        "ceiling": any(one.ceiling for one in stock.imputed),
        "bias_correction": settings.process_bias_correction,
        "timed": bool(stock.indices["timing"].any()),
        "sd_from_cv": any(sd.from_cv for sd in sds),
        "sd_estimated": bool(stock.index_sd_priors),
        "reweighted": settings.reweighting is not None,
        "sampler": result.diagnostics.sampler,
        "fell_back": bool(result.diagnostics.abandoned),
        "draws": numbers.decimals(result.posterior.sizes["draw"], 0),
        "ess": numbers.significant(result.diagnostics.ess, 2),
        "required_ess": numbers.decimals(settings.sampling.required_ess, 0),
        "max_pareto_k": numbers.exact(settings.sampling.max_pareto_k),
        "max_rhat": numbers.exact(settings.sampling.max_rhat),
    }
    return {"model": described, "demography": _demography(stock)}


def _demography(stock: Stock) -> dict[str, Any] | None:
    if (life := stock.settings_as(ProductionSettings).demography) is None:
        return None
    central = females(stock)
    stated = central.natural_mortality
    mortality = float(Prior(stated).quantile(0.5)) if isinstance(stated, PriorSettings) else stated
    return {
        "natural_mortality": numbers.significant(mortality, 2),
        "age_at_maturity": central.age_at_maturity,
        "recruitment": life.recruitment,
        "used": stock.settings_as(ProductionSettings).priors.r == "demography",
        "offset_survival": life.offset_survival,
    }


@worded
def estimates(result: Result) -> dict[str, Any]:
    stock, frame = result.stock, result.estimates()

    def summary(quantity: str, year: int = stock.status_year, write: Any = None) -> dict[str, Any]:
        row, write = estimate(frame, quantity, year), write or format_of(stock, quantity)
        lower, upper = write(row["q05"]), write(row["q95"])
        return {
            "median": write(row["q50"]),
            "lower": lower,
            "upper": upper,
            "interval": interval(lower, upper),
            "mean": write(row["mean"]),
            "cv": numbers.decimals(row["sd"] / row["mean"]) if row["mean"] > 0 else None,
        } | _prior(result.priors.get((quantity, "")), write)

    last, zone = stock.years[-1], status.zone_of(stock, frame)
    chances = status.zone_probabilities(stock, frame)
    ungrouped = set(frame.loc[frame["group"] == "", "quantity"])
    of_last_year = [
        q for q in ("total_consumption", "predation_rate", "f", "f_max") if q in ungrouped
    ]
    return {
        **{name: summary(name) for name in _SUMMARISED if name in ungrouped},
        **{name: summary(name, last) for name in ("f_over_f_msy", *of_last_year)},
        "status": summary("b_over_yardstick"),
        "depletion": summary("depletion", write=numbers.percent),
        "b_over_initial": summary("b_over_b_initial", write=numbers.percent),
        "biomass_name": say(f"biomass_kind.{result.biomass_kind}"),
        "fishing": {key: say(f"fishing.{key}") for key in ("name", "title", "at_msy")},
        "zone": zone,
        "zone_name": say(f"zone.{zone}"),
        "p_zone": {name: numbers.chance(chance) for name, chance in chances.items()},
        "p_above_lrp": numbers.chance(1 - chances["critical"]),
        "p_above_usr": numbers.chance(chances["healthy"]),
        "p_overfishing": numbers.chance(float((result.draws("f_over_f_msy", last) > 1).mean())),
        "trend": _trend(result),
        "history": _history(result),
        "decline": _decline(result),
    }


def _prior(prior: Prior | None, write: Callable[[float], Number]) -> dict[str, Any]:
    if prior is None:
        return {}
    lower, median, upper = map(write, prior.quantile([0.05, 0.5, 0.95]))
    return {"prior_median": median, "prior_interval": interval(lower, upper)}


def _trend(result: Result) -> dict[str, Any]:
    trend = status.trend(result)
    return {
        "direction": trend.direction,
        "first_year": trend.first_year,
        "p_increase": numbers.chance(trend.p_increase),
        "p_decrease": numbers.chance(1 - trend.p_increase),
        "size": numbers.percent(abs(trend.change)),
    }


def _history(result: Result) -> dict[str, Any]:
    stock, frame = result.stock, result.estimates()
    biomass = result.yearly("biomass")["q50"].loc[: stock.status_year]
    fishing = result.yearly("f_over_f_msy")["q50"].loc[: stock.years[-1]]
    return {
        "biomass": {int(year): numbers.tonnes(median) for year, median in biomass.items()},
        "first": numbers.tonnes(biomass.iloc[0]),
        "lowest": numbers.tonnes(biomass.min()),
        "lowest_year": biomass.idxmin(),
        "years_overfishing": numbers.years(fishing.index[fishing > 1]),
        "peak_f": numbers.ratio(fishing.max(), clear_of=[1]),
        "peak_f_year": fishing.idxmax(),
        "year_below_b_msy": year_below_b_msy(
            frame[(frame["year"] <= stock.status_year).fillna(False)]
        ),
    }


def _decline(result: Result) -> dict[str, Any] | None:
    if (rows := status.decline(result)).empty:
        return None
    year, base_year, ratio = rows.iloc[-1]
    return {"year": int(year), "base_year": int(base_year), "ratio": numbers.percent(ratio)}


def checks(result: Result, retrospective: Retrospective | None = None) -> dict[str, Any]:
    found = checklist(result, retrospective)
    by_outcome = {
        outcome: [finding(result.stock, check) for check in found if check.outcome == outcome]
        for outcome in ("fail", "caution")
    }
    return {
        "checks": {
            "outcome": {check.name: check.outcome for check in found},
            "failures": by_outcome["fail"],
            "cautions": by_outcome["caution"],
            "count": sum(check.outcome != "untested" for check in found),
        }
    }
