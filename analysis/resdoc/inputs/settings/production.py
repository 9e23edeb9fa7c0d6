"""The keys of stock.yml for the surplus production model."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.advice import Decline
from resdoc.inputs.settings.common import OTHER_SERIES, CommonSettings, IndexSd, in_order
from resdoc.inputs.settings.demography import Demography
from resdoc.inputs.settings.priors import AnyPrior, PriorSettings
from resdoc.inputs.settings.removals import Imputation, Predation
from resdoc.inputs.settings.section import Positive, Section
from resdoc.inputs.text import Text

_Sd = Annotated[float, Field(ge=0.001, le=10)]
# The other settings that affect a fit do so through the data.
_FITTED_KEYS = {
    "model", "seed", "priors", "bmsy_over_k", "process_sd", "process_bias_correction",
    "catchability_prior", "imputation", "sampling",
}  # fmt: skip


class Priors(Section):
    r: AnyPrior | Positive | Literal["demography"]
    """Intrinsic rate of increase, such as {dist: lognormal, median: 0.1, sd_log: 0.5}."""
    k: AnyPrior
    """Carrying capacity in tonnes, such as {dist: loguniform, min: 500, max: 100000}."""
    initial_depletion: AnyPrior | Positive
    """First-year biomass over k, such as {dist: lognormal, median: 1, sd_log: 0.2}."""


_OneIndexSd = _Sd | Literal["cv"] | AnyPrior | IndexSd


class Reweighting(Section):
    """Refit until each series' SD is its residual SD, rounded up."""

    floor: _Sd | dict[str, _Sd] = 0.2
    """The smallest SD; for all series, or by series with a `default`."""

    def floor_of(self, series: str) -> float:
        if isinstance(self.floor, dict):
            return self.floor.get(series, self.floor.get(OTHER_SERIES, 0.2))
        return self.floor


class ProductionSettings(CommonSettings):
    """A stock's settings for the surplus production model."""

    model: Literal["surplus-production"]
    """Write model: surplus-production."""
    priors: Priors
    """The priors of r, k and initial_depletion."""
    bmsy_over_k: Annotated[float, Field(ge=0.1, le=0.9)] | Literal["schaefer", "fox"] = 0.5
    process_sd: Annotated[float, Field(ge=0.001, le=2)] | AnyPrior
    """The SD of yearly process error, such as 0.05, or a prior for it."""
    process_bias_correction: bool = True

    index_sd: _OneIndexSd | dict[str, _OneIndexSd]
    """The SD of the log indices: a number, cv or a prior; for all series, or by series."""
    reweighting: Reweighting | None = None
    catchability_prior: Literal["loguniform", "uniform"] = "loguniform"

    multiply_calibration_catch: bool = True
    imputation: Imputation = Imputation()
    predation: Predation = Predation()

    demography: Demography | None = None
    decline: Decline = Decline()

    @model_validator(mode="after")
    def _has_its_demography(self) -> Self:
        if self.priors.r == "demography" and self.demography is None:
            raise ValueError("The prior for r is to come from demography. Add that section")
        return self

    def fitted_keys(self) -> set[str]:
        return _FITTED_KEYS | ({"demography"} if self.priors.r == "demography" else set())

    def yearly_files(self) -> list[str]:
        return super().yearly_files() + [one.numbers for one in self.predation.predators.values()]

    def label_of_removal(self, name: str) -> Text:
        """The label of a fleet or a predator."""
        return (self.predation.predators.get(name) or self.fleet(name)).label or name

    def series_in_order(self, names: Iterable[str]) -> list[str]:
        by_series = self.index_sd if isinstance(self.index_sd, dict) else {}
        return in_order(names, [*self.series, *by_series])

    def removals_in_order(self, names: Iterable[str]) -> list[str]:
        """Fleets, then predators."""
        names, predators = set(names), self.predation.predators
        fleets = in_order(names - set(predators), self.fleets)
        return fleets + [name for name in predators if name in names]

    def sd_of(self, series: str) -> IndexSd | None:
        """A series' SD in its full form, or None if the settings give it none."""
        sd = self.index_sd
        own = sd.get(series, sd.get(OTHER_SERIES)) if isinstance(sd, dict) else sd
        if isinstance(own, PriorSettings):
            return IndexSd(estimated=own)
        if isinstance(own, float):
            return IndexSd(fixed=own)
        return IndexSd(from_cv=True) if isinstance(own, str) else own

    @property
    def decline_lag(self) -> int | None:
        if self.decline.lag_years or not self.generation_time:
            return self.decline.lag_years
        return max(round(self.decline.generations * self.generation_time), 1)
