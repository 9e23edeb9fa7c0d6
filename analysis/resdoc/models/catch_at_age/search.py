"""Finding the posterior mode in phases, from several starts, and reweighting the data there."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize

from resdoc.inference.target import generator
from resdoc.models.catch_at_age import layout as at
from resdoc.models.catch_at_age import outputs, posterior
from resdoc.models.catch_at_age.dynamics import history
from resdoc.models.catch_at_age.model import CatchAtAgeModel, Weights

SAME_MODE = 0.01  # of the objective
# Modes closer than this fit equally well. Choosing among them would let the seed set the weights.
CLEARLY_BETTER = 2.0
_SAFE_SHARE_OF_CAP = 0.5
_FLAT_ENOUGH = 0.01  # the largest slope at a mode, in the search's units
_INSIDE = 1e-9  # of the width between bounds, where a beta prior would be infinite
# A step of one in the search moves a parameter by about its uncertainty.
_STEPS = {"r0": 0.1, "steepness": 0.1, "natural_mortality": 0.003, "log_q": 0.2, "full_age": 0.5}
_USUAL_STEP = 0.3
_UNUSABLE = 1e12


@dataclass(frozen=True)
class Mode:
    """`agreeing` of the starts ended here, and the best of the others was better by `beaten_by`.

    `on_bound` marks the estimated parameters that are on one.
    """

    values: np.ndarray
    objective: float
    largest_slope: float
    on_bound: np.ndarray
    agreeing: int = 1
    beaten_by: float = 0.0

    @property
    def found(self) -> bool:
        return self.largest_slope < _FLAT_ENOUGH


def passes(model: CatchAtAgeModel) -> list[tuple[CatchAtAgeModel, Mode]]:
    """The first fit, and one after each reweighting."""
    done = [(model, best_mode(model))]
    for _ in range(model.settings.reweightings):
        model, mode = done[-1]
        model = model.reweighted(_next_weights(model, mode))
        done.append((model, best_mode(model, mode.values)))
    return done


def _next_weights(model: CatchAtAgeModel, mode: Mode) -> Weights:
    """The CVs are widened once only, whereas Francis's weights multiply from pass to pass."""
    stock, settings = model.stock, model.settings
    if "reweighted_cvs" in stock.tables:
        cvs = stock.tables["reweighted_cvs"]["cv"]
    else:
        cvs = np.hypot(stock.indices["cv"], stock.indices["series"].map(settings.process_cv_of))
    fitted = outputs.fitted_proportions(model, model.thetas(mode.values)[None])[0]
    sizes = model.weights.sizes.copy()
    for name, rows in model.samples.groupby("series").indices.items():
        if name not in settings.age_weights:
            sizes[rows] *= francis_weight(model.data.proportions[rows], fitted[rows], sizes[rows])
    return Weights(cvs.to_numpy(float), sizes)


def francis_weight(observed: np.ndarray, fitted: np.ndarray, sizes: np.ndarray) -> float:
    """One over the variance of the standardised misses in mean age (Francis 2011, TA1.8)."""
    if len(sizes) < 2:
        return 1.0
    ages, fitted = np.arange(1, observed.shape[-1] + 1), fitted.sum(axis=1)
    mean = fitted @ ages
    misses = (observed.sum(axis=1) @ ages - mean) / np.sqrt((fitted @ ages**2 - mean**2) / sizes)
    return float(1 / misses.var(ddof=1))


def best_mode(model: CatchAtAgeModel, earlier: np.ndarray | None = None) -> Mode:
    """From the stated start or an `earlier` mode, unless a random start does clearly better."""
    search, stated = _Search(model), model.free.theta[model.free.places]
    modes = [search.phased(stated) if earlier is None else search.finished(earlier)]
    for number in range(1, model.settings.starts):
        noise = generator(model.settings.seed, "starts", number).standard_normal(len(stated))
        modes.append(search.phased(search.to_values(search.to_steps(stated) + noise)))
    best = min(modes, key=lambda mode: (not mode.found, mode.objective))
    kept = modes[0]
    if not kept.found or kept.objective > best.objective + CLEARLY_BETTER:
        kept = best
    agreeing = sum(abs(mode.objective - kept.objective) < SAME_MODE for mode in modes)
    return replace(kept, agreeing=agreeing, beaten_by=kept.objective - best.objective)


class _Search:
    """Works on the log of R0 and in steps of even worth, and adds no Jacobian for either."""

    def __init__(self, model: CatchAtAgeModel) -> None:
        self.model, self.phases = model, model.phases
        own = [_STEPS.get(name, _USUAL_STEP) for name, _ in model.priors]
        self.steps = np.array(own + [_USUAL_STEP] * len(model.stock.years))
        self.is_r0 = model.free.places == at.R0
        bounds = model.free.priors[:, [posterior.LOWER, posterior.UPPER]].T.copy()
        bounds[:, : len(own)] += np.outer([1, -1], _INSIDE * np.ptp(bounds[:, : len(own)], axis=0))
        self.bounds = bounds
        self.lower, self.upper = map(self.to_steps, bounds)

    def to_steps(self, values: np.ndarray) -> np.ndarray:
        return np.log(values, out=values.copy(), where=self.is_r0) / self.steps

    def to_values(self, steps: np.ndarray) -> np.ndarray:
        scaled = steps * self.steps
        return np.clip(np.exp(scaled, out=scaled, where=self.is_r0), *self.bounds)

    def phased(self, values: np.ndarray) -> Mode:
        values = self._supporting_the_catch(np.clip(values, *self.bounds))
        for phase in np.unique(self.phases)[:-1]:
            values = self._descend(values, self.phases <= phase, 1e-3)
        return self.finished(values)

    def finished(self, values: np.ndarray) -> Mode:
        for _ in range(3):  # a kink in the objective can end one descent early
            values = self._descend(values, self.phases > 0, 1e-5)
            steps = self.to_steps(values)
            objective, slopes = self._objective(steps)
            low, high = steps - self.lower < 1e-3, self.upper - steps < 1e-3
            slopes[(low & (slopes > 0)) | (high & (slopes < 0))] = 0
            mode = Mode(values, objective, float(np.abs(slopes).max()), low | high)
            if mode.found:
                break
        return mode

    def _supporting_the_catch(self, values: np.ndarray) -> np.ndarray:
        """A search that starts from a collapsed stock may stay there."""
        data = self.model.data
        while self.is_r0[0] and values[0] < self.bounds[1, 0]:
            if history(self.model.thetas(values), data).rate.max() < _SAFE_SHARE_OF_CAP * data.cap:
                break
            values[0] = min(1.5 * values[0], self.bounds[1, 0])
        return values

    def _objective(self, steps: np.ndarray) -> tuple[float, np.ndarray]:
        values = self.to_values(steps)
        objective, slopes = self.model.objective(values)
        if not np.isfinite(objective + slopes.sum()):
            return _UNUSABLE, np.ones(len(values))
        return objective, slopes * self.steps * np.where(self.is_r0, values, 1)

    def _descend(self, values: np.ndarray, moving: np.ndarray, flat: float) -> np.ndarray:
        steps = self.to_steps(values)

        def objective(part: np.ndarray) -> tuple[float, np.ndarray]:
            steps[moving] = part
            value, slopes = self._objective(steps)
            return value, slopes[moving]

        steps[moving] = optimize.minimize(
            objective,
            steps[moving],
            jac=True,
            method="L-BFGS-B",
            bounds=optimize.Bounds(self.lower[moving], self.upper[moving]),
            options={"gtol": flat, "ftol": 1e-14, "maxiter": 3000, "maxcor": 15},
        ).x
        return self.to_values(steps)
