"""Management procedures: families of rules that turn data into a catch limit (TAC)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.section import NonNegative, Positive, Section
from resdoc.inputs.text import Text

Function = Annotated[str, Field(pattern=r"^.+\.py:[A-Za-z_]\w*$")]
Parameters = dict[str, bool | int | float | str]
_Window = Annotated[int, Field(ge=1, le=200)]
_SlopeWindow = Annotated[int, Field(ge=2, le=200)]
_Fraction = Annotated[float, Field(ge=0, le=1)]


class BaseProcedure(Section):
    label: Text | None = None
    group: Text | None = None
    """The kind of procedure, as tables show it."""
    reference: bool = False
    """Shown for comparison, and never selected."""
    interval: Annotated[int, Field(ge=1, le=100)] = 1
    """Years between updates of the TAC."""
    surveys: Annotated[list[str], Field(min_length=1)] | None = None
    """The series that continue, by default all of `surveys`. Index rules use the first."""
    minimum_tac_t: NonNegative | None = None
    """By default, closed_loop.minimum_tac_t for a rule that uses data, and otherwise none."""
    regulation: Literal["release", "avoidance", "full_retention"] = "release"
    """What becomes of fish below the size limit."""
    regulation_delay: Annotated[int, Field(ge=0)] = 0
    """Projected years before the regulation starts."""


class Constant(BaseProcedure):
    family: Literal["constant"]
    tac_t: NonNegative


class IndexRule(BaseProcedure):
    """A rule that follows the first of its surveys."""


class IndexRatio(IndexRule):
    """Last year's catch, times the recent mean index over the mean before it."""

    family: Literal["iratio"]
    window: _Window = 2
    previous_window: _Window = 3


class CappedSlope(IndexRule):
    """Last year's catch, changed by the slope of the log index."""

    family: Literal["gb_slope"]
    gain: NonNegative = 1.0
    window: _SlopeWindow = 5
    max_change: _Fraction = 0.2


class IndexSlope(IndexRule):
    """The last TAC, changed by the slope of the log index."""

    family: Literal["islope"]
    gain: NonNegative = 0.4
    window: _SlopeWindow = 5
    mean_catch_in: Literal["first-year", "second-year", "never"] = "second-year"
    """The projected year in which the window's mean catch stands in for the last TAC."""


class IndexChange(IndexRule):
    """The last TAC, changed as the index has changed."""

    family: Literal["idx"]
    weight: _Fraction = 1.0
    """Of the new value, against the last TAC."""
    lag: _Window = 1
    max_increase: NonNegative = 0.25
    collapse: _Fraction = 0.5
    """The fall in the index at which the TAC becomes collapse_tac_t."""
    collapse_tac_t: NonNegative


class Ramp(BaseProcedure):
    """No fishing at the lower control point, rising to the full rate at the upper."""

    lower_control: NonNegative = 0.4
    upper_control: Positive = 0.8

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.lower_control >= self.upper_control:
            raise ValueError("lower_control is not below upper_control. Lower it")
        return self


class NormalPrior(Section):
    mean: Positive
    sd: Positive


class SchaeferModel(Section):
    """A Schaefer model with process error, fitted by penalised likelihood."""

    process_sd: Annotated[float, Field(ge=0.001, le=2)] = 0.1
    initial_depletion: Annotated[float, Field(gt=0, le=2)] = 1.0
    r_prior: NormalPrior | None = None
    index_sd: Annotated[float, Field(ge=0.001, le=10)] = 0.3
    """Of a log index that has no CV."""
    starting_f_msy: Annotated[float, Field(gt=0, lt=1)] = 0.05
    """Where the first search starts; half of natural mortality is usual."""


class SurplusProduction(Ramp, SchaeferModel):
    family: Literal["surplus_production"]
    control_points_of: Literal["b_msy", "b0"] = "b_msy"


class ErrorsInVariables(Ramp):
    """A production model whose total error is split between the indices and the dynamics."""

    family: Literal["errors_in_variables"]
    msy_prior_t: NormalPrior
    u_msy_prior: NormalPrior
    rho: Annotated[float, Field(gt=0, lt=1)] = 0.95
    """The share of the variance that is observation error."""
    deviations: Literal["sum-to-zero", "free"] = "sum-to-zero"


class TrueFmsy(BaseProcedure):
    """A fraction of the true FMSY, applied to the true stock."""

    family: Literal["fmsy"]
    reference: Literal[True] = True
    f_fraction: NonNegative = 1.0


class PerfectInformation(Ramp):
    """The ramp, with last year's true legal biomass and the true reference points."""

    family: Literal["perfect_information"]
    reference: Literal[True] = True


class Custom(BaseProcedure):
    family: Literal["custom"]
    function: Function
    """A Python file in the stock's folder and a function in it, such as rules.py:half_step."""
    parameters: Parameters = {}


Procedure = Annotated[
    Constant
    | IndexRatio
    | CappedSlope
    | IndexSlope
    | IndexChange
    | SurplusProduction
    | ErrorsInVariables
    | TrueFmsy
    | PerfectInformation
    | Custom,
    Field(discriminator="family"),
]
