"""The posterior of one stock, as the samplers see it.

A point holds the logs of the estimated parameters, then log depletion after each catch year.
"""

import numpy as np

from resdoc.inference import priors
from resdoc.inference.priors import Prior
from resdoc.inference.target import NoDrawsError, Shortcut
from resdoc.inputs.settings import PriorSettings, ProductionSettings
from resdoc.inputs.stock import Stock
from resdoc.models.production import kernels, shortcuts
from resdoc.models.production.arrays import arrays_of
from resdoc.models.production.kernels import INITIAL, PROCESS_SD, RATES, K, R
from resdoc.preparation.demography import demographic_prior


def _prior_for_r(stock: Stock) -> PriorSettings | float:
    stated = stock.settings_as(ProductionSettings).priors.r
    return demographic_prior(stock).prior if isinstance(stated, str) else stated


class ProductionModel:
    def __init__(self, stock: Stock) -> None:
        settings = stock.settings_as(ProductionSettings)
        self.stock, self.data = stock, arrays_of(stock)
        stated = {
            ("r", ""): _prior_for_r(stock),
            ("k", ""): settings.priors.k,
            ("initial_depletion", ""): settings.priors.initial_depletion,
            ("process_sd", ""): settings.process_sd,
            **{("rate", removal.name): removal.rate_prior for removal in stock.imputed},
            **{("index_sd", name): prior for name, prior in stock.index_sd_priors.items()},
        }
        self.names = list(stated)
        self.priors = {n: Prior(p) for n, p in stated.items() if isinstance(p, PriorSettings)}
        self.free = np.array([self.names.index(name) for name in self.priors])
        self.prior_table = priors.as_table(list(self.priors.values()))
        self._fixed = np.log([1.0 if isinstance(p, PriorSettings) else p for p in stated.values()])
        states = len(stock.years)
        self._in_point = np.r_[self.free, len(self.names) + np.arange(states)]
        with np.errstate(divide="ignore"):
            bounds = np.log([(prior.lower, prior.upper) for prior in self.priors.values()])
        self.lower = np.r_[bounds[:, 0], np.full(states, -np.inf)]
        self.upper = np.r_[bounds[:, 1], np.full(states, np.inf)]

    def log_thetas(self, points: np.ndarray) -> np.ndarray:
        """The logs of all parameters, the fixed ones too."""
        logs = np.tile(self._fixed, (len(points), 1))
        logs[:, self.free] = points[:, : len(self.free)]
        return logs

    def log_depletion(self, points: np.ndarray) -> np.ndarray:
        return np.column_stack([self.log_thetas(points)[:, INITIAL], points[:, len(self.free) :]])

    def log_density(self, point: np.ndarray) -> tuple[float, np.ndarray]:
        log_theta, estimated = self._fixed.copy(), len(self.free)
        log_theta[self.free] = point[:estimated]
        value, gradient = kernels.centred(self.data, log_theta, point[estimated:])
        gradient = gradient[self._in_point]
        return value + priors.add_gradient(self.prior_table, point, gradient), gradient

    def monitored(self, points: np.ndarray) -> np.ndarray:
        """Up to constants, the logs of the parameters, MSY, depletion, biomass and F / F_MSY."""
        logs = self.log_thetas(points).astype(np.float32)
        depletion = np.hstack([logs[:, [INITIAL]], points[:, len(self.free) :]], dtype=np.float32)
        biomass = depletion + logs[:, [K]]
        msy = logs[:, [R]] + logs[:, [K]]
        return np.hstack([logs, msy, depletion, biomass, biomass + logs[:, [R]]])

    def prior_thetas(self, probabilities: np.ndarray) -> np.ndarray:
        """All parameters, with the estimated ones at these quantiles of their priors."""
        columns = zip(self.priors.values(), probabilities.T, strict=True)
        values = np.column_stack([prior.quantile(column) for prior, column in columns])
        return np.exp(self.log_thetas(np.log(values)))

    def trajectories(self, thetas: np.ndarray, errors: np.ndarray) -> np.ndarray:
        """Biomass under standardised process errors. It is zero after a collapse."""
        sd = thetas[:, [PROCESS_SD]]
        factors = np.exp(sd * errors - self.data.bias * sd**2 / 2)
        biomass = [thetas[:, K] * thetas[:, INITIAL]]
        for year, catch in enumerate(self.data.catch):
            catches = np.full(len(thetas), catch)
            expected = kernels.advance(self.data, year, thetas, biomass[-1], catches)[0]
            biomass.append(expected * factors[:, year])
        return np.column_stack(biomass)

    def starting_point(self, rng: np.random.Generator) -> np.ndarray:
        """A draw from the priors that survives the catch: from their middle, if one there does."""
        for tail in (0.15, 0.01, 1e-6):
            thetas = self.prior_thetas(rng.uniform(tail, 1 - tail, (2000, len(self.free))))
            for j, removal in enumerate(self.stock.imputed):
                prior = self.priors["rate", removal.name]
                implied = prior.cdf(2 * removal.observed_t / thetas[:, K])
                thetas[:, RATES + j] = prior.quantile(np.clip(implied, 1e-9, 0.9))
            errors = 0.3 * rng.standard_normal((len(thetas), len(self.data.catch)))
            depletion = self.trajectories(thetas, errors)[:, 1:] / thetas[:, [K]]
            for draw in np.flatnonzero(depletion.min(axis=1) > 0)[:20]:
                point = np.log(np.r_[thetas[draw, self.free], depletion[draw]])
                if np.isfinite(self.log_density(point)[0]):
                    return point
        raise NoDrawsError

    def shortcuts(self) -> list[Shortcut]:
        return shortcuts.suited_to(self)
