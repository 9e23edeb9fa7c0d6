"""The No-U-Turn sampler, through nutpie. Chains grow until the targets are met."""

import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from resdoc.inference import bridge, convergence
from resdoc.inference.target import Coordinates, Diagnostics, Sample, Target, generator
from resdoc.inference.unbounded import Unbounded
from resdoc.inputs.settings import Sampling

_CHAINS = 4
_LEARNED_METRIC = {"tune": 1000, "low_rank_modified_mass_matrix": True}
_GIVEN_METRIC = {"tune": 300}
_ACCEPTANCE = (0.85, 0.95, 0.99)


class _OfTarget(Unbounded):
    def __init__(self, target: Target) -> None:
        super().__init__(target)
        self.size, self.monitored = len(target.lower), target.monitored

    def start(self, rng: np.random.Generator) -> np.ndarray:
        return self.from_point(self._target.starting_point(rng))


def sample(target: Target, settings: Sampling, seed: int, tell: Callable[[str], None]) -> Sample:
    """With the model's evidence."""
    free = _OfTarget(target)
    chains, drawn = _until_converged(free, settings, seed, tell, _LEARNED_METRIC)
    log_evidence, error = bridge.log_evidence(free, chains, generator(seed, "bridge"))
    diagnostics = replace(drawn.diagnostics, log_evidence=log_evidence, log_evidence_se=error)
    return Sample(drawn.points, diagnostics)


def sample_whitened(
    free: Coordinates, settings: Sampling, seed: int, tell: Callable[[str], None]
) -> Sample:
    """For coordinates that are nearly uncorrelated already, and so need little warming up."""
    return _until_converged(free, settings, seed, tell, _GIVEN_METRIC)[1]


def _until_converged(
    free: Coordinates,
    settings: Sampling,
    seed: int,
    tell: Callable[[str], None],
    warm_up: Mapping[str, Any],
) -> tuple[np.ndarray, Sample]:
    kept = math.ceil(settings.draws / _CHAINS)
    longest = max(settings.max_iterations // kept, 1)
    thinning, caution = min(math.ceil(1000 / kept), longest), 0
    while True:
        iterations = min(kept * thinning, settings.max_iterations)
        tell(f"NUTS, {_CHAINS} chains of {iterations:,}")
        rng = generator(seed, "nuts", thinning, caution)
        chains, divergences = _run_chains(free, iterations, _ACCEPTANCE[caution], warm_up, rng)
        chains = chains[:, ::thinning]
        points = free.to_points(chains.reshape(-1, chains.shape[2]))
        monitored = free.monitored(points)
        ess, rhat = convergence.of_chains(monitored.reshape(_CHAINS, -1, monitored.shape[1]))
        divergent = divergences / (_CHAINS * iterations)
        shortfalls = convergence.shortfalls(settings, ess=ess, rhat=rhat, divergent=divergent)
        too_short = ess < settings.required_ess or rhat > settings.max_rhat
        if divergent > convergence.MOST_DIVERGENT and caution + 1 < len(_ACCEPTANCE):
            caution += 1
        elif too_short and thinning < longest:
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
        shortfalls=shortfalls,
    )
    return chains, Sample(points, diagnostics)


def _run_chains(
    free: Coordinates,
    iterations: int,
    acceptance: float,
    warm_up: Mapping[str, Any],
    rng: np.random.Generator,
) -> tuple[np.ndarray, int]:
    """Draws as (chain, draw, coordinate), and the count of divergences. Only this calls nutpie."""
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
        **warm_up,
    )
    return trace.posterior["position"].to_numpy(), int(trace.sample_stats["diverging"].sum())
