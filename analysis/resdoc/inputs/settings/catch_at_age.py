"""The keys of stock.yml for the two-sex catch-at-age model."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs import limits
from resdoc.inputs.settings import priors
from resdoc.inputs.settings.advice import Projections
from resdoc.inputs.settings.common import OTHER_SERIES, CommonSettings, Sampling
from resdoc.inputs.settings.section import FileName, NonNegative, Positive, Section

_Phase = Annotated[int, Field(ge=1, le=20)]


class Estimated(priors.PriorSettings):
    """A parameter's bounds and prior, and how the search for the mode takes it up."""

    min: float
    max: float
    start: float | None = None
    """By default, the centre of the prior."""
    phase: _Phase | None = None
    """The phase of the search from which it is free."""

    @model_validator(mode="after")
    def _starts_inside(self) -> Self:
        if self.start is not None and not self.min <= self.start <= self.max:
            raise ValueError(f"The start, {self.start:g}, is outside the bounds. Move it inside")
        return self


class EstimatedUniform(Estimated, priors.Uniform):
    dist: Literal["uniform"]
    min: float
    max: float


class EstimatedNormal(Estimated, priors.Normal):
    dist: Literal["normal"]
    min: float
    max: float

    def _sds_outside_bounds(self) -> float:
        return max(self.min - self.mean, self.mean - self.max) / self.sd


class EstimatedBeta(Estimated, priors.Beta):
    dist: Literal["beta"]
    min: float
    max: float


Parameter = (
    float
    | Annotated[EstimatedUniform | EstimatedNormal | EstimatedBeta, Field(discriminator="dist")]
)


class BySex(Section):
    female: Parameter
    male: Parameter


class AgePriors(Section):
    r0: Parameter
    """Unfished recruits of both sexes, in thousands."""
    steepness: Parameter
    natural_mortality: BySex
    log_q: dict[str, Parameter] = {OTHER_SERIES: EstimatedUniform(dist="uniform", min=-25, max=10)}
    """By series, with a `default`."""


class Selectivity(Section):
    full_age: Parameter
    """The age at which females are fully selected."""
    male_offset: Parameter = 0.0
    log_v_left: Parameter
    log_v_right: Parameter = 100.0


class Recruitment(Section):
    sd: Annotated[float, Field(ge=0.01, le=3)]
    """The SD of the log deviations."""
    centring: Literal["mean-one", "lognormal", "none"] = "mean-one"
    """Divide exp(deviation) by its mean over the years, by exp(sd²/2), or by nothing."""
    phase: _Phase = 2


class ReweightedCvs(Section):
    """CVs that take the place of the widened ones after the first fit."""

    file: FileName
    column: str = "cv"


class ExploitationCap(Section):
    rate: Annotated[float, Field(gt=0, lt=1)] = 0.8
    penalty: NonNegative = 10_000
    in_projections: Annotated[float, Field(gt=0, lt=1)] = 0.99


class MsyGrid(Section):
    highest_rate: Annotated[float, Field(ge=0.05, lt=1)] = 0.99
    step: Annotated[float, Field(ge=1e-5, le=0.005)] = 0.001


class AgeSampling(Sampling):
    sampler: Literal["auto", "nuts"] = "auto"
    draws: Annotated[int, Field(ge=400, le=limits.MAX_DRAWS)] = 4000

    @property
    def required_ess(self) -> int:
        return self.min_ess or min(self.draws // 4, 1000)


class AgeProjections(Projections):
    horizons: Annotated[list[Annotated[int, Field(ge=1, le=200)]], Field(min_length=1)] = [5, 10]


class CatchAtAgeSettings(CommonSettings):
    """A stock's settings for the two-sex catch-at-age model."""

    model: Literal["catch-at-age"]
    ages: FileName
    """The file of age compositions."""
    biology: FileName
    """The file of growth and weight by sex."""
    maturity: FileName
    """The file of the share of females that are mature at each age."""
    plus_age: Annotated[int, Field(ge=3, le=200)]
    """The last age, which holds all older fish too."""
    female_share: Annotated[float, Field(gt=0, lt=1)] = 0.5
    fishery: str | None = None
    """The name of the one fishery. Where several fleets have catch, it takes their sum."""
    index_timing: Literal["middle"] = "middle"

    priors: AgePriors
    """Those of r0, steepness, natural_mortality and log_q."""
    selectivity: dict[str, Selectivity]
    """By name, for the fishery and each survey."""
    recruitment: Recruitment
    """Give at least sd, as in {sd: 0.9}."""
    steepness_prior: Literal["over-bounds", "unit-interval"] = "over-bounds"
    """Whether a beta prior is stretched over its bounds, or lies on 0 to 1 and is cut at them."""
    index_likelihood: Literal["lognormal-mean", "lognormal-median"] = "lognormal-mean"
    exploitation_cap: ExploitationCap = ExploitationCap()

    reweightings: Annotated[int, Field(ge=0, le=20)] = 0
    index_process_cv: NonNegative | dict[str, NonNegative] = 0.0
    """Added in quadrature to each CV, once, at the first reweighting; or by series."""
    reweighted_cvs: ReweightedCvs | None = None
    age_weights: dict[str, Positive] = {}
    """Fixed multipliers of the sample sizes of these series, in place of Francis's."""

    starts: Annotated[int, Field(ge=1, le=100)] = 4
    msy_grid: MsyGrid = MsyGrid()
    projections: AgeProjections = AgeProjections()
    sampling: AgeSampling = AgeSampling()

    def fitted_keys(self) -> set[str]:
        return super().fitted_keys() - {"ages", "biology", "maturity", "reweighted_cvs"}

    def process_cv_of(self, series: str) -> float:
        added = self.index_process_cv
        return added.get(series, added.get(OTHER_SERIES, 0)) if isinstance(added, dict) else added

    def log_q_of(self, series: str) -> Parameter | None:
        return self.priors.log_q.get(series, self.priors.log_q.get(OTHER_SERIES))
