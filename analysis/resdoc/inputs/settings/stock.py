"""The top level of stock.yml."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from resdoc.inputs import limits
from resdoc.inputs.settings.advice import Decline, Projections, ReferencePoints
from resdoc.inputs.settings.demography import Demography
from resdoc.inputs.settings.priors import AnyPrior, PriorSettings
from resdoc.inputs.settings.removals import Fleet, Imputation, Predation
from resdoc.inputs.settings.section import FileName, Positive, Section, Year
from resdoc.inputs.text import Text

REFERENCE = "reference"
OTHER_SERIES = "default"
_TIMINGS = {"start": 0.0, "middle": 0.5, "end": 1.0}

_Timing = Literal["start", "middle", "end"] | Annotated[float, Field(ge=0, le=1)]
_Sd = Annotated[float, Field(ge=0.001, le=10)]


class Priors(Section):
    r: AnyPrior | Positive | Literal["demography"]
    """Intrinsic rate of increase, such as {dist: lognormal, median: 0.1, sd_log: 0.5}."""
    k: AnyPrior
    """Carrying capacity in tonnes, such as {dist: loguniform, min: 500, max: 100000}."""
    initial_depletion: AnyPrior | Positive
    """First-year biomass over k, such as {dist: lognormal, median: 1, sd_log: 0.2}."""


class IndexSd(Section):
    """The SD of a log index, as parts whose variances add."""

    from_cv: bool = False
    fixed: Annotated[float, Field(ge=0, le=10)] = 0.0
    estimated: AnyPrior | None = None
    shared: bool | str = False
    """Series with the same value here, other than false, have one estimated SD."""

    @model_validator(mode="after")
    def _has_a_part(self) -> Self:
        if not (self.from_cv or self.fixed or self.estimated):
            raise ValueError("This SD would be zero. Give from_cv, fixed or estimated")
        return self


_OneIndexSd = _Sd | Literal["cv"] | AnyPrior | IndexSd


class Reweighting(Section):
    """Refit until each series' SD is its residual SD, rounded up."""

    floor: _Sd | dict[str, _Sd] = 0.2
    """The smallest SD; for all series, or by series with a `default`."""

    def floor_of(self, series: str) -> float:
        if isinstance(self.floor, dict):
            return self.floor.get(series, self.floor.get(OTHER_SERIES, 0.2))
        return self.floor


class Series(Section):
    label: Text | None = None
    unit: Text | None = None
    group: str | None = None
    """A name by which runs can drop several series at once."""
    timing: _Timing | None = None


class PublishedResults(Section):
    """An earlier assessment of the same data, for comparison."""

    folder: FileName = "published"
    data_digest: str | None = None
    """As `resdoc check` prints it. With other data, the comparison is left out."""


class Sampling(Section):
    sampler: Literal["auto", "importance", "nuts"] = "auto"
    draws: Annotated[int, Field(ge=400, le=limits.MAX_DRAWS)] = 10_000
    min_ess: Annotated[int, Field(ge=50)] | None = None
    """The effective size below which a fit has not converged. By default, a tenth of draws."""
    max_pareto_k: Annotated[float, Field(gt=0, le=1)] = 0.7
    max_rhat: Annotated[float, Field(gt=1)] = 1.01
    max_proposals: Annotated[int, Field(ge=1000, le=10 * limits.MAX_DRAWS)] = 1_000_000
    """The most draws that importance sampling takes from one proposal."""
    max_iterations: Annotated[int, Field(ge=100, le=limits.MAX_DRAWS)] = 20_000
    """The most iterations of each NUTS chain."""

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.required_ess > self.draws / 2:
            raise ValueError("min_ess is more than half of draws. Raise draws or lower min_ess")
        return self

    @property
    def required_ess(self) -> int:
        return self.min_ess or min(max(self.draws // 10, 100), 1000)


class Run(Section):
    """A named set of changes. Its other keys are those of the top level."""

    model_config = ConfigDict(extra="allow")

    label: Text | None = None
    group: Text | None = None
    """The family of runs within which this one is compared."""
    builds_on: str = REFERENCE


class Settings(Section):
    """A stock's settings, with one run's changes made."""

    format: Literal[1]
    """Write format: 1."""
    name: Text
    """The stock's name, as documents show it."""
    short_name: Text | None = None
    model: Literal["surplus-production"]
    """Write model: surplus-production."""
    catch: FileName
    """The file of catches."""
    indices: FileName
    """The file of abundance indices."""
    confidential: list[FileName] = []
    defaults_to_review: list[str] = []
    simulated: bool = False
    """Marks every page of a document that uses this stock."""
    published: PublishedResults | None = None
    seed: Annotated[int, Field(ge=0)] = 1

    first_year: Year | None = None
    last_year: Year | None = None
    last_index_year: Year | None = None
    status_year: Literal["after-last-catch", "last-catch"] = "after-last-catch"

    priors: Priors
    """The priors of r, k and initial_depletion."""
    bmsy_over_k: Annotated[float, Field(ge=0.1, le=0.9)] | Literal["schaefer", "fox"] = 0.5
    process_sd: Annotated[float, Field(ge=0.001, le=2)] | AnyPrior
    """The SD of yearly process error, such as 0.05, or a prior for it."""
    process_bias_correction: bool = True

    index_sd: _OneIndexSd | dict[str, _OneIndexSd]
    """The SD of the log indices: a number, cv or a prior; for all series, or by series."""
    reweighting: Reweighting | None = None
    index_timing: _Timing = "start"
    catchability_prior: Literal["loguniform", "uniform"] = "loguniform"
    series: dict[str, Series | None] = {}
    drop_series: list[str] = []
    drop_groups: list[str] = []

    fleets: dict[str, Fleet | None] = {}
    catch_multiplier: Positive = 1.0
    multiply_calibration_catch: bool = True
    imputation: Imputation = Imputation()
    predation: Predation = Predation()

    reference_points: ReferencePoints = ReferencePoints()
    projections: Projections = Projections()
    demography: Demography | None = None
    retrospective_peels: Annotated[int, Field(ge=0, le=30)] = 5
    generation_time: Positive | None = None
    decline: Decline = Decline()
    sampling: Sampling = Sampling()
    runs: Annotated[dict[str, Run | None], Field(max_length=limits.MAX_RUNS)] = {}

    @model_validator(mode="after")
    def _has_its_demography(self) -> Self:
        if self.priors.r == "demography" and self.demography is None:
            raise ValueError("The prior for r is to come from demography. Add that section")
        return self

    def fleet(self, name: str) -> Fleet:
        return self.fleets.get(name) or Fleet()

    def one_series(self, name: str) -> Series:
        return self.series.get(name) or Series()

    def label_of_series(self, name: str) -> Text:
        return self.one_series(name).label or name

    def label_of_removal(self, name: str) -> Text:
        """The label of a fleet or a predator."""
        return (self.predation.predators.get(name) or self.fleet(name)).label or name

    def series_in_order(self, names: Iterable[str]) -> list[str]:
        by_series = self.index_sd if isinstance(self.index_sd, dict) else {}
        return _in_order(names, [*self.series, *by_series])

    def removals_in_order(self, names: Iterable[str]) -> list[str]:
        """Fleets, then predators."""
        names, predators = set(names), self.predation.predators
        fleets = _in_order(names - set(predators), self.fleets)
        return fleets + [name for name in predators if name in names]

    def timing_of(self, series: str) -> float:
        """When a series is observed, as a fraction of the year."""
        own = self.one_series(series).timing
        timing = self.index_timing if own is None else own
        return _TIMINGS[timing] if isinstance(timing, str) else timing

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


def _in_order(names: Iterable[str], listed: Iterable[str]) -> list[str]:
    names = set(names)
    first = [name for name in dict.fromkeys(listed) if name in names]
    return first + sorted(names - set(first))
