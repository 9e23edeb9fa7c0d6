"""The posterior in NumPyro: no loop over years, catchability integrated out, a dense metric."""

import os
import pickle
import sys
import time

os.environ["XLA_FLAGS"] = "--xla_cpu_multi_thread_eigen=false"
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

import jax
import jax.numpy as jnp
import numpy as np
import numpyro
import numpyro.distributions as dist
from numpyro.infer import MCMC, NUTS, init_to_value

numpyro.enable_x64()


def model(problem: dict, states: str) -> None:
    log_k = numpyro.sample("log_k", dist.Uniform(*problem["k_range"]))
    r = jnp.exp(numpyro.sample("log_r", dist.Normal(*problem["r_prior"])))
    process, index = (
        numpyro.sample(f"{sd}_precision", dist.Gamma(*problem[f"{sd}_prior"]))
        if f"{sd}_prior" in problem
        else problem[f"{sd}_precision"]
        for sd in ("process", "index")
    )
    anywhere = dist.ImproperUniform(dist.constraints.real, (), (len(problem["catch"]) + 1,))
    if states == "log biomass":
        logs = numpyro.deterministic("log_depletion", numpyro.sample("log_b", anywhere) - log_k)
    else:
        logs = numpyro.sample("log_depletion", anywhere)
    p = jnp.exp(logs[:-1])
    left = jnp.maximum(p * (1 + r * (1 - p)) - problem["catch"] * jnp.exp(-log_k), 1e-9)
    expected = jnp.log(left) - problem["bias"] / process / 2
    if "effort" in problem:
        rate = numpyro.sample("rate", dist.Exponential(1 / problem["rate_mean"]))
        expected -= rate * (problem["effort"] * problem["taken"])
        window, (log_observed, sd) = problem["window"], problem["calibration"]
        predicted = -left[window] * jnp.expm1(-rate * problem["effort"][window])
        numpyro.sample(
            "observed", dist.Normal(log_k + jnp.log(predicted.mean()), sd), obs=log_observed
        )
    numpyro.factor("first", dist.Normal(*problem["p0_prior"]).log_prob(logs[0]))
    numpyro.factor("process", dist.Normal(expected, process**-0.5).log_prob(logs[1:]).sum())
    member = problem["series"] == np.unique(problem["series"])[:, None]
    residuals, counts = problem["log_index"] - logs[problem["at"]], member.sum(axis=1)
    squares = member @ residuals**2 - (member @ residuals) ** 2 / counts
    numpyro.factor("indices", jnp.sum((counts - 1) * jnp.log(index) - index * squares) / 2)


def main() -> None:
    problem, starts, form = pickle.load(sys.stdin.buffer)
    states, warm_up, iterations = form["states"], form["warm_up"], form["iterations"]

    def chain(key: jax.Array, start: dict) -> tuple[dict, jax.Array]:
        start = start | {"log_b": start["log_depletion"] + start["log_k"]}
        kernel = NUTS(
            lambda: model(problem, states),
            dense_mass=True,
            init_strategy=init_to_value(values=start),
        )
        sampler = MCMC(kernel, num_warmup=warm_up, num_samples=iterations, progress_bar=False)
        sampler.run(key)
        return sampler.get_samples(), sampler.get_extra_fields()["diverging"].sum()

    each = [
        (jax.random.key(n), {name: values[n] for name, values in starts.items()})
        for n in range(len(starts["log_k"]))
    ]
    started = time.process_time()
    compiled = jax.jit(chain).lower(*each[0]).compile()
    moments, chains = [time.process_time()], []
    for arguments in each:
        chains.append(jax.block_until_ready(compiled(*arguments)))
        moments.append(time.process_time())
    diverged = sum(int(count) for _, count in chains)
    found = {
        "name": f"NumPyro {numpyro.__version__} (JAX {jax.__version__})",
        "draws": {name: np.array([draws[name] for draws, _ in chains]) for name in starts},
        "seconds": np.diff(moments),
        "compiling": moments[0] - started,
        "note": f"NUTS on {states}, dense metric, {len(each)} chains of {warm_up:,} + "
        f"{iterations:,}, {diverged} divergences",
    }
    pickle.dump(found, sys.stdout.buffer)


if __name__ == "__main__":
    main()
