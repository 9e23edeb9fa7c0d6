"""Learning the importance sampler's proposal from pilot draws."""

import math

import numpy as np
from scipy.special import logsumexp

from resdoc.inference.mixture import Mixture
from resdoc.inference.proposal import Batch, Proposal
from resdoc.inference.target import NoDrawsError, Shortcut, generator
from resdoc.inference.weighting import effective_size, tempered

_BATCH = 4000
_MOST_PILOTS = 16
_MOST_PILOT_NUMBERS = 4_000_000
_POOR_EFFICIENCY, _GOOD_EFFICIENCY = 0.1, 0.25
_FAR_PILOTS, _FAR_SHARE = 2, 0.2
# Of the posterior. The wide pilot's estimate is usually far too low, and the later ones less so.
_SLIGHT_SHARE = (1e-5, 1e-3)


def weigh(shortcut: Shortcut, batch: Batch) -> tuple[np.ndarray, np.ndarray]:
    solved = shortcut.solve(batch.leading, batch.errors)
    log_weights = solved.log_density + batch.log_ratio
    return np.where(np.isfinite(log_weights), log_weights, -np.inf), solved.ambiguous


def tuned(shortcut: Shortcut, seed: int) -> Mixture:
    """Learn the proposal from pilot draws, which are then thrown away."""
    first = Proposal.first(*shortcut.start(), shortcut.informed_directions())
    most = max(_BATCH, min(8 * _BATCH, _MOST_PILOT_NUMBERS // len(first.other_mean)))
    proposal, count, best = Mixture.of(first), _BATCH, 0.0
    scouting: tuple[Batch, np.ndarray] | None = None
    for pilot in range(_MOST_PILOTS):
        batch = proposal.draw(generator(seed, "pilot", pilot), count)
        log_weights = weigh(shortcut, batch)[0]
        if np.isfinite(log_weights).sum() < 5 * first.size:
            proposal, count = proposal.widened(), min(2 * count, most)
            continue
        scouting, ess = scouting or (batch, log_weights), effective_size(log_weights)
        efficiency, single = ess / count, len(proposal.parts) == 1
        settled = ess > 3 * first.enough and efficiency < 1.2 * best
        if single and efficiency < _POOR_EFFICIENCY and (settled or count == most) and pilot > 3:
            proposal, best = proposal.split(batch, log_weights), 0.0
            continue
        proposal = proposal.fitted_to(batch, log_weights)
        if efficiency > _GOOD_EFFICIENCY or settled:
            break
        if pilot >= 2 and efficiency < 1.5 * best:
            count = min(2 * count, most)
        best = max(best, efficiency)
    if scouting is None:
        raise NoDrawsError
    return _with_far_region(shortcut, proposal, _log_mean(log_weights), scouting, seed)


def _log_mean(log_weights: np.ndarray) -> float:
    return float(logsumexp(log_weights) - math.log(len(log_weights)))


def _with_far_region(
    shortcut: Shortcut,
    proposal: Mixture,
    log_evidence: float,
    scouting: tuple[Batch, np.ndarray],
    seed: int,
) -> Mixture:
    """Add a part for whatever the first, wide pilot found where the proposal no longer goes.

    No check of the final weights could reveal a region that is never drawn.
    """
    (batch, log_weights), part = scouting, proposal.parts[0]
    for pilot in range(_FAR_PILOTS + 1):
        log_weights = np.where(proposal.is_far(batch.leading), log_weights, -np.inf)
        slight = _log_mean(log_weights) - log_evidence < math.log(_SLIGHT_SHARE[min(pilot, 1)])
        if slight or np.isfinite(log_weights).sum() < 5 * part.size:
            return proposal
        part = part.fitted_to(batch, tempered(log_weights, part.enough))
        if pilot < _FAR_PILOTS:
            batch = part.draw(generator(seed, "far pilot", pilot), _BATCH)
            log_weights = weigh(shortcut, batch)[0]
    return proposal.with_part(part, _FAR_SHARE)
