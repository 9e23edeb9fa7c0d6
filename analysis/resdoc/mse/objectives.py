"""Passing and failing: objectives in order of priority, and when a result is too close to call."""

from collections.abc import Callable, Iterator

import numpy as np

from resdoc.inputs.settings.closed_loop import ClosedLoop
from resdoc.inputs.settings.metrics import Metric, Objective, SlidingLimit
from resdoc.mse.metrics import Estimate

COLUMNS = [
    "procedure", "objective", "priority", "metric", "value", "mc_se", "limit", "met", "close",
    "considered", "rank",
]  # fmt: skip
_ERRORS = 2
_ROUNDING = 1e-12


def is_close(estimate: Estimate, limit: float, metric: Metric) -> bool:
    """Within two Monte Carlo errors. A probability's error is never taken below one replicate."""
    least = 1 / estimate.replicates if metric.is_probability else 0.0
    return abs(estimate.value - limit) < _ERRORS * max(estimate.error, least)


def judged(
    settings: ClosedLoop, estimate: Callable[[str, str], Estimate], status: float
) -> Iterator[tuple[object, ...]]:
    """The rows of one run. `estimate` takes a procedure and a metric; `status` is B/BMSY now."""
    standing = set(settings.procedures)
    for priority, (name, objective) in enumerate(settings.objectives.items(), start=1):
        metric, considered = settings.metrics[objective.metric], set(standing)
        found = {one: estimate(one, objective.metric) for one in settings.procedures}
        limit = _limit(objective, status)
        ranked = [
            one for one in found if one in standing and not settings.procedures[one].reference
        ]
        ranked.sort(key=lambda one: found[one].value, reverse=objective.aim == "maximise")
        for one, own in found.items():
            met, close, rank = None, False, None
            if limit is not None:
                margin = own.value - limit if objective.at_most is None else limit - own.value
                met, close = margin >= -_ROUNDING, is_close(own, limit, metric)
                standing -= set() if met else {one}
            elif one in ranked:
                rank = ranked.index(one) + 1
                rivals = ranked[1:2] if rank == 1 else ranked[:1]
                close = any(is_close(own - found[rival], 0.0, metric) for rival in rivals)
            scored = objective.metric, own.value, own.error
            yield one, name, priority, *scored, limit, met, close, one in considered, rank


def _limit(objective: Objective, status: float) -> float | None:
    limit = objective.at_least if objective.at_most is None else objective.at_most
    if isinstance(limit, SlidingLimit):
        return float(np.interp(status, limit.b_over_b_msy, limit.limit))
    return limit
