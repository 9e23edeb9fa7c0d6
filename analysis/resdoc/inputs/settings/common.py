"""The keys of stock.yml that every model has."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from resdoc.inputs import limits
from resdoc.inputs.settings.advice import Projections, ReferencePoints
from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.settings.preparation import Step
from resdoc.inputs.settings.priors import AnyPrior
from resdoc.inputs.settings.removals import CatchAdjustment, Fleet
from resdoc.inputs.settings.section import FileName, Positive, Section, Year
from resdoc.inputs.text import Text

REFERENCE = "reference"
OTHER_SERIES = "default"
_TIMINGS = {"start": 0.0, "middle": 0.5, "end": 1.0}

Timing = Literal["start", "middle", "end"] | Annotated[float, Field(ge=0, le=1)]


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


# For a model that works out each series' SD from its residuals.
SD_FROM_RESIDUALS = IndexSd.model_construct()


class Series(Section):
    label: Text | None = None
    unit: Text | None = None
    group: str | None = None
    """A name by which runs can drop several series at once."""
    timing: Timing | None = None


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
    needs: list[FileName] = []
    """The run is left out unless the stock has these files, and not as stand-ins."""


class CommonSettings(Section):
    """A stock's settings, with one run's changes made."""

    format: Literal[1]
    """Write format: 1."""
    name: Text
    """The stock's name, as documents show it."""
    short_name: Text | None = None
    model: str
    """The kind of model, such as surplus-production."""
    catch: FileName
    """The file of catches."""
    indices: FileName
    """The file of abundance indices."""
    confidential: list[FileName] = []
    defaults_to_review: list[str] = []
    simulated: bool = False
    """Marks every page of a document that uses this stock."""
    stand_ins: list[FileName] = []
    """Simulated files, which --data replaces all together with the real ones."""
    with_files: dict[str, dict[str, Any]] = {}
    """Changes that apply when the stock has a file, and not as a stand-in."""
    published: PublishedResults | None = None
    seed: Annotated[int, Field(ge=0)] = 1

    first_year: Year | None = None
    last_year: Year | None = None
    last_index_year: Year | None = None
    status_year: Literal["after-last-catch", "last-catch"] = "after-last-catch"

    index_timing: Timing = "start"
    series: dict[str, Series | None] = {}
    drop_series: list[str] = []
    drop_groups: list[str] = []

    fleets: dict[str, Fleet | None] = {}
    catch_multiplier: Positive = 1.0
    catch_adjustments: list[CatchAdjustment] = []

    reference_points: ReferencePoints = ReferencePoints()
    projections: Projections = Projections()
    retrospective_peels: Annotated[int, Field(ge=0, le=30)] = 5
    generation_time: Positive | None = None
    closed_loop: ClosedLoop | None = None
    preparation: dict[str, Step] = {}
    sampling: Sampling = Sampling()
    runs: Annotated[dict[str, Run | None], Field(max_length=limits.MAX_RUNS)] = {}

    def fitted_keys(self) -> set[str]:
        """The keys that a fit depends on, other than through the data."""
        own = type(self).model_fields.keys() - CommonSettings.model_fields.keys()
        return own | {"model", "seed", "sampling"}

    def fleet(self, name: str) -> Fleet:
        return self.fleets.get(name) or Fleet()

    def one_series(self, name: str) -> Series:
        return self.series.get(name) or Series()

    def label_of_series(self, name: str) -> Text:
        return self.one_series(name).label or name

    def label_of_removal(self, name: str) -> Text:
        return self.fleet(name).label or name

    def series_in_order(self, names: Iterable[str]) -> list[str]:
        return in_order(names, self.series)

    def removals_in_order(self, names: Iterable[str]) -> list[str]:
        return in_order(names, self.fleets)

    @property
    def dropped_series(self) -> list[str]:
        grouped = [name for name in self.series if self.one_series(name).group in self.drop_groups]
        return [*self.drop_series, *grouped]

    def timing_of(self, series: str) -> float:
        """When a series is observed, as a fraction of the year."""
        own = self.one_series(series).timing
        timing = self.index_timing if own is None else own
        return _TIMINGS[timing] if isinstance(timing, str) else timing

    def sd_of(self, series: str) -> IndexSd | None:
        """A series' SD in its full form, or None if the settings give it none."""
        return IndexSd(from_cv=True)

    def yearly_files(self) -> list[str]:
        """The files of effort and of predators' numbers."""
        fleets = sorted(self.fleets.items())
        return [fleet.imputed.effort for _, fleet in fleets if fleet and fleet.imputed]


def in_order(names: Iterable[str], listed: Iterable[str]) -> list[str]:
    names = set(names)
    first = [name for name in dict.fromkeys(listed) if name in names]
    return first + sorted(names - set(first))
