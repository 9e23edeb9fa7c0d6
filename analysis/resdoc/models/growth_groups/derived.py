"""What is reported of a set of parameters, or of a posterior sample of them."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from resdoc.inference.result import Result
from resdoc.inference.target import Sample
from resdoc.models.growth_groups import kernels
from resdoc.models.growth_groups.equilibrium import Balance, Equilibrium
from resdoc.models.growth_groups.likelihood import Ages, Fit
from resdoc.models.growth_groups.model import GrowthGroupModel, State

_Variables = dict[str, tuple[tuple[str, ...], Any]]
_NORMAL_95 = 1.6448536269514722


def at_msy(model: GrowthGroupModel, point: np.ndarray) -> Balance:
    fixed, (leading, l50, l95) = model.fixed, model.parameters(point)
    return Equilibrium(fixed, fixed.per_selected * fixed.selectivity(l50, l95), leading).at_msy()


def highest_f(state: State) -> np.ndarray:
    """Each year's fishing mortality in the cell that suffers most."""
    return (state.past.rates @ state.gears[kernels.KILLED]).max(axis=1)


def draw_at_msy_quantile(model: GrowthGroupModel, points: np.ndarray, level: float) -> np.ndarray:
    yields = [at_msy(model, point).landings.sum() for point in points]
    return points[np.argsort(yields, kind="stable")[round(level * (len(points) - 1))]]


def result_of(model: GrowthGroupModel, sample: Sample) -> Result:
    """The fitted values in its tables are those at the sample's mean."""
    stock, draws = model.stock, [_one_draw(model, point) for point in sample.points]
    variables = {
        name: ((*dims, "draw"), np.stack([draw[name][1] for draw in draws], axis=-1))
        for name, (dims, _) in draws[0].items()
    }
    coordinates = {
        "year": np.arange(stock.years[0], stock.years.stop + 1),
        "fleet": model.fixed.gear_names,
        "series": [one.name for one in model.series if one.kind == "index"],
    }
    centre = model.mean_of(sample.points)
    tables = _tables(model, model.state(centre))
    return Result(
        stock,
        xr.Dataset(variables, coordinates),
        tables.pop("indices"),
        sample.diagnostics,
        model.priors,
        biomass_kind="spawning",
        tables=tables,
        arrays={"points": sample.points, "objective": np.array(model.objective(centre)[0])},
    )


def _one_draw(model: GrowthGroupModel, point: np.ndarray) -> _Variables:
    state, fixed, points = model.state(point), model.fixed, model.settings.reference_points
    past, best, (r0, b0, steepness, mortality) = state.past, at_msy(model, point), state.leading
    msy, fits = best.landings.sum(), model.compare(state)[0]
    scalars = {
        "b0": b0,
        "steepness": steepness,
        "natural_mortality": mortality,
        "r0": r0,
        "generation_time": fixed.generation_time(mortality),
        "msy": msy,
        "b_msy": best.spawners,
        "u_msy": msy / best.legal,
        "f_msy": best.f,
        "depletion_msy": best.spawners / b0,
        "depletion_lrp": points.lrp * best.spawners / b0,
        "yardstick": best.spawners,
        "lrp": points.lrp * best.spawners,
        "usr": points.usr * best.spawners,
    }
    legal = past.numbers @ (fixed.weight * fixed.legal)
    small = past.numbers @ (fixed.weight * ~fixed.legal)
    catch = past.taken[:, kernels.LANDED].sum(axis=1)
    dying = past.rates @ state.gears[kernels.KILLED] * past.fates[:, kernels.MEAN]
    small_dead = (dying * past.numbers[:-1]) @ (fixed.weight * ~fixed.legal)
    deviations = np.full(len(legal), np.nan)
    deviations[model.deviation_rows] = state.deviations[model.deviation_rows]
    yearly = {
        "biomass": past.spawners,
        "legal_biomass": legal,
        "sublegal_biomass": small,
        "recruitment": past.numbers[:, :: fixed.shape[1]].sum(axis=1),
        "recruitment_deviation": deviations,
        "catch": np.append(catch, np.nan),
        "f": np.append(highest_f(state), np.nan),
    }
    if not model.stock.catch_withheld:
        yearly["harvest_rate"] = np.append(catch / legal[:-1], np.nan)
        yearly["sublegal_harvest_rate"] = np.append(
            small_dead / np.maximum(small[:-1], 1e-300), np.nan
        )
    indices = [fit for one, fit in zip(model.series, fits, strict=True) if one.kind == "index"]
    sds = {(one.kind, one.name): fit.sd for one, fit in zip(model.series, fits, strict=True)}
    by_fleet = {
        "selectivity_l50": state.l50,
        "selectivity_l95": state.l95,
        "age_sd": [sds.get(("age", name), np.nan) for name in fixed.gear_names],
        "release_sd": [sds.get(("release", name), np.nan) for name in fixed.gear_names],
    }
    return {
        **{name: ((), value) for name, value in scalars.items()},
        **{name: (("year",), values) for name, values in yearly.items()},
        **{name: (("fleet",), values) for name, values in by_fleet.items()},
        "q_hat": (("series",), [fit.catchability for fit in indices]),
        "index_sd": (("series",), [fit.sd for fit in indices]),
    }


def _tables(model: GrowthGroupModel, state: State) -> dict[str, pd.DataFrame]:
    fits, fixed = list(zip(model.series, model.compare(state)[0], strict=True)), model.fixed
    curve = Equilibrium(fixed, state.gears, state.leading).curve()
    releases = state.past.taken[:, kernels.RELEASED]
    tables = {
        "indices": pd.concat(
            [_index_rows(one.rows, fit) for one, fit in fits if one.kind == "index"]
        ),
        "fits": pd.DataFrame(
            [(one.kind, one.name, one.count, fit.sd, fit.objective) for one, fit in fits],
            columns=["kind", "name", "count", "sd", "objective"],
        ),
        "releases": pd.DataFrame(
            releases, pd.Index(model.stock.years, name="year"), fixed.gear_names
        )
        .melt(var_name="fleet", value_name="expected", ignore_index=False)
        .reset_index(),
        "equilibrium": pd.DataFrame(
            [(one.f, one.spawners, one.landings.sum(), one.dead_releases) for one in curve],
            columns=["f", "biomass", "landings", "dead_releases"],
        ),
    }
    ages = [
        one.rows.assign(expected=fit.expected, residual=fit.residuals, empty=one.empty.ravel())
        for one, fit in fits
        if isinstance(one, Ages)
    ]
    return tables | ({"ages": pd.concat(ages, ignore_index=True)} if ages else {})


def _index_rows(rows: pd.DataFrame, fit: Fit) -> pd.DataFrame:
    spread = np.exp(_NORMAL_95 * fit.sd)
    return rows[["year", "series", "value"]].assign(
        expected=fit.expected,
        lower=fit.expected / spread,
        upper=fit.expected * spread,
        residual=fit.residuals,
        sd=fit.sd,
    )
