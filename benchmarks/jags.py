"""Effective draws per second on the outside Quillback posterior: resdoc against JAGS.

Both are timed from a model in memory to draws in memory, tuning included, on one core. The
effective size is the smallest over r, K and log biomass in any year.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

import resdoc
from resdoc.inference import convergence
from resdoc.inference.sampling import sample
from resdoc.models.production import kernels
from resdoc.models.production.model import ProductionModel

CHAINS = 2
MODEL = """
model {
  log_k ~ dunif(log(k_min), log(k_max))
  log_r ~ dnorm(log(r_median), pow(r_sd, -2))
  rate ~ dexp(1)
  log_b[1] ~ dnorm(log_k + log(p0_median), pow(p0_sd, -2))
  for (y in 1:years) {
    b[y] <- exp(log_b[y])
    left[y] <- max(b[y] + exp(log_r) * b[y] * (1 - b[y] / exp(log_k)) - catch[y], 1.0E-9)
    log_b[y + 1] ~ dnorm(log(left[y]) - rate * effort[y] * imputed[y] - sp^2 / 2, pow(sp, -2))
  }
  for (i in 1:length(window)) {
    predicted[i] <- left[window[i]] * (1 - exp(-rate * effort[window[i]]))
  }
  log_observed ~ dnorm(log(mean(predicted)), pow(calibration_sd, -2))
  for (j in 1:max(series)) { log_q[j] ~ dnorm(0, 1.0E-6) }
  for (i in 1:length(series)) {
    log_index[i] ~ dnorm(log_q[series[i]] + log_b[at[i]], pow(index_sd[i], -2))
  }
}
"""


def as_r(values: dict[str, object]) -> str:
    lists = {name: ", ".join(map(repr, np.ravel(value).tolist())) for name, value in values.items()}
    return "".join(f'"{name}" <- c({text})\n' for name, text in lists.items())


def data_of(model: ProductionModel) -> dict[str, object]:
    stock, data, priors = model.stock, model.data, model.stock.settings.priors
    return {
        "years": len(stock.years),
        "catch": data.catch,
        "effort": data.removals[:, 0, kernels.DRIVER],
        "imputed": data.removals[:, 0, kernels.TAKEN],
        "window": np.flatnonzero(data.removals[:, 0, kernels.WINDOW]) + 1,
        "log_observed": data.calibrations[0, 0],
        "calibration_sd": data.calibrations[0, 1],
        "series": stock.indices["series"].factorize()[0] + 1,
        "at": stock.indices["year"] - stock.years[0] + 1,
        "log_index": np.log(stock.indices["value"]),
        "index_sd": stock.indices["fixed_sd"],
        "sp": stock.settings.process_sd,
        **{"k_min": priors.k.min, "k_max": priors.k.max},
        **{"r_median": priors.r.median, "r_sd": priors.r.sd_log},
        **{"p0_median": priors.initial_depletion.median, "p0_sd": priors.initial_depletion.sd_log},
    }


def run_jags(
    model: ProductionModel, starts: np.ndarray, iterations: int
) -> tuple[np.ndarray, float]:
    """Draws as (chain, draw, quantity): log r, log K, log biomass. It starts in the posterior."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "model.bug").write_text(MODEL)
        (folder / "data.R").write_text(as_r(data_of(model)))
        script = ['model in "model.bug"', 'data in "data.R"', f"compile, nchains({CHAINS})"]
        for chain, (logs, states) in enumerate(
            zip(model.log_thetas(starts), model.log_depletion(starts), strict=True), 1
        ):
            start = {
                "log_r": logs[0],
                "log_k": logs[1],
                "rate": np.exp(logs[4]),
                "log_b": states + logs[1],
            }
            seed = f'".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- {chain}\n'
            (folder / f"start{chain}.R").write_text(as_r(start) + seed)
            script.append(f'parameters in "start{chain}.R", chain({chain})')
        script += ["initialize", "adapt 1000"]
        script += [
            f"monitor {name}, thin({max(iterations // 2000, 1)})"
            for name in ("log_r", "log_k", "log_b")
        ]
        (folder / "run.cmd").write_text(
            "\n".join([*script, f"update {iterations}", "coda *", "exit\n"])
        )
        started = time.perf_counter()
        subprocess.run(["jags", "run.cmd"], cwd=folder, check=True, capture_output=True)
        seconds = time.perf_counter() - started
        names = [line.split()[0] for line in (folder / "CODAindex.txt").read_text().splitlines()]
        order = [names.index(n) for n in ("log_r", "log_k")] + [
            at for at, n in enumerate(names) if "log_b" in n
        ]
        chains = [np.loadtxt(folder / f"CODAchain{n + 1}.txt")[:, 1] for n in range(CHAINS)]
    return np.array([chain.reshape(len(names), -1)[order].T for chain in chains]), seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--iterations", type=int, default=400_000, help="of each JAGS chain")
    stock = resdoc.load_stock("quillback-outside")
    model = ProductionModel(stock)
    samples = [sample(model, stock.settings.sampling, seed) for seed in range(11)][
        1:
    ]  # after compiling
    ours = sum(s.diagnostics.ess for s in samples) / sum(s.diagnostics.seconds for s in samples)
    draws, seconds = run_jags(model, samples[0].points[:CHAINS], parser.parse_args().iterations)
    ess, rhat = convergence.of_chains(draws)
    print(f"resdoc: {ours:,.0f} effective draws a second, as delivered")
    print(f"JAGS: {ess:.0f} in {seconds:.0f} s (R-hat {rhat:.2f}), or {ess / seconds:.3f} a second")
    print(f"Ratio: {ours * seconds / ess:,.0f}")
    points = np.concatenate([one.points for one in samples])
    medians = {
        "resdoc": np.median([*model.log_thetas(points)[:, :2].T, points[:, -1]], axis=1),
        "JAGS": np.median(
            [draws[..., 0], draws[..., 1], draws[..., -1] - draws[..., 1]], axis=(1, 2)
        ),
    }
    for name, logs in medians.items():
        print("{} medians: r {:.4f}, K {:,.0f} t, depletion {:.3f}".format(name, *np.exp(logs)))


if __name__ == "__main__":
    main()
