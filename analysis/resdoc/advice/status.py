"""Where a stock stands: its zone, its recent trend and its decline over generations."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from resdoc.inference.result import Result, estimate
from resdoc.inputs.settings import ProductionSettings
from resdoc.inputs.stock import Stock

ZONES = ("critical", "cautious", "healthy")
_DECLINE = ["year", "base_year", "median_ratio"]
_TREND_YEARS = 10
_PROBABLE = 2 / 3


def zone_of(stock: Stock, estimates: pd.DataFrame) -> str:
    """The zone that holds the median."""
    median = estimate(estimates, "b_over_yardstick", stock.status_year)["q50"]
    points = stock.settings.reference_points
    return ZONES[int(median > points.lrp) + int(median > points.usr)]


def zone_probabilities(stock: Stock, estimates: pd.DataFrame) -> dict[str, float]:
    lrp, usr = (
        float(estimate(estimates, f"p_above_{point}", stock.status_year)["mean"])
        for point in ("lrp", "usr")
    )
    return dict(zip(ZONES, (1 - lrp, lrp - usr, usr), strict=True))


@dataclass(frozen=True)
class Trend:
    first_year: int
    p_increase: float
    change: float

    @property
    def direction(self) -> str:
        if self.p_increase >= _PROBABLE:
            return "rising"
        return "falling" if 1 - self.p_increase >= _PROBABLE else "unclear"


def trend(result: Result) -> Trend:
    first_year = max(result.stock.status_year - _TREND_YEARS, result.stock.years[0])
    ratio = result.draws("biomass") / result.draws("biomass", first_year)
    return Trend(first_year, float((ratio > 1).mean()), float(np.median(ratio) - 1))


def decline(result: Result) -> pd.DataFrame:
    """Biomass over that of `base_year`, a lag earlier but not before the model's first year."""
    stock, rows = result.stock, []
    if not isinstance(stock.settings, ProductionSettings):
        return pd.DataFrame(columns=_DECLINE)
    lag, stated = (
        stock.settings.decline_lag,
        stock.settings.decline.years,
    )
    years = stated.within(range(stock.years[0] + 1, stock.status_year + 1))
    for year in (years if stated.first else years[-10:]) if lag else []:
        base_year = max(year - (lag or 0), stock.years[0])
        ratio = result.draws("biomass", year) / result.draws("biomass", base_year)
        rows.append((year, base_year, float(np.median(ratio))))
    return pd.DataFrame(rows, columns=_DECLINE)
