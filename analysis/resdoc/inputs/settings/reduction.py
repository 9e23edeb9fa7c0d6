"""The keys of stock.yml for a stock reduction analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.settings.common import CommonSettings, IndexSd, Series
from resdoc.inputs.settings.removals import Fleet
from resdoc.inputs.settings.section import FileName, NonNegative, Positive, Section, Year, Years

SURVEY = "survey"
LEAST_STEEPNESS = 0.2
FULLEST = 0.99  # the largest length of full selection, as a share of linf


class Growth(Section):
    """Von Bertalanffy length in cm, and weight in kg as weight_a × length ^ weight_b."""

    linf: Positive
    k: Positive
    t0: Annotated[float, Field(lt=1)]
    weight_a: Positive
    weight_b: Annotated[float, Field(gt=0, le=5)]


class Ogive(Section):
    """A logistic curve, by the ages at which it reaches 50% and 95%."""

    a50: float
    a95: float

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.a95 <= self.a50:
            raise ValueError(f"a95 ({self.a95:g}) is not above a50 ({self.a50:g}). Swap them")
        return self


class Maturity(Ogive):
    first_age: Annotated[int, Field(ge=1)] = 1
    """No younger fish is mature."""


class NaturalMortality(Section):
    """Lognormal over replicates."""

    mean: Annotated[float, Field(ge=0.001, le=3)]
    """The arithmetic mean, per year."""
    sd_log: Annotated[float, Field(ge=0, le=1)] = 0.0
    column: str = "M"
    """Its column in the file of draws, if there is one."""


class Steepness(Section):
    """A beta distribution from 0.2 to 1 over replicates."""

    mean: Annotated[float, Field(gt=LEAST_STEEPNESS, lt=1)]
    sd: NonNegative = 0.0
    column: str = "h"
    """Its column in the file of draws, if there is one."""

    @model_validator(mode="after")
    def _is_a_beta(self) -> Self:
        if self.sd**2 >= (self.mean - LEAST_STEEPNESS) * (1 - self.mean):
            raise ValueError("No distribution from 0.2 to 1 has this mean and sd. Lower sd")
        return self


class Recruitment(Section):
    sd: Annotated[float, Field(ge=0.01, le=3)]
    """The SD of log recruitment."""
    years: Years = Years()
    """The years, of recruitment at age 1, whose deviations are estimated."""
    r0_start: Positive | None = None
    """Where the search for R0 starts, in thousands. By default, well above what the catch needs."""


class SurveySelectivity(Section):
    """Half-Gaussian in length: 5% at l5, and 1 from l_full on. In cm."""

    l5: float
    l_full: Positive
    estimated: bool = False
    """Estimate both in each replicate, starting from these."""
    from_run: str | None = None
    """Unless estimated, hold both at what this run estimates at its mean M and steepness."""
    prior_sd: Positive = 3.0
    """Of the normal penalty on the two transformed parameters, counted once for each survey."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.l5 >= self.l_full:
            raise ValueError(f"l5 ({self.l5:g}) is not below l_full ({self.l_full:g}). Swap them")
        return self


class AgeSamples(Section):
    weight: NonNegative = 1.0
    """Multiplies the likelihood of the ages."""
    largest_n: Positive | None = None
    """A cap on each year's sample size."""


class ReductionFleet(Fleet):
    selectivity: Ogive


class ReductionSeries(Series):
    measures: Literal["numbers", "biomass"] = "biomass"
    selectivity: str = SURVEY
    """`survey`, or the fleet whose selectivity the series has."""
    weight: NonNegative = 1.0
    """Multiplies the series' likelihood."""
    sd: Annotated[float, Field(ge=0.001, le=10)] | None = None
    """Of the log index. By default, each value's comes from its CV."""
    drop_years: list[Year] = []


class ReductionSettings(CommonSettings):
    """The settings of a stock reduction analysis, with one run's changes made."""

    model: Literal["stock-reduction"]
    """Write model: stock-reduction."""
    ages: FileName | None = None
    """The file of age compositions. Those of index series are fitted, and those of fleets not."""
    specimens: FileName | None = None
    """A file of single fish (sex, age, length_cm, weight_g), drawn against the growth curves."""
    plus_age: Annotated[int, Field(ge=3, le=300)]
    """The age of the plus group. Fish recruit at age 1."""
    growth: Growth
    """linf, k, t0, weight_a and weight_b."""
    maturity: Maturity
    """The ages a50 and a95."""
    natural_mortality: NaturalMortality
    """Such as {mean: 0.1, sd_log: 0.2}."""
    steepness: Steepness
    """Such as {mean: 0.7, sd: 0.1}."""
    replicates: Annotated[int, Field(ge=2, le=10_000)] = 250
    """How many draws of M and steepness are fitted."""
    at_means: bool = False
    """Make one fit at the mean M and steepness, in place of the replicates."""
    draws: FileName | None = None
    """A file of draws by replicate, to use in place of new ones."""
    recruitment: Recruitment
    """Such as {sd: 0.4, years: {first: 1960, last: 2015}}."""
    fleets: dict[str, ReductionFleet]  # type: ignore[assignment]
    """Each fleet's selectivity, such as trawl: {selectivity: {a50: 8, a95: 12}}."""
    series: dict[str, ReductionSeries | None] = {}  # type: ignore[assignment]
    survey_selectivity: SurveySelectivity | None = None
    age_samples: AgeSamples = AgeSamples()
    max_f: Annotated[float, Field(gt=0, le=10)] = 3.0
    """The highest fishing mortality of one fleet."""
    closed_loop: ClosedLoop | None = None

    def fitted_keys(self) -> set[str]:
        return super().fitted_keys() - {"closed_loop", "specimens"}

    def sd_of(self, series: str) -> IndexSd:
        sd = self.one_series(series).sd
        return IndexSd(fixed=sd) if sd else IndexSd(from_cv=True)

    def one_series(self, name: str) -> ReductionSeries:
        return self.series.get(name) or ReductionSeries()
