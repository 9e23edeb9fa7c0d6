"""The posterior in coordinates in which it is close to a standard normal."""

import numpy as np
from scipy import special

from resdoc.models.catch_at_age import anchored, outputs, posterior
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age.dynamics import history
from resdoc.models.catch_at_age.model import CatchAtAgeModel

_NEAREST_BOUND = 1e-3  # as a share of the way from the bound to the prior's median
_STEP = 1e-4
_WIDEST = 2.0  # the largest SD that the curvature at one point may claim


class Whitened:
    """The coordinates of `anchored`, with the curvature at the mode divided out."""

    def __init__(self, model: CatchAtAgeModel, mode: np.ndarray) -> None:
        self._model, self.size = model, len(mode)
        centre, guess = _logits(model, mode), np.zeros(self.size + 1)
        if model.free.places[0] == at.R0:
            guess[-1] = centre[0]
            centre[0] += np.log(history(model.thetas(mode), model.data).spawning[-1] / mode[0])
        self._frame = frame = anchored.Frame(centre, np.eye(self.size), guess)
        self.log_density = posterior.with_fixed_arguments(
            anchored.log_density, mode, frame, model.free, model.data
        )
        steps = _STEP * np.eye(self.size)
        slopes = [self.log_density(-step)[1] - self.log_density(step)[1] for step in steps]
        curvature = np.array(slopes) / (2 * _STEP)
        sizes, directions = np.linalg.eigh((curvature + curvature.T) / 2)
        # The symmetric root does not depend on the signs that a library gives its eigenvectors.
        frame.root[:] = directions / np.sqrt(np.maximum(sizes, _WIDEST**-2)) @ directions.T
        guess[:-1] = [(_logits(model, one)[0] - guess[-1]) / _STEP for one in self.to_points(steps)]

    def start(self, rng: np.random.Generator) -> np.ndarray:
        """Spread about the mode, but not so far that the stock collapses."""
        white, top = rng.standard_normal(self.size), self.log_density(np.zeros(self.size))[0]
        while not self.log_density(white)[0] > top - 2 * self.size:
            white *= 0.8
        return white

    def to_points(self, white: np.ndarray) -> np.ndarray:
        model = self._model
        return anchored.points(np.ascontiguousarray(white), self._frame, model.free, model.data)

    def at_edge(self, white: np.ndarray) -> np.ndarray:
        """Whether each row's stock cannot yield its catch, which is where the posterior ends."""
        rates = outputs.histories(self._model, self._model.thetas(self.to_points(white))).rate
        return np.nanmax(rates, axis=1, initial=0) >= self._model.data.cap

    def monitored(self, points: np.ndarray) -> np.ndarray:
        """Every parameter and deviation, biomass in every year, and status."""
        thetas = self._model.thetas(points)
        past = outputs.histories(self._model, thetas)
        b0, now = past.spawning[:, 0], past.spawning[:, -1]
        best = outputs.msy(self._model, thetas, b0)
        status = [now / b0, now / best.spawning, past.rate[:, -2] / best.rate]
        return np.column_stack([points, past.spawning, *best, *status])


def _logits(model: CatchAtAgeModel, values: np.ndarray) -> np.ndarray:
    """A value on its bound is moved a little inside."""
    count = len(model.priors)
    lower, upper = model.free.priors[:count, [posterior.LOWER, posterior.UPPER]].T
    shares = (values[:count] - lower) / (upper - lower)
    for place, prior in enumerate(model.priors.values()):
        if min(shares[place], 1 - shares[place]) < 1e-8:
            median = (prior.quantile(0.5) - lower[place]) / (upper[place] - lower[place])
            shares[place] += _NEAREST_BOUND * (median - shares[place])
    return np.concatenate([special.logit(shares), values[count:]])
