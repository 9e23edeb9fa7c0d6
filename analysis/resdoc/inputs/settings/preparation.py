"""Preparation steps: how raw files become a stock's inputs. docs/records.md describes each."""

import itertools
import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from resdoc.inputs.settings.section import FileName, NonNegative, Positive, Section, Year, Years
from resdoc.inputs.text import Text

_Age = Annotated[int, Field(ge=0, le=500)]
_Share = Annotated[float, Field(gt=0, le=1)]
_Replicates = Annotated[int, Field(ge=20, le=100_000)]
Curve = Literal["logistic", "lognormal", "renormalised-lognormal", "half-gaussian"]


class RawStep(Section):
    """What the steps that read raw files share."""

    FILE_KEYS: ClassVar[tuple[str, ...]]
    PUBLISHED_KEYS: ClassVar[tuple[str, ...]] = ("published",)
    LAYOUT: ClassVar[str] = ""  # of the table that it gives a model

    method: str
    label: Text | None = None
    labels: dict[str, Text] = {}
    """What documents call its series, fisheries, factors, areas or predators."""
    optional: bool = False
    """Without its raw files the step is not an error, and shows only what was published."""
    published: FileName | None = None
    """Earlier results, to show beside the step's own."""
    disclose_results: bool = False
    """The results may be shown although a raw file is confidential."""

    def files(self, keys: tuple[str, ...] | None = None) -> dict[str, str]:
        """The names of its raw files by key, the main one first."""
        return {key: name for key in keys or self.FILE_KEYS if (name := getattr(self, key))}

    def published_files(self) -> dict[str, str]:
        return self.files(self.PUBLISHED_KEYS)


class RecordStep(RawStep):
    """A step whose main file has a row for each record."""

    columns: dict[str, str] = {}
    """Your heading for a column, where it is not the usual one."""
    keep: dict[str, Annotated[list[str], Field(min_length=1)]] = {}
    """Use only the records that have one of these values in each of these columns."""
    years: Years | None = None
    """Use only the records of these years."""


class LifeHistory(RecordStep):
    """Growth, weight, maturity and natural mortality."""

    FILE_KEYS = ("specimens",)
    method: Literal["life-history"]
    specimens: FileName
    by_sex: bool = True
    by_area: bool = False
    growth_error: Literal["normal", "lognormal"] = "normal"
    maturity: Curve = "logistic"
    mature_from_stage: Annotated[int, Field(ge=1)] = 3
    first_mature_age: Annotated[int, Field(ge=1, le=500)] | None = None
    """No younger fish is mature. A renormalised curve takes by default the youngest mature fish."""
    observed_below_age: _Age | None = None
    """Younger ages take the observed share mature, in place of the curve."""
    maturity_sample_share: _Share = 1.0
    """Count the maturity sample as this share of its size, which widens the uncertainty."""
    oldest_age: Positive | None = None
    """The oldest age known from elsewhere, used if no specimen is older."""
    mortality_sd_log: Positive = 0.25
    min_fish: Annotated[int, Field(ge=5)] = 30
    replicates: _Replicates = 200


class SweptArea(RecordStep):
    """Stratified swept-area biomass."""

    FILE_KEYS = ("tows", "strata")
    LAYOUT = "indices"
    method: Literal["swept-area"]
    tows: FileName
    strata: FileName
    empty_strata: Literal["refuse", "skip-year", "other-years"] = "refuse"
    replicates: _Replicates = 1000


class EscapePrior(Section):
    """A beta distribution."""

    alpha: Positive
    beta: Positive


class HookRatio(Section):
    """Catch rates on one type of hook over those on the reference type."""

    target: Positive
    other: Positive


class HookCompetition(RecordStep):
    """Longline catch rates that allow for baits taken by other species."""

    FILE_KEYS = ("sets",)
    LAYOUT = "indices"
    method: Literal["hook-competition"]
    sets: FileName
    escape: Literal["other-species", "equal"] = "other-species"
    """Which fish can take a bait and get away."""
    escape_prior: EscapePrior | None = None
    reference_hook: str | None = None
    hook_ratios: dict[str, HookRatio] = {}


class CatchRates(RecordStep):
    """Catch rates standardised by a delta-lognormal model."""

    FILE_KEYS = ("sets",)
    PUBLISHED_KEYS = ("published", "published_models")
    LAYOUT = "indices"
    method: Literal["catch-rates"]
    sets: FileName
    periods: Annotated[dict[str, Years], Field(min_length=1)] = {"cpue": Years()}
    """Each is fitted apart, and is a series of that name."""
    factors: Annotated[list[str], Field(max_length=6)] = []
    """Columns whose effects are estimated, besides that of the year."""
    classes: dict[str, Annotated[list[float], Field(min_length=1)]] = {}
    """For a factor that is a number, the upper ends of its classes."""
    reference_levels: dict[str, str] = {}
    index_model: Literal["all-factors", "lowest-aic"] | list[str] = "all-factors"
    fish_weight_kg: Positive | None = None
    published_models: FileName | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        chosen = self.index_model if isinstance(self.index_model, list) else []
        if unknown := {*chosen, *self.classes, *self.reference_levels} - set(self.factors):
            raise ValueError(f'"{min(unknown)}" is not one of the factors. Add it to them')
        if "year" in self.factors or len(set(self.factors)) < len(self.factors):
            raise ValueError("Name each factor once, and leave out year, which every model has")
        if any(a >= b for ends in self.classes.values() for a, b in itertools.pairwise(ends)):
            raise ValueError("The ends of a factor's classes must rise. Put them in order")
        _refuse_overlap(list(self.periods.values()), "periods")
        return self


class AgeComposition(RecordStep):
    """Proportions at age by year."""

    FILE_KEYS = ("specimens",)
    LAYOUT = "ages"
    method: Literal["age-composition"]
    specimens: FileName
    plus_age: _Age
    first_age: _Age = 1
    series: str | None = None
    """One name for all the specimens, in place of their column `series`."""
    by_sex: bool = False
    weighting: Literal["pooled", "catch"] = "pooled"
    min_fish: Annotated[int, Field(ge=1)] = 10

    @model_validator(mode="after")
    def _has_ages(self) -> Self:
        if self.first_age >= self.plus_age:
            raise ValueError("plus_age is not above first_age. Raise it")
        return self


class Multiplier(Section):
    years: Years
    factor: Annotated[float, Field(ge=1)]


class CatchStep(RecordStep):
    """A step that gives one fleet's catch."""

    LAYOUT = "catch"
    fleet: str
    unreported: list[Multiplier] = []
    """Multiply the catch of these years."""
    unreported_fleet: str | None = None
    """Keep what the multipliers add as a fleet of its own."""

    @model_validator(mode="after")
    def _multiplies_once(self) -> Self:
        _refuse_overlap([one.years for one in self.unreported], "spans of unreported")
        if self.unreported_fleet == self.fleet:
            raise ValueError("unreported_fleet is the fleet itself. Leave it out")
        return self


class CatchTotals(CatchStep):
    """Catch summed over fisheries and areas."""

    FILE_KEYS = ("catch",)
    method: Literal["catch-totals"]
    catch: FileName


class Discards(Section):
    calculated_years: Years
    """Before these there are no discards, and after them the reported ones are used."""
    observed_years: Years = Years()
    per: Literal["landings", "target"] = "landings"

    @model_validator(mode="after")
    def _ends(self) -> Self:
        if self.calculated_years.last is None:
            raise ValueError("calculated_years has no end. Give it a last year")
        return self


class Fishery(Section):
    gear: str
    reliable_from: Year
    """From this year, the species' own landings are used."""
    discards: Discards | None = None


class RatioCatch(CatchStep):
    """A species' landings and discards, from the landings of a mixed group."""

    FILE_KEYS = ("mixed", "recorded", "observed", "gear_shares")
    method: Literal["ratio-catch"]
    mixed: FileName
    recorded: FileName
    observed: FileName | None = None
    gear_shares: FileName | None = None
    fisheries: Annotated[dict[str, Fishery], Field(min_length=1)]
    reference_years: Years
    areas: list[str] | None = None
    """The stock's areas. By default, all."""
    districts: dict[str, dict[str, NonNegative]] = {}
    source_factors: dict[str, Positive] = {}
    independent_sources: list[str] = []

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        for name, shares in self.districts.items():
            if abs(sum(shares.values()) - 1) > 0.005:
                raise ValueError(f'The shares of district "{name}" do not add up to 1. Mend them')
        if not self.observed and any(one.discards for one in self.fisheries.values()):
            raise ValueError("Discards are calculated from observed trips. Add the file `observed`")
        return self


class Creel(CatchStep):
    """Recreational catch from counts of fish."""

    FILE_KEYS = ("counts", "effort")
    method: Literal["creel"]
    counts: FileName
    fish_weight_kg: Positive
    expansion: Positive = 1.0
    """Raises the counts to the level of another survey."""
    coverage: _Share = 1.0
    """The surveyed areas' share of the stock's catch."""
    share_years: Years | None = None
    """The years that give the species' share of the mixed counts."""
    fill_years: Years | None = None
    """The years that give an unsurveyed area's ratio to the others."""
    effort: FileName | None = None
    rate_years: Years | None = None
    """The years whose catch per effort is carried back to those before the survey."""

    @model_validator(mode="after")
    def _has_both(self) -> Self:
        if bool(self.effort) != bool(self.rate_years):
            raise ValueError("effort and rate_years go together. Give both or neither")
        return self


class PopulationCatch(CatchStep):
    """Catch from a number of people and what each one eats."""

    FILE_KEYS = ("population",)
    method: Literal["population-catch"]
    population: FileName
    kg_per_person: Positive
    catch_years: Years = Years()


class Estimate(Section):
    value: Positive
    sd_log: NonNegative = 0.0


class DietShare(Estimate):
    value: _Share


class Eater(Section):
    years: Years
    numbers_sd_log: NonNegative = 0.0
    ration_kg_per_day: Estimate
    diet_shares: Annotated[list[DietShare], Field(min_length=1)]
    """Multiplied together, they give the stock's share of the diet."""


class PredatorConsumption(RawStep):
    """Tonnes eaten a year, from numbers, ration and diet."""

    FILE_KEYS = ("numbers",)
    method: Literal["predator-consumption"]
    numbers: FileName
    predators: Annotated[dict[str, Eater], Field(min_length=1)]


class Combined(Section):
    """Several tables as one. A later table replaces the series or fleets that it shares."""

    method: Literal["combined"]
    tables: Annotated[list[FileName], Field(min_length=1)]


def _refuse_overlap(spans: list[Years], what: str) -> None:
    ends = sorted((span.first or -math.inf, span.last or math.inf) for span in spans)
    if any(later[0] <= earlier[1] for earlier, later in itertools.pairwise(ends)):
        raise ValueError(f"Two {what} share a year. Give each its own first and last")


Step = Annotated[
    LifeHistory
    | SweptArea
    | HookCompetition
    | CatchRates
    | AgeComposition
    | CatchTotals
    | RatioCatch
    | Creel
    | PopulationCatch
    | PredatorConsumption
    | Combined,
    Field(discriminator="method"),
]
