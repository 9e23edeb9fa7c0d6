"""Other samplers on resdoc's surplus production posterior."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from arviz_stats.base import array_stats
from measuring import Row

from resdoc.inference import convergence
from resdoc.inference.sampling import sample
from resdoc.inputs.stock import Stock
from resdoc.models.production import kernels
from resdoc.models.production.model import ProductionModel

SEEDS, CHAINS = 10, 3
RATE = "effective draws/s"


@dataclass(frozen=True)
class Chains:
    """`draws` holds log_r, log_k, log_depletion and the rest, each by chain and then by draw."""

    name: str
    draws: dict[str, np.ndarray]
    seconds: np.ndarray
    compiling: float
    note: str


def problem_of(model: ProductionModel) -> dict[str, object]:
    """The data and the priors' numbers, as any language can take them."""
    stock, data = model.stock, model.data
    assert data.shape == 2
    assert data.proportional
    assert not data.uniform_q
    assert not data.indices[:, kernels.TIMING].any()
    priors = {name: prior.settings for (name, _), prior in model.priors.items()}
    series = stock.indices["series"].factorize()[0]
    problem = {
        "catch": data.catch,
        "at": data.indices[:, kernels.STATE].astype(int),
        "series": series,
        "log_index": data.indices[:, kernels.LOG_VALUE],
        "bias": data.bias,
        "k_range": np.log([priors["k"].min, priors["k"].max]),
        "r_prior": [np.log(priors["r"].median), priors["r"].sd_log],
        "p0_prior": [
            np.log(priors["initial_depletion"].median),
            priors["initial_depletion"].sd_log,
        ],
    }
    if "process_sd" in priors:
        for name in ("process", "index"):
            problem[f"{name}_prior"] = [priors[f"{name}_sd"].shape, priors[f"{name}_sd"].rate]
    else:
        problem["process_precision"] = stock.settings.process_sd**-2
        variances = data.indices[:, kernels.VARIANCE]
        problem["index_precision"] = 1 / variances[np.unique(series, return_index=True)[1]]
    if "rate" in priors:
        effort, taken, window = data.removals[:, 0, : kernels.CEILING].T
        problem |= {"effort": effort, "taken": taken, "window": np.flatnonzero(window)}
        problem |= {"rate_mean": priors["rate"].mean, "calibration": data.calibrations[0]}
    return problem


def named(model: ProductionModel, points: np.ndarray) -> dict[str, np.ndarray]:
    logs = dict(zip((name for name, _ in model.priors), points.T, strict=False))
    found = {"log_r": logs["r"], "log_k": logs["k"], "log_depletion": model.log_depletion(points)}
    if "rate" in logs:
        found["rate"] = np.exp(logs["rate"])
    if "process_sd" in logs:
        found |= {f"{sd}_precision": np.exp(-2 * logs[f"{sd}_sd"]) for sd in ("process", "index")}
    return found


def points_of(draws: dict[str, np.ndarray]) -> np.ndarray:
    """The reverse of `named`."""
    first, later = np.split(draws["log_depletion"], [1], axis=-1)
    columns = [draws["log_r"], draws["log_k"], first[..., 0]]
    if "rate" in draws:
        columns.append(np.log(draws["rate"]))
    if "process_precision" in draws:
        columns += [-np.log(draws[f"{sd}_precision"]) / 2 for sd in ("process", "index")]
    return np.concatenate([np.stack(columns, axis=-1), later], axis=-1)


Peer = Callable[[dict[str, object], dict[str, np.ndarray]], Chains]


def compared(stock: Stock, peers: list[tuple[Peer, float]], quick: bool) -> list[Row]:
    """Each peer comes with the least ratio that is asked of resdoc."""
    model, settings = ProductionModel(stock), stock.settings.sampling
    sample(model, settings, 0)
    samples, moments = [], [time.process_time()]
    for seed in range(3 if quick else SEEDS):
        samples.append(sample(model, settings, seed + 1))
        moments.append(time.process_time())
    ours = [one.diagnostics.ess for one in samples] / np.diff(moments)
    size = np.median([one.diagnostics.ess for one in samples])
    note = f"{samples[0].diagnostics.sampler} sampling; {size:,.0f} in a fit"
    rows = [Row("resdoc", ours, RATE, note=note), _own_nuts(model, 100 if quick else 1000)]
    points = np.concatenate([one.points for one in samples])
    for run, least in peers:
        chains = run(problem_of(model), named(model, points[:CHAINS]))
        theirs = points_of(chains.draws)
        ess, rhat = convergence.of_chains(np.array([model.monitored(one) for one in theirs]))
        rates = ess / CHAINS / chains.seconds
        note = f"{chains.note}; {ess:,.0f} in {chains.seconds.sum():.0f} s, R-hat {rhat:.2f}"
        rows += [
            Row(chains.name, rates, RATE, note=note),
            Row("… its compilation, not counted", chains.compiling, "s"),
            Row("… resdoc's rate over its", ours / np.median(rates), at_least=least),
            _agreement(points, size * len(samples), theirs),
        ]
    return rows


def _own_nuts(model: ProductionModel, iterations: int) -> Row:
    from resdoc.inference import nuts

    fixed = {"draws": 4 * iterations, "max_iterations": iterations}
    settings = model.stock.settings.sampling.model_copy(update=fixed)
    nuts._run_chains(nuts._OfTarget(model), 10, 0.8, 10, np.random.default_rng(0))  # warms up
    started = time.process_time()
    rate = nuts.sample(model, settings, 1, str).diagnostics.ess / (time.process_time() - started)
    note = f"nutpie, 4 chains of 1,000 + {iterations:,}; with its checks, reruns and evidence"
    return Row("resdoc's fallback, NUTS", rate, RATE, note=note)


def _agreement(ours: np.ndarray, ess: float, theirs: np.ndarray) -> Row:
    """Of the means of log r, log K and log final depletion."""
    ours, theirs = ours[:, [0, 1, -1]], theirs[..., [0, 1, -1]]
    sizes = array_stats.ess(theirs, chain_axis=0, draw_axis=1, method="mean")
    errors = ours.std(axis=0) * np.sqrt(1 / ess + 1 / sizes)
    gaps = np.abs(theirs.mean(axis=(0, 1)) - ours.mean(axis=0)) / errors
    pairs = zip(
        np.exp(np.median(theirs, axis=(0, 1))), np.exp(np.median(ours, axis=0)), strict=True
    )
    shown = [
        f"{name} {its:{form}} (ours {own:{form}})"
        for (name, form), (its, own) in zip(
            {"r": ".3f", "K": ",.0f", "depletion": ".3f"}.items(), pairs, strict=True
        )
    ]
    note = "medians: " + ", ".join(shown)
    return Row("… largest gap of its means from ours", gaps.max(), "SE", at_most=4, note=note)
