"""Several proposals at once, for a posterior with a ridge or a bend that one cannot cover."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from scipy.special import logsumexp

from resdoc.inference import weighting
from resdoc.inference.proposal import Batch, Proposal

# Where the posterior is first cut, along its widest coordinate. The tails get parts of their own.
_CUTS = (0.1, 0.5, 0.88)


@dataclass(frozen=True)
class Mixture:
    """Leading parameters are weighed against the whole mixture, and errors against their part."""

    parts: tuple[Proposal, ...]
    shares: np.ndarray

    @classmethod
    def of(cls, proposal: Proposal) -> Self:
        return cls((proposal,), np.ones(1))

    def widened(self) -> Self:
        return replace(self, parts=tuple(part.widened() for part in self.parts))

    def with_part(self, part: Proposal, share: float) -> Self:
        return type(self)((*self.parts, part), np.r_[self.shares * (1 - share), share])

    def is_far(self, leading: np.ndarray) -> np.ndarray:
        return np.logical_and.reduce([part.is_far(leading) for part in self.parts])

    def draw(self, rng: np.random.Generator, count: int, keep: np.ndarray | None = None) -> Batch:
        """`count` draws; or, with `keep` in rising order, only those rows of the same draws."""
        if len(self.parts) == 1:
            return self.parts[0].draw(rng, count, keep)
        edges = np.round(np.r_[0, np.cumsum(self.shares)] * count).astype(int)
        batches = [
            part.draw(
                rng,
                end - start,
                keep if keep is None else keep[(start <= keep) & (keep < end)] - start,
            )
            for part, start, end in zip(self.parts, edges, edges[1:], strict=False)
        ]
        leading = np.concatenate([batch.leading for batch in batches])
        pairs = zip(self.parts, batches, strict=True)
        of_errors = np.concatenate([b.log_ratio + part.log_density(b.leading) for part, b in pairs])
        whole = logsumexp(self._log_densities(leading, np.diff(edges) / count), axis=0)
        return Batch(
            leading, np.concatenate([batch.errors for batch in batches]), of_errors - whole
        )

    def _log_densities(self, leading: np.ndarray, shares: np.ndarray) -> np.ndarray:
        return np.log(shares)[:, None] + [part.log_density(leading) for part in self.parts]

    def fitted_to(self, batch: Batch, log_weights: np.ndarray) -> Self:
        """One step of expectation-maximisation."""
        densities = self._log_densities(batch.leading, self.shares)
        return self._refitted(
            self.parts, densities - logsumexp(densities, axis=0), batch, log_weights
        )

    def split(self, batch: Batch, log_weights: np.ndarray) -> Self:
        weights = weighting.tempered(log_weights, 2 * self.parts[0].enough)
        variances = weights @ (batch.leading - weights @ batch.leading) ** 2
        along = batch.leading[:, np.argmax(variances)]
        order = np.argsort(along)
        cuts = along[order][np.searchsorted(np.cumsum(weights[order]), _CUTS)]
        inside = np.digitize(along, cuts) == np.arange(len(_CUTS) + 1)[:, None]
        parts = (self.parts[0],) * len(inside)
        return self._refitted(parts, np.where(inside, 0, -np.inf), batch, log_weights)

    def _refitted(
        self,
        parts: tuple[Proposal, ...],
        belonging: np.ndarray,
        batch: Batch,
        log_weights: np.ndarray,
    ) -> Self:
        fitted = tuple(
            part.fitted_to(batch, weighting.tempered(log_weights, part.enough, own))
            if np.isfinite(log_weights + own).sum() > 5 * part.size
            else part
            for part, own in zip(parts, belonging, strict=True)
        )
        # More draws than their mass deserves go to the small parts, which are the hard ones.
        shares = np.sqrt(np.exp(belonging) @ weighting.normalised(log_weights)) + 0.05
        return type(self)(fitted, shares / shares.sum())
