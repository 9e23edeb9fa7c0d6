"""The posterior in coordinates in which it is close to a standard normal."""

import numpy as np
from scipy import special

from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age import outputs, posterior
from resdoc.models.catch_at_age.dynamics import history
from resdoc.models.catch_at_age.model import CatchAtAgeModel

_NEAREST_BOUND = 1e-3  # as a share of the way from the bound to the prior's median
_STEP = 1e-4
_WIDEST = 2.0  # the largest SD that the curvature at one point may claim


class Whitened:
    """Bounded parameters become logits, and the curvature at the mode is divided out.

    The data pin down the recruits that R0 and the deviations supply together, which makes a curved
    ridge. So R0's coordinate has the log of that supply added to it. Such a shift has no Jacobian.
    """

    def __init__(self, model: CatchAtAgeModel, mode: np.ndarray) -> None:
        self._model, self.size = model, len(mode)
        self._bounded, self._worth = len(model.priors), _worth_of_recruits(model, mode)
        rows = model.free.priors[: self._bounded]
        self._lower, self._width = rows[:, posterior.LOWER], np.ptp(rows[:, -2:], axis=1)
        medians = np.array([prior.quantile(0.5) for prior in model.priors.values()])
        self._centre, self._root = mode.copy(), np.eye(self.size)
        shares = (mode[: self._bounded] - self._lower) / self._width
        on_bound = np.minimum(shares, 1 - shares) < 1e-8
        inside = shares + _NEAREST_BOUND * ((medians - self._lower) / self._width - shares)
        self._centre[: self._bounded] = special.logit(np.where(on_bound, inside, shares))
        self._centre[0] += self._log_supply(mode)
        self.log_density = posterior.with_fixed_arguments(
            posterior.log_density, mode, self._centre, self._root, self._worth, model.free, model.data
        )
        steps = _STEP * np.eye(self.size)
        slopes = [self.log_density(-step)[1] - self.log_density(step)[1] for step in steps]
        curvature = np.array(slopes) / (2 * _STEP)
        sizes, directions = np.linalg.eigh((curvature + curvature.T) / 2)
        # The symmetric root does not depend on the signs that a library gives its eigenvectors.
        self._root[:] = directions / np.sqrt(np.maximum(sizes, _WIDEST**-2)) @ directions.T

    def _log_supply(self, values: np.ndarray) -> float:
        if not (years := len(self._worth)):
            return 0.0
        return posterior.log_supply(values[-years:], self._worth, self._model.data, np.empty(years))

    def start(self, rng: np.random.Generator) -> np.ndarray:
        """Spread about the mode, but not so far that the stock collapses."""
        white, top = rng.standard_normal(self.size), self.log_density(np.zeros(self.size))[0]
        while not self.log_density(white)[0] > top - 2 * self.size:
            white *= 0.8
        return white

    def to_points(self, white: np.ndarray) -> np.ndarray:
        values = self._centre + white @ self._root.T
        values[:, 0] -= [self._log_supply(row) for row in values]
        shares = special.expit(values[:, : self._bounded])
        values[:, : self._bounded] = self._lower + self._width * shares
        return values

    def at_edge(self, white: np.ndarray) -> np.ndarray:
        """Whether each row's stock cannot yield its catch, which is where the posterior ends."""
        rates = outputs.histories(self._model, self._model.thetas(self.to_points(white))).rate
        return (rates >= self._model.data.cap).any(axis=1)

    def monitored(self, points: np.ndarray) -> np.ndarray:
        """Every parameter and deviation, biomass in every year, and status."""
        thetas = self._model.thetas(points)
        past = outputs.histories(self._model, thetas)
        b0, now = past.spawning[:, 0], past.spawning[:, -1]
        best = outputs.msy(self._model, thetas, b0)
        status = [now / b0, now / best.spawning, past.rate[:, -2] / best.rate]
        return np.column_stack([points, past.spawning, *best, *status])


def _worth_of_recruits(model: CatchAtAgeModel, mode: np.ndarray) -> np.ndarray:
    """What a rise in each year's multiplier adds to the last spawning biomass; none if R0 is fixed."""
    if model.free.places[0] != at.R0:
        return np.empty(0)
    theta, years = model.thetas(mode), len(model.stock.years)
    multipliers = history(theta, model.data).multiplier
    plain = model.data._replace(mean_one=False, deviation_shift=0.0)

    def last_biomass(multipliers: np.ndarray) -> float:
        theta[-years:] = np.log(multipliers)
        return float(history(theta, plain).spawning[-1])

    raised = [last_biomass(multipliers + step) for step in _STEP * np.eye(years)]
    return np.maximum(np.array(raised) / last_biomass(multipliers) - 1, 0) + 1e-12
