"""Hamiltonian Monte Carlo that bounces off a target's bounds (Neal 2011, section 5.5).

For a posterior that is roughly normal but cut off, as when steepness lies against 1. Stretching
such a bound to infinity, as NUTS must, bends a straight ridge and forces small steps.
"""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from resdoc.inference import convergence
from resdoc.inference.target import Diagnostics, Sample, Target, generator
from resdoc.inputs.settings import Sampling

_CHAINS = 4
_WARM_UP = (40, 110, 50)  # iterations; the metric is revised after the second stage
_ACCEPTANCE = 0.8
_DURATION = (1.2, 2.6)  # of a path, in SDs; a quarter turn of a normal posterior is 1.57
_MOST_LEAPS = 100
_MOST_BOUNCES = 100
_DIVERGENT = 1000.0


@dataclass
class _Chain:
    target: Target
    rng: np.random.Generator
    point: np.ndarray

    def __post_init__(self) -> None:
        self.value, self.gradient = self.target.log_density(self.point)

    def advance(self, root: np.ndarray, step: float) -> float:
        """One transition, under the metric root @ root.T. Returns the energy that it gained."""
        momentum = self.rng.standard_normal(len(self.point))
        energy = momentum @ momentum / 2 - self.value
        step *= self.rng.uniform(0.7, 1.1)
        point, gradient = self.point.copy(), self.gradient
        for _ in range(min(math.ceil(self.rng.uniform(*_DURATION) / step), _MOST_LEAPS)):
            momentum += step / 2 * (gradient @ root)
            if not self._glide(point, momentum, root, step):
                return math.inf
            value, gradient = self.target.log_density(point)
            if not value + energy > -_DIVERGENT:
                return math.inf
            momentum += step / 2 * (gradient @ root)
        gained = float(momentum @ momentum / 2 - value - energy)
        if self.rng.exponential() > gained:
            self.point, self.value, self.gradient = point, value, gradient
        return gained

    def _glide(
        self, point: np.ndarray, momentum: np.ndarray, root: np.ndarray, left: float
    ) -> bool:
        for _ in range(_MOST_BOUNCES):
            velocity = root @ momentum
            ahead = np.where(velocity > 0, self.target.upper, self.target.lower)
            times = np.abs((ahead - point) / velocity)
            first = int(times.argmin())
            point += min(times[first], left) * velocity
            if times[first] >= left:
                return True
            left -= times[first]
            normal = root[first]
            momentum -= 2 * (momentum @ normal) / (normal @ normal) * normal
        return False


def sample(
    target: Target, covariance: np.ndarray, settings: Sampling, seed: int,
    tell: Callable[[str], None],
) -> Sample:  # fmt: skip
    """`covariance` is a first guess at the posterior's. Chains grow until the targets are met."""
    started = time.perf_counter()
    streams = [generator(seed, "reflective", number) for number in range(_CHAINS)]
    chains = [_Chain(target, rng, target.starting_point(rng)) for rng in streams]
    tell("warming up")
    root, step = _warm_up(chains, covariance)
    kept = math.ceil(settings.draws / _CHAINS)
    drawn, divergences, thinning = np.empty((_CHAINS, 0, len(covariance))), 0, 1
    while True:
        tell(f"HMC, {_CHAINS} chains of {kept * thinning:,}")
        more = np.empty((_CHAINS, kept * thinning - drawn.shape[1], len(covariance)))
        for chain, points in zip(chains, more, strict=True):
            for iteration in range(len(points)):
                divergences += chain.advance(root, step) > _DIVERGENT
                points[iteration] = chain.point
        drawn = np.concatenate([drawn, more], axis=1)
        points = drawn[:, ::thinning].reshape(-1, len(covariance))
        ess, rhat = convergence.of_chains(target.monitored(points).reshape(_CHAINS, kept, -1))
        divergent = divergences / (_CHAINS * drawn.shape[1])
        too_short = ess < settings.required_ess or rhat > settings.max_rhat
        longer = min(math.ceil(1.5 * thinning), settings.max_iterations // kept)
        if not too_short or longer <= thinning:
            break
        thinning = longer
    diagnostics = Diagnostics(
        sampler="hmc",
        ess=min(ess, len(points)),
        chains=_CHAINS,
        max_rhat=rhat,
        divergences=divergences,
        seconds=time.perf_counter() - started,
        shortfalls=convergence.shortfalls(settings, ess=ess, rhat=rhat, divergent=divergent),
    )
    return Sample(points, diagnostics)


def _warm_up(chains: list[_Chain], covariance: np.ndarray) -> tuple[np.ndarray, float]:
    step = 0.1
    for stage, iterations in enumerate(_WARM_UP):
        root, points = np.linalg.cholesky(covariance), []
        for iteration in range(iterations):
            accepted = np.mean([math.exp(-max(one.advance(root, step), 0)) for one in chains])
            step = min(step * math.exp((accepted - _ACCEPTANCE) / math.sqrt(1 + iteration)), 1.0)
            points += [one.point for one in chains]
        if stage == 1:
            # Few draws in many dimensions give a noisy covariance, so the guess keeps some weight.
            trust = len(points) / (len(points) + 4 * len(covariance))
            covariance = trust * np.cov(points, rowvar=False) + (1 - trust) * covariance
    return root, step
