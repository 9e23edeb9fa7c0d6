"""The Monte Carlo error of stored estimates, from their spread and the fit's effective size."""

import numpy as np
import pandas as pd

_Z95 = 1.645
# The standard error of a normal sample's quantile, in units of SD / √n.
_OF_QUANTILE = {"q05": 2.11, "q50": 1.25, "q95": 2.11}


def standard_errors(estimates: pd.DataFrame, ess: pd.Series) -> pd.DataFrame:
    """For each of the mean and the quantiles. `ess` is indexed by stock and run."""
    root = np.sqrt(ess.reindex(estimates.index.droplevel([2, 3, 4])).to_numpy())
    low, middle, high, mean = (estimates[name] for name in ("q05", "q50", "q95", "mean"))
    # A positive quantity is taken to be normal on the log scale, on each side of its median.
    logs = np.log(estimates[["q05", "q50", "q95"]].where(low > 0))
    sides = {"q05": (logs["q50"] - logs["q05"]), "q95": (logs["q95"] - logs["q50"])}
    sides["q50"] = (sides["q05"] + sides["q95"]) / 2
    errors = {
        name: factor
        * (estimates[name] * sides[name]).fillna(np.maximum(high - middle, middle - low))
        / _Z95
        for name, factor in _OF_QUANTILE.items()
    }
    # Near zero, the log scale would understate the error of a lower end.
    errors["q05"] = np.maximum(errors["q05"], _OF_QUANTILE["q05"] * (middle - low) / _Z95)
    # A ratio whose denominator passes through zero has ends that no error describes.
    for name in ("q05", "q95"):
        errors[name] = errors[name].mask(mean.isna(), np.inf)
    of_share = np.sqrt(np.maximum(mean * (1 - mean), 1 / root**2))
    errors["mean"] = estimates["sd"].where(middle.notna(), of_share)
    return pd.DataFrame(errors).div(root, axis=0)
