"""How the outcomes of a closed loop are scored and judged."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.procedures import Function, Parameters
from resdoc.inputs.settings.section import Positive, Section, Years
from resdoc.inputs.text import Text

Quantity = Literal[
    "biomass",
    "b_over_b_msy",
    "depletion",
    "f_over_f_msy",
    "harvest_rate",
    "catch",
    "catch_over_msy",
    "releases",
    "tac",
]
_ProjectedYear = Annotated[int, Field(ge=1)]
_NEED_TWO_YEARS = ("change", "slope", "mean-absolute-change", "absolute-change")


class PastCatchChange(Section):
    past_catch_change: Years
    """The years over which the real catch's mean absolute yearly change is taken."""


class Metric(Section):
    """A quantity, reduced over years, tested against any threshold, and reduced over replicates."""

    label: Text | None = None
    description: Text | None = None
    quantity: Quantity | None = None
    years: _ProjectedYear | tuple[_ProjectedYear, _ProjectedYear] | None = None
    """One projected year or [first, last], counted from 1. By default, all."""
    over_years: Literal[
        "each",
        "mean",
        "min",
        "max",
        "change",
        "slope",
        "mean-absolute-change",
        "absolute-change",
        "aav",
    ] = "each"
    """With `each`, a threshold gives the share of years. `change` is the last less the first."""
    above: float | None = None
    at_least: float | None = None
    below: float | PastCatchChange | None = None
    over_replicates: Literal["mean", "median"] = "mean"
    multiplier: Positive = 1.0
    """Scales the score, as 0.001 turns tonnes into kilotonnes."""
    function: Function | None = None
    """In place of a quantity: a Python file in the stock's folder and a function in it."""
    parameters: Parameters = {}

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.quantity is None) == (self.function is None):
            raise ValueError("A metric needs a quantity or a function. Give one of the two")
        if sum(limit is not None for limit in (self.above, self.at_least, self.below)) > 1:
            raise ValueError("A metric has one threshold. Keep one of above, at_least and below")
        if self.is_probability and self.multiplier != 1:
            raise ValueError("A probability cannot be scaled. Remove multiplier")
        if self.function and self.over_years != "each":
            raise ValueError("The function itself reduces the years. Remove over_years")
        if self.parameters and not self.function:
            raise ValueError("Only a function takes parameters. Remove them")
        first, last = self.span(2)
        if first > last:
            raise ValueError(f"The first year, {first}, is after the last. Swap them")
        if first == last and self.over_years in _NEED_TWO_YEARS:
            raise ValueError("A change needs two years. Write years: [first, last]")
        if self.over_years == "aav" and self.quantity != "catch":
            raise ValueError("aav is the variation in catch. Write quantity: catch")
        return self

    @property
    def is_probability(self) -> bool:
        return any(limit is not None for limit in (self.above, self.at_least, self.below))

    def span(self, horizon: int) -> tuple[int, int]:
        """The first and last projected years."""
        if isinstance(self.years, int):
            return self.years, self.years
        return self.years or (1, horizon)


class SlidingLimit(Section):
    """A limit that moves in a line between two values with the first projected year's B/BMSY."""

    b_over_b_msy: tuple[float, float]
    limit: tuple[float, float]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.b_over_b_msy[0] >= self.b_over_b_msy[1]:
            raise ValueError("b_over_b_msy must rise. Put the lower value first")
        return self


class Objective(Section):
    label: Text | None = None
    metric: str
    at_least: float | SlidingLimit | None = None
    at_most: float | SlidingLimit | None = None
    aim: Literal["maximise", "minimise"] | None = None

    @model_validator(mode="after")
    def _has_one_test(self) -> Self:
        if sum(test is not None for test in (self.at_least, self.at_most, self.aim)) != 1:
            raise ValueError("An objective needs one of at_least, at_most and aim. Give one")
        return self
