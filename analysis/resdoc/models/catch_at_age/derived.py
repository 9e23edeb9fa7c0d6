"""A fit of the catch-at-age model as a Result."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from resdoc.inference.result import Result, quantiles
from resdoc.inference.target import Sample, generator
from resdoc.inputs.tables.ages import SEXES
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age import outputs
from resdoc.models.catch_at_age.model import SELECTIVITY, CatchAtAgeModel
from resdoc.models.catch_at_age.search import Mode

_DRAWS_FOR_AGES = 500
_BY_YEAR = ("year", "draw")


def result_of(passes: Sequence[tuple[CatchAtAgeModel, Mode]], sample: Sample) -> Result:
    model, mode = passes[-1]
    thetas = model.thetas(sample.points)
    past = outputs.histories(model, thetas)
    some = thetas[:: max(len(thetas) // _DRAWS_FOR_AGES, 1)].copy()
    weights = _weights(model, passes[-2:][0][0])
    return Result(
        model.stock,
        _posterior(model, thetas, past),
        _fitted(model, thetas),
        sample.diagnostics,
        model.priors,
        biomass_kind="spawning",
        tables={
            "ages": _ages(model, some),
            "selectivity": _selectivity(model, some),
            "weights": weights,
            "passes": pd.DataFrame(
                [row for at, one in enumerate(passes) for row in _terms(at, *one)]
            ),
            "mode": _mode(model, mode),
        },
        arrays={
            "thetas": thetas,
            "numbers": past.numbers,
            "previous_numbers": past.previous_numbers,
            "cvs": model.weights.cvs,
            "sizes": model.weights.sizes,
            "agreeing_starts": np.array(min(one.agreeing for _, one in passes)),
            "beaten_by": np.array(max(one.beaten_by for _, one in passes)),
        },
        tuned={"age_weights": weights.set_index("series")["weight"].to_dict()},
    )


def _posterior(model: CatchAtAgeModel, thetas: np.ndarray, past: outputs.Histories) -> xr.Dataset:
    stock, points = model.stock, model.settings.reference_points
    b0, v0 = past.spawning[:, 0], past.vulnerable[:, 0]
    best = outputs.msy(model, thetas, b0)
    yardstick = best.spawning if points.yardstick == "b_msy" else b0 / 2
    gears = stock.settings.series_in_order(model.gears[1:])
    groups = {"sex": SEXES, "gear": [model.gears[0], *gears], "series": stock.series_names}

    def grouped(name: str, dim: str) -> tuple[tuple[str, str], np.ndarray]:
        return (dim, "draw"), thetas[:, [model.names.index((name, g)) for g in groups[dim]]].T

    plain = {
        "r0": thetas[:, at.R0],
        "steepness": thetas[:, at.STEEPNESS],
        "b0": b0,
        "v0": v0,
        "msy": best.msy,
        "b_msy": best.spawning,
        "v_msy": best.vulnerable,
        "f_msy": best.rate,
        "b_msy_over_b0": best.spawning / b0,
        "v_msy_over_v0": best.vulnerable / v0,
        "f_max": past.rate[:, :-1].max(axis=1),
        "yardstick": yardstick,
        "lrp": points.lrp * yardstick,
        "usr": points.usr * yardstick,
    }
    # A deviation is filed under the year in which its recruits are aged 1.
    deviations = np.column_stack([np.full(len(thetas), np.nan), thetas[:, len(model.names) :]])
    yearly = {
        "biomass": past.spawning,
        "vulnerable_biomass": past.vulnerable,
        "v_over_v0": past.vulnerable / v0[:, None],
        "recruitment": past.recruits,
        "recruitment_deviation": deviations,
        "f": past.rate,
        "catch": np.broadcast_to([*model.data.catch, np.nan], past.rate.shape),
    }
    dims, log_q = grouped("log_q", "series")
    return xr.Dataset(
        {
            **{name: ("draw", values) for name, values in plain.items()},
            "natural_mortality": grouped("natural_mortality", "sex"),
            **{name: grouped(name, "gear") for name in SELECTIVITY},
            "log_q": (dims, log_q),
            "q_hat": (dims, np.exp(log_q)),
            **{name: (_BY_YEAR, values.T) for name, values in yearly.items()},
        },
        {"year": range(stock.years[0], stock.years.stop + 1)}
        | {dim: list(names) for dim, names in groups.items()},
    )


def expected_indices(model: CatchAtAgeModel, thetas: np.ndarray) -> np.ndarray:
    """The median of each index value, by draw."""
    rows = model.data.indices
    log_q = thetas[:, at.FIRST_GEAR + rows[:, at.GEAR].astype(int) * at.PER_GEAR + at.LOG_Q]
    correction = rows[:, at.LOG_INDEX] - np.log(model.stock.indices["value"].to_numpy())
    return outputs.surveyed_biomass(model, thetas, rows[:, :2]) * np.exp(log_q - correction)


def _fitted(model: CatchAtAgeModel, thetas: np.ndarray) -> pd.DataFrame:
    stock, sds = model.stock, model.data.indices[:, at.LOG_SD]
    expected = expected_indices(model, thetas).T
    errors = generator(stock.settings.seed, "predictive").standard_normal(expected.shape)
    lower, upper = quantiles(expected * np.exp(sds[:, None] * errors), [0.05, 0.95])
    rows = stock.indices[["year", "series", "value"]].assign(
        expected=np.median(expected, axis=1), lower=lower, upper=upper
    )
    rows = rows.assign(residual=np.log(rows["value"] / rows["expected"]), sd=sds)
    order = rows["series"].map(stock.series_names.index)
    return rows.iloc[np.argsort(order, kind="stable")].reset_index(drop=True)


def by_cell(rows: pd.DataFrame, ages: int, **values: np.ndarray) -> pd.DataFrame:
    """Each row repeated for each sex and age, with arrays by row, sex and age as columns."""
    cells = pd.MultiIndex.from_product([SEXES, range(1, ages + 1)], names=["sex", "age"])
    frame = rows.merge(cells.to_frame(index=False), how="cross")
    return frame.assign(**{name: array.ravel() for name, array in values.items()})


def _ages(model: CatchAtAgeModel, thetas: np.ndarray) -> pd.DataFrame:
    """`n` is the size as weighted, and `expected` the posterior mean, which sums to one."""
    expected = outputs.fitted_proportions(model, thetas).mean(axis=0)
    samples = model.samples.assign(n=model.weights.sizes)
    ages = model.settings.plus_age
    return by_cell(samples, ages, proportion=model.data.proportions, expected=expected)


def _selectivity(model: CatchAtAgeModel, thetas: np.ndarray) -> pd.DataFrame:
    curves = np.median(outputs.selectivity(model, thetas), axis=0)
    gears = by_cell(pd.DataFrame({"series": model.gears}), model.settings.plus_age, value=curves)
    females = model.stock.tables["at_age"].query("sex == 'female'")
    maturity = females[["sex", "age"]].assign(series="maturity", value=females["mature"])
    return pd.concat([gears, maturity], ignore_index=True)


def _weights(model: CatchAtAgeModel, before: CatchAtAgeModel) -> pd.DataFrame:
    """`change` is what the last pass multiplied the sizes by."""
    sizes = model.weights.sizes
    rows = model.samples.assign(
        weight=sizes / model.samples["n"], change=sizes / before.weights.sizes
    )
    return rows.groupby("series", as_index=False).agg(
        samples=("year", "size"),
        n=("n", "mean"),
        weight=("weight", "first"),
        change=("change", "first"),
    )


def _terms(number: int, model: CatchAtAgeModel, mode: Mode) -> list[dict[str, object]]:
    return [
        {"pass": number, "term": term, "series": series, "value": float(value)}
        for (term, series), value in model.terms(mode.values).items()
    ]


def _mode(model: CatchAtAgeModel, mode: Mode) -> pd.DataFrame:
    """Each estimated parameter at the mode, and then B0 and the last depletion."""
    spawning = outputs.histories(model, model.thetas(mode.values)[None]).spawning[0]
    rows = [
        (*name, *rest)
        for name, *rest in zip(model.priors, mode.values, mode.on_bound, strict=False)
    ]
    now = spawning[model.stock.status_year - model.stock.years[0]]
    rows += [("b0", "", spawning[0], False), ("depletion", "", now / spawning[0], False)]
    return pd.DataFrame(rows, columns=["quantity", "group", "value", "on_bound"])
