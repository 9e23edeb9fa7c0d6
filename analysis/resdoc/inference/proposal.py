"""The importance sampler's proposal, and how it learns from weighted draws.

Leading parameters come from a Student-t. Errors are normal: in the directions that the data inform
they follow the leading parameters, and in the others they keep their prior spread.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.special import gammaln

from resdoc.inference.normals import standard_normal

_DEGREES = 5
# A share of the draws is spread wider, so that a ridge or a second mode shows up in the weights.
_WIDE_SHARE, _WIDE_SCALE = 0.1, 2.5
_FAR = 20
_SPREAD_OF_ERRORS = 1.1
_ESS_TO_LEARN_MEANS = 500


@dataclass(frozen=True)
class Batch:
    leading: np.ndarray
    errors: np.ndarray
    log_ratio: np.ndarray  # the errors' prior density over the proposal's density


@dataclass(frozen=True)
class Proposal:
    centre: np.ndarray
    root: np.ndarray  # Cholesky factor of the t's scale matrix
    directions: np.ndarray
    informed_mean: np.ndarray
    informed_slopes: np.ndarray  # on the standardised leading parameters
    informed_root: np.ndarray
    other_mean: np.ndarray  # at right angles to the directions

    @classmethod
    def first(cls, centre: np.ndarray, covariance: np.ndarray, directions: np.ndarray) -> Self:
        errors, informed = directions.shape
        return cls(
            centre,
            np.linalg.cholesky(covariance),
            directions,
            np.zeros(informed),
            np.zeros((len(centre), informed)),
            np.eye(informed),
            np.zeros(errors),
        )

    @property
    def size(self) -> int:
        """How many coordinates have a learned covariance."""
        return len(self.centre) + len(self.informed_mean)

    @property
    def enough(self) -> int:
        """The effective number of draws from which it can be learned."""
        return 150 + 12 * self.size

    def log_density(self, leading: np.ndarray) -> np.ndarray:
        return self._log_t(self._standardised(leading))

    def is_far(self, leading: np.ndarray) -> np.ndarray:
        """Which of these the proposal would hardly ever draw."""
        return _squares(self._standardised(leading)) > _FAR + 2 * len(self.centre)

    def _standardised(self, leading: np.ndarray) -> np.ndarray:
        return (leading - self.centre) @ np.linalg.inv(self.root).T

    def widened(self) -> Self:
        return replace(
            self,
            root=1.5 * self.root,
            informed_slopes=1.5 * self.informed_slopes,
            informed_root=1.08 * self.informed_root,
        )

    def draw(self, rng: np.random.Generator, count: int, keep: np.ndarray | None = None) -> Batch:
        """`count` draws; or, with `keep`, only those rows of the same draws."""
        scale = np.sqrt(_DEGREES / rng.chisquare(_DEGREES, count))
        scale[rng.random(count) < _WIDE_SHARE] *= _WIDE_SCALE
        standard = rng.standard_normal((count, len(self.centre))) * scale[:, None]
        noise = standard_normal(rng, (count, len(self.other_mean)))
        if keep is not None:
            standard, noise = standard[keep], noise[keep]
        projected = noise @ np.column_stack([self.directions, self.other_mean])
        along = projected[:, :-1]
        informed = self.informed_mean + _tamed(standard) @ self.informed_slopes
        informed += along @ self.informed_root.T
        log_ratio = 0.5 * (_squares(along) - _squares(informed))
        log_ratio -= projected[:, -1] + 0.5 * self.other_mean @ self.other_mean
        log_ratio += _log_determinant(self.informed_root) - self._log_t(standard)
        shifts = np.column_stack([informed - along, np.ones(len(noise))])
        noise += shifts @ np.vstack([self.directions.T, self.other_mean])
        return Batch(self.centre + standard @ self.root.T, noise, log_ratio)

    def _log_t(self, standard: np.ndarray) -> np.ndarray:
        size, squares = standard.shape[1], _squares(standard) / _DEGREES
        power = (_DEGREES + size) / 2
        constant = gammaln(power) - gammaln(_DEGREES / 2) - size / 2 * math.log(_DEGREES * math.pi)
        near = math.log1p(-_WIDE_SHARE) - power * np.log1p(squares)
        wide = math.log(_WIDE_SHARE / _WIDE_SCALE**size)
        wide = wide - power * np.log1p(squares / _WIDE_SCALE**2)
        return constant - _log_determinant(self.root) + np.logaddexp(near, wide)

    def fitted_to(self, batch: Batch, weights: np.ndarray) -> Self:
        """The proposal with the moments of the draws under `weights`, which sum to one."""
        centre = weights @ batch.leading
        spread = batch.leading - centre
        root = np.linalg.cholesky(_covariance(spread, weights))
        standard = _tamed(np.linalg.solve(root, spread.T).T)
        predictors = np.column_stack([np.ones(len(weights)), standard])
        informed = batch.errors @ self.directions
        weighted = predictors.T * weights
        fit = np.linalg.lstsq(weighted @ predictors, weighted @ informed, rcond=None)[0]
        rest = _SPREAD_OF_ERRORS * _covariance(informed - predictors @ fit, weights)
        other_mean = self.other_mean
        if 1 / (weights @ weights) > _ESS_TO_LEARN_MEANS:
            padded = np.pad(weights @ batch.errors, 1, mode="edge")
            smooth = np.convolve(padded, np.ones(3) / 3, mode="valid")
            other_mean = smooth - self.directions @ (smooth @ self.directions)
        informed_root = np.linalg.cholesky(rest)
        return type(self)(centre, root, self.directions, fit[0], fit[1:], informed_root, other_mean)


def _tamed(standard: np.ndarray) -> np.ndarray:
    """Far-out draws pulled in, so that a line fitted near the centre is not followed for ever."""
    limit = 2 * standard.shape[1] + 4
    return standard / np.sqrt(np.maximum(_squares(standard) / limit, 1))[:, None]


def _covariance(centred: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return (centred.T * weights) @ centred + 1e-10 * np.eye(centred.shape[1])


def _squares(rows: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", rows, rows)


def _log_determinant(root: np.ndarray) -> float:
    return float(np.log(np.diag(root)).sum())
