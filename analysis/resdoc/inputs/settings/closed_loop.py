"""The `closed_loop` key of stock.yml. Nothing in it changes a fit."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from resdoc.inputs.settings.metrics import Metric, Objective
from resdoc.inputs.settings.procedures import IndexRule, Procedure, SchaeferModel
from resdoc.inputs.settings.section import FileName, NonNegative, Positive, Section, Year
from resdoc.inputs.text import Text

_Sd = Annotated[float, Field(ge=0, le=5)]
_Correlation = Annotated[float, Field(gt=-1, lt=1)]
_Fraction = Annotated[float, Field(gt=0, lt=1)]


class Episodes(Section):
    """Rare years in which recruitment is an independent draw with a mean of 1."""

    probability: Annotated[float, Field(ge=0, le=1)]
    sd: _Sd


class Recruitment(Section):
    """Future log deviations of recruitment or, in a production model, of biomass."""

    sd: _Sd | None = None
    """By default, the model's own."""
    sd_of: Literal["deviations", "innovations"] = "deviations"
    autocorrelation: _Correlation | Literal["fitted"] | None = None
    """`fitted` is that of each replicate's past deviations. By default, the model's own."""
    start: Literal["stationary", "innovation", "last-deviation"] | None = None
    """The series' first value: a stationary draw, one innovation, or the last fitted deviation."""
    episodes: Episodes | None = None


class FutureSurvey(Section):
    sd: _Sd | Literal["model", "residuals"] = "model"
    """Of the log index: a number, the model's own, or that of each replicate's residuals."""
    autocorrelation: _Correlation | Literal["residuals"] = 0.0
    scale: Literal["catchability", "last-value"] = "catchability"
    """`last-value` ties the future index to the last real value and a simulated error in it."""
    first_year: Year | None = None
    """By default, the first projected year. None before the last catch year is simulated."""
    interval: Annotated[int, Field(ge=1, le=100)] = 1
    deviates: FileName | None = None
    """Standard normal errors to use: a row for each replicate and a column for each year."""
    selectivity_of: str | None = None
    """Another run, whose selectivity the future survey has."""


class Implementation(Section):
    """The catch taken, over the TAC."""

    mean: Positive = 1.0
    sd: _Sd = 0.0


class CatchReports(Section):
    """The future catch that procedures are told, over the catch taken."""

    mean: Positive = 1.0
    sd: _Sd = 0.0


class Cosewic(Section):
    declines: list[_Fraction] = [0.7, 0.5, 0.3]
    """Criterion A: declines in biomass up to the last catch year."""
    decline_years: Annotated[int, Field(ge=1)] | None = None
    """By default, since the first year."""
    depletions: list[_Fraction] = [0.02, 0.05]
    """Criterion E: fractions of unfished biomass."""


class Reading(Section):
    """Another reading of the study. Its other keys are changes to those of closed_loop."""

    model_config = ConfigDict(extra="allow")

    label: Text | None = None
    runs: dict[str, dict[str, Any]] = {}
    """Further changes, for single runs."""


class ClosedLoop(Section):
    replicates: Annotated[int, Field(ge=2, le=100_000)] = 250
    draft_replicates: Annotated[int, Field(ge=2)] = 12
    years: Annotated[int, Field(ge=1, le=1000)] = 50
    """How many years are projected."""
    reference_set: Annotated[list[str], Field(min_length=1)] = ["reference"]
    """The runs over which performance is averaged."""
    robustness_set: list[str] = []
    """The runs that are reported one by one."""

    recruitment: Recruitment = Recruitment()
    surveys: dict[str, FutureSurvey | None] = {}
    """The series that continue."""
    implementation: Implementation = Implementation()
    catch_reports: CatchReports = CatchReports()
    max_f: Annotated[float, Field(gt=0, le=10)] = 3.0

    current_tac_t: NonNegative | None = None
    """The TAC before the first decision. By default, the last catch."""
    minimum_tac_t: NonNegative = 0.0
    procedures: Annotated[dict[str, Procedure], Field(min_length=1, max_length=1000)]
    kept_replicates: Annotated[int, Field(ge=0, le=20)] = 3
    """The replicates for which every assessment inside the loop is kept."""

    metrics: Annotated[dict[str, Metric], Field(min_length=1)]
    satisficing: dict[str, float] = {}
    """Metrics, each with the value that its average over the reference set must exceed."""
    objectives: dict[str, Objective] = {}
    """In order of priority."""
    cosewic: Cosewic = Cosewic()
    production_comparison: SchaeferModel | None = None
    """A Schaefer fit to the real data, to set beside the operating models."""
    readings: dict[str, Reading] = {}

    @model_validator(mode="after")
    def _hangs_together(self) -> Self:
        if len(set(self.runs)) < len(self.runs):
            raise ValueError("A run is listed twice in the two sets. List each once")
        for name in (*self.satisficing, *(one.metric for one in self.objectives.values())):
            if name not in self.metrics:
                raise ValueError(f'There is no metric "{name}". Use {", ".join(self.metrics)}')
        for name, metric in self.metrics.items():
            if metric.span(self.years)[1] > self.years:
                raise ValueError(
                    f"The metric {name} looks beyond the {self.years} projected years. "
                    "Count its years from 1, or raise years"
                )
        for name, procedure in self.procedures.items():
            if unknown := [one for one in procedure.surveys or () if one not in self.surveys]:
                raise ValueError(
                    f'{name} uses "{unknown[0]}", which does not continue. List it under surveys'
                )
            if isinstance(procedure, IndexRule) and not self.surveys:
                raise ValueError(f"{name} needs an index. List a series under surveys")
        return self

    @property
    def runs(self) -> list[str]:
        return [*self.reference_set, *self.robustness_set]

    def survey(self, name: str) -> FutureSurvey:
        return self.surveys.get(name) or FutureSurvey()

    def surveys_of(self, procedure: Procedure) -> list[str]:
        return procedure.surveys or list(self.surveys)

    def minimum_of(self, procedure: Procedure) -> float:
        if procedure.minimum_tac_t is not None:
            return procedure.minimum_tac_t
        uses_data = procedure.family not in ("constant", "fmsy", "perfect_information")
        return self.minimum_tac_t if uses_data else 0.0

    def changed_by(self, reading: str, run: str) -> dict[str, Any]:
        """These settings as plain data, with a reading's changes for one run."""
        changes = self.readings[reading]
        own = self.model_dump(exclude_unset=True, exclude={"readings"})
        return _merged(_merged(own, changes.model_extra or {}), changes.runs.get(run, {}))


def _merged(base: Any, changes: Any) -> Any:
    if not (isinstance(base, Mapping) and isinstance(changes, Mapping)):
        return changes
    kept = {key: value for key, value in base.items() if changes.get(key, ...) is not None}
    return kept | {k: _merged(base.get(k), v) for k, v in changes.items() if v is not None}
