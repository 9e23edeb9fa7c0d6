"""The catch-at-age objective in TMB, timed inside R."""

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from resdoc.models.catch_at_age import layout, posterior
from resdoc.models.catch_at_age.model import CatchAtAgeModel

SOURCE = Path(__file__).with_name("catch_at_age.cpp")
# The gradient's forward sweep holds the value, so TMB is charged for one call and not for two.
SCRIPT = """
built <- system.time(TMB::compile("model.cpp", "-O2", framework = "TMBad"))[["elapsed"]]
dyn.load(TMB::dynlib("model"))
model <- TMB::MakeADFun(data, list(theta = theta), list(theta = factor(free)), silent = TRUE)
seconds <- replicate(repeats, system.time(for (i in 1:calls) model$gr(model$par))[["elapsed"]])
numbers <- c(built, model$fn(model$par), seconds / calls, model$gr(model$par))
writeLines(c(format(packageVersion("TMB")), sprintf("%.17g", numbers)), "found.txt")
"""


@dataclass(frozen=True)
class Timed:
    version: str
    compiling: float
    value: float
    seconds: np.ndarray
    gradient: np.ndarray


def _as_r(value: object) -> str:
    array = np.asarray(value, dtype=float)
    vector = f"c({', '.join(map(repr, array.ravel('F').tolist()))})".replace("nan", "NA")
    return f"matrix({vector}, {len(array)})" if array.ndim == 2 else vector


def timed(model: CatchAtAgeModel, values: np.ndarray, calls: int, repeats: int) -> Timed:
    data, (theta, places, priors) = model.data, model.free
    normal = priors[:, posterior.KIND] == posterior.NORMAL
    given = {
        "landed": data.catch,
        "weight": data.weight,
        "spawning_weight": data.spawning_weight,
        "index_at": data.indices[:, :2],
        "log_index": data.indices[:, layout.LOG_INDEX],
        "log_sd": data.indices[:, layout.LOG_SD],
        "sample_at": data.samples,
        "proportions": data.proportions.reshape(len(data.samples), -1),
        "precisions": data.precisions.reshape(len(data.samples), -1),
        "normal_priors": np.column_stack([places, priors[:, posterior.A : posterior.FROM]])[normal],
        "steepness_prior": priors[layout.STEEPNESS, posterior.A : posterior.LOWER],
        "deviation_sd": data.deviation_sd,
        "cap": data.cap,
        "penalty": data.penalty,
    }
    free = np.full(len(theta), np.nan)
    free[places] = places
    others = {"theta": model.thetas(values), "free": free, "calls": calls, "repeats": repeats}
    listed = ",\n".join(f"{name} = {_as_r(value)}" for name, value in given.items())
    lines = [f"data <- list({listed})", *(f"{k} <- {_as_r(v)}" for k, v in others.items()), SCRIPT]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.cpp").write_bytes(SOURCE.read_bytes())
        Path(folder, "run.R").write_text("\n".join(lines), encoding="utf-8")
        done = subprocess.run(["Rscript", "run.R"], cwd=folder, capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(f"TMB did not run:\n{done.stderr[-3000:]}")
        version, *found = Path(folder, "found.txt").read_text(encoding="utf-8").split()
    numbers = np.array(found, dtype=float)
    return Timed(version, *numbers[:2], numbers[2 : 2 + repeats], numbers[2 + repeats :])
