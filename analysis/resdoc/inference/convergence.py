"""Measures of how far a sample can be trusted, and the targets that it must meet."""

import numpy as np

from resdoc._compiled import lean
from resdoc.inputs.settings import Sampling

MOST_DIVERGENT = 0.001


def ess_of_copies(quantities: np.ndarray, copies: np.ndarray) -> float:
    """The smallest effective size of a column's mean, where row i is delivered copies[i] times."""
    copies = copies.astype(float)
    total = copies.sum()
    mean, variance, error = np.zeros((3, quantities.shape[1]))
    _add_moments(np.ascontiguousarray(quantities), copies / total, mean, variance, error)
    varies = variance > 1e-12
    overall = total**2 / (copies @ copies)
    return float(np.min(variance[varies] / error[varies], initial=overall))


@lean
def _add_moments(
    rows: np.ndarray, shares: np.ndarray, mean: np.ndarray, variance: np.ndarray, error: np.ndarray
) -> None:
    for at in range(len(rows)):
        share = shares[at]
        for column in range(len(mean)):
            mean[column] += share * rows[at, column]
    for at in range(len(rows)):
        share = shares[at]
        for column in range(len(mean)):
            part = share * (rows[at, column] - mean[column]) ** 2
            variance[column] += part
            error[column] += share * part


def pareto_k(log_weights: np.ndarray) -> float:
    """The shape of the weights' upper tail (Vehtari et al. 2024).

    It equals ArviZ's, which takes longer to import than a whole fit.
    """
    finite = log_weights[np.isfinite(log_weights)]
    if len(finite) < 100:
        return float("inf")
    count = int(min(3 * len(finite) ** 0.5, len(finite) / 5))
    largest = np.exp(np.sort(finite)[-count - 1 :] - finite.max())
    excess, points = largest[1:] - largest[0], 30 + int(count**0.5)
    with np.errstate(all="ignore"):  # Zhang and Stephens (2009): a mean over a grid of rates
        spacing = 1 - np.sqrt(points / (np.arange(points) + 0.5))
        rates = 1 / excess[-1] + spacing / (3 * excess[int(count / 4 + 0.5) - 1])
        shapes = np.log1p(-np.outer(rates, excess)).mean(axis=1)
        profile = count * (np.log(-rates / shapes) - shapes)
        support = np.exp(profile - profile.max())
        shape = np.log1p(-(support @ rates) / support.sum() * excess).mean()
    return float(count * shape + 5) / (count + 10) if np.isfinite(shape) else float("inf")


def of_chains(quantities: np.ndarray) -> tuple[float, float]:
    """The smallest bulk effective size and largest R-hat of (chain, draw, quantity)."""
    from arviz_stats.base import array_stats

    varying = quantities[:, :, np.ptp(quantities, axis=(0, 1)) > 0]
    ess = array_stats.ess(varying, chain_axis=0, draw_axis=1, method="bulk")
    rhat = array_stats.rhat(varying, chain_axis=0, draw_axis=1)
    return float(np.nan_to_num(ess).min()), float(np.nan_to_num(rhat, nan=np.inf).max())


def shortfalls(
    settings: Sampling,
    *,
    ess: float,
    pareto_k: float = 0.0,
    rhat: float = 1.0,
    divergent: float = 0.0,
) -> tuple[str, ...]:
    missed = {
        f"effective size {ess:.0f} is below {settings.required_ess}": ess < settings.required_ess,
        f"Pareto k {pareto_k:.2f} is above {settings.max_pareto_k:g}": (
            pareto_k > settings.max_pareto_k
        ),
        f"R-hat {rhat:.3f} is above {settings.max_rhat:g}": rhat > settings.max_rhat,
        f"{divergent:.1%} of the transitions diverged": divergent > MOST_DIVERGENT,
    }
    return tuple(text for text, is_missed in missed.items() if is_missed)
