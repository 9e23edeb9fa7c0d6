"""What a model offers the samplers, and what they give back."""

import math
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np


@dataclass(frozen=True)
class Solved:
    """Proposed draws carried through a model.

    `log_density` is the posterior's, unnormalised, in the proposal's coordinates and without the
    errors' own standard normal prior. `ambiguous` marks draws for which the change of
    coordinates may not be one to one.
    """

    log_density: np.ndarray
    ambiguous: np.ndarray


class Shortcut(Protocol):
    """The posterior in coordinates that suit importance sampling.

    These are a few leading parameters, which the data inform, and many errors that are standard
    normal a priori.
    """

    def start(self) -> tuple[np.ndarray, np.ndarray]:
        """A mean and a wide covariance for the leading parameters."""

    def informed_directions(self) -> np.ndarray:
        """Orthonormal columns: the combinations of errors that the data say most about."""

    def solve(self, leading: np.ndarray, errors: np.ndarray) -> Solved: ...

    def points(self, leading: np.ndarray, errors: np.ndarray) -> np.ndarray:
        """The same draws as points of the target."""


class Target(Protocol):
    """A posterior over points whose coordinates lie between `lower` and `upper`.

    Densities keep every constant, so that their integral is the model's evidence.
    """

    lower: np.ndarray
    upper: np.ndarray

    def log_density(self, point: np.ndarray) -> tuple[float, np.ndarray]:
        """The unnormalised log posterior, and its gradient."""

    def starting_point(self, rng: np.random.Generator) -> np.ndarray: ...

    def monitored(self, points: np.ndarray) -> np.ndarray:
        """The reported quantities, a column each, on which convergence is judged."""

    def shortcuts(self) -> list[Shortcut]: ...


class Coordinates(Protocol):
    """A posterior over `size` coordinates that have no bounds."""

    size: int

    @property
    def log_density(self) -> Callable[[np.ndarray], tuple[float, np.ndarray]]: ...

    def at_edge(self, free: np.ndarray) -> np.ndarray:
        """Which rows lie beyond a wall that the model itself puts up."""

    def start(self, rng: np.random.Generator) -> np.ndarray: ...

    def to_points(self, free: np.ndarray) -> np.ndarray:
        """Rows of these coordinates as the model's points."""

    def monitored(self, points: np.ndarray) -> np.ndarray: ...


@dataclass(frozen=True, kw_only=True)
class Diagnostics:
    """How a fit was sampled. A figure that does not apply to the sampler is None.

    `ess` is the smallest effective size among the reported quantities, for the draws as
    delivered. `shortfalls` says which targets were missed; `abandoned` why the samplers tried
    before this one were.
    """

    sampler: str
    ess: float
    log_evidence: float = math.nan
    log_evidence_se: float = math.nan
    chains: int = 1
    max_rhat: float | None = None
    divergences: int | None = None
    divergences_at_edge: int = 0
    pareto_k: float | None = None
    proposals: int | None = None
    weighted_ess: float | None = None
    largest_weight: float | None = None
    seconds: float = 0.0
    shortfalls: tuple[str, ...] = ()
    abandoned: tuple[str, ...] = ()

    @classmethod
    def of_stored(cls, stored: Mapping[str, Any]) -> Self:
        """From JSON, which has lists in place of tuples."""
        fields: dict[str, Any] = {
            k: tuple(v) if isinstance(v, list) else v for k, v in stored.items()
        }
        return cls(**fields)

    @property
    def converged(self) -> bool:
        return not self.shortfalls


@dataclass(frozen=True)
class Sample:
    """Equally weighted points, chain after chain."""

    points: np.ndarray
    diagnostics: Diagnostics


class NoDrawsError(Exception):
    """A sampler found no point that the model allows."""


def generator(seed: int, task: str, *parts: int) -> np.random.Generator:
    """Random numbers that depend on a seed and a task's name, and not on what ran before."""
    return np.random.Generator(np.random.SFC64([seed, zlib.crc32(task.encode()), *parts]))
