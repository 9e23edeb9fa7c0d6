"""A stock's data and settings as the arrays that the kernels take."""

import math

import numpy as np

from resdoc.inputs.settings import ProductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.production import kernels


def shape_of(settings: ProductionSettings) -> float:
    """The Pella-Tomlinson exponent m, for which B_MSY / K = m^(-1 / (m - 1))."""
    ratio = settings.bmsy_over_k
    if isinstance(ratio, str):
        return 1.0 if ratio == "fox" else 2.0
    if ratio == 0.5:
        return 2.0
    if abs(ratio - 1 / math.e) < 1e-6:
        return 1.0
    from scipy.optimize import brentq

    return float(brentq(lambda shape: b_msy_over_k(shape) - ratio, 1e-3, 1e3, xtol=1e-13))


def b_msy_over_k(shape: float) -> float:
    return 1 / math.e if shape == 1 else float(shape ** (-1 / (shape - 1)))


def total_catch(stock: Stock) -> np.ndarray:
    totals = stock.catch.groupby("year")["catch_t"].sum().reindex(stock.years, fill_value=0.0)
    return np.array(totals, dtype=float)


def arrays_of(stock: Stock) -> kernels.Data:
    settings = stock.settings_as(ProductionSettings)
    baranov = settings.imputation.equation == "baranov" and bool(stock.imputed)
    calibrations = [(math.log(one.observed_t), one.calibration_sd) for one in stock.imputed]
    return kernels.Data(
        catch=total_catch(stock),
        removals=_removals(stock),
        calibrations=np.array(calibrations, dtype=float).reshape(-1, 2),
        indices=_indices(stock),
        shape=shape_of(settings),
        bias=float(settings.process_bias_correction),
        baranov=baranov,
        natural_mortality=float(settings.imputation.natural_mortality),
        proportional=not baranov and not any(one.ceiling for one in stock.imputed),
        uniform_q=settings.catchability_prior == "uniform",
    )


def _removals(stock: Stock) -> np.ndarray:
    table = np.zeros((len(stock.years), len(stock.imputed), 4))
    for j, removal in enumerate(stock.imputed):
        driver = np.array(removal.driver) / removal.mean_driver
        window = np.isin(stock.years, removal.calibration_years)
        table[:, j, kernels.DRIVER] = driver
        table[:, j, kernels.TAKEN] = np.isin(stock.years, removal.imputed_years)
        table[:, j, kernels.WINDOW] = window / window.sum()
        ceiling = removal.ceiling
        table[:, j, kernels.CEILING] = ceiling * removal.observed_t * driver if ceiling else np.inf
    return table


def _indices(stock: Stock) -> np.ndarray:
    rows, first_sd = stock.indices, kernels.RATES + len(stock.imputed)
    slots = {"": 0} | {name: first_sd + at for at, name in enumerate(stock.index_sd_priors)}
    table = np.empty((len(rows), 6))
    table[:, kernels.STATE] = rows["year"] - stock.years[0]
    table[:, kernels.TIMING] = rows["timing"]
    table[:, kernels.LOG_VALUE] = np.log(rows["value"])
    table[:, kernels.VARIANCE] = rows["fixed_sd"] ** 2
    table[:, kernels.SD_SLOT] = rows["sd_name"].map(slots)
    table[:, kernels.ENDS_SERIES] = rows["series"] != rows["series"].shift(-1)
    return table
