"""From a sample of points to a Result: reference points, removals and fitted indices."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from resdoc.inference.result import Result, quantiles
from resdoc.inference.target import Sample, generator
from resdoc.models.production import kernels
from resdoc.models.production.arrays import b_msy_over_k
from resdoc.models.production.kernels import INITIAL, PROCESS_SD, RATES, K, R
from resdoc.models.production.model import ProductionModel

_Variables = dict[str, tuple[Any, np.ndarray]]
_YEARLY = ("year", "draw")


def result_of(model: ProductionModel, sample: Sample) -> Result:
    stock = model.stock
    thetas = np.exp(model.log_thetas(sample.points))
    biomass = np.ascontiguousarray(np.exp(model.log_depletion(sample.points)).T) * thetas[:, K]
    fitted, q_hat = _indices(model, thetas, biomass)
    coordinates: dict[str, Any] = {
        "year": np.arange(stock.years[0], stock.years.stop + 1),
        "series": list(q_hat),
    }
    variables = _parameters(model, thetas, coordinates)
    variables["q_hat"] = (("series", "draw"), np.array(list(q_hat.values())))
    variables |= _yearly(model, thetas, biomass, coordinates)
    # Single precision is far finer than Monte Carlo error, and halves the memory.
    compact = {
        name: (dims, values.astype(np.float32) if "year" in dims else values)
        for name, (dims, values) in variables.items()
    }
    return Result(stock, xr.Dataset(compact, coordinates), fitted, sample.diagnostics, model.priors)


def _parameters(
    model: ProductionModel, thetas: np.ndarray, coordinates: dict[str, Any]
) -> _Variables:
    stock, shape, points = model.stock, model.data.shape, model.stock.settings.reference_points
    b_msy, f_msy = thetas[:, K] * b_msy_over_k(shape), thetas[:, R] / shape
    yardstick = b_msy if points.yardstick == "b_msy" else thetas[:, K] * thetas[:, INITIAL] / 2
    single = {
        "r": thetas[:, R],
        "k": thetas[:, K],
        "initial_depletion": thetas[:, INITIAL],
        "process_sd": thetas[:, PROCESS_SD],
        "msy": f_msy * b_msy,
        "b_msy": b_msy,
        "f_msy": f_msy,
        "yardstick": yardstick,
        "lrp": points.lrp * yardstick,
        "usr": points.usr * yardstick,
    }
    variables: _Variables = {name: (("draw",), values) for name, values in single.items()}
    rates, sds = np.split(thetas[:, RATES:].T, [len(stock.imputed)])
    if stock.imputed:
        coordinates["removal"] = [removal.name for removal in stock.imputed]
        drivers = np.array([[removal.mean_driver] for removal in stock.imputed])
        variables["rate"] = (("removal", "draw"), rates)
        variables["g"] = (("removal", "draw"), rates / drivers)
    if stock.index_sd_priors:
        coordinates["sd_name"] = list(stock.index_sd_priors)
        variables["index_sd"] = (("sd_name", "draw"), sds)
    return variables


def _yearly(
    model: ProductionModel, thetas: np.ndarray, biomass: np.ndarray, coordinates: dict[str, Any]
) -> _Variables:
    data, imputed = model.data, model.stock.imputed
    correction = data.bias * thetas[:, PROCESS_SD] ** 2 / 2
    deviations = np.full(biomass.shape, np.nan, np.float32)
    removed = np.full((len(imputed), *biomass.shape), np.nan, np.float32)
    for year, recorded in enumerate(data.catch):
        catches = np.full(len(thetas), recorded)
        expected, taken = kernels.advance(data, year, thetas, biomass[year], catches)
        deviations[year] = np.log(biomass[year + 1] / expected) + correction
        in_force = data.removals[year, :, kernels.TAKEN] > 0
        removed[in_force, year] = taken.T[in_force]
    is_fleet = np.array([removal.kind == "fleet" for removal in imputed], dtype=bool)
    catch = np.r_[data.catch, 0][:, None] + np.nansum(removed[is_fleet], axis=0)
    catch[-1] = catch[-2]  # the last catch stands in for the one not yet taken
    variables: _Variables = {
        "biomass": (_YEARLY, biomass),
        "catch": (_YEARLY, catch),
        "replacement_yield": (_YEARLY, surplus(thetas[:, R], thetas[:, K], biomass, data.shape)),
        "process_deviation": (_YEARLY, deviations),
    }
    for name, kind, rows in (
        ("imputed_catch", "fleet", is_fleet),
        ("consumption", "predator", ~is_fleet),
    ):
        if rows.any():
            coordinates[kind] = [removal.name for removal in imputed if removal.kind == kind]
            variables[name] = ((kind, *_YEARLY), removed[rows])
    if not is_fleet.all():
        variables |= _predation(model, thetas, biomass, removed[~is_fleet].sum(axis=0))
    return variables


def surplus(r: np.ndarray, k: np.ndarray, biomass: np.ndarray, shape: float) -> np.ndarray:
    depletion = biomass / k
    if shape == 2:
        return r * biomass * (1 - depletion)
    growth = -np.log(depletion) if shape == 1 else (1 - depletion ** (shape - 1)) / (shape - 1)
    return r * biomass * growth


def _predation(
    model: ProductionModel, thetas: np.ndarray, biomass: np.ndarray, eaten: np.ndarray
) -> _Variables:
    """With the predation rate held at a year's level, the curve keeps its shape and shrinks."""
    shape, rate = model.data.shape, eaten / biomass
    r_left = np.maximum(thetas[:, R] - (shape - 1) * rate, 0)
    if shape == 1:
        shrinkage = np.exp(-rate / thetas[:, R])
    else:
        shrinkage = (r_left / thetas[:, R]) ** (1 / (shape - 1))
    b_msy = thetas[:, K] * shrinkage * b_msy_over_k(shape)
    mortality = np.zeros_like(rate[:-1])
    for j, removal in enumerate(model.stock.imputed):
        if removal.kind == "predator":
            table = model.data.removals[:, j]
            uncapped = table[:, [kernels.DRIVER]] * thetas[:, RATES + j]
            mortality += np.minimum(uncapped, table[:, [kernels.CEILING]] / biomass[:-1])
    return {
        "total_consumption": (_YEARLY, eaten),
        "predation_rate": (_YEARLY, rate),
        "b_msy_with_predation": (_YEARLY, b_msy),
        "msy_with_predation": (_YEARLY, b_msy * r_left / shape),
        "mean_predation_rate": (("draw",), rate[:-1].mean(axis=0)),
        "mean_predation_mortality": (("draw",), mortality.mean(axis=0)),
    }


def log_biomass_at(logs: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Rows of `logs` at fractional positions: biomass changes at a steady rate within a year."""
    before, after = np.floor(times).astype(int), np.ceil(times).astype(int)
    share = (times - before)[:, None]
    return (1 - share) * logs[before] + share * logs[after]


def index_variances(table: np.ndarray, thetas: np.ndarray) -> np.ndarray:
    """For each row of Data.indices and each draw."""
    slots = table[:, kernels.SD_SLOT].astype(int)
    return table[:, [kernels.VARIANCE]] + (slots[:, None] > 0) * thetas[:, slots].T ** 2


def _indices(
    model: ProductionModel, thetas: np.ndarray, biomass: np.ndarray
) -> tuple[pd.DataFrame, dict[str, np.ndarray]]:
    stock, logs = model.stock, np.log(biomass)
    rng, parts, q_hat = generator(stock.settings.seed, "predictive"), {}, {}
    for name, rows in stock.indices.groupby("series"):
        table = model.data.indices[rows.index]
        seen = log_biomass_at(logs, table[:, kernels.STATE] + table[:, kernels.TIMING])
        variance = index_variances(table, thetas)
        of_log_q = 1 / (1 / variance).sum(axis=0)
        log_q = ((table[:, [kernels.LOG_VALUE]] - seen) / variance).sum(axis=0) * of_log_q
        log_q += of_log_q if model.data.uniform_q else 0
        noise = np.sqrt(variance + of_log_q) * rng.standard_normal(seen.shape)
        lower, upper = np.exp(quantiles(log_q + seen + noise, [0.05, 0.95]))
        expected = quantiles(log_q + seen, [0.5])[0]
        q_hat[name] = np.exp(log_q)
        parts[name] = rows[["year", "series", "value"]].assign(
            expected=np.exp(expected),
            lower=lower,
            upper=upper,
            residual=table[:, kernels.LOG_VALUE] - expected,
            sd=np.sqrt(quantiles(variance, [0.5])[0]),
        )
    order = stock.series_names
    fitted = pd.concat([parts[name] for name in order], ignore_index=True)
    return fitted, {name: q_hat[name] for name in order}
