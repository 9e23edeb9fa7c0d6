"""A procedure at work in some replicates: when it decides, from what, and within what limits."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from resdoc.inputs.settings import procedures as families
from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.mse import index_rules
from resdoc.mse.assessments import ErrorsInVariablesAssessor, SchaeferAssessor
from resdoc.mse.functions import Data, UserFunction
from resdoc.mse.observed import Observed
from resdoc.mse.populations import Population

ESTIMATES = ("biomass", "b_msy", "msy", "u_msy", "lower_control", "upper_control", "harvest_rate")

_INDEX_RULES: dict[str, Callable[[Any, Observed, np.ndarray], np.ndarray]] = {
    "iratio": index_rules.ratio,
    "gb_slope": index_rules.capped_slope,
    "islope": index_rules.slope,
    "idx": index_rules.change,
}


@dataclass(frozen=True)
class Candidate:
    """A procedure under its name, with its function if it is a user's."""

    name: str
    own: families.Procedure
    function: UserFunction | None = None

    @property
    def needs_truth(self) -> bool:
        return isinstance(self.own, families.TrueFmsy | families.PerfectInformation)


@dataclass(frozen=True)
class Truth:
    """What only the reference procedures are told."""

    population: Population
    b_msy: np.ndarray
    f_msy: np.ndarray
    u_msy: np.ndarray


class Manager:
    """After a decision by an assessment, `estimates` holds ESTIMATES by replicate."""

    def __init__(
        self, candidate: Candidate, settings: ClosedLoop, data: Observed, run: str | None
    ) -> None:
        """`run` is None for the real data."""
        self._own = own = candidate.own
        self._data, self._run = data, run
        self._surveys, self._minimum = settings.surveys_of(own), settings.minimum_of(own)
        written = candidate.function
        self._function = written.loaded(may_be_negative=False) if written else None
        self._memories: list[dict[str, Any]] = [{} for _ in data.replicates]
        self.assessor: SchaeferAssessor | ErrorsInVariablesAssessor | None = None
        if isinstance(own, families.SurplusProduction):
            self.assessor = SchaeferAssessor(own, data)
        elif isinstance(own, families.ErrorsInVariables):
            self.assessor = ErrorsInVariablesAssessor(own, data)
        self.estimates = np.full((len(ESTIMATES), len(data.replicates)), np.nan)

    @property
    def is_due(self) -> bool:
        return (self._data.step - 1) % self._own.interval == 0

    def decide(self, truth: Truth | None = None) -> np.ndarray:
        """Set the data's TAC, and say in which replicates there was no answer and it was kept."""
        with np.errstate(all="ignore"):
            advised = self._advised(truth)
        failed = ~np.isfinite(advised)
        self._data.tac = np.where(failed, self._data.tac, np.maximum(advised, self._minimum))
        return failed

    def _advised(self, truth: Truth | None) -> np.ndarray:
        own, data = self._own, self._data
        if isinstance(own, families.Constant):
            return np.full(len(data.tac), own.tac_t)
        if isinstance(own, families.Custom):
            return np.array([self._by_function(at) for at in range(len(data.tac))])
        if isinstance(own, families.SurplusProduction | families.ErrorsInVariables):
            return self._by_assessment(own)
        if own.family in _INDEX_RULES:
            return _INDEX_RULES[own.family](own, data, data.index(self._surveys[0]))
        assert truth is not None
        if isinstance(own, families.TrueFmsy):
            return truth.population.catch_at(own.f_fraction * truth.f_msy)
        assert isinstance(own, families.PerfectInformation)
        biomass = truth.population.previous_legal_biomass
        rate = truth.u_msy * _ramp(own, biomass / truth.b_msy)
        total = rate + truth.population.natural_mortality
        return np.where(rate > 0, biomass * rate * -np.expm1(-total) / total, 0.0)

    def _by_assessment(
        self, own: families.SurplusProduction | families.ErrorsInVariables
    ) -> np.ndarray:
        assert self.assessor is not None
        msy, u_msy, biomass = self.assessor.fit(self._data)
        b_msy = msy / u_msy
        of_b0 = isinstance(own, families.SurplusProduction) and own.control_points_of == "b0"
        unit = 2 * b_msy if of_b0 else b_msy
        rate = self.assessor.harvest_rate(u_msy * _ramp(own, biomass / unit))
        controls = own.lower_control * unit, own.upper_control * unit
        self.estimates = np.array([biomass, b_msy, msy, u_msy, *controls, rate])
        return rate * biomass

    def _by_function(self, at: int) -> float:
        assert self._function is not None
        data = self._data
        # Copies: a view would lead back to the other replicates, and could be written to.
        indices = {name: data.index(name)[at].copy() for name in data.series}
        given = Data(
            year=data.year,
            step=data.step,
            years=np.arange(data.first_year, data.year),
            catch=data.catch[at].copy(),
            index=indices[(self._surveys or data.series)[0]],
            indices=indices,
            tac=float(data.tac[at]),
            memory=self._memories[at],
        )
        where = f"in replicate {data.replicates[at]} of run {self._run}"
        place = f"{where if self._run else 'on the real data'}, year {data.year}"
        return self._function(given, place)


def _ramp(own: families.Ramp, status: np.ndarray) -> np.ndarray:
    return np.clip((status - own.lower_control) / (own.upper_control - own.lower_control), 0, 1)
