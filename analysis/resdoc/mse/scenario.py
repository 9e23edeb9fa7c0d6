"""An operating model with its settings and random numbers, which every procedure shares."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from resdoc.inference.target import generator
from resdoc.inputs.settings.closed_loop import ClosedLoop, FutureSurvey
from resdoc.models.operating import OperatingModel, Production, Values
from resdoc.mse.observed import RealData
from resdoc.mse.populations import of_draws

# Replicates are simulated so many at a time, and each block has its own random streams. So a
# replicate's future is the same however many replicates or years there are.
BLOCK = 250


@dataclass(frozen=True, eq=False)
class Scenario:
    """`deviates` are the users' own, by series: (replicate, year) over `error_years`."""

    run: str
    model: OperatingModel
    real: RealData
    settings: ClosedLoop
    seed: int
    replicates: int
    deviates: Mapping[str, np.ndarray] = field(default_factory=dict)

    @property
    def projected_years(self) -> range:
        return range(self.real.next_year, self.real.next_year + self.settings.years)

    @property
    def simulated_years(self) -> range:
        return range(self.model.start_year, self.projected_years.stop)

    def blocks(self) -> list[range]:
        """Of replicates, counted from 0."""
        return [
            range(at, min(at + BLOCK, self.replicates)) for at in range(0, self.replicates, BLOCK)
        ]

    def draws(self, block: range | None = None) -> np.ndarray:
        return np.array(range(self.replicates) if block is None else block) % self.model.draws

    def each(self, values: Values, block: range | None = None, axes: int = 0) -> np.ndarray:
        """An array of the model with a row for each replicate."""
        draws = self.draws(block)
        rows = of_draws(values, draws, axes)
        return np.broadcast_to(rows, (len(draws), *rows.shape[1:]))

    def u_msy(self, block: range | None = None) -> np.ndarray:
        if self.model.u_msy is None:
            return -np.expm1(-self.each(self.model.f_msy, block))
        return self.each(self.model.u_msy, block)

    def normals(self, what: str, block: range, years: int) -> np.ndarray:
        """(year, replicate). The run plays no part, so operating models share them too."""
        rng = generator(self.seed, f"closed loop: {what}", block.start // BLOCK)
        return rng.standard_normal((years, BLOCK))[:, : len(block)]

    def recruitment_autocorrelation(self, block: range | None = None) -> np.ndarray:
        chosen = self.settings.recruitment.autocorrelation
        if isinstance(chosen, str):
            return lag_one(self.each(self.model.past_deviations, block, 1))
        return self.each(self.model.autocorrelation if chosen is None else chosen, block)

    def recruitment(self, block: range) -> tuple[np.ndarray, np.ndarray]:
        """Log multipliers (year, replicate) from `start_year` to a year past the end, and the
        bias correction that they include. The first only starts the series."""
        own, model, years = self.settings.recruitment, self.model, len(self.simulated_years) + 1
        sd = self.each(model.deviation_sd if own.sd is None else own.sd, block)
        rho = self.recruitment_autocorrelation(block)
        if own.sd_of == "innovations":
            sd = sd / np.sqrt(1 - rho**2)
        is_production = isinstance(model, Production)
        start = own.start or ("last-deviation" if is_production else "stationary")
        normals = self.normals("recruitment", block, years)
        first = sd * normals[0] + (_innovation_offset(sd, rho) if start == "innovation" else 0)
        if start == "last-deviation":
            first = self.each(model.past_deviations, block, 1)[:, -1]
        correction = sd**2 / 2 * model.bias_corrected
        logs = _autocorrelated(first, normals, sd, rho) - correction
        if own.episodes:
            from scipy.special import ndtri

            happens = self.normals("episodes", block, years) < ndtri(own.episodes.probability)
            size = own.episodes.sd * self.normals("sizes of episodes", block, years)
            logs = np.where(happens, size - own.episodes.sd**2 / 2, logs)
        return logs, correction

    def survey_error(self, name: str, block: range | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The SD and the autocorrelation of a future index's log errors, by replicate."""
        own, survey = self.settings.survey(name), self.model.surveys[name]
        past = self.each(survey.past, block, 1)
        values = self.real.indices[name][: past.shape[1]]
        residuals = np.log(values[values > 0] / past[:, values > 0])
        if own.sd == "residuals":
            sd = residuals.std(axis=1, ddof=1)
        else:
            sd = self.each(survey.sd if isinstance(own.sd, str) else own.sd, block)
        if isinstance(own.autocorrelation, str):
            return sd, lag_one(residuals)
        return sd, self.each(own.autocorrelation, block)

    def index_errors(self, name: str, block: range) -> np.ndarray:
        """Multipliers (year, replicate) over `error_years`."""
        sd, rho = self.survey_error(name, block)
        if name in self.deviates:
            normals = self.deviates[name][block.start : block.stop].T
        else:
            years = error_years(self.real, self.settings, name)
            normals = self.normals(f"index {name}", block, len(years))
        by_catchability = self.settings.survey(name).scale == "catchability"
        if by_catchability and self.model.surveys[name].gives_median:
            return np.exp(_autocorrelated(sd * normals[0], normals, sd, rho))
        first = sd * normals[0] + _innovation_offset(sd, rho)
        return np.exp(_autocorrelated(first, normals, sd, rho) - sd**2 / 2)

    def catch_errors(self, what: str, mean: float, sd: float, block: range) -> np.ndarray:
        return mean * np.exp(sd * self.normals(what, block, self.settings.years) - sd**2 / 2)


def survey_years(real: RealData, own: FutureSurvey, name: str, stop: int) -> list[int]:
    """The years before `stop` in which a series has no real value and is simulated."""
    years = range(own.first_year or real.next_year, stop, own.interval)
    # A first year falls behind as data are added, and a survey missed since then stays missed.
    return [year for year in years if year > max(real.last_year_of(name), real.next_year - 2)]


def error_years(real: RealData, settings: ClosedLoop, name: str) -> range:
    own, stop = settings.survey(name), real.next_year + settings.years
    if own.scale == "last-value":
        return range(min(real.last_year_of(name), stop - 1), stop)
    return range(min(own.first_year or real.next_year, stop - 1), stop)


def lag_one(series: np.ndarray) -> np.ndarray:
    """The autocorrelation of each row; 0 for one that does not vary."""
    centred = series - series.mean(axis=1, keepdims=True)
    squares = (centred**2).sum(axis=1)
    return (centred[:, 1:] * centred[:, :-1]).sum(axis=1) / np.where(squares > 0, squares, 1)


def _autocorrelated(
    first: np.ndarray, normals: np.ndarray, sd: np.ndarray, rho: np.ndarray
) -> np.ndarray:
    series = normals * (sd * np.sqrt(1 - rho**2))
    series[0] = first
    for year in range(1, len(series)):
        series[year] += rho * series[year - 1]
    return series


def _innovation_offset(sd: np.ndarray, rho: np.ndarray) -> np.ndarray:
    """How far the mean of one bias-corrected innovation lies above that of the whole series."""
    return sd**2 / 2 * (1 - (1 - rho) / np.sqrt(1 - rho**2))
