"""A model's evidence from MCMC draws, by bridge sampling (Meng and Wong 1996)."""

import math

import numpy as np
from scipy.linalg import solve_triangular
from scipy.special import expit

from resdoc.inference.unbounded import Unbounded


def log_evidence(
    target: Unbounded, chains: np.ndarray, rng: np.random.Generator
) -> tuple[float, float]:
    """The log evidence and its standard error (Frühwirth-Schnatter 2004).

    The first half of each chain shapes a normal distribution; the second half is bridged to it.
    """
    from arviz_stats.base import array_stats

    half, size = chains.shape[1] // 2, chains.shape[2]
    shaping, draws = chains[:, :half].reshape(-1, size), chains[:, half:].reshape(-1, size)
    if len(shaping) < 2 * size:
        return math.nan, math.nan
    centre = shaping.mean(axis=0)
    root = np.linalg.cholesky(np.cov(shaping.T) + 1e-12 * np.eye(size))
    constant = np.log(np.diag(root)).sum() + size / 2 * math.log(2 * math.pi)

    def log_ratios(points: np.ndarray) -> np.ndarray:
        standard = solve_triangular(root, (points - centre).T, lower=True)
        posterior = np.array([target.log_density(point)[0] for point in points])
        posterior[~np.isfinite(posterior)] = -np.inf
        return posterior + 0.5 * (standard**2).sum(axis=0) + constant

    of_draws = log_ratios(draws)
    of_normal = log_ratios(centre + rng.standard_normal(draws.shape) @ root.T)
    estimate = float(np.median(of_draws))
    for _ in range(1000):
        up, down = expit(of_normal - estimate), expit(estimate - of_draws)
        if not up.any():
            return math.nan, math.nan
        step = math.log(up.mean() / down.mean())
        estimate += step
        if abs(step) < 1e-8:
            break
    ess = array_stats.ess(down.reshape(len(chains), -1), method="mean")
    variance = up.var() / up.mean() ** 2 / len(up) + down.var() / down.mean() ** 2 / ess
    return estimate, math.sqrt(variance)
