"""The models that procedures fit to their data."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from resdoc._errors import CheckError
from resdoc.inputs.settings.procedures import ErrorsInVariables, SchaeferModel
from resdoc.mse import errors_in_variables as eiv
from resdoc.mse import schaefer_kernels as schaefer
from resdoc.mse.observed import Observed, RealData

_STARTING_MSY = 3  # times the mean catch


class SchaeferAssessor:
    """Every search starts afresh. One from the last fit would keep an r that had once reached 0."""

    def __init__(self, own: SchaeferModel, data: Observed) -> None:
        prior = (own.r_prior.mean, own.r_prior.sd) if own.r_prior else (0, 0)
        self._own, self._tuning = own, np.array([own.process_sd, own.initial_depletion, *prior])
        count, years = data.all_catch.shape
        self._states = np.zeros((count, schaefer.PATH + years))
        self._precisions = np.where(data.index_sds > 0, data.index_sds, own.index_sd) ** -2.0

    def fit(self, data: Observed) -> np.ndarray:
        """MSY, FMSY and the biomass after the last catch, by replicate; NaN where a fit fails."""
        found = np.full((3, len(self._states)), np.nan)
        for at, (catch, state) in enumerate(zip(data.catch, self._states, strict=True)):
            indices = data.all_indices[at, :, : data.known]
            present = indices > 0
            logs = np.log(np.where(present, indices, 1))
            precisions = self._precisions[:, : data.known] * present
            f_msy = self._own.starting_f_msy
            state[: schaefer.PATH] = np.log([2 * f_msy, 2 * _STARTING_MSY * catch.mean() / f_msy])
            schaefer.start_path(state, catch, self._own.initial_depletion)
            if math.isfinite(schaefer.search(state, catch, logs, precisions, self._tuning)):
                r, k = math.exp(state[schaefer.LOG_R]), math.exp(state[schaefer.LOG_K])
                last = math.exp(state[schaefer.PATH + data.known - 1])
                found[:, at] = r * k / 4, r / 2, k * schaefer.year_on(last, r, catch[-1] / k)[0]
        return found

    def path(self, at: int, years: int) -> np.ndarray:
        state = self._states[at]
        return np.exp(state[schaefer.LOG_K] + state[schaefer.PATH : schaefer.PATH + years])

    @staticmethod
    def harvest_rate(f: np.ndarray) -> np.ndarray:
        return -np.expm1(-f)


class ErrorsInVariablesAssessor:
    def __init__(self, own: ErrorsInVariables, data: Observed) -> None:
        msy, u_msy = own.msy_prior_t, own.u_msy_prior
        centred = own.deviations == "sum-to-zero"
        self._tuning = np.array([msy.mean, msy.sd, u_msy.mean, u_msy.sd, own.rho, centred])
        self._states = np.zeros((len(data.all_catch), eiv.PATH + data.all_catch.shape[1]))

    def fit(self, data: Observed) -> np.ndarray:
        """MSY, UMSY and the biomass after the last catch, by replicate; NaN where a fit fails."""
        fits = [
            eiv.fit(catch, indices, self._tuning, state)[1:]
            for catch, indices, state in zip(
                data.catch, data.all_indices, self._states, strict=True
            )
        ]
        return np.array(fits).T

    def path(self, at: int, years: int) -> np.ndarray:
        state = self._states[at]
        return np.exp(state[eiv.LOG_K] + state[eiv.PATH : eiv.PATH + years])

    @staticmethod
    def harvest_rate(u: np.ndarray) -> np.ndarray:
        return u


@dataclass(frozen=True, eq=False)
class SchaeferFit:
    """`biomass` runs to the year after the last catch. `fitted`: year, series, value, expected."""

    years: range
    biomass: np.ndarray
    msy: float
    f_msy: float
    fitted: pd.DataFrame

    @property
    def b_msy(self) -> float:
        return self.msy / self.f_msy

    @property
    def k(self) -> float:
        return 2 * self.b_msy


def fit_schaefer(real: RealData, own: SchaeferModel) -> SchaeferFit:
    data = Observed(real, range(1, 2), real.next_year, None)
    assessor = SchaeferAssessor(own, data)
    msy, f_msy, last = assessor.fit(data)[:, 0]
    if math.isnan(msy):
        raise CheckError(
            "The Schaefer model of closed_loop.production_comparison has not converged. "
            "Give it an r_prior, or another starting_f_msy."
        )
    path, parts = assessor.path(0, data.known), []
    for name in data.series:
        index = data.index(name)[0]
        if len(at := np.flatnonzero(index > 0)):
            q = np.exp(np.log(index[at] / path[at]).mean())
            columns = {"year": real.first_year + at, "series": name, "value": index[at]}
            parts.append(pd.DataFrame(columns | {"expected": q * path[at]}))
    years = range(real.first_year, real.next_year + 1)
    return SchaeferFit(years, np.r_[path, last], msy, f_msy, pd.concat(parts, ignore_index=True))
