"""Settings that turn a fit into advice. None of them changes the fit."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.section import NonNegative, Positive, Section, Years
from resdoc.inputs.text import Text

_MOST_POLICIES = 200
_LONGEST_HORIZON = 1000

_Catches = Annotated[list[NonNegative], Field(max_length=_MOST_POLICIES)]
_Horizon = Annotated[int, Field(ge=1, le=_LONGEST_HORIZON)]


class ReferencePoints(Section):
    yardstick: Literal["b_msy", "half_initial_biomass"] = "b_msy"
    """The biomass of which the reference points are fractions."""
    lrp: Positive = 0.4
    usr: Positive = 0.8

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.lrp >= self.usr:
            raise ValueError(f"lrp ({self.lrp:g}) is not below usr ({self.usr:g}). Lower it")
        return self


class PredatorScenario(Section):
    label: Text | None = None
    yearly_change: Annotated[float, Field(ge=-1, le=1)]
    """The change in numbers in each of the years, as a fraction: -0.15 is a fall of 15%."""
    years: Years = Years()
    predators: list[str] | None = None
    """The predators whose numbers change. By default, all."""


class Projections(Section):
    horizons: Annotated[list[_Horizon], Field(min_length=1)] = [5, 10, 20]
    catches_t: _Catches | None = None
    """Constant catches. By default, multiples of the recent catch."""
    effort_catches_t: _Catches = []
    """Constant efforts, each given as the catch that it takes in the first projected year."""
    autocorrelation: Annotated[float, Field(gt=-1, lt=1)] = 0.0
    """Of future process deviations."""
    targets: list[Annotated[float, Field(gt=0, lt=1)]] = [0.5, 0.75, 0.95]
    """Probabilities with which a policy should meet a reference point."""
    probabilities: Literal["final-year", "any-year"] = "final-year"
    """The kind that the advice quotes. Both are computed."""
    predator_scenarios: dict[str, PredatorScenario] = {}

    @model_validator(mode="after")
    def _has_a_policy(self) -> Self:
        if self.catches_t == [] and not self.effort_catches_t:
            raise ValueError("There is no policy to project. List a catch in catches_t")
        return self


class Decline(Section):
    generations: Positive = 3
    lag_years: Annotated[int, Field(ge=1)] | None = None
    """Years between the two biomasses compared. By default, generations × generation_time."""
    years: Years = Years()
    """The years for which the decline is tabled."""
