"""Refits with the last years removed: how estimates are revised, and how well they forecast."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

import numpy as np
import pandas as pd

from resdoc.advice import residual_tests
from resdoc.inference.result import Result, by_year
from resdoc.inference.target import Diagnostics
from resdoc.inputs.settings.catch_at_age import CatchAtAgeSettings
from resdoc.inputs.stock import Stock
from resdoc.models.production.arrays import total_catch
from resdoc.models.production.derived import log_biomass_at
from resdoc.models.production.future import Future

QUANTITIES = ("biomass", "b_over_yardstick", "f_over_f_msy")
FEWEST_FORECASTS = 3
_FORECAST_COLUMNS = ["year", "series", "value", "forecast", "naive"]


def _last_index_year(stock: Stock, years_removed: int) -> int:
    """A stock whose surveys run a year ahead of its catch keeps that lead in every peel."""
    ahead = stock.indices["year"].max() > stock.years[-1] and not stock.indices["timing"].any()
    return stock.years[-1] - years_removed + int(ahead)


def peeled(stock: Stock, years_removed: int) -> Stock:
    last_index_year = _last_index_year(stock, years_removed)
    years = {"last_year": stock.years[-1] - years_removed, "last_index_year": last_index_year}
    # A closed loop's settings may name years that the peel has lost.
    return stock.with_changes(years | ({"closed_loop": None} if stock.settings.closed_loop else {}))


@dataclass(frozen=True, eq=False)
class Peel:
    """One refit. If it failed, `failure` says why and it has no estimates."""

    last_catch_year: int
    failure: str = ""
    diagnostics: Diagnostics | None = field(default=None, repr=False)
    estimates: pd.DataFrame = field(default_factory=pd.DataFrame, repr=False)
    forecasts: pd.DataFrame = field(default_factory=pd.DataFrame, repr=False)

    @classmethod
    def of(cls, result: Result, full: Stock) -> Self:
        last = result.stock.years[-1]
        if not result.diagnostics.converged:
            return cls(last, "; ".join(result.diagnostics.shortfalls), result.diagnostics)
        return cls(last, "", result.diagnostics, result.estimates(), _forecasts(result, full))


def _forecasts(peel: Result, full: Stock) -> pd.DataFrame:
    """The next year's index values, given that year's real catch; and each series' last value."""
    start = peel.stock.years.stop
    year = _last_index_year(full, full.years.stop - start) + 1
    forecast = _by_age if isinstance(full.settings, CatchAtAgeSettings) else _by_production
    catch, known = (
        total_catch(full)[start - full.years[0]],
        peel.stock.indices.groupby("series")["value"].last(),
    )
    rows = full.indices[(full.indices["year"] == year) & full.indices["series"].isin(known.index)]
    medians = [float(np.median(draws)) for draws in forecast(peel, catch, rows)]
    return rows.assign(forecast=medians, naive=rows["series"].map(known))[_FORECAST_COLUMNS]


def _by_production(peel: Result, catch: float, rows: pd.DataFrame) -> Iterator[np.ndarray]:
    start = peel.stock.years.stop
    biomass = peel.draws("biomass", start)
    after = Future(peel, 1).advance(
        0, biomass, np.full(len(biomass), catch), np.zeros(len(biomass))
    )
    logs = np.log(np.maximum([biomass, after], 1e-12))
    for row in rows.itertuples():
        seen = np.exp(log_biomass_at(logs, np.array([row.year - start + row.timing]))[0])
        yield seen * peel.draws("q_hat", group=row.series)


def _by_age(peel: Result, catch: float, rows: pd.DataFrame) -> Iterator[np.ndarray]:
    from resdoc.models.catch_at_age import future

    return (future.Future(peel, 0).next_index(name, catch) for name in rows["series"])


@dataclass(frozen=True, eq=False)
class Retrospective:
    """With a failed peel there is no Mohn's rho and no MASE: they would hide it."""

    stock: Stock
    estimates: pd.DataFrame = field(repr=False)
    peels: tuple[Peel, ...]

    @property
    def failed(self) -> list[Peel]:
        return [peel for peel in self.peels if peel.failure]

    def end_year(self, peel: Peel, quantity: str) -> int:
        """The last year that a peel reports: its status year, or for F its last catch year."""
        lead = 0 if quantity == "f_over_f_msy" else self.stock.status_year - self.stock.years[-1]
        return peel.last_catch_year + lead

    def last_estimates(self, peel: Peel, quantity: str) -> tuple[float, float]:
        """The peel's median in its last year, and the full fit's for that year."""
        year = self.end_year(peel, quantity)
        own, full = (by_year(e, quantity)["q50"][year] for e in (peel.estimates, self.estimates))
        return float(own), float(full)

    def mohns_rho(self, quantity: str = "biomass") -> float:
        if self.failed or not self.peels:
            return math.nan
        own, full = zip(*(self.last_estimates(peel, quantity) for peel in self.peels), strict=True)
        return residual_tests.mohns_rho(own, full) if all(full) else math.nan

    def forecasts(self) -> pd.DataFrame:
        parts = [peel.forecasts for peel in self.peels if len(peel.forecasts)]
        if self.failed or not parts:
            return pd.DataFrame(columns=_FORECAST_COLUMNS)
        return pd.concat(parts).sort_values(["series", "year"], ignore_index=True)

    def mase(self, series: str | None = None) -> float:
        """Of one series or of all together. NaN with fewer than three forecasts."""
        rows = self.forecasts()
        rows = rows if series is None else rows[rows["series"] == series]
        if len(rows) < FEWEST_FORECASTS:
            return math.nan
        return residual_tests.mase(rows["value"], rows["forecast"], rows["naive"])
