"""The female life history from which a prior for r can be derived."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.priors import AnyPrior
from resdoc.inputs.settings.section import NonNegative, Positive, Section

_Correlation = Annotated[float, Field(gt=-1, lt=1)]
_Age = Annotated[int, Field(ge=1, le=500)]


class Growth(Section):
    """Von Bertalanffy growth, with weight in proportion to a power of length."""

    k: Positive
    t0: float
    weight_exponent: Positive = 3.0
    k_cv: NonNegative = 0.0
    t0_cv: NonNegative = 0.0
    k_t0_correlation: _Correlation = 0.0


class Maturity(Section):
    """The share mature at age, as a lognormal distribution function."""

    median_age: Positive
    sd_log: Positive
    first_age: _Age = 1
    """No younger fish is mature."""
    rescaled: bool = False
    """Start the curve from zero at the age before first_age, in place of a jump."""
    median_age_cv: NonNegative = 0.0
    sd_log_cv: NonNegative = 0.0


class Demography(Section):
    life_history: str | None = None
    """A preparation step whose fitted growth and maturity take the place of those stated here."""
    area: str | None = None
    """Which of that step's areas to use."""
    natural_mortality: AnyPrior | Positive | None = None
    """By default, that step's, from the oldest age."""
    steepness: AnyPrior | Annotated[float, Field(gt=0.2)]
    recruitment: Literal["beverton-holt", "ricker"] = "beverton-holt"
    growth: Growth | None = None
    maturity: Maturity | None = None
    plus_age: _Age
    offset_survival: bool = False
    """Count a year more of mortality in spawners per recruit than in the Euler-Lotka equation."""
    min_r: Positive = 0.005
    """Smaller values of r are dropped."""
    dist: Literal["lognormal", "normal"] = "lognormal"
    """The distribution that is fitted to the values of r."""

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        steepness = self.steepness
        fixed = isinstance(steepness, float)
        low, high = (steepness, steepness) if fixed else (steepness.min, steepness.max)  # type: ignore[union-attr]
        if not isinstance(low, float) or low < 0.2:
            raise ValueError("Steepness cannot be below 0.2. Give its prior min: 0.2")
        if self.recruitment == "beverton-holt" and not (isinstance(high, float) and high <= 1):
            raise ValueError("Beverton-Holt steepness cannot be above 1. Give its prior max: 1")
        for key in () if self.life_history else ("natural_mortality", "growth", "maturity"):
            if getattr(self, key) is None:
                raise ValueError(f"There is no {key}. Add it, or name a step as life_history")
        if self.maturity and self.maturity.first_age >= self.plus_age:
            raise ValueError("No fish matures before plus_age. Raise plus_age")
        return self
