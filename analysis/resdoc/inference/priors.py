"""Priors as distributions. Densities are of the quantity's log, and keep their constants."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from resdoc._compiled import compiled
from resdoc.inputs.settings import priors as stated

_LOGNORMAL, _NORMAL, _UNIFORM, _LOGUNIFORM, _BETA, _EXPONENTIAL, _GAMMA_PRECISION = range(7)
_LOG_ROOT_2PI = 0.5 * math.log(2 * math.pi)


@dataclass(frozen=True)
class Prior:
    """A stated prior, cut off at its bounds and scaled to hold all of the probability."""

    settings: stated.PriorSettings

    @property
    def lower(self) -> float:
        return self.settings.min or 0.0

    @property
    def upper(self) -> float:
        return self.settings.max or math.inf

    def quantile(self, probability: ArrayLike) -> np.ndarray:
        below, mass = self._cut
        with np.errstate(divide="ignore"):
            value = self._uncut_quantile(below + mass * np.asarray(probability, dtype=float))
        return np.clip(value, self.lower, self.upper)

    def cdf(self, value: ArrayLike) -> np.ndarray:
        below, mass = self._cut
        return (self._uncut_cdf(np.clip(value, self.lower, self.upper)) - below) / mass

    def density(self, value: np.ndarray) -> np.ndarray:
        """Of the quantity itself, not of its log."""
        return np.exp(log_densities(as_table([self]), np.log(value)[:, None])) / value

    @cached_property
    def _cut(self) -> tuple[float, float]:
        below, through = self._uncut_cdf(np.array([self.lower, self.upper]))
        return below, through - below

    def _uncut_cdf(self, x: np.ndarray) -> np.ndarray:
        with np.errstate(divide="ignore"):
            match self.settings:
                case stated.Lognormal(median=median, sd_log=sd):
                    return special.ndtr(np.log(x / median) / sd)
                case stated.Normal(mean=mean, sd=sd):
                    return special.ndtr((x - mean) / sd)
                case stated.Loguniform(min=low, max=high):
                    return np.log(x / low) / math.log(high / low)
                case stated.Beta(alpha=alpha, beta=beta, min=low, max=high):
                    return special.betainc(alpha, beta, (x - low) / (high - low))
                case stated.Exponential(mean=mean):
                    return -np.expm1(-x / mean)
                case stated.GammaPrecision(shape=shape, rate=rate):
                    return special.gammaincc(shape, rate / x**2)
        return (x - self.lower) / (self.upper - self.lower)

    def _uncut_quantile(self, p: np.ndarray) -> np.ndarray:
        match self.settings:
            case stated.Lognormal(median=median, sd_log=sd):
                return median * np.exp(sd * special.ndtri(p))
            case stated.Normal(mean=mean, sd=sd):
                return mean + sd * special.ndtri(p)
            case stated.Loguniform(min=low, max=high):
                return low * (high / low) ** p
            case stated.Beta(alpha=alpha, beta=beta, min=low, max=high):
                return low + (high - low) * special.betaincinv(alpha, beta, p)
            case stated.Exponential(mean=mean):
                return -mean * np.log1p(-p)
            case stated.GammaPrecision(shape=shape, rate=rate):
                return np.sqrt(rate / special.gammainccinv(shape, p))
        return self.lower + p * (self.upper - self.lower)

    def _kernel(self) -> tuple[int, float, float, float]:
        """The family, its two numbers and the log of its constant before cutting."""
        width = self.upper - self.lower
        match self.settings:
            case stated.Lognormal(median=median, sd_log=sd):
                return _LOGNORMAL, math.log(median), sd, -math.log(sd) - _LOG_ROOT_2PI
            case stated.Normal(mean=mean, sd=sd):
                return _NORMAL, mean, sd, -math.log(sd) - _LOG_ROOT_2PI
            case stated.Loguniform(min=low, max=high):
                return _LOGUNIFORM, 0, 0, -math.log(math.log(high / low))
            case stated.Beta(alpha=a, beta=b):
                return _BETA, a, b, -special.betaln(a, b) - (a + b - 1) * math.log(width)
            case stated.Exponential(mean=mean):
                return _EXPONENTIAL, mean, 0, -math.log(mean)
            case stated.GammaPrecision(shape=shape, rate=rate):
                constant = math.log(2) + shape * math.log(rate) - math.lgamma(shape)
                return _GAMMA_PRECISION, shape, rate, constant
        return _UNIFORM, 0, 0, -math.log(width)


def as_table(priors: Sequence[Prior]) -> np.ndarray:
    """The priors in the form that the compiled functions take, a row each."""
    rows = []
    for prior in priors:
        family, a, b, constant = prior._kernel()
        rows.append([family, a, b, constant - math.log(prior._cut[1]), prior.lower, prior.upper])
    return np.array(rows, dtype=float)


@compiled
def _one(table: np.ndarray, row: int, log_x: float) -> tuple[float, float]:
    family, a, b = table[row, 0], table[row, 1], table[row, 2]
    constant, low, high = table[row, 3], table[row, 4], table[row, 5]
    x = math.exp(log_x)
    if not low < x < high:
        return -math.inf, 0.0
    if family == _LOGNORMAL:
        return constant - 0.5 * ((log_x - a) / b) ** 2, -(log_x - a) / b**2
    if family == _NORMAL:
        return constant + log_x - 0.5 * ((x - a) / b) ** 2, 1 - x * (x - a) / b**2
    if family == _UNIFORM:
        return constant + log_x, 1.0
    if family == _BETA:
        value = log_x + (a - 1) * math.log(x - low) + (b - 1) * math.log(high - x)
        return constant + value, 1 + x * ((a - 1) / (x - low) - (b - 1) / (high - x))
    if family == _EXPONENTIAL:
        return constant + log_x - x / a, 1 - x / a
    if family == _GAMMA_PRECISION:
        return constant - 2 * a * log_x - b / x**2, 2 * (b / x**2 - a)
    return constant, 0.0


@compiled
def log_densities(table: np.ndarray, logs: np.ndarray) -> np.ndarray:
    """The joint log density of each row of `logs`, whose first columns follow the table's rows."""
    total = np.zeros(len(logs))
    for draw in range(len(logs)):
        for row in range(len(table)):
            total[draw] += _one(table, row, logs[draw, row])[0]
    return total


@compiled
def add_gradient(table: np.ndarray, logs: np.ndarray, gradient: np.ndarray) -> float:
    """The joint log density of one point. Its gradient is added to `gradient`."""
    total = 0.0
    for row in range(len(table)):
        value, slope = _one(table, row, logs[row])
        total += value
        gradient[row] += slope
    return total
