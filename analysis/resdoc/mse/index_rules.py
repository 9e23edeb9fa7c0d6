"""Procedures that follow one index. Each gives a TAC by replicate, or NaN if it has none."""

import numpy as np

from resdoc.inputs.settings.procedures import CappedSlope, IndexChange, IndexRatio, IndexSlope
from resdoc.mse.observed import Observed

_STEP_OF_MEAN_CATCH = {"first-year": 1, "second-year": 2, "never": 0}


def ratio(own: IndexRatio, data: Observed, index: np.ndarray) -> np.ndarray:
    earlier = index[:, -own.window - own.previous_window : -own.window]
    return data.catch[:, -1] * _mean(index[:, -own.window :]) / _mean(earlier)


def capped_slope(own: CappedSlope, data: Observed, index: np.ndarray) -> np.ndarray:
    change = own.gain * log_slope(index[:, -own.window :])
    return data.catch[:, -1] * (1 + np.clip(change, -own.max_change, own.max_change))


def slope(own: IndexSlope, data: Observed, index: np.ndarray) -> np.ndarray:
    base = data.tac
    if data.step == _STEP_OF_MEAN_CATCH[own.mean_catch_in]:
        base = data.catch[:, -own.window :].mean(axis=1)
    return base * (1 + own.gain * log_slope(index[:, -own.window :]))


def change(own: IndexChange, data: Observed, index: np.ndarray) -> np.ndarray:
    rise = _latest(index) / _latest(index[:, : -own.lag]) - 1
    followed = (1 + np.minimum(rise, own.max_increase)) * data.tac
    new = np.where(rise <= -own.collapse, own.collapse_tac_t, followed)
    return own.weight * new + (1 - own.weight) * data.tac


def log_slope(values: np.ndarray) -> np.ndarray:
    """The least-squares slope of each row's logs. Missing years keep their place."""
    years = _surveyed(values)
    if len(years) < 2:
        return np.full(len(values), np.nan)
    centred = years - years.mean()
    return np.einsum("ij,j->i", np.log(values[:, years]), centred / (centred @ centred))


def _mean(values: np.ndarray) -> np.ndarray:
    years = _surveyed(values)
    return values[:, years].sum(axis=1) / len(years)


def _latest(values: np.ndarray) -> np.ndarray:
    years = _surveyed(values)
    return values[:, years[-1]] if len(years) else np.full(len(values), np.nan)


def _surveyed(values: np.ndarray) -> np.ndarray:
    """All replicates are surveyed in the same years."""
    return np.flatnonzero(~np.isnan(values[0]))
