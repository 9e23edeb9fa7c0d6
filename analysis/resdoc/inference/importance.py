"""Adaptive importance sampling with resampling. The mean weight is the model's evidence."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from resdoc.inference import convergence
from resdoc.inference.mixture import Mixture
from resdoc.inference.proposal import Batch
from resdoc.inference.target import Diagnostics, NoDrawsError, Sample, Shortcut, Target, generator
from resdoc.inference.tuning import tuned, weigh
from resdoc.inference.weighting import effective_size, normalised
from resdoc.inputs.settings import Sampling

_BATCH = 4000
_WEIGHTED_ESS_PER_DRAW = 1.5
_MOST_AMBIGUOUS = 0.01


def attempts(target: Target, shortcut: Shortcut, settings: Sampling, seed: int) -> Iterator[Sample]:
    """A sample from the tuned proposal and, if its weights have a heavy tail, from a wider one."""
    proposal = tuned(shortcut, seed)
    sample = _Run(target, shortcut, proposal, settings, seed, attempt=0).sample()
    yield sample
    if (sample.diagnostics.pareto_k or 0) > settings.max_pareto_k and (
        sample.diagnostics.ess > settings.required_ess / 4
    ):
        yield _Run(target, shortcut, proposal.widened(), settings, seed, attempt=1).sample()


@dataclass(frozen=True)
class _Run:
    """Only weights are kept. Each batch has a seed, so the chosen draws can be made again."""

    target: Target
    shortcut: Shortcut
    proposal: Mixture
    settings: Sampling
    seed: int
    attempt: int

    @property
    def _margin(self) -> int:
        """Where NUTS may take over, a proposal that would barely do is not worth the wait."""
        return 4 if self.settings.sampler == "auto" else 1

    def _batch(self, number: int, keep: np.ndarray | None = None) -> Batch:
        rng = generator(self.seed, "proposals", self.attempt, number)
        return self.proposal.draw(rng, min(_BATCH, self.settings.max_proposals), keep)

    def _weights(self) -> tuple[np.ndarray, np.ndarray]:
        batches: list[tuple[np.ndarray, np.ndarray]] = []
        most = max(self.settings.max_proposals // _BATCH, 1)
        goal, wanted = _WEIGHTED_ESS_PER_DRAW * self.settings.draws, 1
        while True:
            batches += [weigh(self.shortcut, self._batch(n)) for n in range(len(batches), wanted)]
            log_weights, ambiguous = (np.concatenate(part) for part in zip(*batches, strict=True))
            ess = effective_size(log_weights)
            hopeless = wanted >= 16 and (
                ess * most / wanted < self.settings.required_ess * self._margin
                or normalised(log_weights)[ambiguous].sum() > _MOST_AMBIGUOUS
            )
            if ess >= goal or wanted == most or hopeless:
                return log_weights, ambiguous
            wanted = min(math.ceil(wanted * min(1.02 * goal / max(ess, 1), 4)), most)

    def sample(self) -> Sample:
        log_weights, ambiguous = self._weights()
        if not np.isfinite(log_weights.max()):
            raise NoDrawsError
        weights, draws = normalised(log_weights), self.settings.draws
        rng = generator(self.seed, "resampling", self.attempt)
        spaced = (np.arange(draws) + rng.random()) / draws
        total = np.cumsum(weights)
        chosen, copies = np.unique(np.searchsorted(total, spaced * total[-1]), return_counts=True)
        points = self._points(chosen)
        ess = convergence.ess_of_copies(self.target.monitored(points), copies)
        pareto_k = convergence.pareto_k(log_weights)
        shortfalls = convergence.shortfalls(self.settings, ess=ess, pareto_k=pareto_k)
        if weights[ambiguous].sum() > _MOST_AMBIGUOUS:
            shortfalls += ("the stock grows so fast that this sampler could miss solutions",)
        count, squares = len(weights), float(weights @ weights)
        diagnostics = Diagnostics(
            sampler="importance",
            ess=ess,
            log_evidence=float(log_weights.max() - math.log(weights.max() * count)),
            log_evidence_se=math.sqrt(max(squares - 1 / count, 0)),
            pareto_k=pareto_k,
            proposals=count,
            weighted_ess=1 / squares,
            largest_weight=float(weights.max()),
            shortfalls=shortfalls,
        )
        return Sample(
            points[rng.permutation(np.repeat(np.arange(len(copies)), copies))], diagnostics
        )

    def _points(self, chosen: np.ndarray) -> np.ndarray:
        numbers, rows = np.divmod(chosen, _BATCH)
        batches = (self._batch(int(n), rows[numbers == n]) for n in np.unique(numbers))
        return np.concatenate([self.shortcut.points(b.leading, b.errors) for b in batches])
