"""Figures for models that follow numbers at age."""

from resdoc.exhibits.figures.ages.chains import pairs, traces
from resdoc.exhibits.figures.ages.compositions import fits, mean_age, observed, residuals
from resdoc.exhibits.figures.ages.population import (
    biology,
    deviations,
    recruitment,
    selectivity,
    stock_recruit,
    vulnerable,
)

__all__ = [
    "biology",
    "deviations",
    "fits",
    "mean_age",
    "observed",
    "pairs",
    "recruitment",
    "residuals",
    "selectivity",
    "stock_recruit",
    "traces",
    "vulnerable",
]
