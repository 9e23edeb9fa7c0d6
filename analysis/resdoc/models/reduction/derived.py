"""From each replicate's best fit to the result, and on to an operating model."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from resdoc.inference.result import Result
from resdoc.inference.target import Diagnostics
from resdoc.inputs.settings.reduction import ReductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.operating import AgeStructured, Gear, Survey
from resdoc.models.reduction import equilibrium, schedules, search
from resdoc.models.reduction.model import Reduction

_Z90 = 1.645


def result_of(stock: Stock, model: Reduction, draws: np.ndarray, fits: dict[str, Any]) -> Result:
    """Draws are replicates. `arrays` has them on its first axis, and series by sorted name."""
    rows = [
        _replicate(model, point, *draw) for point, draw in zip(fits["points"], draws, strict=True)
    ]
    found = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    kept = ("last_numbers", "seen", "fishery_selectivity", "series_selectivity", "expected_ages")
    tables = {"selectivity": _selectivity(stock, model, found)}
    if len(model.ages.year):
        tables["ages"] = _fitted_ages(stock, model, found["expected_ages"])
    return Result(
        stock,
        _posterior(stock, model, draws, found),
        _fitted(stock, model, found),
        _diagnostics(fits, found["highest_rate"] >= model.max_f),
        priors={},
        biomass_kind="spawning",
        tables=tables,
        arrays={name: found[name] for name in kept} | {"slopes": fits["slopes"]},
    )


def _replicate(
    model: Reduction, point: np.ndarray, natural: float, steepness: float
) -> dict[str, Any]:
    numbers, rates, _ = model.history(point, natural, steepness)
    selectivity, biomass, r0 = model.selectivity(point), numbers @ model.fecundity, numbers[0, 0]
    fishing = rates @ model.fleets
    latest = fishing[np.flatnonzero(fishing.any(axis=1))[-1]]
    combined = latest / latest.max()
    f_msy, msy, b_msy = equilibrium.at_msy(
        natural, steepness, combined, model.weight, model.fecundity, biomass[0] / r0, model.max_f
    )
    seen, observed = (selectivity * model.counted) @ numbers.T, model.indices
    log_ratios = observed.value - np.log(seen[observed.series, observed.year])
    shares = selectivity[model.ages.series] * numbers[model.ages.year]
    return {
        "r0": r0,
        "b0": biomass[0],
        "f_msy": f_msy,
        "msy": r0 * msy,
        "b_msy": r0 * b_msy,
        "biomass": biomass,
        "f": fishing.max(axis=1),
        "recruitment": numbers[:, 0].copy(),
        "recruitment_deviation": model.deviations(point)[:-1],
        "q_hat": np.exp(model.log_catchability(log_ratios)),
        "survey": model.survey_of(point),
        "highest_rate": rates.max(),
        "last_numbers": numbers[-2:].copy(),
        "seen": seen,
        "fishery_selectivity": combined,
        "series_selectivity": selectivity,
        "expected_ages": shares / shares.sum(axis=1, keepdims=True),
    }


def _posterior(
    stock: Stock, model: Reduction, draws: np.ndarray, found: dict[str, np.ndarray]
) -> xr.Dataset:
    settings = stock.settings_as(ReductionSettings)
    points = settings.reference_points
    yardstick = found["b_msy"] if points.yardstick == "b_msy" else found["b0"] / 2
    centred = found["recruitment_deviation"] - found["recruitment_deviation"].mean(1, keepdims=True)
    single = {
        "natural_mortality": draws[:, 0],
        "steepness": draws[:, 1],
        **{name: found[name] for name in ("r0", "b0", "msy", "b_msy", "f_msy")},
        "yardstick": yardstick,
        "lrp": points.lrp * yardstick,
        "usr": points.usr * yardstick,
        "recruitment_autocorrelation": (centred[:, 1:] * centred[:, :-1]).sum(axis=1)
        / np.maximum((centred**2).sum(axis=1), 1e-300),
    }
    if model.by_survey.any():
        lengths = schedules.survey_lengths(found["survey"], model.linf)
        single |= dict(zip(("survey_l5", "survey_l_full"), lengths, strict=True))
    yearly = {
        name: found[name] for name in ("biomass", "recruitment", "recruitment_deviation", "f")
    }
    yearly["catch"] = np.tile(model.catch.sum(axis=1), (len(draws), 1))
    years = np.arange(stock.years[0], stock.years.stop + 1)
    padded = {
        name: np.pad(values, ((0, 0), (0, len(years) - values.shape[1])), constant_values=np.nan)
        for name, values in yearly.items()
    }
    return xr.Dataset(
        {
            **{name: ("draw", values) for name, values in single.items()},
            "q_hat": (("draw", "series"), found["q_hat"]),
            **{name: (("draw", "year"), values) for name, values in padded.items()},
        },
        {"year": years, "series": sorted(stock.series_names)},
    )


def _fitted(stock: Stock, model: Reduction, found: dict[str, np.ndarray]) -> pd.DataFrame:
    observed, rows = model.indices, stock.indices
    each = found["q_hat"][:, observed.series] * found["seen"][:, observed.series, observed.year]
    expected, logs = np.median(each, axis=0), np.log(each)
    spread = np.exp(_Z90 * np.sqrt(rows["fixed_sd"] ** 2 + logs.var(axis=0)))
    return rows[["year", "series", "value"]].assign(
        expected=expected,
        lower=expected / spread,
        upper=expected * spread,
        residual=np.log(rows["value"] / expected),
        sd=rows["fixed_sd"],
    )


def _fitted_ages(stock: Stock, model: Reduction, expected: np.ndarray) -> pd.DataFrame:
    """The mean over replicates, which sums to one as a median would not."""
    samples, ages = expected.shape[1:]
    every = pd.DataFrame(
        {
            "year": np.repeat(model.ages.year + stock.years[0], ages),
            "series": np.repeat(np.array(sorted(stock.series_names))[model.ages.series], ages),
            "sex": "both",
            "age": np.tile(np.arange(1, ages + 1), samples),
            "expected": expected.mean(axis=0).ravel(),
        }
    )
    rows = stock.tables["ages"]
    sizes = rows[["year", "series", "n"]].drop_duplicates()
    largest = stock.settings_as(ReductionSettings).age_samples.largest_n
    joined = every.merge(rows.drop(columns="n"), how="left").fillna({"proportion": 0.0})
    return joined.merge(sizes.assign(n=sizes["n"].clip(upper=largest)))


def _selectivity(stock: Stock, model: Reduction, found: dict[str, np.ndarray]) -> pd.DataFrame:
    curves = dict(zip(sorted(stock.fleet_names), model.fleets, strict=True))
    for at, name in enumerate(sorted(stock.series_names)):
        if model.by_survey[at]:
            curves[name] = np.median(found["series_selectivity"][:, at], axis=0)
    curves["maturity"] = model.fecundity / model.weight
    wide = pd.DataFrame(curves, pd.RangeIndex(1, len(model.weight) + 1, name="age"))
    return wide.reset_index().melt("age", var_name="series").assign(sex="both")


def _diagnostics(fits: dict[str, Any], short_of_catch: np.ndarray) -> Diagnostics:
    failures = {
        "the search stopped short of an optimum": fits["slopes"] > search.LARGEST_SLOPE,
        "the stock cannot bear its catch": short_of_catch,
    }
    shortfalls = [
        f"{what} in {failed.sum()} of {len(failed)} replicates, first in {failed.argmax() + 1}"
        for what, failed in failures.items()
        if failed.any()
    ]
    return Diagnostics(
        sampler="optimiser",
        ess=len(short_of_catch),
        seconds=fits["seconds"],
        shortfalls=tuple(shortfalls),
    )


def operating_model(result: Result) -> AgeStructured:
    """One gear, with the fleets' combined selectivity in the last year that had a catch."""
    stock, arrays, model = result.stock, result.arrays, Reduction.of(result.stock)
    sds = stock.indices.groupby("series")["fixed_sd"].last()

    def past(quantity: str) -> np.ndarray:
        return result.posterior[quantity].to_numpy()[:, :-1]

    return AgeStructured(
        draws=result.posterior.sizes["draw"],
        start_year=stock.years.stop,
        b0=result.draws("b0"),
        b_msy=result.draws("b_msy"),
        msy=result.draws("msy"),
        f_msy=result.draws("f_msy"),
        surveys={
            name: Survey(
                catchability=result.draws("q_hat", group=name),
                sd=float(sds[name]),
                gives_median=True,
                past=arrays["seen"][:, at, :-1],
                per_fish=(arrays["series_selectivity"][:, at] * model.counted[at])[:, None],
            )
            for at, name in enumerate(sorted(stock.series_names))
        },
        past_biomass=past("biomass"),
        past_f=past("f"),
        past_deviations=past("recruitment_deviation"),
        deviation_sd=model.recruitment_sd,
        numbers=arrays["last_numbers"][:, 1:],
        previous_numbers=arrays["last_numbers"][:, :1],
        natural_mortality=result.draws("natural_mortality")[:, None, None],
        weight=model.weight,
        spawning_weight=model.fecundity,
        r0=result.draws("r0"),
        steepness=result.draws("steepness"),
        gears={"all": Gear(selectivity=arrays["fishery_selectivity"][:, None])},
    )
