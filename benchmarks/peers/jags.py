"""JAGS, in any of three forms of the same posterior.

Catchability applies to depletion, which frees it from K. With `centred`, it is also taken relative
to the series' mean log depletion. Under a flat prior neither changes anything else. Each benchmark
uses the form that did best on its stock.
"""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from peers import CHAINS, Chains

COMMON = """
  log_k ~ dunif(k_range[1], k_range[2])
  log_r ~ dnorm(r_prior[1], pow(r_prior[2], -2))
  k <- exp(log_k)
  r <- exp(log_r)
  drift <- bias / process_precision / 2
  for (y in 1:length(catch)) {
    left[y] <- max(p[y] * (1 + r * (1 - p[y])) - catch[y] / k, 1.0E-9)
  }
  for (i in 1:length(at)) { seen[i] <- log_depletion[at[i] + 1] }
  for (j in 1:length(first)) {
    level[j] ~ dnorm(0, 1.0E-6)
    log_q[j] <- level[j] - CENTRE
    for (i in first[j]:last[j]) { log_index[i] ~ dnorm(log_q[j] + seen[i], index_precision[j]) }
  }
"""
STATES = {
    "log depletion": """
  log_depletion[1] ~ dnorm(p0_prior[1], pow(p0_prior[2], -2))
  for (y in 1:length(catch)) {
    p[y] <- exp(log_depletion[y])
    log_depletion[y + 1] ~ dnorm(log(left[y]) - LOSS, process_precision)
  }
""",
    "log biomass": """
  log_b[1] ~ dnorm(log_k + p0_prior[1], pow(p0_prior[2], -2))
  for (y in 1:(length(catch) + 1)) { log_depletion[y] <- log_b[y] - log_k }
  for (y in 1:length(catch)) {
    p[y] <- exp(log_depletion[y])
    log_b[y + 1] ~ dnorm(log_k + log(left[y]) - LOSS, process_precision)
  }
""",
    "process errors": """
  log_depletion[1] ~ dnorm(p0_prior[1], pow(p0_prior[2], -2))
  p[1] <- exp(log_depletion[1])
  for (y in 1:length(catch)) {
    error[y] ~ dnorm(0, process_precision)
    p[y + 1] <- left[y] * exp(error[y] - LOSS)
    log_depletion[y + 1] <- log(p[y + 1])
  }
""",
}
ESTIMATED_SDS = """
  process_precision ~ dgamma(process_prior[1], process_prior[2])
  index_precision ~ dgamma(index_prior[1], index_prior[2])
"""
IMPUTED_CATCH = """
  rate ~ dexp(1 / rate_mean)
  for (i in 1:length(window)) {
    predicted[i] <- left[window[i] + 1] * (1 - exp(-rate * effort[window[i] + 1]))
  }
  log_observed ~ dnorm(log(k * mean(predicted)), pow(calibration[2], -2))
"""


def run(
    problem: dict, starts: dict[str, np.ndarray], *, states: str, iterations: int, centred=True
) -> Chains:
    text = COMMON + STATES[states]
    text += ESTIMATED_SDS * ("process_prior" in problem) + IMPUTED_CATCH * ("effort" in problem)
    loss = "(drift + rate * (effort[y] * taken[y]))" if "effort" in problem else "drift"
    centre = "mean(seen[first[j]:last[j]])" if centred else "0"
    text = text.replace("LOSS", loss).replace("CENTRE", centre)
    edges = np.flatnonzero(np.diff(problem["series"], prepend=-1, append=-1))
    data = problem | {"first": edges[:-1] + 1, "last": edges[1:]}
    if "effort" in problem:
        data["log_observed"] = problem["calibration"][0]
    chains, seconds = [], []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "model.bug").write_text(f"model {{{text}}}")
        (folder / "data.R").write_text(_as_r({n: v for n, v in data.items() if n != "series"}))
        for chain in range(CHAINS):
            start = _start(problem, {name: v[chain] for name, v in starts.items()}, states)
            seed = f'".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- {chain + 1}\n'
            (folder / "start.R").write_text(_as_r(start) + seed)
            compiling = _seconds(folder, [])
            thin = max(iterations // 2000, 1)
            commands = [f"adapt {min(iterations // 10, 1000)}"]
            commands += [f"monitor {name}, thin({thin})" for name in starts]
            seconds.append(_seconds(folder, [*commands, f"update {iterations}", "coda *"]))
            chains.append(_read(folder, starts))
    said = subprocess.run(["jags"], input="exit\n", capture_output=True, text=True).stdout
    return Chains(
        re.search(r"JAGS [\d.]+", said)[0],
        {name: np.array([chain[name] for chain in chains]) for name in starts},
        np.array(seconds) - compiling,
        compiling,
        f"sampling {states}, {CHAINS} chains of {iterations:,}",
    )


def _start(problem: dict, start: dict, states: str) -> dict:
    logs = start.pop("log_depletion")
    if states == "log biomass":
        return start | {"log_b": logs + start["log_k"]}
    if states == "log depletion":
        return start | {"log_depletion": logs}
    p, r = np.exp(logs[:-1]), np.exp(start["log_r"])
    left = p * (1 + r * (1 - p)) - problem["catch"] / np.exp(start["log_k"])
    loss = problem["bias"] / (problem | start)["process_precision"] / 2
    loss += start.get("rate", 0) * problem.get("effort", 0) * problem.get("taken", 0)
    first = np.r_[logs[0], np.full(len(p), np.nan)]
    return start | {"log_depletion": first, "error": logs[1:] - np.log(left) + loss}


def _as_r(values: dict[str, object]) -> str:
    lists = {name: ", ".join(map(repr, np.ravel(value).tolist())) for name, value in values.items()}
    return "".join(f'"{name}" <- c({text.replace("nan", "NA")})\n' for name, text in lists.items())


def _seconds(folder: Path, commands: list[str]) -> float:
    opening = ['model in "model.bug"', 'data in "data.R"', "compile", 'parameters in "start.R"']
    (folder / "run.cmd").write_text("\n".join([*opening, "initialize", *commands, "exit\n"]))
    started = os.times()
    done = subprocess.run(["jags", "run.cmd"], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stdout + done.stderr)
    ended = os.times()
    return sum(ended[2:4]) - sum(started[2:4])  # the CPU time of child processes


def _read(folder: Path, wanted: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    index = (folder / "CODAindex.txt").read_text().splitlines()
    names = np.array([re.match(r"\w+", line)[0] for line in index])
    values = np.loadtxt(folder / "CODAchain1.txt")[:, 1].reshape(len(names), -1)
    return {name: values[names == name].T.squeeze() for name in wanted}
