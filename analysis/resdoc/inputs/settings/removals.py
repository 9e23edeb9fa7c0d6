"""Settings of fleets and predators."""

from typing import Annotated, Literal

from pydantic import Field

from resdoc.inputs.settings.priors import AnyPrior, Exponential
from resdoc.inputs.settings.section import FileName, NonNegative, Positive, Section, Years
from resdoc.inputs.text import Text


class Calibrated(Section):
    """Removals that follow a yearly series, scaled by one observation of their mean."""

    calibration_years: Years
    """The years over which the mean removal is known."""
    calibration_sd: Annotated[float, Field(ge=0.001)] = 0.15
    """SD of the log of that mean."""
    rate_prior: AnyPrior = Exponential(dist="exponential", mean=1.0)
    """Prior of the mortality rate at the calibration years' mean effort or numbers."""
    column: str | None = None
    """Which series of the file to use, where it has several and none has this name."""


class ImputedCatch(Calibrated):
    years: Years | list[Years]
    """The years whose catch is imputed, such as {first: 1918, last: 1999}."""
    effort: FileName
    """The file of yearly effort."""


class Fleet(Section):
    label: Text | None = None
    years: Years | list[Years] | None = None
    """The years with recorded catch. By default, from the fleet's first row to the last year."""
    catch_multiplier: NonNegative = 1.0
    imputed: ImputedCatch | None = None


class CatchAdjustment(Section):
    """A multiplier on the recorded catch of some years."""

    years: Years
    multiplier: NonNegative
    fleets: list[str] | None = None
    """By default, all."""


class Imputation(Section):
    equation: Literal["sequential", "baranov"] = "sequential"
    """Whether imputed removals follow growth and recorded catch, or compete with them."""
    natural_mortality: Annotated[float, Field(ge=0, le=5)] = 0.0
    """The other deaths in the Baranov equation. They are never taken from the biomass."""


class Predator(Calibrated):
    label: Text | None = None
    numbers: FileName
    """The file of the predator's yearly numbers."""
    eaten_t: Positive | Annotated[str, Field(strict=True, pattern="^[a-z]")]
    """Mean tonnes of the stock eaten a year in the calibration years, or a step that gives them."""


class Predation(Section):
    predators: dict[str, Predator] = {}
    consumption_multiplier: Positive = 1.0
    ceiling: Annotated[float, Field(gt=1)] | None = None
    """The most that one animal eats, as a multiple of what it ate in the calibration years."""
    min_calibration_biomass_t: Positive | None = None
    """Cuts each predator's rate_prior off at eaten_t divided by this biomass."""
