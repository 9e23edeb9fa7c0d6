"""How far a history is from the indices, ages and releases.

Each series has its own SD, at its best value, which leaves n/2 ln(SS/n) to minimise. The
likelihood `cox-2011` doubles that, and counts one fewer value in each index.
"""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from resdoc.inputs.settings.growth_groups import GrowthGroupSettings
from resdoc.inputs.stock import Stock
from resdoc.models.growth_groups.kernels import LANDED, RELEASED, History
from resdoc.models.growth_groups.schedules import Schedules

FLOOR = 1e-6


@dataclass(frozen=True)
class Slopes:
    """Of the objective, on the kernels' arrays."""

    numbers: np.ndarray
    taken: np.ndarray
    gears: np.ndarray


@dataclass(frozen=True)
class Fit:
    """One series' part of the objective. `expected` and `residuals` follow its rows."""

    objective: float
    sd: float
    expected: np.ndarray
    residuals: np.ndarray
    catchability: float = math.nan


class Series:
    """One gear's observations of one kind."""

    kind: str
    count: int

    def __init__(self, name: str, gear: str, rows: pd.DataFrame, stock: Stock, fixed: Schedules):
        self._settings = stock.settings_as(GrowthGroupSettings)
        self.name, self.rows, self._fixed = name, rows, fixed
        self._gear = fixed.gear_names.index(gear)
        self._years = rows["year"].unique() - stock.years[0]
        self._weight = 1.0 if self._settings.likelihood == "cox-2011" else 0.5
        self._prepare()

    def _prepare(self) -> None:
        raise NotImplementedError

    def compare(self, past: History, gears: np.ndarray, slopes: Slopes) -> Fit:
        """The fit of a history. Its slopes are added to `slopes`."""
        raise NotImplementedError

    def _concentrated(self, residuals: np.ndarray) -> tuple[float, float, np.ndarray]:
        """The objective, the SD, and the objective's slope on each expected log."""
        variance = np.vdot(residuals, residuals) / self.count
        objective = self._weight * self.count * float(np.log(variance))
        return objective, float(np.sqrt(variance)), residuals * (-2 * self._weight / variance)


class Index(Series):
    """Lognormal about the biomass that its gear could land at the start of the year."""

    kind = "index"

    def _prepare(self) -> None:
        self._values = self.rows["value"].to_numpy()
        self.count = len(self.rows) - (self._settings.likelihood == "cox-2011")

    def compare(self, past: History, gears: np.ndarray, slopes: Slopes) -> Fit:
        numbers, per_fish = past.numbers[self._years], gears[LANDED, self._gear]
        seen = numbers @ per_fish
        ratios = np.log(self._values / seen)
        log_q = ratios.sum() / len(ratios)
        objective, sd, on_logs = self._concentrated(ratios - log_q)
        on_seen = on_logs / seen
        slopes.numbers[self._years] += on_seen[:, None] * per_fish
        slopes.gears[LANDED, self._gear] += on_seen @ numbers
        return Fit(objective, sd, np.exp(log_q) * seen, ratios - log_q, float(np.exp(log_q)))


class Releases(Series):
    kind = "release"

    def _prepare(self) -> None:
        self._values, self.count = self.rows["released_t"].to_numpy(), len(self.rows)

    def compare(self, past: History, gears: np.ndarray, slopes: Slopes) -> Fit:
        expected = past.taken[self._years, RELEASED, self._gear]
        residuals = np.log(self._values / expected)
        objective, sd, on_logs = self._concentrated(residuals)
        slopes.taken[self._years, RELEASED, self._gear] += on_logs / expected
        return Fit(objective, sd, expected, residuals)


class Ages(Series):
    """Multivariate logistic about the numbers that the gear could land at the start of the year.

    Either a floor is added to every proportion, or the ages with no fish in the sample, and those
    that the gear never lands, are left out.
    """

    kind = "age"

    def _prepare(self) -> None:
        observed = self.rows["proportion"].to_numpy().reshape(len(self._years), -1)
        self._first = self._fixed.shape[1] - observed.shape[1]
        kept = self._fixed.per_selected[LANDED, self._gear].reshape(self._fixed.shape)
        self._floor = FLOOR if self._settings.floors_zeros else 1e-300
        self.empty = (observed == 0) | ~kept.any(axis=0)[self._first :]
        self.used = ~self.empty | self._settings.floors_zeros
        self._sizes = np.maximum(self.used.sum(axis=1, keepdims=True), 1)
        self._logs = np.log(observed + self._floor)
        self.count = int((self._sizes - 1).sum())

    def compare(self, past: History, gears: np.ndarray, slopes: Slopes) -> Fit:
        shape, weight = self._fixed.shape, self._fixed.weight
        numbers = past.numbers[self._years].reshape(-1, *shape)
        retained = (gears[LANDED, self._gear] / weight).reshape(shape)
        seen = np.einsum("tga,ga->ta", numbers, retained)[:, self._first :]
        total = seen.sum(axis=1, keepdims=True)
        expected = seen / total
        ratios = (self._logs - np.log(expected + self._floor)) * self.used
        residuals = (ratios - ratios.sum(axis=1, keepdims=True) / self._sizes) * self.used
        objective, sd, on_logs = self._concentrated(residuals)
        on_expected = on_logs / (expected + self._floor)
        on_seen = np.zeros((len(seen), shape[1]))
        on_total = (on_expected * expected).sum(axis=1, keepdims=True)
        on_seen[:, self._first :] = (on_expected - on_total) / total
        slopes.numbers[self._years] += (on_seen[:, None] * retained).reshape(len(seen), -1)
        slopes.gears[LANDED, self._gear] += (
            np.einsum("ta,tga->ga", on_seen, numbers).ravel() / weight
        )
        return Fit(objective, sd, expected.ravel(), residuals.ravel())


def series_of(stock: Stock, fixed: Schedules) -> list[Series]:
    settings = stock.settings_as(GrowthGroupSettings)
    found: list[Series] = [
        Index(str(name), settings.gears_of(str(name))[0], rows, stock, fixed)
        for name, rows in stock.indices.groupby("series")
    ]
    if (ages := stock.tables.get("ages")) is not None:
        found += [Ages(str(n), str(n), rows, stock, fixed) for n, rows in ages.groupby("series")]
    if (releases := stock.tables.get("releases")) is not None:
        fitted = releases[releases["fitted"]].groupby("fleet")
        found += [Releases(str(name), str(name), rows, stock, fixed) for name, rows in fitted]
    return found
