"""Priors as stock.yml states them. Each is for a positive quantity."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.section import NonNegative, Positive, Section

# Bounds further out than this leave a prior no probability that can be computed with.
_MOST_SDS_AWAY = 6


class PriorSettings(Section):
    """What all priors share: they may be cut off at `min` and `max`."""

    dist: str
    min: NonNegative | None = None
    max: Positive | None = None

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if self.max is not None and (self.min or 0) >= self.max:
            raise ValueError(
                f"The prior's min ({self.min:g}) is not below its max ({self.max:g}). "
                "Give the smaller value as min"
            )
        if self._sds_outside_bounds() > _MOST_SDS_AWAY:
            raise ValueError(
                "The prior has next to no probability among the positive values between its min "
                "and max. Move its centre inside them"
            )
        return self

    def _sds_outside_bounds(self) -> float:
        return 0.0


class Lognormal(PriorSettings):
    dist: Literal["lognormal"]
    median: Positive
    sd_log: Positive

    def _sds_outside_bounds(self) -> float:
        ratio = max((self.min or 0) / self.median, self.median / (self.max or math.inf), 1)
        return math.log(ratio) / self.sd_log


class Normal(PriorSettings):
    dist: Literal["normal"]
    mean: float
    sd: Positive

    def _sds_outside_bounds(self) -> float:
        return max((self.min or 0) - self.mean, self.mean - (self.max or math.inf)) / self.sd


class Uniform(PriorSettings):
    dist: Literal["uniform"]
    min: NonNegative
    max: Positive


class Loguniform(PriorSettings):
    dist: Literal["loguniform"]
    min: Positive
    max: Positive


class Beta(PriorSettings):
    """A beta distribution stretched from `min` to `max`."""

    dist: Literal["beta"]
    alpha: Positive
    beta: Positive
    min: NonNegative = 0.0
    max: Positive = 1.0


class Exponential(PriorSettings):
    dist: Literal["exponential"]
    mean: Positive

    def _sds_outside_bounds(self) -> float:
        return math.sqrt(2 * (self.min or 0) / self.mean)


class GammaPrecision(PriorSettings):
    """For an SD: 1/SD² is gamma. `min` and `max` bound the SD itself."""

    dist: Literal["gamma_precision"]
    shape: Positive
    rate: Positive

    def _sds_outside_bounds(self) -> float:
        from scipy.special import gammainc, ndtri

        below_min = gammainc(self.shape, self.rate / self.min**2) if self.min else 1.0
        below_max = gammainc(self.shape, self.rate / self.max**2) if self.max else 0.0
        return float(-ndtri(below_min - below_max))


AnyPrior = Annotated[
    Lognormal | Normal | Uniform | Loguniform | Beta | Exponential | GammaPrecision,
    Field(discriminator="dist"),
]
