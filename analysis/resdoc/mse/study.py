"""Every procedure tried on every operating model: what figures, tables and values read."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np
import pandas as pd
import xarray as xr

from resdoc._errors import Fault, InputError
from resdoc.inputs.runs import nearest
from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.stock import Stock
from resdoc.inputs.text import Text
from resdoc.models.operating import OperatingModel
from resdoc.mse import objectives
from resdoc.mse.assessments import SchaeferFit, fit_schaefer
from resdoc.mse.loop import Outcome
from resdoc.mse.metrics import Estimate, threshold
from resdoc.mse.observed import RealData
from resdoc.mse.procedures import ESTIMATES
from resdoc.mse.scenario import Scenario
from resdoc.mse.trajectories import Trajectories

AVERAGE, MINIMUM = "reference_average", "reference_minimum"
_MOST_CONVERGENCE_POINTS = 250


@dataclass(frozen=True, eq=False)
class Scored:
    """What a study keeps in memory of one procedure in one run. The arrays are by replicate."""

    metrics: Mapping[str, np.ndarray]
    persistence: Mapping[float, np.ndarray]
    failed: int

    @classmethod
    def of(
        cls, paths: Trajectories, metrics: Mapping[str, np.ndarray], levels: Iterable[float]
    ) -> "Scored":
        depletion = paths.projected("depletion")
        persistence = {level: (depletion >= level).mean(axis=1) for level in levels}
        return cls(metrics, persistence, int(paths.outcome["failed"].sum()))


@dataclass(frozen=True, eq=False)
class Study:
    """A closed-loop study. Trajectories are read from the cache when they are asked for.

    Where a method takes a run, "reference_average" and "reference_minimum" stand for the average
    and the minimum over the reference set. Replicates are numbered from 1.
    """

    stock: Stock
    settings: ClosedLoop = field(repr=False)
    scenarios: Mapping[str, Scenario] = field(repr=False)
    reading: str | None
    draft: bool
    _scored: Mapping[tuple[str, str], Scored] = field(repr=False)
    _outcome: Callable[[str, str], Outcome] = field(repr=False)

    @property
    def runs(self) -> list[str]:
        return list(self.scenarios)

    @property
    def procedures(self) -> list[str]:
        return list(self.settings.procedures)

    @property
    def metrics(self) -> list[str]:
        return list(self.settings.metrics)

    @property
    def replicates(self) -> int:
        return self.scenarios[self.runs[0]].replicates

    @property
    def years(self) -> range:
        """The projected years."""
        return self.scenarios[self.runs[0]].projected_years

    @property
    def operating_models(self) -> dict[str, OperatingModel]:
        return {run: scenario.model for run, scenario in self.scenarios.items()}

    def label(self, name: str) -> Text:
        """Of a procedure, a metric, an objective or a run."""
        own = self.settings
        for named in (own.procedures, own.metrics, own.objectives, self.stock.runs):
            if name in named:
                return named[name].label or name
        return name

    def threshold(self, metric: str, run: str | None = None) -> float | None:
        """What a metric's quantity is tested against, which may come from a run's past catch."""
        own = self.settings.metrics[_known(metric, self.metrics, "metric")]
        if own.below is None:
            return own.at_least if own.above is None else own.above
        return threshold(own.below, self.scenarios[run or self.runs[0]].real)

    def scores(self, run: str, procedure: str, metric: str) -> np.ndarray:
        """A metric in each replicate."""
        found = self._scored[self._pair(run, procedure)].metrics
        return found[_known(metric, found, "metric")].copy()

    def performance(self) -> pd.DataFrame:
        """Every metric with its Monte Carlo error, in the columns of performance.csv."""
        return self._performance.copy()

    @cached_property
    def _performance(self) -> pd.DataFrame:
        rows = [
            (
                self.stock.id,
                run,
                procedure,
                metric,
                *_with_error(self._estimate(run, procedure, metric)),
            )
            for run in (*self.runs, AVERAGE, MINIMUM)
            for procedure in self.procedures
            for metric in self.metrics
        ]
        return pd.DataFrame(rows, columns=["stock", "run", "procedure", "metric", "value", "mc_se"])

    def table(self, run: str = AVERAGE) -> pd.DataFrame:
        """Procedures by metrics, sorted by the metrics from left to right, highest first."""
        _known(run, (*self.runs, AVERAGE, MINIMUM), "operating model")
        rows = self._performance[self._performance["run"] == run]
        wide = rows.pivot(index="procedure", columns="metric", values="value")
        wide = wide.loc[self.procedures, self.metrics]
        order = wide.round(12).sort_values(self.metrics, ascending=False, kind="stable").index
        return wide.loc[order]

    def satisficing(self) -> pd.DataFrame:
        """Each procedure against each satisficing limit, on average over the reference set."""
        rows = []
        for procedure in self.procedures:
            for metric, limit in self.settings.satisficing.items():
                found = self._estimate(AVERAGE, procedure, metric)
                close = objectives.is_close(found, limit, self.settings.metrics[metric])
                met = round(found.value, 12) > limit
                rows.append((procedure, metric, *_with_error(found), limit, met, close))
        columns = ["procedure", "metric", "value", "mc_se", "limit", "met", "close"]
        return pd.DataFrame(rows, columns=columns).astype({"met": bool, "close": bool})

    def satisficed(self) -> list[str]:
        """The procedures that pass every limit, in the table's order, less the reference ones."""
        tests = self.satisficing()
        failed, own = set(tests.loc[~tests["met"], "procedure"]), self.settings.procedures
        return [one for one in self.table().index if one not in failed and not own[one].reference]

    def objectives(self) -> pd.DataFrame:
        """Each objective in each run, and on average over the reference set.

        `close` says that the result is too close to call, and `considered` that no objective of
        higher priority failed. An objective with an aim has a `rank` in place of `met`.
        """
        status = {run: self._status(run) for run in self.runs}
        status[AVERAGE] = float(np.mean([status[run] for run in self.settings.reference_set]))
        rows = [
            (run, *row)
            for run, now in status.items()
            for row in objectives.judged(self.settings, partial(self._estimate, run), now)
        ]
        frame = pd.DataFrame(rows, columns=["run", *objectives.COLUMNS])
        return frame.astype({"limit": float, "met": "boolean", "rank": "Int64"})

    def convergence(self, metric: str, run: str = AVERAGE) -> pd.DataFrame:
        """A metric from the first so many replicates: procedure, replicates and value."""
        runs = self.settings.reference_set if run == AVERAGE else [run]
        counts = np.unique(
            np.linspace(1, self.replicates, _MOST_CONVERGENCE_POINTS).round()
        ).astype(int)
        parts = []
        for procedure in self.procedures:
            values = np.array([self.scores(one, procedure, metric) for one in runs])
            if self.settings.metrics[metric].over_replicates == "mean":
                running = values.mean(axis=0).cumsum()[counts - 1] / counts
            else:
                running = [np.median(values[:, :count], axis=1).mean() for count in counts]
            parts.append(
                pd.DataFrame({"procedure": procedure, "replicates": counts, "value": running})
            )
        return pd.concat(parts, ignore_index=True)

    def trajectory(
        self, run: str, procedure: str, quantity: str, *, past: bool = False
    ) -> xr.DataArray:
        """A true quantity by replicate and projected year or, with `past`, from the first year."""
        paths = self._paths(run, procedure)
        return self._labelled(
            paths.whole(quantity) if past else paths.projected(quantity), quantity
        )

    def index(self, run: str, procedure: str, series: str) -> xr.DataArray:
        """An index as the procedure saw it, real and then simulated; NaN in years without one."""
        paths = self._paths(run, procedure)
        real, settings = paths.scenario.real, paths.scenario.settings
        values = np.full((self.replicates, self.years.stop - real.first_year), np.nan)
        known = real.indices[_known(series, real.indices, "series")]
        values[:, : len(known)] = known
        if series in (surveys := settings.surveys_of(settings.procedures[procedure])):
            simulated = paths.outcome["indices"][:, surveys.index(series)]
            values[:, -simulated.shape[1] :] = simulated
        return self._labelled(values, series)

    def assessments(self, run: str, procedure: str) -> pd.DataFrame:
        """What each assessment in the kept replicates estimated, by the year of its TAC."""
        found = self._paths(run, procedure).outcome["estimates"].astype(float)
        places = [range(1, len(found) + 1), self._decision_years(run, procedure)[: found.shape[1]]]
        index = pd.MultiIndex.from_product(places, names=["replicate", "year"])
        frame = pd.DataFrame(found.reshape(-1, len(ESTIMATES)), index, ESTIMATES).reset_index()
        return frame.assign(converged=frame["biomass"].notna())

    def assessed_biomass(self, run: str, procedure: str) -> pd.DataFrame:
        """The whole biomass series that each of those assessments estimated."""
        paths = self._paths(run, procedure)
        found = paths.outcome["paths"]
        replicate, decision, year = np.nonzero(~np.isnan(found))
        columns = {
            "replicate": replicate + 1,
            "assessment_year": np.array(self._decision_years(run, procedure))[decision],
            "year": paths.scenario.real.first_year + year,
            "biomass": found[replicate, decision, year].astype(float),
        }
        return pd.DataFrame(columns)

    def failures(self) -> pd.DataFrame:
        """Decisions in which a fit failed or a rule was undefined, so that the TAC was kept."""
        rows = [
            (*pair, len(self._decision_years(*pair)) * self.replicates, scored.failed)
            for pair, scored in self._scored.items()
        ]
        return pd.DataFrame(rows, columns=["run", "procedure", "decisions", "failed"])

    def decline(self) -> pd.DataFrame:
        """COSEWIC's criterion A: the chance of a greater decline, up to the last catch year."""
        rows, own = [], self.settings.cosewic
        for run in self.runs:
            past = self._paths(run, self.procedures[0]).whole("biomass")[:, : -len(self.years)]
            then = max(past.shape[1] - 1 - (own.decline_years or past.shape[1]), 0)
            fall = 1 - past[:, -1] / past[:, then]
            rows += [
                (run, one, *_with_error(Estimate.of(1.0 * (fall > one)))) for one in own.declines
            ]
        return pd.DataFrame(rows, columns=["run", "decline", "value", "mc_se"])

    def persistence(self) -> pd.DataFrame:
        """COSEWIC's criterion E: the share of all projected years at or above a fraction of B0."""
        rows = []
        for procedure in self.procedures:
            for level in self.settings.cosewic.depletions:
                found = {
                    r: Estimate.of(self._scored[r, procedure].persistence[level]) for r in self.runs
                }
                found[AVERAGE] = Estimate.average([found[r] for r in self.settings.reference_set])
                rows += [(run, procedure, level, *_with_error(one)) for run, one in found.items()]
        return pd.DataFrame(rows, columns=["run", "procedure", "depletion", "value", "mc_se"])

    def production_comparison(self) -> SchaeferFit | None:
        """The Schaefer fit to the real data that the settings ask for, if they do."""
        own = self.settings.production_comparison
        return fit_schaefer(RealData.of(self.stock), own) if own else None

    def _repr_html_(self) -> str:
        mark = "Draft: " if self.draft else ""
        about = f"<p>{mark}average over the reference set, from {self.replicates} replicates</p>"
        return about + str(self.table().to_html(float_format="{:,.2f}".format))

    def _estimate(self, run: str, procedure: str, metric: str) -> Estimate:
        if run not in (AVERAGE, MINIMUM):
            summary = self.settings.metrics[metric].over_replicates
            return Estimate.of(self._scored[run, procedure].metrics[metric], summary)
        each = [self._estimate(one, procedure, metric) for one in self.settings.reference_set]
        return Estimate.average(each) if run == AVERAGE else min(each, key=lambda one: one.value)

    def _status(self, run: str) -> float:
        return float(self._paths(run, self.procedures[0]).projected("b_over_b_msy")[:, 0].mean())

    def _pair(self, run: str, procedure: str) -> tuple[str, str]:
        return _known(run, self.runs, "operating model"), _known(
            procedure, self.procedures, "procedure"
        )

    def _paths(self, run: str, procedure: str) -> Trajectories:
        outcome = self._outcome(*self._pair(run, procedure))
        return Trajectories(self.scenarios[run], outcome)

    def _decision_years(self, run: str, procedure: str) -> range:
        return self.years[:: self.scenarios[run].settings.procedures[procedure].interval]

    def _labelled(self, values: np.ndarray, name: str) -> xr.DataArray:
        years = np.arange(self.years.stop - values.shape[1], self.years.stop)
        places = {"replicate": np.arange(1, self.replicates + 1), "year": years}
        return xr.DataArray(values, places, name=name)


def _with_error(estimate: Estimate) -> tuple[float, float]:
    return estimate.value, estimate.error


def _known(name: str, known: Iterable[str], what: str) -> str:
    if name not in (known := list(known)):
        raise InputError(Fault("", "", f'The study has no {what} "{name}".', nearest(name, known)))
    return name
