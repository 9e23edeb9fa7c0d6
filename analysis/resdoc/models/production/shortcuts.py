"""Two sets of coordinates in which the posterior suits importance sampling."""

from typing import TYPE_CHECKING

import numpy as np

from resdoc.inference import priors
from resdoc.inference.target import Shortcut, Solved
from resdoc.models.production import kernels
from resdoc.models.production.kernels import PROCESS_SD, K
from resdoc.models.production.smoothing import draw_paths
from resdoc.models.production.solving import solve_for_k

if TYPE_CHECKING:
    from resdoc.models.production.model import ProductionModel

_MOST_DIRECTIONS = 30
_INFORMATIVE = 3.0  # nats, that the indices hold about the process errors


def suited_to(model: "ProductionModel") -> list[Shortcut]:
    """In the order in which to try them."""
    information = np.log1p(_information(model)[0] ** 2).sum() / 2
    if information <= _INFORMATIVE:
        return [FinalBiomass(model)]
    both: list[Shortcut] = [SmoothedPath(model), FinalBiomass(model)]
    # Each series makes a smoothed path dearer, so more information is needed to repay it.
    series = model.data.indices[:, kernels.ENDS_SERIES].sum()
    return both if information > _INFORMATIVE + np.log(series) else both[::-1]


class FinalBiomass:
    """Coordinates in which final biomass takes the place of K.

    Final biomass is very sensitive to K and the errors, so most draws of K would be wasted.
    """

    def __init__(self, model: "ProductionModel") -> None:
        self._model = model
        self._k_column = list(model.priors).index(("k", ""))
        self._k_prior = model.priors["k", ""]
        far_low, far_high = self._k_prior.quantile([1e-15, 1 - 1e-15])
        self._k_range = (max(float(far_low), 1e-9), min(float(far_high), 1e18))

    def start(self) -> tuple[np.ndarray, np.ndarray]:
        return _wide_start(self._model, below_k=1.0)

    def informed_directions(self) -> np.ndarray:
        strengths, directions = _information(self._model)
        count = int(np.clip((strengths > 0.2).sum(), 1, _MOST_DIRECTIONS))
        return directions[:count].T.copy()

    def _solved(
        self, leading: np.ndarray, errors: np.ndarray, paths: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        model = self._model
        logs = np.clip(leading, -200, 200)
        thetas = np.exp(model.log_thetas(logs))
        finals = thetas[:, K].copy()
        totals, turned = solve_for_k(model.data, thetas, finals, errors, self._k_range, paths)
        logs[:, self._k_column] = np.log(thetas[:, K])
        return logs, totals, turned

    def solve(self, leading: np.ndarray, errors: np.ndarray) -> Solved:
        logs, totals, turned = self._solved(leading, errors, np.empty((len(leading), 0)))
        with np.errstate(invalid="ignore"):
            return Solved(totals + priors.log_densities(self._model.prior_table, logs), turned)

    def points(self, leading: np.ndarray, errors: np.ndarray) -> np.ndarray:
        paths = np.full((len(leading), errors.shape[1] + 1), np.nan)
        logs = self._solved(leading, errors, paths)[0]
        np.log(paths, out=paths)
        paths -= logs[:, [self._k_column]]
        return np.column_stack([logs, paths[:, 1:]])


class SmoothedPath:
    """The parameters as they are, and errors about the likeliest path for each draw of them.

    It suits indices that pin the path down, which process errors from the prior would then miss.
    """

    def __init__(self, model: "ProductionModel") -> None:
        self._model = model

    def start(self) -> tuple[np.ndarray, np.ndarray]:
        return _wide_start(self._model, below_k=0.0)

    def informed_directions(self) -> np.ndarray:
        """The catchabilities set the level of the path, which is furthest from normal."""
        data = self._model.data
        years, series = len(data.catch), int(data.indices[:, kernels.ENDS_SERIES].sum())
        return np.eye(years + series)[:, years:][:, -_MOST_DIRECTIONS:].copy()

    def _drawn(self, leading: np.ndarray, errors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        thetas = np.exp(self._model.log_thetas(np.clip(leading, -200, 200)))
        logs, totals = draw_paths(self._model.data, thetas, errors)
        return logs[:, 1:] - np.log(thetas[:, [K]]), totals

    def solve(self, leading: np.ndarray, errors: np.ndarray) -> Solved:
        density = priors.log_densities(self._model.prior_table, leading)
        possible = np.isfinite(density)
        density[possible] += self._drawn(leading[possible], errors[possible])[1]
        return Solved(density, np.zeros(len(leading), bool))

    def points(self, leading: np.ndarray, errors: np.ndarray) -> np.ndarray:
        return np.column_stack([leading, self._drawn(leading, errors)[0]])


def _wide_start(model: "ProductionModel", below_k: float) -> tuple[np.ndarray, np.ndarray]:
    """`below_k` is how far the coordinate in K's place is expected to lie under log K."""
    at = list(model.priors).index(("k", ""))
    spans = np.log([prior.quantile([0.02, 0.98]) for prior in model.priors.values()])
    centre, root = spans.mean(axis=1), np.diag((spans[:, 1] - spans[:, 0]) / 4)
    centre[at] -= below_k
    root[at, at] = max(root[at, at], below_k)
    for removal in model.stock.imputed:
        column = list(model.priors).index(("rate", removal.name))
        centre[column] = np.log(removal.observed_t) - centre[at] - below_k + 0.5
        root[column, column], root[column, at] = 0.7, -0.7 * root[at, at]
    return centre, root @ root.T


def _information(model: "ProductionModel") -> tuple[np.ndarray, np.ndarray]:
    """The combinations of errors that the indices see, as rows, after how strongly they do.

    Log biomass is treated as a random walk, of which each series sees the changes.
    """
    table = model.data.indices
    theta = model.prior_thetas(np.full((1, len(model.free)), 0.5))[0]
    slots = table[:, kernels.SD_SLOT].astype(int)
    sds = np.sqrt(table[:, kernels.VARIANCE] + np.where(slots, theta[slots], 0) ** 2)
    times = table[:, kernels.STATE] + table[:, kernels.TIMING]
    effects = np.clip(times[:, None] - np.arange(len(model.data.catch)), 0, 1)
    ends = np.flatnonzero(table[:, kernels.ENDS_SERIES])[:-1] + 1
    centred = np.vstack([rows - rows.mean(axis=0) for rows in np.split(effects, ends)])
    scaled = centred * theta[PROCESS_SD] / sds[:, None]
    return np.linalg.svd(scaled, full_matrices=False)[1:]
