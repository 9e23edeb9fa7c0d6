"""Length at age and weight at length, by maximum likelihood."""

from dataclasses import dataclass

import numpy as np

_LARGEST_CV = 0.5


@dataclass(frozen=True, eq=False)
class Fit:
    """Estimates with their covariance, the residual SD, and each fish's residual."""

    values: np.ndarray
    covariance: np.ndarray
    sd: float
    residuals: np.ndarray

    @property
    def errors(self) -> np.ndarray:
        return np.sqrt(np.diag(self.covariance))


def length_at(age: np.ndarray, linf: float, k: float, t0: float) -> np.ndarray:
    return -linf * np.expm1(-k * (age - t0))


def fit_growth(age: np.ndarray, length: np.ndarray, *, lognormal: bool) -> Fit | None:
    """Von Bertalanffy's linf, k and t0, or None if the fish do not determine them."""
    from scipy.optimize import least_squares  # slow to import, and drawing a curve needs none

    ages, of_age, counts = np.unique(age, return_inverse=True, return_counts=True)
    if len(ages) < 4:
        return None
    observed = np.log(length) if lognormal else length
    means = np.bincount(of_age, observed) / counts

    def expected(values: np.ndarray) -> np.ndarray:
        curve = length_at(ages, *values)
        return np.log(curve) if lognormal else curve

    latest_t0 = ages[0] - 1e-6 if lognormal else np.inf
    fits = [
        least_squares(
            lambda values: np.sqrt(counts) * (expected(values) - means),
            [np.quantile(length, 0.95), lifetimes / ages[-1], ages[0] - ages[-1] / 10],
            jac="3-point",
            bounds=([0, 1e-6, -np.inf], [np.inf, np.inf, latest_t0]),
            x_scale="jac",
            ftol=1e-12,
            xtol=1e-12,
        )
        for lifetimes in (2, 8)
    ]
    best = min(fits, key=lambda fit: fit.cost)
    if not best.success or best.active_mask.any():
        return None
    fit = _with_covariance(best.x, best.jac, observed - expected(best.x)[of_age])
    return fit if fit and (fit.errors[:2] < _LARGEST_CV * fit.values[:2]).all() else None


def fit_weight(length: np.ndarray, weight: np.ndarray) -> Fit | None:
    """ln a and b, in ln weight = ln a + b ln length."""
    design = np.column_stack([np.ones(len(length)), np.log(length)])
    values = np.linalg.lstsq(design, np.log(weight))[0]
    return _with_covariance(values, design, np.log(weight) - design @ values)


def _with_covariance(values: np.ndarray, slopes: np.ndarray, residuals: np.ndarray) -> Fit | None:
    sizes = np.linalg.norm(slopes, axis=0)
    if not sizes.all() or np.linalg.cond(slopes / sizes) > 1e7:
        return None
    variance = residuals @ residuals / (len(residuals) - len(values))
    return Fit(values, variance * np.linalg.inv(slopes.T @ slopes), variance**0.5, residuals)
