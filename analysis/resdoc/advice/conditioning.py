"""Comparing the fits behind operating models with each other and with published results."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from resdoc.advice.published import comparable
from resdoc.inference.result import Result
from resdoc.inputs.stock import Stock


def sharing(results: Sequence[Result]) -> list[list[Result]]:
    """The results, in groups that have the very same history."""
    groups: dict[bytes, list[Result]] = {}
    for result in results:
        groups.setdefault(result.array("biomass").to_numpy().tobytes(), []).append(result)
    return list(groups.values())


def distinct(results: Sequence[Result]) -> list[Result]:
    return [group[0] for group in sharing(results)]


def cv(draws: np.ndarray) -> float:
    return float(draws.std(ddof=1) / draws.mean()) if len(draws) > 1 else math.nan


def published_estimates(stock: Stock) -> pd.Series:
    """By run, quantity and statistic. Empty unless the data are the published ones."""
    keys = ["run", "quantity", "statistic"]
    if (rows := comparable(stock, "estimates")) is None:
        rows = pd.DataFrame(columns=[*keys, "value"])
    return rows.drop_duplicates(keys, keep="last").set_index(keys)["value"]
