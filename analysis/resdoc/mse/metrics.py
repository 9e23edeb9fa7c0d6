"""Performance metrics: a score for each replicate, and its summary with a Monte Carlo error."""

from collections.abc import Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Self

import numpy as np

from resdoc.inputs.settings.metrics import Metric, PastCatchChange
from resdoc.mse.functions import UserFunction
from resdoc.mse.index_rules import log_slope
from resdoc.mse.observed import RealData
from resdoc.mse.trajectories import QUANTITIES, Trajectories

# A catch equal to a threshold has come through a solver and single precision.
_ROUNDING = 1e-6
_RESAMPLES = 400
_POINTS = ("b0", "b_msy", "msy", "f_msy")


def scores(
    metric: Metric, paths: Trajectories, function: UserFunction | None = None, procedure: str = ""
) -> np.ndarray:
    """By replicate."""
    first, last = metric.span(paths.scenario.settings.years)
    if function:
        values = _by_function(function, paths, slice(first - 1, last), procedure)[:, None]
    else:
        assert metric.quantity is not None
        values = _over_years(metric, paths, paths.projected(metric.quantity), first, last)
    if metric.above is not None:
        values = values > metric.above + _ROUNDING * abs(metric.above)
    elif metric.at_least is not None:
        values = values >= metric.at_least - _ROUNDING * abs(metric.at_least)
    elif metric.below is not None:
        limit = threshold(metric.below, paths.scenario.real)
        values = values < limit - _ROUNDING * abs(limit)
    return metric.multiplier * values.mean(axis=1)


def threshold(below: float | PastCatchChange, real: RealData) -> float:
    if not isinstance(below, PastCatchChange):
        return below
    years = below.past_catch_change.within(range(real.first_year, real.next_year))
    return float(np.abs(np.diff(real.catch[np.array(years) - real.first_year])).mean())


def _over_years(
    metric: Metric, paths: Trajectories, whole: np.ndarray, first: int, last: int
) -> np.ndarray:
    values = whole[:, first - 1 : last]
    match metric.over_years:
        case "each":
            return values
        case "mean" | "min" | "max":
            reduced = getattr(values, metric.over_years)(axis=1)
        case "change":
            reduced = values[:, -1] - values[:, 0]
        case "absolute-change":
            reduced = np.abs(values[:, -1] - values[:, 0])
        case "mean-absolute-change":
            reduced = np.abs(np.diff(values)).mean(axis=1)
        case "slope":
            reduced = log_slope(np.maximum(values, np.finfo(float).tiny))
        case "aav":
            before = whole[:, [first - 2]] if first > 1 else paths.scenario.real.catch[-1]
            moved, total = np.abs(np.diff(values, prepend=before)).sum(axis=1), values.sum(axis=1)
            reduced = 100 * np.divide(moved, total, out=np.zeros(len(total)), where=total > 0)
    return reduced[:, None]


def _by_function(
    function: UserFunction, paths: Trajectories, years: slice, procedure: str
) -> np.ndarray:
    scenario, call = paths.scenario, function.loaded(may_be_negative=True)
    columns = {name: paths.projected(name)[:, years] for name in QUANTITIES}
    columns |= {name: scenario.each(getattr(scenario.model, name)) for name in _POINTS}
    calendar = scenario.projected_years[years]
    return np.array(
        [
            call(
                SimpleNamespace(years=np.array(calendar), **{k: v[at] for k, v in columns.items()}),
                f"in replicate {at + 1} of run {scenario.run} under {procedure}",
            )
            for at in range(scenario.replicates)
        ]
    )


@dataclass(frozen=True, eq=False)
class Estimate:
    """A value from so many replicates, and `pulls` whose squares sum to its variance.

    Runs and procedures share their random numbers, so the error of an average or a difference
    comes from the pulls averaged or subtracted one by one. A mean has one for each replicate. A
    median has one for each bootstrap sample, since its large-sample formula finds almost no error
    in the difference between two like procedures.
    """

    value: float
    pulls: np.ndarray
    replicates: int

    @classmethod
    def of(cls, values: np.ndarray, summary: str = "mean") -> Self:
        count = len(values)
        if summary == "mean":
            value, spread, divisor = values.mean(), values, count * (count - 1)
        else:
            spread = _resampled_medians(values)
            value, divisor = np.median(values), _RESAMPLES - 1
        return cls(float(value), (spread - spread.mean()) / np.sqrt(divisor), count)

    @classmethod
    def average(cls, estimates: Sequence["Estimate"]) -> Self:
        pulls = np.mean([one.pulls for one in estimates], axis=0)
        return cls(float(np.mean([one.value for one in estimates])), pulls, estimates[0].replicates)

    @property
    def error(self) -> float:
        return float(np.sqrt(np.square(self.pulls).sum()))

    def __sub__(self, other: "Estimate") -> "Estimate":
        return Estimate(self.value - other.value, self.pulls - other.pulls, self.replicates)


def _resampled_medians(values: np.ndarray) -> np.ndarray:
    """Every run and procedure resamples the same replicates, in blocks that keep memory small."""
    rng, count = np.random.default_rng(0), len(values)
    blocks = np.array_split(np.arange(_RESAMPLES), 1 + count // 2000)
    samples = (values[rng.integers(count, size=(len(block), count))] for block in blocks)
    return np.concatenate([np.median(sample, axis=1) for sample in samples])
