"""The settings of the model by age and growth group."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.common import SD_FROM_RESIDUALS, CommonSettings, IndexSd
from resdoc.inputs.settings.priors import AnyPrior
from resdoc.inputs.settings.section import FileName, NonNegative, Positive, Section, Year, Years
from resdoc.inputs.text import Text

_Fraction = Annotated[float, Field(ge=0, le=1)]


class Biology(Section):
    """One sex. Lengths are in centimetres, and the first age is 1."""

    max_age: Annotated[int, Field(ge=3, le=200)]
    """The plus group."""
    growth_groups: Annotated[int, Field(ge=1, le=50)] = 12
    linf_cm: Positive
    linf_sd_cm: NonNegative
    """How much asymptotic length varies among fish."""
    linf_quantiles: Literal["midpoints", "cox-2011"] = "midpoints"
    """Where the groups lie. Those of `cox-2011` start at 0.025 and are not symmetric."""
    length_at_age_1_cm: Positive
    k: Annotated[float, Field(gt=0, le=5)]
    weight_a: Annotated[float, Field(gt=0, lt=1e-3)]
    """Kilograms are weight_a × centimetres ^ weight_b."""
    weight_b: Annotated[float, Field(ge=2, le=4)]
    maturity_age_50: Positive
    maturity_age_95: Positive

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.maturity_age_95 <= self.maturity_age_50:
            raise ValueError("maturity_age_95 is not above maturity_age_50. Swap them")
        if self.maturity_age_50 >= self.max_age:
            raise ValueError("Most fish would mature only in the plus group. Raise max_age")
        if self.linf_cm - 2.5 * self.linf_sd_cm <= self.length_at_age_1_cm:
            raise ValueError("The slowest fish would shrink. Check linf_cm and linf_sd_cm")
        return self


class Falling(Section):
    """A logistic curve of length that is 0.95 at l95 and has fallen to 0.5 at l50."""

    l95: Positive
    l50: Positive

    @model_validator(mode="after")
    def _falls(self) -> Self:
        if self.l95 >= self.l50:
            raise ValueError("This curve falls with length, so l95 is below l50. Swap them")
        return self


class Selectivity(Section):
    l50: Positive
    l95: Positive
    descending: Falling | None = None
    """Makes the curve a dome."""
    estimated: bool = False
    """Whether l50 and l95 are only where the search starts."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.l95 <= self.l50:
            raise ValueError("This curve rises with length, so l95 is above l50. Swap them")
        return self


class Release(Section):
    """All fish below the size limit are released."""

    mortality: _Fraction
    """The share of released fish that die."""
    above_limit: Falling | None = None
    """The share released of the fish that could be kept. By default, none."""


class Gear(Section):
    selectivity: Selectivity
    release: Release | None = None
    """Without it the gear keeps all that it catches, as a survey does, whatever the regulation."""
    allocation: NonNegative
    """Its share of future landings."""
    f_multiplier: NonNegative | None = None
    """Its relative F in equilibrium. By default, whatever gives each gear its allocation."""
    indices: list[str] = []
    """The series that it takes, besides any of its own name."""


class Priors(Section):
    """Each is a prior, or a number at which it is held."""

    b0: AnyPrior | Positive
    """Unfished spawning biomass in tonnes."""
    steepness: AnyPrior | Annotated[float, Field(gt=0.2, le=1)]
    natural_mortality: AnyPrior | Annotated[float, Field(ge=0.001, le=2)]


class Recruitment(Section):
    sd: Annotated[float, Field(ge=0.01, le=2)]
    """Of the log deviations."""
    years: Years = Years()
    """The years with a deviation. By default, all from the second to the last catch."""
    deviations: dict[Year, Annotated[float, Field(ge=-10, le=10)]] | None = None
    """Given, not estimated: one for each of the years, before the correction of -sd²/2."""


class MsyQuantile(Section):
    msy_quantile: Annotated[float, Field(gt=0, lt=1)]


class Plot(Section):
    """Stacked bars by year or, with `lower` and `upper`, a panel of intervals for each name."""

    by: str
    value: str
    lower: str | None = None
    upper: str | None = None
    caption: Text
    alt: Text

    @model_validator(mode="after")
    def _has_both_ends(self) -> Self:
        if (self.lower is None) != (self.upper is None):
            raise ValueError("An interval needs lower and upper. Give both, or neither")
        return self


class Background(Section):
    """A table that documents show and that no model reads."""

    file: FileName
    caption: Text
    text: dict[str, Text] = {}
    """The columns of text to show, with their headings."""
    numbers: dict[str, Text] = {}
    """The columns of numbers, which follow them."""
    across: str | None = None
    """A column of text whose values become columns, each holding the one column of numbers."""
    labels: dict[str, Text] = {}
    """What to print for a text in a cell."""
    plot: Plot | None = None

    @model_validator(mode="after")
    def _names_its_columns(self) -> Self:
        if not self.text:
            raise ValueError("Rows need a name. List a column under text")
        if self.across and (self.across not in list(self.text)[1:] or len(self.numbers) != 1):
            raise ValueError("across needs one column of numbers. List it under text, not first")
        if plot := self.plot:
            drawn = {plot.value, plot.lower, plot.upper} - {None}
            if not ({"year", plot.by} <= set(self.text) and drawn <= set(self.numbers)):
                raise ValueError("List year and the plot's `by` in text, and the rest in numbers")
        return self


class Highlights(Section):
    """The parts of the study that a document looks at closely."""

    procedure: str | None = None
    """The one whose quota is given for each outcome of the coming survey."""
    trends: str | None = None
    """The operating model whose early trends are shown."""
    projections: list[str] = []
    """The operating models whose projections are shown, besides the first."""
    pairs: list[tuple[str, str]] = []
    """Procedures whose assessments are set side by side, in one replicate."""


class GrowthGroupSettings(CommonSettings):
    model: Literal["growth-groups"]
    releases: FileName | None = None
    """The file of fish released at sea: year, fleet, released_t and fitted."""
    ages: FileName | None = None
    """The file of proportions at age. Its series are named as the gears are."""
    first_fitted_age: Annotated[int, Field(ge=1)] = 1
    """Younger fish are left out of each sample."""
    empty_ages: Literal["drop", "floor"] | None = None
    """For ages with no fish. By default, `floor` with the likelihood cox-2011, or else `drop`."""
    biology: Biology
    size_limit_cm: NonNegative = 0.0
    gears: Annotated[dict[str, Gear], Field(min_length=1)]
    """One for each fleet of the catch file."""
    priors: Priors
    recruitment: Recruitment
    likelihood: Literal["standard", "cox-2011"] = "standard"
    """`cox-2011` gives the data twice the usual weight against the priors."""
    estimate: Literal["mode", "posterior", "posterior-mean"] | MsyQuantile = "mode"
    """The parameters used: the mode, a posterior sample, its mean, or one draw chosen by MSY."""
    background: dict[Annotated[str, Field(pattern=r"^[a-z]+(-[a-z]+)*$")], Background] = {}
    highlights: Highlights = Highlights()

    def fitted_keys(self) -> set[str]:
        return super().fitted_keys() - {"background", "highlights"}

    def sd_of(self, series: str) -> IndexSd | None:
        return SD_FROM_RESIDUALS

    def gears_of(self, series: str) -> list[str]:
        """A series belongs to exactly one gear, if the settings are sound."""
        named = [name for name, gear in self.gears.items() if series in gear.indices]
        return named or [name for name in self.gears if name == series]

    def deviation_years(self, years: range) -> list[int]:
        return self.recruitment.years.within(years[1:])

    @property
    def floors_zeros(self) -> bool:
        return self.empty_ages == "floor" if self.empty_ages else self.likelihood == "cox-2011"
