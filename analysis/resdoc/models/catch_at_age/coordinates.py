"""The posterior in coordinates in which it is close to a standard normal."""

import numpy as np
from scipy import special

from resdoc.models.catch_at_age import outputs, posterior
from resdoc.models.catch_at_age.model import CatchAtAgeModel

_NEAREST_BOUND = 1e-3  # as a share of the way from the bound to the prior's median
_STEP = 1e-4
_WIDEST = 2.0  # the largest SD that the curvature at one point may claim


class Whitened:
    """Bounded parameters become logits, and the curvature at the mode is divided out."""

    def __init__(self, model: CatchAtAgeModel, mode: np.ndarray) -> None:
        self._model, self.size = model, len(mode)
        self._bounded = len(model.priors)
        rows = model.free.priors[: self._bounded]
        self._lower, self._width = rows[:, posterior.LOWER], np.ptp(rows[:, -2:], axis=1)
        medians = np.array([prior.quantile(0.5) for prior in model.priors.values()])
        self._centre, self._root = mode.copy(), np.eye(self.size)
        shares = (mode[: self._bounded] - self._lower) / self._width
        on_bound = np.minimum(shares, 1 - shares) < 1e-8
        inside = shares + _NEAREST_BOUND * ((medians - self._lower) / self._width - shares)
        self._centre[: self._bounded] = special.logit(np.where(on_bound, inside, shares))
        slopes = [self.log_density(-s)[1] - self.log_density(s)[1] for s in _STEP * self._root]
        curvature = np.array(slopes) / (2 * _STEP)
        sizes, directions = np.linalg.eigh((curvature + curvature.T) / 2)
        # The symmetric root does not depend on the signs that a library gives its eigenvectors.
        self._root = directions / np.sqrt(np.maximum(sizes, _WIDEST**-2)) @ directions.T

    def log_density(self, white: np.ndarray) -> tuple[float, np.ndarray]:
        model = self._model
        return posterior.log_density(white, self._centre, self._root, model.free, model.data)

    def start(self, rng: np.random.Generator) -> np.ndarray:
        """Spread about the mode, but not so far that the stock collapses."""
        white, top = rng.standard_normal(self.size), self.log_density(np.zeros(self.size))[0]
        while not self.log_density(white)[0] > top - 2 * self.size:
            white *= 0.8
        return white

    def to_points(self, white: np.ndarray) -> np.ndarray:
        values = self._centre + white @ self._root.T
        shares = special.expit(values[:, : self._bounded])
        values[:, : self._bounded] = self._lower + self._width * shares
        return values

    def monitored(self, points: np.ndarray) -> np.ndarray:
        """Every parameter and deviation, biomass in every year, and status."""
        thetas = self._model.thetas(points)
        past = outputs.histories(self._model, thetas)
        b0, now = past.spawning[:, 0], past.spawning[:, -1]
        best = outputs.msy(self._model, thetas, b0)
        status = [now / b0, now / best.spawning, past.rate[:, -2] / best.rate]
        return np.column_stack([points, past.spawning, *best, *status])
