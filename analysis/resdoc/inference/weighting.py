"""Importance weights, given as logs."""

import math

import numpy as np


def normalised(log_weights: np.ndarray) -> np.ndarray:
    weights = np.exp(log_weights - log_weights.max())
    return weights / weights.sum()


def effective_size(log_weights: np.ndarray) -> float:
    if not np.isfinite(log_weights.max()):
        return 0.0
    weights = normalised(log_weights)
    return float(1 / (weights @ weights))


def tempered(log_weights: np.ndarray, enough: float, kept: np.ndarray | float = 0.0) -> np.ndarray:
    """Weights flattened just enough that moments can be taken. The log factor `kept` is not."""
    enough = min(enough, effective_size(np.where(np.isfinite(log_weights), kept, -np.inf)) / 2)
    if effective_size(log_weights + kept) >= enough:
        return normalised(log_weights + kept)
    low, high = -20.0, 0.0  # the log of the power
    for _ in range(12):
        middle = (low + high) / 2
        if effective_size(math.exp(middle) * log_weights + kept) >= enough:
            low = middle
        else:
            high = middle
    return normalised(math.exp(low) * log_weights + kept)
