"""Values that describe a catch-at-age model and its fit."""

from typing import Any

from resdoc.exhibits import labels, numbers
from resdoc.exhibits.formats import format_of, interval
from resdoc.inference.result import Result, estimate
from resdoc.inputs.settings.catch_at_age import CatchAtAgeSettings
from resdoc.inputs.tables.ages import SEXES
from resdoc.models.catch_at_age.search import CLEARLY_BETTER

__all__ = ["model"]


def model(result: Result) -> dict[str, Any]:
    stock, fit = result.stock, result.diagnostics
    settings, frame = stock.settings_as(CatchAtAgeSettings), result.estimates()
    cap, exact = settings.exploitation_cap, numbers.exact
    added = {settings.process_cv_of(name) for name in stock.series_names}

    def mortality(sex: str) -> dict[str, Any]:
        row = estimate(frame, "natural_mortality", 0, sex)
        lower, median, upper = map(
            format_of(stock, "natural_mortality"), row[["q05", "q50", "q95"]]
        )
        return {"median": median, "interval": interval(lower, upper)}

    described = {
        "plus_age": settings.plus_age,
        "parameters": len(result.priors),
        "estimated": {"natural_mortality": any(q == "natural_mortality" for q, _ in result.priors)},
        "deviations": len(stock.years),
        "recruitment_sd": exact(settings.recruitment.sd),
        "centring": settings.recruitment.centring,
        "female_share": exact(settings.female_share),
        "mean_index": settings.index_likelihood == "lognormal-mean",
        "cap": exact(cap.rate),
        "penalty": exact(cap.penalty),
        "cap_in_projections": exact(cap.in_projections),
        "highest_rate": exact(settings.msy_grid.highest_rate),
        "rate_step": exact(settings.msy_grid.step),
        "reweightings": settings.reweightings,
        "added_cvs": [exact(cv) for cv in sorted(added) if any(added)],
        "given_cvs": settings.reweighted_cvs is not None,
        "starts": settings.starts,
        "clearly_better": exact(CLEARLY_BETTER),
        "autocorrelation": exact(settings.projections.autocorrelation),
        "draws": numbers.decimals(result.posterior.sizes["draw"], 0),
        "required_ess": numbers.decimals(settings.sampling.required_ess, 0),
        "max_rhat": exact(settings.sampling.max_rhat),
        "divergences_at_edge": fit.divergences_at_edge,
        "imputed_fleets": [],
        "predators": [],
    }
    return {
        "model": described,
        "natural_mortality": {sex: mortality(sex) for sex in SEXES},
        "mode_depletion": numbers.percent(result.tables["mode"]["value"].iloc[-1]),
        "recruitment": _recruitment(result),
        "aged": _aged(result),
    }


def _recruitment(result: Result) -> dict[str, Any]:
    medians = result.yearly("recruitment")["q50"]
    return {
        "best_year": int(medians.idxmax()),
        "best_over_mean": numbers.significant(medians.max() / medians.mean(), 2),
    }


def _aged(result: Result) -> list[dict[str, Any]]:
    stock = result.stock
    years = stock.tables["ages"].groupby("series")["year"].unique()
    return [
        {
            "name": labels.gear(stock, name),
            "samples": len(years[name]),
            "first_year": int(years[name].min()),
            "last_year": int(years[name].max()),
        }
        for name in stock.aged_series
    ]
