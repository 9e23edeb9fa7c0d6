"""Operating models: the true stock of a closed loop, as a fitted model hands it over.

Every array has draws on its first axis, or leaves that axis out or at length 1 if all draws share
it. Replicate i takes draw i, and the draws are used again if there are too few. An array "by cell"
broadcasts to (draw, group, age), where a group is a sex or a growth group. Numbers times weight
are tonnes.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from resdoc.inference.result import Result
from resdoc.inference.target import generator
from resdoc.models.production.kernels import Data

Values = np.ndarray | float


def chosen_draws(result: Result) -> np.ndarray:
    """One posterior draw for each replicate, in an order that more replicates only lengthen."""
    settings = result.stock.settings
    order = generator(settings.seed, "operating model").permutation(result.posterior.sizes["draw"])
    return order[: settings.closed_loop.replicates if settings.closed_loop else None]


@dataclass(frozen=True, eq=False, kw_only=True)
class Survey:
    """An index is catchability × what the survey sees × error."""

    catchability: Values
    sd: Values
    """Of the log index, as the model has it."""
    past: np.ndarray
    """What it saw, before catchability: (draw, year) over the past years."""
    per_fish: Values = 1.0
    """By cell: selectivity for an index in numbers, times weight for one in biomass."""
    timing: float = 0.0
    """The fraction of the year that has passed."""
    gives_median: bool = False
    """Whether catchability gives the median index, as a fit to log ratios does, or the mean."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Gear:
    selectivity: Values
    """By cell."""
    allocation: Values = 1.0
    """Its share of the TAC, by draw."""
    released: Values = 0.0
    """By cell, the share of the fish caught that is put back."""
    release_mortality: float = 0.0
    regulated: bool = True
    """Whether avoidance and full retention apply to it."""


@dataclass(frozen=True, eq=False, kw_only=True)
class OperatingModel:
    """The past years run from the stock's first year to the one before `start_year`.

    `start_year` is the last year whose state is known. It is the first projected year or, if the
    latest recruits are to be random too, an earlier one.
    """

    draws: int
    start_year: int
    b0: Values
    b_msy: Values
    msy: Values
    f_msy: Values
    """The highest fishing mortality of any cell at MSY, or a harvest rate in a model of those."""
    u_msy: Values | None = None
    """MSY over legal biomass. By default, 1 - exp(-f_msy)."""
    surveys: Mapping[str, Survey] = field(default_factory=dict)
    past_biomass: np.ndarray
    """(draw, year): the biomass that status is judged on."""
    past_f: np.ndarray
    """(draw, year), measured as f_msy is."""
    past_deviations: np.ndarray
    """(draw, year): log deviations before any bias correction, 0 where none was estimated."""
    deviation_sd: Values
    autocorrelation: Values = 0.0
    bias_corrected: bool = True
    """Whether future deviations multiply by 1 on average, or else at their median."""


@dataclass(frozen=True, eq=False, kw_only=True)
class AgeStructured(OperatingModel):
    """The last age is a plus group. Beverton-Holt recruits enter a year after they are spawned."""

    numbers: np.ndarray
    """(draw, group, age) at the start of `start_year`."""
    previous_numbers: np.ndarray | None = None
    """The same a year earlier, if `start_year` is the first projected year."""
    natural_mortality: Values
    """By cell, so (draw, 1, 1) if it varies only by draw."""
    weight: Values
    """By cell."""
    spawning_weight: Values
    """By cell: what one fish adds to spawning biomass."""
    r0: Values
    steepness: Values
    recruit_shares: np.ndarray | None = None
    """By group. By default, equal."""
    gears: Mapping[str, Gear]
    legal: Values | None = None
    """By cell: 1 at or above the size limit, else 0. By default, the most that a gear selects."""
    known_landings: np.ndarray | None = None
    """(year, gear), from `start_year` to the last catch year."""
    catch_equation: Literal["baranov", "mid-year"] = "baranov"
    """With `mid-year`, each gear takes a harvest rate after half of natural mortality."""
    max_harvest_rate: float = 0.99
    """Of all gears together, with `mid-year`."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Production(OperatingModel):
    """A fitted surplus production model, with any predators at their last numbers."""

    biomass: np.ndarray
    """By draw, at the start of `start_year`."""
    thetas: np.ndarray
    """(draw, parameter), as the model's kernels take them."""
    data: Data
