"""One run's data as arrays, and the objective that its fits minimise."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from resdoc.inputs.settings.reduction import SURVEY, ReductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.reduction import kernels, schedules
from resdoc.models.reduction.kernels import Observed

_START_OVER_TOTAL_CATCH = 5  # unfished biomass at the start of the search


@dataclass(frozen=True, eq=False)
class Reduction:
    """A point is ln R0, the recruitment deviations and, if `free_survey`, the survey's curve.

    Numbers are in thousands and weights in kg, so biomass is in tonnes.
    """

    lengths: np.ndarray
    linf: float
    weight: np.ndarray
    fecundity: np.ndarray
    fleets: np.ndarray  # selectivity by fleet and age
    catch: np.ndarray  # by year and fleet
    max_f: float
    recruitment_sd: float
    deviation_years: np.ndarray
    r0_start: float | None
    survey: np.ndarray  # the curve's parameters, or where their search starts
    free_survey: bool
    survey_prior_sd: float
    by_survey: np.ndarray  # for each series, whether it has the survey's curve
    selected: np.ndarray  # by series and age: its fleet's selectivity, or ones
    counted: np.ndarray  # by series and age: weight, or ones
    indices: Observed
    ages: Observed

    @classmethod
    def of(cls, stock: Stock, survey: np.ndarray | None = None) -> Self:
        """Fleets and series are in the order of their names. `survey` replaces the stated curve."""
        settings = stock.settings_as(ReductionSettings)
        ages, curve, first = (
            schedules.ages_of(settings),
            settings.survey_selectivity,
            stock.years[0],
        )
        lengths = schedules.length_at(settings, ages)
        weight, ones = schedules.weight_at(settings, lengths), np.ones(len(ages))
        catch = stock.catch.pivot_table("catch_t", "year", "fleet").reindex(stock.years).fillna(0.0)
        fleets = {str(n): schedules.ogive(settings.fleets[str(n)].selectivity, ages) for n in catch}
        names = pd.Index(sorted(stock.series_names))
        series = [settings.one_series(name) for name in names]
        if survey is None and curve:
            survey = schedules.survey_parameters(curve.l5, curve.l_full, settings.growth.linf)
        rows, which = stock.indices, names.get_indexer(pd.Index(stock.indices["series"]))
        weights = np.array([one.weight for one in series])[which]
        return cls(
            lengths=lengths,
            linf=settings.growth.linf,
            weight=weight,
            fecundity=weight * schedules.maturity_at(settings, ages),
            fleets=np.array(list(fleets.values())),
            catch=np.array(catch, dtype=float, order="C"),
            max_f=settings.max_f,
            recruitment_sd=settings.recruitment.sd,
            deviation_years=np.array(settings.recruitment.years.within(stock.years[1:]), int)
            - first,
            r0_start=settings.recruitment.r0_start,
            survey=np.zeros(2) if survey is None else survey,
            free_survey=bool(curve and curve.estimated),
            survey_prior_sd=curve.prior_sd if curve else 1.0,
            by_survey=np.array([one.selectivity == SURVEY for one in series]),
            selected=np.array([fleets.get(one.selectivity, ones) for one in series]),
            counted=np.array([weight if one.measures == "biomass" else ones for one in series]),
            indices=_observed(
                rows["year"].to_numpy() - first,
                which,
                np.log(rows["value"].to_numpy()),
                weights / rows["fixed_sd"].to_numpy() ** 2,
            ),
            ages=_age_samples(stock, names),
        )

    def start(self, natural: float) -> np.ndarray:
        per_recruit = self.weight @ np.exp(-natural * np.arange(len(self.weight)))
        r0 = self.r0_start or _START_OVER_TOTAL_CATCH * self.catch.sum() / per_recruit
        curve = self.survey if self.free_survey else np.zeros(0)
        return np.concatenate([[np.log(r0)], np.zeros(len(self.deviation_years)), curve])

    def deviations(self, point: np.ndarray) -> np.ndarray:
        """By year, to the one after the last catch; zero where they are not estimated."""
        every = np.zeros(len(self.catch) + 1)
        every[self.deviation_years] = point[1 : 1 + len(self.deviation_years)]
        return every

    def survey_of(self, point: np.ndarray) -> np.ndarray:
        return point[..., -2:] if self.free_survey else self.survey

    def selectivity(self, point: np.ndarray) -> np.ndarray:
        """By series and age."""
        logs, _ = schedules.survey_curve(self.survey_of(point), self.lengths, self.linf)
        return self._selectivity(logs)

    def _selectivity(self, survey_logs: np.ndarray) -> np.ndarray:
        # The floor keeps the log of a fish that was caught finite under any trial curve.
        survey = np.exp(np.maximum(survey_logs, -600))
        return np.where(self.by_survey[:, None], survey, self.selected)

    def history(
        self, point: np.ndarray, natural: float, steepness: float
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Numbers by year and age, F by year and fleet, and survival by year and age."""
        return kernels.history(np.exp(point[0]), *self._dynamics(point, natural, steepness))

    def _dynamics(self, point: np.ndarray, natural: float, steepness: float) -> tuple[Any, ...]:
        logs = self.deviations(point)
        logs[self.deviation_years] -= self.recruitment_sd**2 / 2
        fixed = self.weight, self.fecundity, self.fleets, self.catch, self.max_f
        return np.exp(logs), float(natural), float(steepness), *fixed

    def log_catchability(self, log_ratios: np.ndarray) -> np.ndarray:
        """Each series' unweighted mean, given a value for each index value."""
        series, size = self.indices.series, len(self.selected)
        counts = np.maximum(np.bincount(series, minlength=size), 1)
        return np.bincount(series, log_ratios, size) / counts

    def objective(
        self, point: np.ndarray, natural: float, steepness: float
    ) -> tuple[float, np.ndarray]:
        """The negative log of the penalised likelihood, less constants, and its gradient."""
        dynamics = self._dynamics(point, natural, steepness)
        numbers, rates, survival = kernels.history(np.exp(point[0]), *dynamics)
        logs, by_parameter = schedules.survey_curve(self.survey_of(point), self.lengths, self.linf)
        value, slopes, by_curve = kernels.misfit(
            numbers, self._selectivity(logs), self.counted, self.indices, self.ages
        )
        penalty, by_r0, by_year = kernels.sweep_back(numbers, rates, survival, slopes, *dynamics)

        deviations = point[1 : 1 + len(self.deviation_years)]
        value += penalty + deviations @ deviations / (2 * self.recruitment_sd**2)
        gradient = [[by_r0], by_year[self.deviation_years] + deviations / self.recruitment_sd**2]
        if self.free_survey:
            precision = self.by_survey.sum() / self.survey_prior_sd**2
            value += precision * point[-2:] @ point[-2:] / 2
            gradient.append(by_parameter @ (self.by_survey @ by_curve) + precision * point[-2:])
        return float(value), np.concatenate(gradient)


def _observed(*columns: Any) -> Observed:
    """With arrays of one layout, so that the kernels are compiled once."""
    return Observed(*(np.array(column, order="C") for column in columns))


def _age_samples(stock: Stock, series: pd.Index) -> Observed:
    settings = stock.settings_as(ReductionSettings)
    ages, none = schedules.ages_of(settings), np.zeros(0, int)
    if (rows := stock.tables.get("ages")) is None or rows.empty:
        return Observed(none, none, np.zeros((0, len(ages))), np.zeros(0))
    sizes = rows["n"].clip(upper=settings.age_samples.largest_n) * settings.age_samples.weight
    counts = rows.assign(count=sizes * rows["proportion"])
    wide = counts.pivot_table("count", ["series", "year"], "age").reindex(columns=ages).fillna(0.0)
    return _observed(
        wide.index.get_level_values("year").to_numpy() - stock.years[0],
        series.get_indexer(wide.index.get_level_values("series")),
        wide.to_numpy(),
        wide.to_numpy().sum(axis=1),
    )
