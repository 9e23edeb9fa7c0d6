"""The No-U-Turn sampler, through nutpie. Chains grow until the targets are met."""

import math
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from resdoc.inference import bridge, convergence
from resdoc.inference.target import Coordinates, Diagnostics, Sample, Target, generator
from resdoc.inference.unbounded import Unbounded
from resdoc.inputs.settings import Sampling

_CHAINS = 4


class _Tuning(NamedTuple):
    warm_up: int
    acceptance: tuple[float, ...]  # each is tried if the one before leaves divergences


_FROM_SCRATCH = _Tuning(1000, (0.85, 0.95, 0.99))
_WHITENED = _Tuning(200, (0.8, 0.93, 0.99))


class _OfTarget(Unbounded):
    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self.size, self.monitored = len(target.lower), target.monitored

    def start(self, rng: np.random.Generator) -> np.ndarray:
        return self.from_point(self._target.starting_point(rng))

    def at_edge(self, free: np.ndarray) -> np.ndarray:
        return np.zeros(len(free), dtype=bool)


def sample(target: Target, settings: Sampling, seed: int, tell: Callable[[str], None]) -> Sample:
    """With the model's evidence."""
    free = _OfTarget(target)
    chains, drawn = _until_converged(free, settings, seed, tell, _FROM_SCRATCH)
    log_evidence, error = bridge.log_evidence(free, chains, generator(seed, "bridge"))
    diagnostics = replace(drawn.diagnostics, log_evidence=log_evidence, log_evidence_se=error)
    return Sample(drawn.points, diagnostics)


def sample_whitened(
    free: Coordinates, settings: Sampling, seed: int, tell: Callable[[str], None]
) -> Sample:
    """For coordinates that are nearly uncorrelated already, and so need little warming up."""
    return _until_converged(free, settings, seed, tell, _WHITENED)[1]


def _until_converged(
    free: Coordinates,
    settings: Sampling,
    seed: int,
    tell: Callable[[str], None],
    tuning: _Tuning,
) -> tuple[np.ndarray, Sample]:
    kept = math.ceil(settings.draws / _CHAINS)
    longest = max(settings.max_iterations // kept, 1)
    thinning, caution = min(math.ceil(1000 / kept), longest), 0
    while True:
        iterations = min(kept * thinning, settings.max_iterations)
        tell(f"NUTS, {_CHAINS} chains of {iterations:,}")
        rng = generator(seed, "nuts", thinning, caution)
        chains, jumps = _run_chains(
            free, iterations, tuning.acceptance[caution], tuning.warm_up, rng
        )
        # A path that runs out of the posterior is turned back, and leaves nothing unexplored.
        at_edge = int((free.at_edge(jumps[0]) | free.at_edge(jumps[1])).sum())
        divergences = jumps.shape[1]
        chains = chains[:, ::thinning]
        points = free.to_points(chains.reshape(-1, chains.shape[2]))
        monitored = free.monitored(points)
        ess, rhat = convergence.of_chains(monitored.reshape(_CHAINS, -1, monitored.shape[1]))
        divergent = (divergences - at_edge) / (_CHAINS * iterations)
        shortfalls = convergence.shortfalls(settings, ess=ess, rhat=rhat, divergent=divergent)
        too_short = ess < settings.required_ess or rhat > settings.max_rhat
        if too_short and thinning == longest:
            break  # smaller steps would cost more and mix no better
        if divergent > convergence.MOST_DIVERGENT and caution + 1 < len(tuning.acceptance):
            caution += 1
        elif too_short:
            factor = max(math.ceil(1.3 * settings.required_ess / max(ess, 1)), 2)
            thinning = min(thinning * factor, longest)
        else:
            break
    diagnostics = Diagnostics(
        sampler="nuts",
        ess=min(ess, len(points)),
        chains=_CHAINS,
        max_rhat=rhat,
        divergences=divergences,
        divergences_at_edge=at_edge,
        shortfalls=shortfalls,
    )
    return chains, Sample(points, diagnostics)


def _run_chains(
    free: Coordinates,
    iterations: int,
    acceptance: float,
    warm_up: int,
    rng: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray]:
    """Draws as (chain, draw, coordinate), and where divergent steps began and where they ended.

    Only this calls nutpie.
    """
    warnings.filterwarnings("ignore", r"\s*ArviZ is undergoing", FutureWarning)
    import nutpie
    from nutpie.compiled_pyfunc import from_pyfunc

    size = free.size
    free.start(np.random.default_rng(0))  # raises here, not inside nutpie's threads

    def start(seed: int) -> np.ndarray:
        return free.start(np.random.default_rng(seed))

    def keep_all(*_: Any) -> Callable[[np.ndarray], dict[str, np.ndarray]]:
        return lambda position: {"position": position.copy()}

    model = from_pyfunc(
        size,
        lambda: free.log_density,
        keep_all,
        [np.dtype(float)],
        [(size,)],
        ["position"],
        make_initial_point_fn=start,
    )
    trace = nutpie.sample(
        model,
        draws=iterations,
        chains=_CHAINS,
        cores=1,
        seed=int(rng.integers(2**62)),
        target_accept=acceptance,
        save_warmup=False,
        progress_bar=False,
        store_divergences=True,
        tune=warm_up,
        low_rank_modified_mass_matrix=True,
    )
    stats = trace.sample_stats
    diverged = stats["diverging"].to_numpy()
    jumps = [
        stats[name].to_numpy()[diverged] if diverged.any() else np.empty((0, size))
        for name in ("divergence_start", "divergence_end")
    ]
    return trace.posterior["position"].to_numpy(), np.array(jumps)
